#include "support/limits.hpp"
#include "support/worlds.hpp"

TEST_CASE("the cubic between two states has its textbook figures") {
  const Spline cubic = Spline::joining({0, 0, -pi / 2}, 0.5, {5, 5, -pi / 2}, 0.5, 15);
  double speed = 0, turn_rate = 0;
  for (const TrajectoryState& s : sample(cubic, 0.001)) {
    REQUIRE(std::hypot(s.x - (s.t * s.t / 15 - 2 * std::pow(s.t, 3) / 675),
                       s.y - (-s.t / 2 + s.t * s.t / 6 - std::pow(s.t, 3) / 135)) < 1e-12);
    speed = std::max(speed, s.speed());
    turn_rate = std::max(turn_rate, std::abs(s.turn_rate));
  }
  CHECK(cubic.length() == about(8.4942, 1e-4));
  CHECK(speed == about(0.9014, 1e-4));
  CHECK(turn_rate == about(1.5692, 1e-4));
  CHECK(time_scale(cubic, {0.5, 1}).duration() == about(20.11, 0.02));
  require_within_limits(time_scale(cubic, {0.5, 1}), {0.5, 1});
}

TEST_CASE("flatness works both ways and in both gears") {
  for (const double speed : {0.7, -0.7}) {
    const auto a = TrajectoryState::from_controls(0, {1, 2, 3}, speed, -0.4, 0.2);
    const auto b = TrajectoryState::from_flat(0, {a.x, a.y}, {a.vx, a.vy}, {a.ax, a.ay},
                                              speed > 0 ? Gear::forward : Gear::reverse);
    CHECK((Vector<4>{b.heading, b.speed(), b.turn_rate, b.acceleration()} - Vector<4>{3, speed, -0.4, 0.2}).norm() <
          1e-12);
  }
}

TEST_CASE("awkward splines are timed within the limits") {
  const std::vector<std::vector<Point>> paths{{{1, 1}},
                                              {{0, 0}, {2, 0}},
                                              {{0, 0}, {-1, 0.3}, {-2, -0.3}, {-3, 0.3}},
                                              {{0, 0}, {2, 0}, {0, 0}},
                                              {{0, 0}, {2, 1}, {1e-3, 0}},
                                              {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}}};
  for (const auto& nodes : paths) {
    for (const double acceleration : {infinity, 0.2}) {
      CAPTURE(&nodes - paths.data(), acceleration);
      const Trajectory trajectory =
          time_scale(fit_spline(nodes, {.speed = 1, .alpha = 0}), {0.5, 1, acceleration}, {.start_heading = 2});
      require_within_limits(trajectory, {0.5, 1, acceleration});
      CHECK(trajectory.at(0).heading == about(2));
      CHECK(sample(trajectory, 0.7).back().pose().position() == nodes.back());
    }
  }
  CHECK(time_scale(fit_spline(paths[1], {.speed = 1}), {0.5, 1, 0.25}).duration() == about(6, 0.01));
}

TEST_CASE("a car stops at each cusp") {
  Random random{1};
  for (int trial = 0; trial < 40; ++trial) {
    CAPTURE(trial);
    const Path path =
        connect_all(ReedsShepp{1}, std::vector<Pose>{{}, worlds::random_pose(random, {{-2, -2}, {2, 2}}), {}});
    const RobotLimits limits{0.5, 0.4, trial % 2 == 0 ? 0.3 : infinity, 1};
    const Trajectory trajectory = time_scale(path, limits);
    require_within_limits(trajectory, limits);
    const std::vector<TrajectoryState> states = sample(trajectory, 0.05);
    CHECK(std::adjacent_find(states.begin(), states.end(),
                             [](const auto& a, const auto& b) { return a.speed() * b.speed() < 0; }) == states.end());
    CHECK(states.back().pose() == Pose{});
  }
}

TEST_CASE("bad limits and time steps are named") {
  const Spline line = fit_spline({{0, 0}, {3, 0}});
  CHECK_ERROR("max_speed is 0", time_scale(line, {.max_speed = 0}));
  CHECK_ERROR("max_turn_rate is nan", time_scale(line, {.max_turn_rate = not_a_number}));
  CHECK_ERROR("max_acceleration is -1", time_scale(line, {.max_acceleration = -1}));
  CHECK_ERROR("dt is 0", sample(line, 0));
  CHECK_ERROR("10,000,000 samples", sample(line, 1e-9));
}
