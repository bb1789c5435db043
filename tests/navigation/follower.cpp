// The follower, against a plant that shares no code with it.
#include "support/plant.hpp"
#include "support/routes.hpp"
#include "support/surprises.hpp"

namespace {

RobotLimits limits_of(const Robot& robot) {
  return {.max_speed = 1,
          .max_turn_rate = 1.5,
          .max_acceleration = 0.7,
          .turning_radius = robot.turning_radius.value_or(0),
          .max_lateral_acceleration = 0.8,
          .max_curvature_rate = robot.is_car() ? 4 : infinity,
          .max_turn_acceleration = 1.5};
}

/// A robot with 200 ms of delay and a centimetre of noise, in a scene that a test may change.
struct Rig {
  Navigator navigator;
  Follower follower;
  plant::Plant robot;

  Rig(const Scene& scene, Vehicle vehicle, const Pose& start, const Preferences& preferences = {},
      FollowerOptions options = {})
      : navigator{scene, routes::robot(vehicle), preferences},
        follower{
            navigator,
            {limits_of(navigator.robot()), 0.2, options.speed, options.arrival, options.replan_rate, options.replans}},
        robot{start, limits_of(navigator.robot()), {.delay = 0.2, .pose_noise = 0.01}} {}

  plant::Trip drive(double seconds, const std::function<void(const FollowerOutput&)>& between = {}) {
    plant::Trip trip =
        plant::drive(follower, robot, navigator.scene(), routes::body_of(navigator.robot()), seconds, between);
    REQUIRE_FALSE(trip.touched);
    REQUIRE(trip.broken.empty());
    return trip;
  }

  plant::Trip arrive_at(const Point& goal, const std::function<void(const FollowerOutput&)>& between = {}) {
    plant::Trip trip = drive(200, between);
    CAPTURE(trip.reason);
    REQUIRE(trip.state == FollowerState::arrived);
    REQUIRE((robot.pose.position() - goal).norm() < 0.1);
    REQUIRE(std::abs(robot.speed) < 0.01);
    return trip;
  }
};

Scene hall() { return Scene{Box{{0, 0}, {20, 10}}}; }

Scene two_rooms() { return hall().add(Box{{10, 0}, {10.2, 4.3}}).add(Box{{10, 5.7}, {10.2, 10}}); }

}  // namespace

