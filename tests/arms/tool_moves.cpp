#include "support/tracks.hpp"

namespace {

using arms::V3;

VectorX hand_ahead() { return VectorX{{0.0, 0.4, 1.5, 0.0, 0.7, 0.0}}; }

double distance_to_segment(const V3& point, const V3& from, const V3& to) {
  const double share = std::clamp((point - from).dot(to - from) / (to - from).squaredNorm(), 0.0, 1.0);
  return (from + share * (to - from) - point).norm();
}

double distance_to_circle(const V3& point, const V3& centre, const V3& axis, double radius) {
  const double height = (point - centre).dot(axis);
  return std::hypot(height, (point - centre - height * axis).norm() - radius);
}

/// A plan's path, and the path that a controller makes of its trajectory.
std::array<Path<ArmMotion>, 2> planned_and_run(const Arm& arm, const Scene3& scene, const ToolPlan& plan) {
  const JointTrajectory samples = time_scale(arm, scene, plan, {.max_acceleration = {5}, .max_jerk = {200}});
  CHECK(arms::greatest_rate(samples, 1) <= 2 * (1 + 1e-6));
  CHECK(arms::greatest_rate(samples, 2) <= 5 * (1 + 1e-6));
  CHECK(arms::greatest_rate(samples, 3) <= 200 * (1 + 1e-6));
  return {plan.path, arms::path_through(samples)};
}

}  // namespace

TEST_CASE("a tool keeps to its line everywhere when planned and when run", "[soak]") {
  const Arm arm = arms::six_joints();
  const Scene3 scene;
  const Pose3 start = arm.pose_of("tool", hand_ahead());
  for (unsigned seed = 0; seed < case_count("WEND_MOVES", 8); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const V3 shift = 0.1 * random.normal_vector<3>().normalized(), end = start.position + shift;
    const double tolerance = seed % 2 == 0 ? 1e-4 : 2e-3;
    const std::array<ToolMove, 3> moves{{{"tool", LineBy{shift}, tolerance},
                                         {"tool", LineAlong{start.orientation.conjugate() * shift}, tolerance},
                                         {"tool", LineTo{{end, start.orientation}}, tolerance}}};
    const ToolPlan plan = plan_tool_move(arm, scene, hand_ahead(), moves[seed % 3]);
    CAPTURE(plan.reason);
    REQUIRE(plan);
    CHECK(plan.share == 1);
    CHECK(plan.distance == about(0.1));
    for (const Path<ArmMotion>& path : planned_and_run(arm, scene, plan)) {
      double off = 0, turned = 0;
      const std::vector<Eigen::Isometry3d> track = arms::track_of(arm, "tool", path);
      for (const Eigen::Isometry3d& pose : track) {
        off = std::max(off, distance_to_segment(pose.translation(), start.position, end));
        turned = std::max(turned, arms::angle_between(pose.linear(), track[0].linear()));
      }
      CHECK(off <= tolerance);
      CHECK(turned <= 1e-3);
      CHECK((track.back().translation() - end).norm() <= 1e-5);
    }
  }
}

TEST_CASE("a tool keeps to its arc whether that is a quarter or a half or most of a circle") {
  const Arm arm = arms::six_joints();
  const Scene3 scene;
  const Pose3 start = arm.pose_of("tool", hand_ahead());
  const double radius = 0.05, angle = GENERATE(pi / 2, pi, 1.9 * pi);
  CAPTURE(angle);
  const V3 axis = V3{1, 0, 1}.normalized(), centre = start.position + radius * V3::UnitY();
  const auto point_at = [&](double turn) -> V3 {
    return centre + Eigen::AngleAxisd{turn, axis} * (start.position - centre);
  };
  const ToolPlan plan = plan_tool_move(arm, scene, hand_ahead(),
                                       {"tool", ArcTo{point_at(angle / 3), {point_at(angle), start.orientation}}});
  CAPTURE(plan.reason);
  REQUIRE(plan);
  CHECK(plan.distance == about(radius * angle));
  for (const Path<ArmMotion>& path : planned_and_run(arm, scene, plan)) {
    const std::vector<Eigen::Isometry3d> track = arms::track_of(arm, "tool", path);
    double off = 0, length = 0;
    for (std::size_t index = 1; index < track.size(); ++index) {
      off = std::max(off, distance_to_circle(track[index].translation(), centre, axis, radius));
      length += (track[index].translation() - track[index - 1].translation()).norm();
    }
    CHECK(off <= 1e-4);
    CHECK(length == about(radius * angle, 1e-3));
  }
}

