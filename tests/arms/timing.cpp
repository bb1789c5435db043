#include "support/tracks.hpp"

namespace {

/// Checks the limits on the samples and on their finite differences, which are what a controller sees.
void check_rates(const JointTrajectory& samples, double step, double velocity, double acceleration) {
  double fastest = 0, hardest = 0, mismatch = 0;
  for (std::size_t index = 1; index + 1 < samples.size(); ++index) {
    const VectorX before = (samples[index].position - samples[index - 1].position) / step;
    const VectorX after = (samples[index + 1].position - samples[index].position) / step;
    fastest = std::max({fastest, after.cwiseAbs().maxCoeff(), samples[index].velocity.cwiseAbs().maxCoeff()});
    hardest = std::max(
        {hardest, (after - before).cwiseAbs().maxCoeff() / step, samples[index].acceleration.cwiseAbs().maxCoeff()});
    mismatch = std::max(mismatch, (samples[index].velocity - (before + after) / 2).cwiseAbs().maxCoeff());
    REQUIRE(samples[index].t == about(static_cast<double>(index) * step));
  }
  CHECK(fastest <= velocity * (1 + 1e-9));
  CHECK(hardest <= acceleration * (1 + 1e-6));
  CHECK(hardest > 0.6 * acceleration);
  CHECK(mismatch <= acceleration * step / 2 * (1 + 1e-6));
  CHECK(samples.front().velocity.isZero(0));
  CHECK(samples.back().velocity.isZero(0));
}

std::size_t stops_in(const JointTrajectory& samples) {
  return static_cast<std::size_t>(
      std::ranges::count_if(samples, [](const JointSample& sample) { return sample.velocity.isZero(0); }));
}

}  // namespace

TEST_CASE("an arm's trajectory keeps its limits and its margin and touches nothing between samples") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const arms::Judge judge{arm, scene};
  for (unsigned seed = 0; seed < 4; ++seed) {
    CAPTURE(seed);
    const double margin = seed % 2 == 0 ? 0 : 0.04, step = seed < 2 ? 0.02 : 0.1;
    const ArmPlan plan = plan_arm(arm, scene, arms::left_of_wall(), arms::right_of_wall(),
                                  {.margin = margin, .shortcut = seed != 2, .seed = seed});
    const JointTrajectory samples = time_scale(
        arm, scene, plan.path, {.dt = step, .max_acceleration = {6}, .velocity_scale = 0.5, .acceleration_scale = 0.5});
    check_rates(samples, step, 1, 3);
    CHECK(samples.front().position == plan.path.from());
    CHECK(samples.back().position == plan.path.to());
    CHECK(judge.clearance(arms::path_through(samples), margin + 1e-3, margin > 0) > margin);
  }
}

TEST_CASE("a corner is blended in the open and is a stop beside an obstacle") {
  Arm gantry{{"frame"}};
  gantry.add({"x", JointType::prismatic, "frame", {}, arms::V3::UnitX(), -2, 2, 1, 1}, {"bridge"});
  gantry.add({"y", JointType::prismatic, "bridge", {}, arms::V3::UnitY(), -2, 2, 1, 1},
             {"head", {{centred_box(0.2, 0.2, 0.2)}}});
  const Path corner =
      connect_all(Straight{}, std::vector{VectorX{{-1.0, 0.0}}, VectorX{{0.0, 0.0}}, VectorX{{0.0, 1.0}}});
  const JointTrajectory open = time_scale(gantry, Scene3{}, corner, {.dt = 0.1});
  const JointTrajectory tight =
      time_scale(gantry, Scene3{}.add(Box3{{-1, 0.1005, -1}, {-0.1005, 1, 1}}), corner, {.dt = 0.1});
  CHECK(stops_in(open) == 2);
  CHECK(stops_in(tight) == 3);
  // At 1 m/s and 1 m/s^2: a second each to speed up, turn and slow down; or two seconds for each leg.
  CHECK(open.back().t == about(3, 0.11));
  CHECK(tight.back().t == about(4, 0.21));
  check_rates(open, 0.1, 1, 1);
  check_rates(tight, 0.1, 1, 1);

  CHECK(time_scale(gantry, Scene3{}, corner.slice(0, 0)).size() == 1);
  CHECK_ERROR("at most 1,000,000 samples", time_scale(gantry, Scene3{}, corner, {.dt = 1e-9}));
  CHECK_ERROR("values in max_velocity is 3", time_scale(gantry, Scene3{}, corner, {.max_velocity = {1, 1, 1}}));
  gantry.add({"belt", JointType::revolute, "frame", {}, arms::V3::UnitZ(), 0, 0, 1, infinity, Mimic{"x", -10}},
             {"pulley"});
  CHECK(time_scale(gantry, Scene3{}, corner.slice(0, 1)).back().t == about(10.1, 0.02));
}