TEST_CASE("with delay, noise, a lag and a safety stop a follower touches nothing, and is hardly slower",
          "[slow][soak]") {
  int driven = 0;
  for (unsigned seed = 0; seed < case_count("WEND_DRIVES", 10); ++seed) {
    Random random{seed};
    const surprises::Trip room{random};
    for (const Vehicle vehicle : routes::vehicles) {
      CAPTURE(seed, static_cast<int>(vehicle));
      Rig calm{room.believed, vehicle, room.start};
      const Route route =
          calm.navigator.plan(room.start, room.goal, {.padding = 0.05, .budget = {.iterations = 20'000}});
      if (!route) continue;
      calm.follower = Follower{calm.navigator, {calm.robot.limits}};
      calm.robot.faults = {};
      calm.follower.follow(route);
      const double undisturbed = calm.arrive_at(room.goal.position()).seconds;

      // Every other plant also lags, slips and is later than the follower is told.
      const double untold = seed % 2;
      Rig rig{room.believed, vehicle, room.start, {}, {.replan_rate = 1.0 + seed % 20}};
      rig.robot.faults = {
          0.2 + 0.05 * untold, 0.1 * untold, 0.03 * untold, 0.01, random.uniform(0.1, 0.8) * undisturbed, 5};
      rig.follower.follow(route);
      const double seconds = rig.arrive_at(room.goal.position()).seconds;
      if (untold == 0) CHECK(seconds - 5 < 1.2 * undisturbed);
      ++driven;
    }
  }
  CHECK(driven > 25);
}

TEST_CASE("a follower drives up to a person in the only door, waits, and goes on") {
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    Rig rig{two_rooms(), vehicle, {2, 5, 0}};
    rig.follower.follow(rig.navigator.plan(rig.robot.pose, {18, 5}));
    const Circle person{{10.1, 5}, 0.3};
    rig.navigator.scene().add(person);
    const plant::Trip first = rig.drive(30);
    CHECK(first.state == FollowerState::waiting);
    CHECK(first.reason.starts_with("there is no way"));
    CHECK(rig.follower.needs_route());
    CHECK(rig.robot.pose.x == about(8.4, 0.7));
    CHECK(rig.robot.speed == 0);

    // One that is given no route at all waits too.
    Rig late{rig.navigator.scene(), vehicle, {2, 5, 0}};
    late.follower.follow(late.navigator.plan(late.robot.pose, {18, 5}));
    CHECK(late.drive(3).state == FollowerState::waiting);
    for (Rig* const one : {&rig, &late}) {
      one->navigator.scene().remove(person);
      one->arrive_at({18, 5});
    }
  }
}

TEST_CASE("a follower goes round what appears ahead without a stop, and stops for what appears close by") {
  for (const Vehicle vehicle : {Vehicle::point, Vehicle::differential, Vehicle::reeds_shepp}) {
    for (const double ahead : {5.0, 1.7}) {
      CAPTURE(static_cast<int>(vehicle), ahead);
      Rig rig{hall(), vehicle, {2, 5, 0}};
      rig.follower.follow(rig.navigator.plan(rig.robot.pose, {18, 5, 0}));
      rig.drive(4);
      rig.navigator.scene().add(Box{{rig.robot.pose.x + ahead, 4.5}, {rig.robot.pose.x + ahead + 1, 5.5}});
      const plant::Trip trip = rig.arrive_at({18, 5});
      CHECK(rig.follower.replans() > 0);
      for (const SimulatedStep& step : trip.steps) {
        if (ahead == 5 && step.pose.x < 16) REQUIRE(step.command.speed > 0.3);
      }
    }
  }
}

TEST_CASE("a follower that must brake hard replans from a place at which it can stop") {
  for (const double ahead : {1.7, 1.8, 2.0}) {
    CAPTURE(ahead);
    Rig rig{hall(), Vehicle::reeds_shepp, {2, 5, 0}};
    rig.follower.follow(rig.navigator.plan(rig.robot.pose, {12, 5}));
    rig.drive(3);
    rig.navigator.scene().add(Segment{{rig.robot.pose.x + ahead, 3}, {rig.robot.pose.x + ahead, 7}});
    rig.arrive_at({12, 5}, [&](const FollowerOutput&) {
      // Just after a replan, the place is ahead of the robot by the delay.
      REQUIRE(rig.robot.pose.x - rig.follower.place().start.x < 0.15);
    });
  }
}

TEST_CASE("a car whose slow wheel was held at full lock sets off at a crawl") {
  Navigator navigator{hall(), routes::robot(Vehicle::reeds_shepp)};
  RobotLimits limits = limits_of(navigator.robot());
  limits.max_curvature_rate = 1;
  Follower follower{navigator, {.limits = limits, .delay = 0.2}};
  follower.follow(navigator.plan({2, 5, 0}, {8, 5, 0}));
  plant::Plant robot{.pose = {2, 5, 0}, .limits = limits, .faults = {.delay = 0.2, .stop_for = 4}, .curvature = 1.25};
  const plant::Trip trip = plant::drive(follower, robot, navigator.scene(), routes::body_of(navigator.robot()), 30);
  CHECK(trip.state == FollowerState::arrived);
  for (const SimulatedStep& step : trip.steps) REQUIRE(std::abs(step.pose.heading) < 0.15);
}

TEST_CASE("a follower passes waypoints in order, and stands only where it is asked to") {
  // The route crosses itself, and passes its goal on the way.
  const std::vector<Waypoint> via{{10, 5}, {16, 8}, Waypoint::stop_at({16, 2}, 3), {10, 5}, {4, 8, pi}};
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    Rig rig{hall(), vehicle, {2, 2, 0}, {}, {.replan_rate = 20}};
    rig.follower.follow(rig.navigator.plan(rig.robot.pose, {via, {{10, 5}}}));
    rig.navigator.scene().add(Circle{{13, 6.5}, 0.4});
    std::size_t next = 0;
    double stood = 0;
    for (const SimulatedStep& step : rig.arrive_at({10, 5}).steps) {
      if (next < via.size() && (step.pose.position() - via[next].position).norm() < 0.125) {
        CHECK((via[next].stop || step.command.speed > 0.2));
        ++next;
      }
      stood += step.command.speed == 0 && (step.pose.position() - via[2].position).norm() < 0.05 ? rig.robot.dt : 0;
    }
    CHECK(next == via.size());
    CHECK(stood == about(4, 1));
    CHECK(rig.follower.route().waypoints.empty());
  }
}

TEST_CASE("a follower slows before a speed zone or a narrow place, and not to a stop") {
  OccupancyGrid mask{20, 10, GridFrame{1, {}}};
  mask.set_patch({14, 0, 2, 10}, std::vector<Occupancy>(20, 60));
  mask.set_patch({16, 0, 2, 10}, std::vector(20, occupancy::occupied));
  const Scene gate = hall().add(Box{{10, 0}, {10.5, 4.69}}).add(Box{{10, 5.31}, {10.5, 10}});
  Rig rig{gate,
          Vehicle::point,
          {1, 5, 0},
          {.zones = {{.polygon = {{{5, 0}, {7, 0}, {7, 10}, {5, 10}}}, .max_speed = 0.3}}, .speed_mask = mask}};
  rig.follower.follow(rig.navigator.plan(rig.robot.pose, {19.5, 5}));
  for (const auto& [t, pose, command] : rig.arrive_at({19.5, 5}).steps) {
    CAPTURE(pose.x);
    const auto is_in = [x = pose.x](double low, double high) { return x >= low && x <= high; };
    if (is_in(5, 7)) REQUIRE(command.speed == about(0.29, 0.0101));
    if (is_in(10, 10.5)) REQUIRE(command.speed == about(0.25, 0.1));
    if (is_in(14, 16)) REQUIRE(command.speed == about(0.39, 0.0101));
    if (is_in(2.5, 3.5) || is_in(17.2, 17.8)) REQUIRE(command.speed > 0.95);
  }
}

TEST_CASE("bad input stops a follower with a reason, and good input lets it go on") {
  Rig rig{hall(), Vehicle::differential, {2, 5, 0}};
  CHECK(rig.drive(1).reason == "no route has been given");
  rig.follower.follow(rig.navigator.plan(rig.robot.pose, {18, 5}));
  const auto check_stop = [&](double time, const Pose& pose, const Velocity& velocity, std::string_view reason) {
    rig.drive(2);
    const FollowerOutput output = rig.follower.update(rig.robot.t + time, pose, velocity);
    CHECK(output.state == FollowerState::failed);
    CHECK(output.reason == reason);
    CHECK((output.command.speed == 0 && output.command.turn_rate == 0));
  };
  const double nan = std::nan("");
  check_stop(0, {nan, 5, 0}, {}, "the pose is not finite");
  check_stop(0, {}, {infinity, 0}, "the velocity is not finite");
  check_stop(nan, {}, {}, "the time is not finite");
  check_stop(-1, {}, {}, "the clock has gone back");

  rig.drive(1);
  rig.robot.pose.y += 1;
  const plant::Trip jumped = rig.drive(0.5);
  CHECK(jumped.state == FollowerState::waiting);
  CHECK(jumped.reason == "the pose has jumped");
  rig.arrive_at({18, 5});
  for (int tick = 0; tick < 200; ++tick)
    REQUIRE(rig.follower.update(rig.robot.t + tick, {18.2, 5, tick * 0.1}, {}).state == FollowerState::arrived);

  CHECK_ERROR("delay", Follower{rig.navigator, {.delay = -1}});
  CHECK_ERROR("max_turn_acceleration", Follower{rig.navigator, {.limits = {.max_turn_acceleration = 0}}});
  CHECK_ERROR("turning_radius", Follower{rig.navigator, {.limits = {.turning_radius = 1}}});
  CHECK_ERROR("has no goal", rig.follower.follow({}));
}

TEST_CASE("a follower that is given a new route no longer says that it has arrived, though no time has passed") {
  Rig rig{hall(), Vehicle::differential, {2, 5, 0}};
  for (const Point& goal : {Point{4, 5}, Point{6, 6}}) {
    rig.follower.follow(rig.navigator.plan(rig.robot.pose, goal));
    rig.arrive_at(goal);
  }
}

TEST_CASE("a follower that does not plan takes a route from another thread while under way") {
  Rig rig{hall(), Vehicle::reeds_shepp, {2, 5, 0}, {}, {.replans = false}};
  rig.follower.follow(rig.navigator.plan(rig.robot.pose, {18, 5, 0}));
  rig.drive(3);
  rig.navigator.scene().add(Circle{{14, 5}, 0.5});
  rig.drive(0.2);
  REQUIRE(rig.follower.needs_route());
  const Route route = rig.navigator.replan(rig.follower.route(), rig.robot.pose);
  rig.drive(0.5);
  rig.follower.follow(route);
  CHECK(rig.drive(5).steps.back().command.speed > 0.5);
  rig.arrive_at({18, 5});
  CHECK(rig.follower.replans() == 0);
}

TEST_CASE("a simulated robot obeys late, stops when it is told to, and keeps a limit on its turning") {
  const Scene open = hall();
  const auto circle = [](const Pose&, double, double) { return Command{0.4, 0.5}; };
  const Simulation run = simulate(PointChecker{open}, {10, 5, 0}, circle, 6, {.max_turn_acceleration = 1},
                                  {.noise = 0, .delay = 0.2, .pause_from = 3, .pause_for = 1});
  CHECK(run.steps[3].command.speed == 0);
  CHECK(run.steps[4].command.speed == 0.4);
  CHECK(run.steps[4].command.turn_rate == about(0.05));
  CHECK(run.steps[75].pose == run.steps[79].pose);
  CHECK(run.steps[100].command.turn_rate == about(0.5));
  CHECK_ERROR("a Follower", time_scale(Path{std::vector{Curve{Piece{{}, 1}}}}, {.max_turn_acceleration = 1}));
}
