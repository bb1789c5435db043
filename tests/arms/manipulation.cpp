#include "support/tracks.hpp"

namespace {

/// The state with the hand pointing down, at this angle of the waist.
VectorX hand_down(double waist) { return VectorX{{waist, 0.7, 1.3, 0.0, pi - 2, 0.0}}; }

/// A table under the gantry's head, with a can that stands on it and is as deep in it as asked.
Scene3 can_on_table(double depth) {
  return Scene3{}
      .add(Solid{centred_box(4, 1, 0.1), arms::at(0, 0, -0.25), "table"})
      .add(Solid{centred_box(0.1, 1, 0.5), arms::at(0.5, 0, 0.05), "wall"})
      .add(Solid{Cylinder{0.03, 0.15}, arms::at(0, 0, -0.125 - depth), "can"});
}

}  // namespace

TEST_CASE("a path constraint holds along the whole path and the whole trajectory", "[soak]") {
  const Scene3 scene = arms::walled_floor();
  const double most_tilt = GENERATE(0.02, 0.1);
  const Arm arm = arms::six_joints().constrain(within_cone("tool", most_tilt, -arms::V3::UnitZ()));
  for (unsigned seed = 0; seed < case_count("WEND_MOVES", 2); ++seed) {
    CAPTURE(most_tilt, seed);
    const ArmPlan plan = plan_arm(arm, scene, hand_down(0.8), hand_down(-0.8), {.seed = seed});
    CAPTURE(plan.reason);
    REQUIRE(plan);
    const JointTrajectory samples =
        time_scale(arm, scene, plan, {.dt = 0.05, .max_acceleration = {5}, .fastest = seed % 2 == 1});
    for (const Path<ArmMotion>& path : {plan.path, arms::path_through(samples)}) {
      double least_down = 1;
      for (const Eigen::Isometry3d& pose : arms::track_of(arm, "tool", path))
        least_down = std::min(least_down, -pose.linear()(2, 2));
      CHECK(std::acos(least_down) <= most_tilt);
    }
    if (seed == 0) CHECK(arms::Judge{arm, scene}.clearance(plan.path) > 0);
  }
}

TEST_CASE("a motion that is proved to keep a region keeps it and one with room to spare is proved", "[soak]") {
  const Scene3 nothing;
  unsigned proved = 0;
  const unsigned count = case_count("WEND_ARMS", 150);
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    Arm arm = arms::any_arm(random).place_base({random.in_unit_ball<3>(), solids::any_turn(random)});
    for (const Link& link : std::vector{arm.links()}) arm.allow_any_contact(link.name);
    const std::string link = arm.links().back().name;
    const VectorX from = arms::any_state(arm, random);
    const VectorX to = from + random.uniform(0.02, 0.5) * (arms::any_state(arm, random) - from);
    const Path path = connect_all(Straight{}, std::vector{from, to});
    const std::vector<Eigen::Isometry3d> track = arms::track_of(arm, link, path);
    const Eigen::Isometry3d& middle = track[track.size() / 2];
    const arms::V3 axis = random.normal_vector<3>().normalized(), direction = middle.linear() * axis;
    const Pose3 centre{middle.translation(), solids::any_turn(random)};
    const bool is_cone = seed % 2 == 0;
    double needed = 0;
    for (const Eigen::Isometry3d& pose : track) {
      needed = std::max(needed, is_cone ? std::acos(std::min((pose.linear() * axis).dot(direction), 1.0))
                                        : (centre.inverse() * pose.translation()).cwiseAbs().maxCoeff());
    }
    if (needed < 0.01 || needed > 1.4) continue;
    const auto is_proved_within = [&](double size) {
      const PoseGoal region =
          is_cone ? within_cone(link, size, axis, direction) : within_box(link, centre, arms::V3::Constant(size));
      return ArmChecker{Arm{arm}.constrain(region), nothing}.is_free(path.motions()[0]);
    };
    CHECK_FALSE(is_proved_within(needed - 1e-7));
    CHECK(is_proved_within(needed + 2e-3));
    ++proved;
  }
  CHECK(proved > count / 2);
}

