#include <iostream>

#include "support/limits.hpp"
#include "support/worlds.hpp"

namespace {

double percentile(std::vector<double> values, std::size_t rank) {
  std::sort(values.begin(), values.end());
  return values[(values.size() * rank + 99) / 100 - 1];
}

template <typename World>
bool drove_into_something(const World& world, const oracle::Body& body, const Simulation& run) {
  return std::adjacent_find(run.steps.begin(), run.steps.end(), [&](const SimulatedStep& a, const SimulatedStep& b) {
           return oracle::touches(world, body.at(b.pose), body.radius) ||
                  oracle::touches(world, {a.pose.position(), b.pose.position()}, body.radius);
         }) != run.steps.end();
}

}  // namespace

TEST_CASE("robots cross cluttered worlds under noise and come to rest at the goal pose", "[soak]") {
  std::vector<double> positions, headings;
  for (unsigned seed = 0; seed < case_count("WEND_DRIVES", 24); ++seed) {
    CAPTURE(seed);
    const ClutteredWorld world = cluttered_world({.seed = seed});
    const DiscChecker robot{world.scene, 0};
    const auto plan = with_margin(robot, 0.2, [&](const DiscChecker<Scene>& wider) {
      return astar(Domain{Euclidean{world.scene.bounds()}, Straight{}, wider}, world.start, world.goal,
                   {.resolution = 1});
    });
    if (plan.status == Status::no_path || plan.status == Status::budget_exhausted) continue;
    const double heading = Random{seed}.uniform(-pi, pi);
    const DriveResult result =
        drive(robot, plan.path, {.goal_heading = heading, .settle = 60, .simulation = {.seed = seed}});
    REQUIRE(result);
    require_within_limits(result.trajectory, {0.5, 1}, 0.013);
    REQUIRE_FALSE(oracle::sweep_touches(
        world.scene, {},
        [&](double share) { return result.trajectory.at(share * result.trajectory.duration()).pose(); }, 5000));
    REQUIRE_FALSE(drove_into_something(world.scene, {}, result.driven));
    const Pose last = result.driven.steps.back().pose;
    positions.push_back((last.position() - world.goal).norm());
    headings.push_back(std::abs(std::remainder(last.heading - heading, 2 * pi)));
  }
  std::cout << positions.size() << " drives; median and 95th percentile: position " << percentile(positions, 50) << ", "
            << percentile(positions, 95) << "; heading " << percentile(headings, 50) << ", " << percentile(headings, 95)
            << '\n';
  CHECK(percentile(positions, 95) < 0.03);
  CHECK(percentile(headings, 95) < 0.05);
}

TEST_CASE("a car drives its parking manoeuvre within its steering limit") {
  const Scene street = worlds::street();
  const Polygon body = rectangle(1, 3, 1.8);
  const PolygonChecker checker{street, body};
  const auto plan =
      hybrid_astar(Domain{SE2{street.bounds()}, ReedsShepp{11}, checker.grown(0.1)}, {-5, 3.6, 0}, {-1, 1.4, 0});
  REQUIRE(plan);
  for (unsigned seed = 0; seed < 10; ++seed) {
    CAPTURE(seed);
    const DriveResult result = drive(
        checker, plan.path, {.limits = {.max_acceleration = 0.5, .turning_radius = 10}, .simulation = {.seed = seed}});
    CHECK(result);
    CHECK_FALSE(drove_into_something(street, {body.vertices}, result.driven));
    CHECK(result.final_position_error < 0.05);
    CHECK(result.final_heading_error < 0.02);
    for (const SimulatedStep& step : result.driven.steps)
      REQUIRE(10 * std::abs(step.command.turn_rate) <= std::abs(step.command.speed) + 1e-12);
  }
}