TEST_CASE("a blend keeps the room that its path has unless it is told otherwise") {
  const Arm gantry = arms::gantry();
  const Scene3 scene = Scene3{}.add(Box3{{-0.5, -1, 0.3}, {-0.3, 1, 0.5}});
  const arms::Judge judge{gantry, scene};
  const Path corner =
      connect_all(Straight{}, std::vector{VectorX{{-1.9, 0.0}}, VectorX{{0.0, 0.0}}, VectorX{{0.0, 1.9}}});
  const auto room = [&](const ArmTimingOptions& options) {
    double least = 1;
    for (const JointSample& sample : time_scale(gantry, scene, corner, options))
      least = judge.clearance(sample.position, least);
    return least;
  };
  CHECK(room({}) == about(0.25, 1e-4));
  CHECK(room({.margin = 0.01}) >= 0.01);
  CHECK(room({.margin = 0.01}) < 0.2);
}

TEST_CASE("timing refuses a blocked path and invents no limit") {
  const Path swing = connect_all(Straight{}, std::vector{VectorX{{-1.0}}, VectorX{{1.0}}});
  const Scene3 post = Scene3{}.add(Solid{Sphere{{0.5, 0, 0}, 0.01}, {}, "post"});
  const ArmTimingOptions limited{.max_velocity = {1}, .max_acceleration = {1}};
  CHECK_ERROR("not free: 'rod' touches 'post'", time_scale(arms::pendulum(), post, swing, limited));
  CHECK_ERROR("no limit on velocity is known for 'swing'", time_scale(arms::pendulum(), Scene3{}, swing));
  CHECK_ERROR("no limit on acceleration", time_scale(arms::pendulum(), Scene3{}, swing, {.max_velocity = {1}}));

  Arm arm = arms::gantry();
  arm.add({.name = "wrist", .type = JointType::continuous, .parent = "head", .max_jerk = 5}, {"tool"});
  const auto to = [](double turn) {
    return connect_all(Straight{}, std::vector{VectorX{{0.0, 0.0, 0.0}}, VectorX{{1.0, 0.0, turn}}});
  };
  CHECK(time_scale(arm, Scene3{}, to(0)).back().t == about(2, 0.011));
  CHECK(arms::greatest_rate(time_scale(arm, Scene3{}, to(1), limited), 3) <= 5 * (1 + 1e-6));
}

TEST_CASE("an arm's path takes the same time in any number of pieces") {
  const auto duration = [](int pieces, double bend) {
    std::vector<VectorX> states;
    for (int piece = 0; piece <= pieces; ++piece)
      states.push_back(VectorX{{1.0 * piece / pieces, bend * std::sin(pi * piece / pieces)}});
    return time_scale(arms::gantry(), Scene3{}, connect_all(Straight{}, states)).back().t;
  };
  CHECK(duration(1000, 0) == about(2, 0.011));
  CHECK(duration(1000, 0.1) == Approx(duration(10, 0.1)).epsilon(0.03));
}

TEST_CASE("an arm's path is smoothed and timed as any other domain's is") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const Domain joints{arm.joint_space(), Straight{}, ArmChecker{arm, scene}};
  const auto spline =
      smooth(joints, plan_arm(arm, scene, arms::left_of_wall(), arms::right_of_wall()).path, {.spline = {.alpha = 9}});
  REQUIRE(spline);
  const JointTrajectory samples =
      time_scale(joints, spline.path, {.dt = 0.05, .max_velocity = {1}, .max_acceleration = {3}});
  check_rates(samples, 0.05, 1, 3);
  std::vector<VectorX> positions;
  for (const JointSample& sample : samples) positions.push_back(sample.position);
  CHECK(arms::Judge{arm, scene}.clearance(connect_all(Straight{}, positions)) > 0);
}

TEST_CASE("a spline keeps a joint's limit that its path passes by a little") {
  const Arm arm = arms::gantry();
  const Scene3 scene;
  const Domain joints{arm.joint_space(), Straight{}, ArmChecker{arm, scene}};
  const double limit = joints.space.high()[1];
  const auto path = connect_all(Straight{}, std::vector<VectorX>{VectorX{{0, 0}}, VectorX{{0.1, limit + 5e-6}},
                                                                 VectorX{{0.9, limit + 5e-6}}, VectorX{{1, 0}}});
  const auto spline = smooth(joints, path);
  REQUIRE(spline);
  for (const JointSample& sample : time_scale(joints, spline.path, {.max_velocity = {1}, .max_acceleration = {3}}))
    REQUIRE(sample.position[1] <= limit);
}