TEST_CASE("a constraint that an end breaks is named") {
  const Arm arm = arms::six_joints().constrain(within_cone("tool", 0.1, -arms::V3::UnitZ()));
  const ArmPlan bad_start = plan_arm(arm, Scene3{}, arms::left_of_wall(), hand_down(0));
  CHECK(bad_start.status == Status::invalid_start);
  CHECK(bad_start.reason.find("link 'tool' breaks its path constraint") != std::string::npos);
  CHECK(plan_arm(arm, Scene3{}, hand_down(0), arms::left_of_wall()).status == Status::invalid_goal);
  CHECK_ERROR("axis", within_cone("tool", 0.1, arms::V3::Zero()));
  CHECK_ERROR("'paw'", arms::six_joints().constrain(within_cone("paw", 0.1)));
}

TEST_CASE("an object is lifted from where it rests and is put down without pressing into the table") {
  const double depth = GENERATE(-1e-5, 0.0, 2e-4);
  CAPTURE(depth);
  Arm arm = arms::gantry();
  Scene3 scene = can_on_table(depth);
  const VectorX here{{0.0, 0.0}}, there{{1.0, 0.0}};
  pick_up(arm, scene, here, "can", "head");
  const ArmPlan plan = plan_arm(arm, scene, here, there);
  CAPTURE(plan.reason);
  REQUIRE(plan);
  for (const JointSample& sample : time_scale(arm, scene, plan)) REQUIRE(sample.position[1] >= -1e-12);
  CHECK(plan_tool_move(arm, scene, here, {"head", LineBy{{0, 0, 0.1}}}));
  CHECK(plan_tool_move(arm, scene, here, {"head", LineBy{{0, 0, -0.01}}}).stop == ToolStop::contact);

  put_down(arm, scene, there, "can");
  CHECK_FALSE(arm.has_link("can"));
  CHECK((scene.solids().back().pose.position - arms::V3{1, 0, -0.125 - depth}).norm() < 1e-12);
  CHECK_ERROR("no solid 'jar'", pick_up(arm, scene, here, "jar", "head"));
}

TEST_CASE("an object that is sunk into a table is not resting on it") {
  Arm arm = arms::gantry();
  Scene3 scene = can_on_table(0.02);
  pick_up(arm, scene, VectorX::Zero(2), "can", "head");
  const ArmPlan plan = plan_arm(arm, scene, VectorX::Zero(2), VectorX{{0.0, 1.0}});
  CHECK(plan.status == Status::invalid_start);
  CHECK(plan.reason.find("'can' touches 'table'") != std::string::npos);
}

TEST_CASE("a plan says which of several goals it reached and leaves room for the next move") {
  const Arm arm = arms::gantry();
  const Scene3 scene = Scene3{}.add(Solid{centred_box(0.1, 1, 1), arms::at(0.6, 0, 0), "wall"});
  const VectorX start = VectorX::Zero(2);
  const AnyOf goals{{VectorX{{0.6, 0.0}}, PoseGoal{"head", arms::at(0.4, 0, 0)}, VectorX{{-1.0, 0.0}}}};
  const ArmPlan nearest = plan_arm(arm, scene, start, goals);
  REQUIRE(nearest);
  CHECK(nearest.goal_index == 1);
  const ArmPlan with_room = plan_arm(arm, scene, start, goals, {.then = {{"head", LineBy{{0.3, 0, 0}}}}});
  REQUIRE(with_room);
  CHECK(with_room.goal_index == 2);
  CHECK(goal_states(arm, scene, start, goals).size() == 2);
  CHECK_ERROR("list of goals is empty", plan_arm(arm, scene, start, AnyOf{}));
}

TEST_CASE("a goal may have a pose for each of two hands") {
  Arm arm{{"torso"}};
  arm.add({"lift", JointType::prismatic, "torso", {}, arms::V3::UnitZ(), 0, 1}, {"chest"});
  for (const std::string side : {"left", "right"})
    arm.add({side, JointType::prismatic, "chest", {}, arms::V3::UnitY(), -1, 1}, {side, {{Sphere{{0, 0, 0}, 0.05}}}});
  const VectorX start{{0.0, 0.5, -0.5}};
  const auto hands_at = [](double left_height, double right_y) {
    return AllOf{{{"left", arms::at(0, 0.2, left_height)}, {"right", arms::at(0, right_y, 0.3)}}};
  };
  const ArmPlan plan = plan_arm(arm, Scene3{}, start, hands_at(0.3, -0.1));
  REQUIRE(plan);
  CHECK((plan.path.to() - VectorX{{0.3, 0.2, -0.1}}).norm() < 2e-5);
  CHECK(plan_arm(arm, Scene3{}, start, hands_at(0.4, -0.1)).reason.find("cannot reach") != std::string::npos);
  CHECK(plan_arm(arm, Scene3{}, start, hands_at(0.3, 0.15)).reason.find("collides") != std::string::npos);
}