TEST_CASE("a tool turns on the spot and turns with a door and goes round a full circle") {
  const Arm arm = arms::six_joints();
  const Scene3 scene;
  const Pose3 start = arm.pose_of("tool", hand_ahead());

  const Eigen::Quaterniond tipped = Eigen::AngleAxisd{0.4, V3::UnitX()} * start.orientation;
  const ToolPlan on_the_spot = plan_tool_move(arm, scene, hand_ahead(), {"tool", LineTo{{start.position, tipped}}});
  REQUIRE(on_the_spot);
  for (const Path<ArmMotion>& path : planned_and_run(arm, scene, on_the_spot)) {
    double off = 0;
    for (const Eigen::Isometry3d& pose : arms::track_of(arm, "tool", path))
      off = std::max(off, (pose.translation() - start.position).norm());
    CHECK(off <= 1e-4);
    CHECK(arm.pose_of("tool", path.to()).orientation.angularDistance(tipped) <= 1e-4);
  }

  const V3 hinge = start.position + V3{0, 0.3, 0};
  const ToolPlan door = plan_tool_move(arm, scene, hand_ahead(), {"tool", ArcAbout{hinge, V3::UnitZ(), -0.5}});
  REQUIRE(door);
  for (const Path<ArmMotion>& path : planned_and_run(arm, scene, door)) {
    double slid = 0;
    for (const Eigen::Isometry3d& pose : arms::track_of(arm, "tool", path))
      slid = std::max(slid, (pose.inverse() * hinge - start.inverse() * hinge).norm());
    CHECK(slid <= 1e-4 + 0.3 * 1e-3);
  }

  const ToolPlan circle = plan_tool_move(
      arm, scene, hand_ahead(), {"tool", ArcAbout{start.position + V3{0, 0.05, 0}, V3::UnitZ(), 2 * pi}, 1e-4, pi});
  REQUIRE(circle);
  CHECK(circle.distance == about(0.1 * pi));
  CHECK((arm.pose_of("tool", circle.path.to()).position - start.position).norm() <= 1e-5);
}

TEST_CASE("a tool moves at a steady speed") {
  const Arm arm = arms::six_joints();
  const ToolPlan plan = plan_tool_move(arm, Scene3{}, hand_ahead(), {"tool", LineBy{{0, 0.2, 0}}});
  REQUIRE(plan);
  const JointTrajectory samples = time_scale(arm, Scene3{}, plan, {.max_acceleration = {5}, .tool_speed = 0.1});
  CHECK(samples.back().t == about(2.05, 0.06));
  for (std::size_t index = 1; index < samples.size(); ++index) {
    const V3 step = arm.pose_of("tool", samples[index].position).position -
                    arm.pose_of("tool", samples[index - 1].position).position;
    const bool is_cruising = index > 15 && index + 15 < samples.size();
    CAPTURE(index);
    REQUIRE(step.norm() / 0.01 <= 0.101);
    if (is_cruising) REQUIRE(step.norm() / 0.01 >= 0.098);
  }
}

TEST_CASE("a move that fails says how far it got and why") {
  const Scene3 wall = Scene3{}.add(Solid{centred_box(0.1, 1, 1), arms::at(0.6, 0, 0), "wall"});
  const VectorX origin = VectorX::Zero(2);
  const ToolMove east{"head", LineBy{{1, 0, 0}}};
  const ToolPlan blocked = plan_tool_move(arms::gantry(), wall, origin, east);
  CHECK_FALSE(blocked);
  CHECK(blocked.stop == ToolStop::contact);
  CHECK(blocked.distance == about(0.5, 2e-3));
  CHECK(blocked.reason.find("'head' touches 'wall'") != std::string::npos);

  const ToolPlan at_limit = plan_tool_move(arms::gantry(), Scene3{}, origin, {"head", LineBy{{4, 0, 0}}});
  CHECK(at_limit.stop == ToolStop::joint_limit);
  CHECK(at_limit.share == about(0.5, 2e-3));
  CHECK(at_limit.reason.find("'x'") != std::string::npos);

  const Arm fenced = arms::gantry().constrain(within_box("head", {}, {0.25, 1, 1}));
  const ToolPlan at_fence = plan_tool_move(fenced, Scene3{}, origin, east);
  CHECK(at_fence.stop == ToolStop::constraint);
  CHECK(at_fence.share == about(0.25, 2e-3));

  const ToolPlan too_far = plan_tool_move(arms::six_joints(), Scene3{}, hand_ahead(), {"tool", LineBy{{1, 0, 0}}});
  CHECK(too_far.stop == ToolStop::reach);
  CHECK(too_far.share > 0.05);
}

TEST_CASE("a move that describes no curve is refused") {
  const Arm arm = arms::six_joints();
  const Pose3 start = arm.pose_of("tool", hand_ahead());
  const auto plan = [&](const ToolMove& move) { return plan_tool_move(arm, Scene3{}, hand_ahead(), move); };
  const V3 step{0, 0.05, 0};
  CHECK_ERROR("line", plan({"tool", ArcTo{start.position + step, {start.position + 2 * step, start.orientation}}}));
  CHECK_ERROR("quaternion", plan({"tool", LineTo{{start.position, {0, 0, 0, 0}}}}));
  CHECK_ERROR("axis", plan({"tool", ArcAbout{V3::Zero(), V3::Zero(), 1}}));
  CHECK_ERROR("is nan", plan({"tool", LineBy{{not_a_number, 0, 0}}}));
  CHECK_ERROR("distance_tolerance", plan({"tool", LineBy{step}, 0}));
  CHECK_ERROR("'paw'", plan({"paw", LineBy{step}}));
}