TEST_CASE("both trackers remove an error that an open loop keeps") {
  const Scene open{Box{{-50, -50}, {50, 50}}};
  const Trajectory trajectory = time_scale(fit_spline({{0, 0}, {-4, 1}, {-8, -1}, {-12, 0}}));
  const auto final_error = [&](auto tracker) {
    const auto controller = [&](const Pose& pose, double t, double dt) { return tracker(pose, trajectory.at(t), dt); };
    const SimulatedStep last = simulate(PointChecker{open}, {0, 0.3, 3}, controller, 40).steps.back();
    return (last.pose.position() - trajectory.at(last.t).pose().position()).norm();
  };
  CHECK(final_error(FlatTracker{}) < 0.04);
  CHECK(final_error(KanayamaTracker{}) < 0.04);
  CHECK(final_error([](const Pose&, const TrajectoryState& wanted, double) {
          return Command{wanted.speed(), wanted.turn_rate};
        }) > 1);
}

TEST_CASE("the pose controller arrives from anywhere") {
  const Scene open{Box{{-50, -50}, {50, 50}}};
  Random random{1};
  for (int trial = 0; trial < 30; ++trial) {
    const Pose start = trial == 0 ? Pose{} : worlds::random_pose(random, {{-3, -3}, {3, 3}});
    const Simulation run = simulate(PointChecker{open}, start, PoseController{{0, 0, 3}}, 60, {}, {.noise = 0});
    CHECK(oracle::pose_error(run.steps.back().pose, {0, 0, 3}) < 0.02);
  }
  // A trivially copyable controller owns no memory.
  STATIC_REQUIRE(std::is_trivially_copyable_v<SwitchingController<FlatTracker>>);
  STATIC_REQUIRE(std::is_trivially_copyable_v<SwitchingController<KanayamaTracker>>);
}

TEST_CASE("the simulator is exact and seeded and sees a wall between steps") {
  const Scene scene = worlds::walled({{1.01, -5, 1.01, 5}});
  const auto run = [&](Command command, const SimulationOptions& options) {
    return simulate(PointChecker{scene}, {}, [=](const Pose&, double, double) { return command; }, 4, {}, options);
  };
  CHECK(oracle::pose_error(run({0.5, 1}, {.noise = 0}).steps.back().pose, oracle::roll({}, 2, 2)) < 1e-12);
  CHECK_FALSE(run({0.5, 1}, {.noise = 0}).collided);
  CHECK(run({0.5, 0}, {.dt = 1, .noise = 0}).collided);
  CHECK(run({0.5, 1}, {.seed = 1}).steps.back().pose == run({0.5, 1}, {.seed = 1}).steps.back().pose);
  CHECK(run({0.5, 1}, {.seed = 1}).steps.back().pose != run({0.5, 1}, {.seed = 2}).steps.back().pose);
  CHECK(saturate({2, 1}, {}).turn_rate == about(0.25));
  CHECK_ERROR("dt is -1", run({}, {.dt = -1}));
  CHECK_ERROR("commanded speed is nan", run({not_a_number, 0}, {}));
}

TEST_CASE("a turn on the spot at either end is proved free, or the drive is refused") {
  const Scene corridor = worlds::with_boxes({{0, -3}, {16, 3}}, {{{0, 0.6}, {8, 3}}, {{0, -3}, {8, -0.6}}});
  const PolygonChecker robot{corridor, rectangle(1, 1, 0.4)};
  const auto along = [&](double from, double to, const DriveOptions& options) {
    return drive(robot, connect_all(Straight{}, std::vector<Point>{{from, 0}, {to, 0}}), options);
  };
  CHECK(along(2, 12, {.start_heading = pi}).status == Status::invalid_start);
  CHECK(along(12, 2, {.goal_heading = 0}).status == Status::invalid_goal);
  CHECK(along(2, 2, {.start_heading = 0, .goal_heading = 3}).status == Status::invalid_goal);
  CHECK(along(2, 2, {.start_heading = 1.5}).status == Status::invalid_start);
  CHECK(along(2, 12, {.start_heading = 0.2, .goal_heading = 3}));
  CHECK(along(12, 2, {.start_heading = 0.1, .goal_heading = 3}));
}

