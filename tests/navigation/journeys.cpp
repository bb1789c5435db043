// Drives through worlds that are not as their maps say.
#include "support/routes.hpp"
#include "support/surprises.hpp"

namespace {

template <typename World>
void require_untouched(const World& truth, const Robot& robot, const Journey& journey) {
  REQUIRE_FALSE(journey.driven.collided);
  const oracle::Body body = routes::body_of(robot);
  for (std::size_t step = 0; step < journey.driven.steps.size(); step += 3) {
    if (oracle::gap(truth, body.at(journey.driven.steps[step].pose), robot.radius + 0.01) <= robot.radius)
      FAIL("it touches at step " << step);
  }
}

/// The reference jumps by no more than noise moves the robot, which can always stop within what it sees.
void require_smooth(const Journey& journey, const Robot& robot, const JourneyOptions& options) {
  const double braking = options.drive.limits.max_acceleration, dt = options.drive.simulation.dt;
  for (const SimulatedStep& step : journey.driven.steps) {
    const TrajectoryState now = journey.trajectory.at(step.t), next = journey.trajectory.at(step.t + dt);
    const double speed = std::abs(step.command.speed);
    CAPTURE(step.t);
    if ((next.pose().position() - now.pose().position()).norm() > options.drive.speed * dt + 0.05)
      FAIL("the reference jumps");
    if (std::abs(next.speed() - now.speed()) > braking * dt * (1 + 1e-6)) FAIL("its speed jumps");
    if (speed * dt + speed * speed / (2 * braking) > options.sensor_range - robot.reach()) FAIL("it outruns its sight");
  }
}

/// At the goal it turns one way at the most, and then keeps its heading.
void require_calm_arrival(const Journey& journey) {
  double left = 0, right = 0;
  for (const auto& [t, pose, command] : journey.driven.steps) {
    if ((pose.position() - journey.goal.position()).norm() < 0.02)
      (command.turn_rate > 0 ? left : right) += std::abs(command.turn_rate) * journey.options.simulation.dt;
  }
  REQUIRE(std::min(left, right) < 0.15);
}

}  // namespace

