#include "support/limits.hpp"
#include "support/worlds.hpp"

namespace {

/// The least duration that keeps the limits, by a forward and a backward pass over 2,000 places on each piece.
double dense_duration(const Path<Curve>& path, const RobotLimits& limits, double cusp_pause) {
  constexpr int parts = 2000;
  std::vector<double> tops{0}, steps;
  double duration = 0, wheel = 0;
  std::optional<Gear> gear;
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) {
      const double turning = std::abs(piece.curvature - wheel) / limits.max_curvature_rate;
      const double stop = std::max(turning, gear && gear != piece.gear ? cusp_pause : 0);
      duration += stop;
      if (stop > 1e-9) tops.back() = 0;
      for (int part = 0; part <= parts; ++part) {
        wheel = piece.curvature + piece.sharpness * piece.distance * part / parts;
        const double top = std::min({limits.max_speed, limits.max_turn_rate / std::abs(wheel),
                                     std::sqrt(limits.max_lateral_acceleration / std::abs(wheel)),
                                     limits.max_curvature_rate / std::abs(piece.sharpness)});
        if (part > 0) steps.push_back(piece.distance / parts);
        if (part > 0) tops.push_back(top);
        else tops.back() = std::min(tops.back(), top);
      }
      gear = piece.gear;
    }
  }
  tops.back() = 0;
  const auto after = [&](double speed, double step) {
    return std::sqrt(speed * speed + 2 * limits.max_acceleration * step);
  };
  for (std::size_t at = 0; at < steps.size(); ++at) tops[at + 1] = std::min(tops[at + 1], after(tops[at], steps[at]));
  for (std::size_t at = steps.size(); at-- > 0;) {
    tops[at] = std::min(tops[at], after(tops[at + 1], steps[at]));
    duration += 2 * steps[at] / (tops[at] + tops[at + 1]);
  }
  return duration;
}

const RobotLimits road_car{12, 3, 2.5, 5, 3, 0.15};

}  // namespace

TEST_CASE("timing keeps every limit, and is within half a percent of the quickest that does") {
  Random random{4};
  for (int trial = 0; trial < 120; ++trial) {
    CAPTURE(trial);
    const double sharpness = std::pow(10, random.uniform(-2.5, 0));
    std::vector<Pose> poses(3);
    for (Pose& pose : poses) pose = worlds::random_pose(random, {{0, 0}, {60, 60}});
    const std::array<RobotSteering, 4> cars{SmoothDubins{5, sharpness}, SmoothReedsShepp{5, sharpness},
                                            SmoothDubins{9, sharpness}, ReedsShepp{5}};
    const Path path = connect_all(cars.at(trial % 4), poses);
    const auto perhaps = [&](double low, double high) {
      return random.chance(0.8) ? random.uniform(low, high) : infinity;
    };
    const RobotLimits limits{random.uniform(3, 30), random.uniform(0.4, 3), perhaps(0.5, 9), 5,
                             perhaps(1, 6),         perhaps(0.05, 0.5)};
    const Trajectory trajectory = time_scale(path, limits);
    require_within_limits(trajectory, limits, 0.01);
    REQUIRE(trajectory.duration() / dense_duration(path, limits, 0.25) == about(1.002, 0.003));
    REQUIRE(trajectory.at(infinity).pose() == path.to());
  }
}

TEST_CASE("where the curvature jumps, the car stops and turns its wheel") {
  const Piece straight{.start = {}, .distance = 20};
  const Trajectory trajectory =
      time_scale(Path{std::vector{Curve{straight}, Curve{Piece{straight.to(), 5, 0.15}}}}, road_car);
  const double arrives = 2 * std::sqrt(20 / 2.5);
  const TrajectoryState turning = trajectory.at(arrives + 0.5);
  CHECK(turning.x == about(20));
  CHECK(turning.speed() == 0);
  CHECK(turning.curvature == about(0.075));
  CHECK(trajectory.at(arrives + 1.1).speed() == about(0.25));
  CHECK(trajectory.at(infinity).curvature == about(0.15));
}

TEST_CASE("a spline slows for its curves, and takes no limit on curvature rate") {
  const Spline spline = fit_spline({{0, 0}, {10, 0}, {12, 8}, {0, 9}}, {.speed = 5});
  const RobotLimits limits{.max_speed = 9, .max_turn_rate = 9, .max_acceleration = 3, .max_lateral_acceleration = 1};
  require_within_limits(time_scale(spline, limits), limits);
  CHECK(time_scale(spline, limits).duration() > 1.2 * time_scale(spline, {9, 9, 3}).duration());
  CHECK_ERROR("max_curvature_rate", time_scale(spline, {.max_curvature_rate = 1}));
  for (const double bad : {0.0, -1.0, not_a_number}) {
    CHECK_ERROR("max_lateral_acceleration", time_scale(spline, {.max_lateral_acceleration = bad}));
    CHECK_ERROR("max_curvature_rate",
                time_scale(Path{std::vector{Curve{Piece{}}}}, {.turning_radius = 1, .max_curvature_rate = bad}));
  }
}

TEST_CASE("a simulated car keeps its limits, whatever it is told") {
  const Scene open{Box{{-9, -9}, {9, 9}}};
  Random random{5};
  Command held;
  const auto wild = [&](const Pose&, double, double) {
    if (random.chance(0.02))
      held = {random.chance(0.2) ? 0 : random.uniform(-20, 20), random.uniform(-4, 4), random.uniform(-1, 1)};
    return held;
  };
  require_within_limits(simulate(PointChecker{open}, {}, wild, 600, road_car), road_car, 0.05);
  CHECK_ERROR("max_curvature_rate", simulate(PointChecker{open}, {}, wild, 1, {.max_curvature_rate = 1}));
}

TEST_CASE("slow steering corrects a large error without overshoot, at any speed") {
  const Scene open{Box{{-9, -9}, {9, 9}}};
  for (const double speed : {2.0, 10.0, 30.0}) {
    for (const double rate : {0.02, 0.15}) {
      CAPTURE(speed, rate);
      const DriveOptions options{
          .speed = speed, .limits = {2 * speed, 3, 2.5, 5, 3, rate}, .start_heading = 0.3, .simulation = {.noise = 0}};
      const DriveResult result = drive(PointChecker{open}, Path{std::vector{Curve{Piece{{}, 40 * speed}}}}, options);
      CHECK(result.final_position_error < 0.01);
      double overshoot = 0, farthest = 0;
      for (const SimulatedStep& step : result.driven.steps) {
        overshoot = std::max(overshoot, -step.pose.y);
        farthest = std::max(farthest, step.pose.y);
      }
      CHECK(overshoot < 0.1 * farthest);
    }
  }
}