TEST_CASE("a joint with a range of two turns takes the long way to a pose if the short way is shut") {
  Arm arm{{"base"}};
  arm.add({"lift", JointType::prismatic, "base", {}, arms::V3::UnitZ(), 0, 0.1}, {"column"});
  arm.add({"turn", JointType::revolute, "column", {}, arms::V3::UnitZ(), -2 * pi, 2 * pi},
          {"beam", {{centred_box(1, 0.1, 0.1), arms::at(0.5, 0, 0)}}});
  const Scene3 post = Scene3{}.add(Solid{Cylinder{0.05, 2}, arms::at(0.8, 0, 0)});
  const VectorX start{{0.0, -1.0}}, goal{{0.05, 1.0}};
  const ArmPlan plan = plan_arm(arm, post, start, PoseGoal{"beam", arm.pose_of("beam", goal)});
  REQUIRE(plan);
  CHECK(plan.path.to()[1] == about(1 - 2 * pi, 1e-4));
  CHECK_FALSE(plan_arm(arm, post, start, goal, {.budget = {.iterations = 25'000}}));
}

TEST_CASE("a named state gives the planned joints their values and invents none") {
  Arm arm = arms::gantry();
  arm.define_state("up", {{"z", 1}}).define_state("home", {{"z", 0.5}}).define_state("home", {{"x", -1}});
  CHECK(arm.named_state("home") == VectorX{{-1.0, 0.5}});
  CHECK(arm.named_state("up", VectorX{{0.25, 0.0}}) == VectorX{{0.25, 1.0}});
  CHECK_ERROR("has no value for 'x'", arm.named_state("up"));
  CHECK_ERROR("no state 'down'", arm.named_state("down"));
  CHECK_ERROR("several values for joint 'z'", arm.define_state("home", {{"z", 0.6}}).named_state("home"));
  CHECK_ERROR("'y'", arm.define_state("aside", {{"y", 1}}));
}

TEST_CASE("an arm that keeps its preparation through changes judges as one that is prepared afresh", "[soak]") {
  const Scene3 nothing;
  for (unsigned seed = 0; seed < case_count("WEND_ARMS", 12); ++seed) {
    CAPTURE(seed);
    const auto changed = [&](bool prepares_first) {
      Random random{seed};
      Arm arm = arms::any_arm(random);
      const auto step = [&]() -> Arm& {
        if (prepares_first) arm.prepare();
        return arm;
      };
      std::vector<std::string> joints = arm.planned_joints();
      if (joints.size() > 1) {
        const std::string held = joints.back();
        joints.pop_back();
        step().plan_for(joints);
        step().hold(held, random.uniform(arm.joint(held).low, arm.joint(held).high));
      }
      return step().attach(arm.links().back().name, {"load", {solids::any_solid(random, 0.2)}});
    };
    const Arm kept = changed(true), fresh = changed(false);
    const ArmChecker by_kept{kept, nothing}, by_fresh{fresh, nothing};
    Random random{seed};
    for (int query = 0; query < 50; ++query) {
      const VectorX state = arms::any_state(fresh, random);
      REQUIRE(by_kept.is_free(state) == by_fresh.is_free(state));
    }
  }
}

TEST_CASE("a camera's cloud loses the robot's own points and keeps the others as an obstacle") {
  const Arm arm = arms::gantry();
  std::vector<arms::V3> points{{0.05, 0, 0}, {0, 0, 0}, {0.06, 0.02, 0}, {not_a_number, 0, 0}, {500, 0, 0}};
  for (int row = -20; row <= 20; ++row) points.emplace_back(0.5, 0, 0.01 * row);
  const VectorX start = VectorX::Zero(2);
  const ArmCloud seen = cloud_around(arm, start, points);
  CHECK(seen.on_robot == 3);
  CHECK(seen.out_of_range == 1);
  CHECK(seen.cloud.skipped() == 1);
  const ArmPlan plan = plan_arm(arm, Scene3{}.add(Solid{seen.cloud}), start, VectorX{{1.0, 0.0}});
  REQUIRE(plan);
  Scene3 balls;
  for (std::size_t index = 5; index < points.size(); ++index) balls.add(Sphere{points[index], 0.01});
  CHECK(arms::Judge{arm, balls}.clearance(plan.path) > 0);
}