TEST_CASE("no limit is passed from one step to the next, whatever is commanded") {
  const Scene field{Box{{-900, -900}, {900, 900}}};
  for (const double radius : {0.0, 2.0}) {
    const RobotLimits limits{.max_speed = 3, .max_turn_rate = 1, .max_acceleration = 0.7, .turning_radius = radius};
    const auto wild = [](const Pose&, double t, double) {
      Random random{static_cast<std::uint64_t>(t / 3)};
      return Command{random.uniform(-5, 5), random.integer(0, 1) * random.uniform(-20, 20)};
    };
    double speed = 0;
    for (const SimulatedStep& step : simulate(PointChecker{field}, {}, wild, 200, limits).steps) {
      REQUIRE(std::abs(step.command.speed - std::exchange(speed, step.command.speed)) <= 0.7 * 0.05 + 1e-12);
      REQUIRE(std::abs(speed) <= 3);
      REQUIRE(std::abs(step.command.turn_rate) <= 1);
      REQUIRE(radius * std::abs(step.command.turn_rate) <= std::abs(speed) + 1e-12);
    }
  }
}

TEST_CASE("a robot arrives under any limits, and a car that goes only forwards is never reversed") {
  const Scene field{Box{{-200, -200}, {200, 200}}};
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Pose goal = worlds::random_pose(random, {{-40, -40}, {40, 40}});
    DriveOptions options{.speed = random.uniform(0.5, 10),
                         .simulation = {.noise = seed % 3 == 0 ? 0 : 0.05, .seed = seed}};
    options.limits = {options.speed * random.uniform(1, 5), 2, seed % 4 == 0 ? infinity : random.uniform(0.05, 2)};
    options.goal_heading = goal.heading;
    const DriveResult rolled =
        drive(PointChecker{field}, connect_all(Straight{}, std::vector<Point>{{0, 0}, goal.position()}), options);
    CAPTURE(rolled.final_position_error, rolled.final_heading_error);
    REQUIRE(rolled);

    options.limits.turning_radius = 5;
    const DriveResult steered =
        drive(PointChecker{field}, connect_all(Dubins{5.5}, std::vector<Pose>{{}, goal}), options);
    CAPTURE(steered.final_position_error, steered.final_heading_error);
    REQUIRE(steered);
    for (const SimulatedStep& step : steered.driven.steps) REQUIRE(step.command.speed >= 0);
  }
}

TEST_CASE("a drive that ends away from its goal, or whose path is blocked, is no success") {
  const Scene room = worlds::walled({{0, 1, 0, 5}});
  const PointChecker robot{room};
  const DriveResult cut_short =
      drive(robot, connect_all(Straight{}, std::vector<Point>{{-4, 0}, {4, 0}}), {.goal_heading = 3, .settle = 0});
  CHECK(cut_short.status == Status::solved);
  CHECK_FALSE(cut_short.driven.collided);
  CHECK_FALSE(cut_short.arrived);
  CHECK_FALSE(cut_short);
  CHECK(drive(robot, connect_all(Dubins{1}, std::vector<Pose>{{-4, 3, 0}, {4, 3, 0}})).status == Status::no_path);
}

TEST_CASE("a switching controller tracks its trajectory to the end and a drive can be stopped") {
  const Scene room = Scene{Box{{-3, -3}, {3, 3}}}.add(Box{{-3, 0}, {0, 3}});
  const DiscChecker robot{room, 0.2};
  const Path path = connect_all(Straight{}, std::vector<Point>{{-2, -0.22}, {0.22, -0.22}, {0.22, 0.1}});
  const Trajectory trajectory =
      time_scale(smooth(robot.grown(0.015), path).path, {.max_speed = 0.4, .max_turn_rate = 0.8});
  const SwitchingController controller{trajectory, KanayamaTracker{}, PoseController{trajectory.at(infinity).pose()}};
  CHECK_FALSE(
      simulate(robot, trajectory.at(0).pose(), controller, trajectory.duration() + 10, {}, {.noise = 0}).collided);

  const Simulation whole = drive(robot, path).driven,
                   ends = drive(robot, path, {.simulation = {.keeps_steps = false}}).driven;
  CHECK(ends.steps.size() == 2);
  CHECK(ends.steps.back().pose == whole.steps.back().pose);
  CHECK(ends.steps.back().t == whole.steps.back().t);
  StopSource source;  // NOLINT(misc-const-correctness)
  source.request_stop();
  CHECK(drive(robot, path, {.simulation = {.stop = source.get_token()}}).status == Status::cancelled);
}
