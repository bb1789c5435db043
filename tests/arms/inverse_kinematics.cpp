#include "support/tracks.hpp"

TEST_CASE("the Jacobian of any arm matches finite differences", "[soak]") {
  for (unsigned seed = 0; seed < case_count("WEND_ARMS", 40); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Arm arm = arms::any_arm(random).place_base({{1, 2, 3}, solids::any_turn(random)});
    const arms::Judge judge{arm, Scene3{}};
    const VectorX state = arms::any_state(arm, random);
    const std::string link = arm.links().back().name;
    const Jacobian jacobian = arm.jacobian(link, state);
    for (Eigen::Index joint = 0; joint < state.size(); ++joint) {
      const VectorX step = 1e-6 * VectorX::Unit(state.size(), joint);
      const Eigen::Isometry3d before = arms::pose_by_judge(arm, judge, link, state - step);
      const Eigen::Isometry3d after = arms::pose_by_judge(arm, judge, link, state + step);
      const Eigen::AngleAxisd turn{after.linear() * before.linear().transpose()};
      CHECK((jacobian.col(joint).head<3>() - (after.translation() - before.translation()) / 2e-6).norm() < 1e-6);
      CHECK((jacobian.col(joint).tail<3>() - turn.angle() * turn.axis() / 2e-6).norm() < 1e-6);
    }
  }
}

TEST_CASE("inverse kinematics reaches the poses of any arm within its limits", "[soak]") {
  for (unsigned seed = 0; seed < case_count("WEND_ARMS", 60); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Arm arm = seed % 6 == 0 ? arms::six_joints() : arms::any_arm(random);
    const std::string link = arm.links().back().name;
    if (arm.joints_that_move(link).empty()) continue;
    const arms::Judge judge{arm, Scene3{}};
    const IkSolver solver{arm, link};
    for (int query = 0; query < 10; ++query) {
      CAPTURE(query);
      const Pose3 pose = arm.pose_of(link, arms::any_state(arm, random));
      const std::optional<VectorX> state = solver.solve(pose, seed);
      REQUIRE(state);
      const Eigen::Isometry3d reached = arms::pose_by_judge(arm, judge, link, *state);
      CHECK((reached.translation() - pose.position).norm() <= 1e-5);
      CHECK(arms::angle_between(reached.linear(), pose.orientation.toRotationMatrix()) <= 1e-4);
      CHECK(arm.joint_space().contains(*state));
      CHECK(solver.solve(pose, seed) == state);
    }
  }
}

TEST_CASE("inverse kinematics from a state stays on its branch and refuses what is no pose") {
  const Arm arm = arms::six_joints();
  const IkSolver solver{arm, "tool"};
  const VectorX state = arms::right_of_wall(), moved = state + VectorX::Constant(6, 0.05);
  const std::optional<VectorX> found = solver.solve_from(state, arm.pose_of("tool", moved));
  REQUIRE(found);
  CHECK((*found - moved).norm() < 1e-3);

  CHECK_FALSE(solver.solve(arms::at(2, 0, 0)));
  CHECK_ERROR("quaternion", solver.solve({{0.3, 0, 0.4}, {0, 0, 0, 0}}));
  CHECK_ERROR("is nan", solver.solve(arms::at(not_a_number, 0, 0)));
  CHECK_ERROR("'base'", IkSolver{arm, "base"});
  CHECK_ERROR("'paw'", IkSolver{arm, "paw"});
}

TEST_CASE("the distance to obstacles is the judge's and names the nearest pair") {
  const Arm arm = arms::six_joints();
  const Scene3 scene = arms::walled_floor();
  const ArmChecker checker{arm, scene};
  const arms::Judge judge{arm, scene};
  Random random{1};
  for (int query = 0; query < 30; ++query) {
    CAPTURE(query);
    const VectorX state = arms::any_state(arm, random);
    const double truth = std::max(judge.clearance(state, 1, true), 0.0), found = checker.distance(state).distance;
    CHECK(found <= truth + 1e-9);
    CHECK(found >= truth - 2e-4);
  }

  const Scene3 post = Scene3{}.add(Solid{Sphere{{1, 0, 0}, 0.1}, {}, "ball"}), nothing;
  const VectorX origin = VectorX::Zero(2);
  const ArmDistance nearest = ArmChecker{arms::gantry(), post}.distance(origin);
  CHECK(nearest.distance == about(0.85, 5e-4));
  CHECK(nearest.between == NamePair{"head", "ball"});
  CHECK(ArmChecker{arms::gantry(), nothing}.distance(origin).distance == infinity);
}