TEST_CASE("through any surprises a robot touches nothing, and arrives if a way is left", "[slow][soak]") {
  int arrived = 0, stopped = 0;
  std::size_t replans = 0;
  for (unsigned seed = 0; seed < case_count("WEND_DRIVES", 12); ++seed) {
    Random random{seed};
    const surprises::Trip trip{random};
    JourneyOptions options{.sensor_range = random.uniform(1.2, 4),
                           .drive = {.simulation = {.seed = seed}},
                           .route = {.budget = {.iterations = 60'000}}};
    if (seed % 3 > 0)
      std::tie(options.drive.speed, options.drive.limits) =
          std::pair{seed % 3 == 1 ? 0.8 : 2, RobotLimits{2.5, 1.5, 0.5 * (seed % 3)}};
    for (const Vehicle vehicle : {Vehicle::point, Vehicle::differential, Vehicle::reeds_shepp}) {
      CAPTURE(seed, static_cast<int>(vehicle));
      const Robot& robot = routes::robot(vehicle);
      const auto drive_in = [&](const auto& believed, const auto& truth, const auto& both) {
        Navigator navigator{believed, robot, {.steering_reserve = robot.is_car() ? 0.1 : 0}};
        const Journey journey = drive_and_replan(navigator, truth, trip.start, trip.goal, options);
        CAPTURE(journey.reason);
        require_untouched(truth, robot, journey);
        require_smooth(journey, robot, options);
        if (!journey)
          REQUIRE_FALSE(
              Navigator{both, robot}.plan(trip.start, trip.goal, {.padding = 0.025, .budget = options.route.budget}));
        if (journey) require_calm_arrival(journey);
        ++(journey ? arrived : stopped);
        replans += journey.replans();
      };
      using surprises::as_grid;
      if (seed % 2 == 1) drive_in(trip.believed, trip.truth, trip.both);
      else if (seed % 4 == 0) drive_in(as_grid(trip.believed), trip.truth, as_grid(trip.both));
      else drive_in(as_grid(trip.believed), as_grid(trip.truth), as_grid(trip.both));
    }
  }
  CAPTURE(arrived, stopped, replans);
  CHECK(arrived > stopped);
  CHECK(stopped > 0);
  CHECK(replans > static_cast<std::size_t>(arrived));
}

TEST_CASE("a fast robot that is shut in stops in time, and says so") {
  const Scene lane = worlds::with_boxes({{0, 0}, {40, 3}}, {{{-1, -1}, {41, 0}}, {{-1, 3}, {41, 4}}});
  const Scene shut = Scene{lane}.add(Segment{{30, 0}, {30, 3}});
  const JourneyOptions options{.sensor_range = 3, .drive = {.speed = 10, .limits = {20, 2, 1}}};
  for (const Vehicle vehicle : routes::vehicles) {
    Navigator navigator{lane, routes::robot(vehicle)};
    const Journey journey = drive_and_replan(navigator, shut, {1, 1.5, 0}, {39, 1.5}, options);
    require_untouched(shut, navigator.robot(), journey);
    require_smooth(journey, navigator.robot(), options);
    CHECK(journey.status == Status::no_path);
    CHECK(!journey.arrived);
    CHECK(journey.reason.starts_with("the robot stopped: there is no way"));
    CHECK(journey.driven.steps.back().pose.x > 27);
    CHECK(journey.driven.steps.back().command.speed == about(0, 0.06));
    CHECK(navigator.scene().segments().size() == 1);
    CHECK(journey.sightings.at(0).t > 10);
  }
}

TEST_CASE("a robot learns only what is in range, whatever the two worlds are made of") {
  const Scene empty{Box{{0, 0}, {16, 10}}};
  const Scene believed = Scene{empty}.add(Box{{4, 4}, {5, 6}});
  const Scene truth = Scene{empty}.add(Box{{10, 4}, {11, 6}}).add(Box{{1, 9}, {2, 9.5}});
  const auto check = [&](const auto& belief, const auto& real) {
    Navigator navigator{belief, {.radius = 0.2}, {.keep_out = {Scene{empty}.add(Box{{13, 3}, {14, 3.5}})}}};
    const Journey journey = drive_and_replan(navigator, real, {1, 5}, {15, 5}, {.sensor_range = 2.5});
    CHECK(journey);
    CHECK(journey.replans() > 0);
    const auto is_free = [&](double x, double y) { return navigator.checker().is_free(Point{x, y}); };
    CHECK(is_free(4.5, 5));
    CHECK(!is_free(10.5, 5));
    CHECK(is_free(1.5, 9.2));
    CHECK(!is_free(13.5, 3.3));
    const std::string film = picture(navigator, journey, real, {.animate = true}).text();
    CHECK(film.find("discovered") != std::string::npos);
    CHECK(film.find("keyTimes") != std::string::npos);
    CHECK(picture(navigator, journey, real).text().find("<animate") == std::string::npos);
  };
  check(believed, truth);
  check(believed, surprises::as_grid(truth));
  check(surprises::as_grid(believed), truth);

  Navigator navigator{empty, {.radius = 0.2}};
  CHECK(drive_and_replan(navigator, truth, {10.5, 5}, {1, 1}, {.sensor_range = 1}).status == Status::invalid_start);
  CHECK_ERROR("more than the body's reach, 0.2",
              drive_and_replan(navigator, truth, {1, 1}, {2, 2}, {.sensor_range = 0.2}));
  CHECK_ERROR("the true world misses",
              drive_and_replan(navigator, Scene{Box{{50, 0}, {60, 1}}}, {1, 1}, {2, 2}, {.sensor_range = 1}));
}
