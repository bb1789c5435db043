#include <wend/arms/detail/proof/simd_kinematics.hpp>

#include "support/arms.hpp"

using arms::at;
using arms::V3;

TEST_CASE("the SIMD sine and cosine are as accurate as the rounding bound assumes") {
  double worst = 0;
  for (int step = -400'000; step <= 400'000; ++step) {
    const auto angle = static_cast<float>(1.5 * pi * step / 400'000);
    worst = std::max({worst, std::abs(detail::sine(angle)[7] - std::sin(double{angle})),
                      std::abs(detail::cosine(angle)[0] - std::cos(double{angle}))});
  }
  CHECK(worst < 6 * detail::float_rounding);
}

TEST_CASE("an arm's links are where a textbook puts them") {
  for (unsigned seed = 0; seed < 40; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    Arm arm = arms::any_arm(random);
    if (std::vector<std::string> joints = arm.planned_joints(); joints.size() > 2) {
      std::swap(joints.front(), joints.back());
      arm.hold(joints.back(), 0.3).plan_for({joints.begin(), joints.end() - 1});
    }
    const VectorX state = arms::any_state(arm, random);
    const std::vector<Eigen::Isometry3d> expected = arms::Judge{arm, Scene3{}}.poses(state);
    const V3 point{0.3, -0.2, 0.5};
    for (std::size_t link = 0; link < expected.size(); ++link)
      REQUIRE((arm.pose_of(arm.links()[link].name, state) * point - expected[link] * point).norm() < 1e-9);
  }
}

TEST_CASE("no point of a part deviates from its twist by more than the Taylor remainder and the rounding bound",
          "[soak]") {
  double most_of_remainder = 0, most_of_rounding = 0;
  for (unsigned seed = 0; seed < case_count("WEND_ARMS", 60); ++seed) {
    Random random{seed};
    const Arm arm = arms::any_arm(random);
    const detail::KinematicTree kinematic_tree{model_of(arm)};
    const std::vector<detail::RigidPart>& parts = kinematic_tree.parts();
    // In doubles, each part's frame as its joint's link carries it.
    const auto first_link = [&](std::size_t part) {
      std::size_t link = 0;
      while (kinematic_tree.part_of(link) != part) ++link;
      return link;
    };
    const auto frame = [&](std::size_t part, const VectorX& state) {
      if (part == 0) return Pose3{kinematic_tree.origin()};
      const V3 z = arm.joints()[first_link(part) - 1].axis.normalized();
      const Eigen::Matrix3d axes = (Eigen::Matrix3d{} << z.unitOrthogonal(), z.cross(z.unitOrthogonal()), z).finished();
      return arm.poses(state)[first_link(part)] * Pose3{V3::Zero(), Eigen::Quaterniond{axes}};
    };
    detail::SimdKinematics kinematics{kinematic_tree};
    for (int trial = 0; trial < 20; ++trial) {
      const VectorX from = arms::any_state(arm, random);
      VectorX step = (arms::any_state(arm, random) - from) / 8;
      step *= trial % 4 == 0 ? 0 : std::min(1.0, 0.2 / step.cwiseAbs().maxCoeff());
      kinematics.evaluate(from + 4 * step, step, step / 2);
      const auto moving = static_cast<std::size_t>(random.integer(1, static_cast<int>(parts.size()) - 1));
      const auto still = static_cast<std::size_t>(random.integer(0, static_cast<int>(parts.size()) - 1));
      const detail::JointChain chain = kinematic_tree.chain(moving, still);
      const detail::RoundedBox& bounding_box = parts[moving].bounding_box();
      const V3 point =
          detail::vector_of(bounding_box.centre()) + bounding_box.size() * random.normal_vector<3>().normalized();
      const auto middle = kinematics.pose(moving, still).transform_point(detail::to_floats(point));
      const auto drift = kinematics.twist(moving, still).at(middle);
      for (std::size_t lane = 0; lane < 8 && moving != still; ++lane) {
        const double side = lane % 2 == 0 ? 1 : -1;
        const VectorX state = from + (static_cast<double>(lane) + 0.5 + side / 2) * step;
        const V3 foreseen = detail::vector_of(in_lane(middle, lane)) + side * detail::vector_of(in_lane(drift, lane));
        const double error = (frame(still, state).inverse() * frame(moving, state) * point - foreseen).norm();
        double& most = trial % 4 == 0 ? most_of_rounding : most_of_remainder;
        most = std::max(most, error / (chain.taylor_remainder(kinematics.joint_moves()) +
                                       kinematics.rounding_with_twists(chain.rounding)));
      }
    }
  }
  CAPTURE(most_of_remainder, most_of_rounding);
  CHECK(most_of_remainder > 0.8);
  CHECK(most_of_remainder <= 1);
  CHECK(most_of_rounding > 0);
  CHECK(most_of_rounding < 0.2);
}

TEST_CASE("a joint that is not planned for rests at 0 or in the middle of its range until it is held") {
  Arm arm = arms::pendulum();
  arm.add({"reach", JointType::prismatic, "rod", at(1, 0, 0), V3::UnitX(), 0.2, 0.4}, {"tip"}).plan_for({"swing"});
  CHECK(arm.held("swing") == 0);
  CHECK(arm.pose_of("tip", VectorX{{0.0}}).position.x() == about(1.3));
  CHECK(arm.hold("reach", 0.25).pose_of("tip", VectorX{{pi / 2}}).position.y() == about(1.25));
  CHECK(arm.joints_that_move("tip") == std::vector<std::string>{"swing", "reach"});
}

TEST_CASE("an invalid arm is refused with the name of the fault") {
  Arm arm = arms::pendulum();
  const Joint good{"next", JointType::revolute, "rod", {}, V3::UnitX(), -1, 1};
  const auto with = [&](const auto& change) {
    Joint joint = good;
    change(joint);
    return Arm{arm}.add(joint, {"tip"}).poses(VectorX{{0.0}});
  };
  CHECK_ERROR("joint 'next': the length of its axis is 0", with([](Joint& joint) { joint.axis.setZero(); }));
  CHECK_ERROR("joint 'next': a limit is nan", with([](Joint& joint) { joint.low = not_a_number; }));
  CHECK_ERROR("the upper limit is -2", with([](Joint& joint) { joint.high = -2; }));
  CHECK_ERROR("a sphere's reach is 20000000", arms::pendulum({Sphere{{0, 0, 0}, 2e7}}));
  CHECK_ERROR("a box's reach is 20000000", arms::pendulum({centred_box(1, 4e7, 1)}));
  CHECK_ERROR("no link 'nowhere'", with([](Joint& joint) { joint.parent = "nowhere"; }));
  CHECK_ERROR("already has a joint 'swing'", with([](Joint& joint) { joint.name = "swing"; }));
  CHECK_ERROR("mimics 'none'", with([](Joint& joint) { joint.mimic = Mimic{"none"}; }));
  CHECK_ERROR("loop of joints that mimic", with([](Joint& joint) { joint.mimic = Mimic{"next"}; }));
  CHECK_ERROR("the number of joint values is 1", with([](Joint&) {}));
  CHECK_ERROR("already has a link 'rod'", arm.add(good, {"rod"}));
  CHECK_ERROR("link 'tip': radius is -1", arm.add(good, {"tip", {{Cylinder{-1, 1}}}}));
  CHECK_ERROR("joint 'swing' is named twice", arm.plan_for({"swing", "swing"}));
  CHECK_ERROR("not a thing that the arm carries", arm.detach("rod"));
  CHECK(arm.links().size() == 2);
  for (int link = 0; link < 32; ++link)
    arm.add({"j" + std::to_string(link), JointType::continuous, "rod"}, {std::to_string(link)});
  CHECK_ERROR("joints to plan for is 33, but must be from 1 to 32", arm.joint_space());
}
