// An arm from its URDF takes a can from a shelf, and puts it down beyond a post.
#include <iostream>
#include <wend/urdf.hpp>

int main() {
  const std::string folder = WEND_SCENE_DIR "/arm/";
  wend::Arm wren = wend::read_urdf(folder + "wren.urdf", {.srdf = folder + "wren.srdf"});
  wend::Scene3 room = wend::read_planning_scene(folder + "shelf.yaml", wren);
  wren.plan_for(wren.groups().at("arm").joints);

  // The hand points along its z axis, and is held level.
  const auto pointing = [](double heading) {
    return Eigen::AngleAxisd{heading, wend::Vector<3>::UnitZ()} *
           Eigen::AngleAxisd{wend::pi / 2, wend::Vector<3>::UnitY()};
  };
  const wend::VectorX home{{0.0, -0.5, 1.8, 0.0, 0.5, 0.0}};
  const wend::PoseGoal at_can{"grasp", {{0.62, 0.25, 0.39}, pointing(0.3)}};
  const wend::ArmPlan reach = wend::plan_arm(wren, room, home, at_can, {.margin = 0.02});
  std::cout << "to the can: " << reach.status << ' ' << reach.reason << '\n';
  if (!reach) return 1;

  // The can leaves the scene for the hand, a millimetre off its board.
  wend::Solid can = *std::ranges::find(room.solids(), "can", &wend::Solid::name);
  room.remove(can);
  can.pose.position.z() += 0.001;
  can.pose = at_can.pose.inverse() * can.pose;
  wren.attach("grasp", {"can", {can}}, {"left_finger", "right_finger"});

  const wend::PoseGoal at_table{"grasp", {{0.3, -0.5, 0.085}, pointing(-1)}};
  const wend::ArmPlan carry = wend::plan_arm(wren, room, reach.path.to(), at_table, {.margin = 0.02});
  std::cout << "to the table: " << carry.status << ' ' << carry.reason << '\n';
  if (!carry) return 1;

  const wend::JointTrajectory trajectory = wend::time_scale(wren, room, carry.path, {.max_acceleration = {4}});
  std::cout << "carrying it takes " << trajectory.back().t << " s\n";
  wend::write_file("real_arm.csv", wend::to_csv(wren.planned_joints(), trajectory));
  wend::picture(wren, room, carry.path, {.title = "The Wren carries a can", .animate = true}).save("real_arm.svg");
  return 0;
}
