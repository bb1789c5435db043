// An arm from its URDF takes a can from a shelf, and puts it down upright beyond a post.
#include <iostream>
#include <wend/urdf.hpp>

int main() {
  const std::string folder = WEND_SCENE_DIR "/arm/";
  wend::Arm wren = wend::read_urdf(folder + "wren.urdf", {.srdf = folder + "wren.srdf"});
  wend::Scene3 room = wend::read_planning_scene(folder + "shelf.yaml", wren);
  wend::VectorX state = wren.plan_for(wren.groups().at("arm").joints).named_state("home");

  std::vector<wend::ArmStep> steps;
  const auto run = [&](const auto& plan) {
    if (!plan) throw std::runtime_error{plan.reason};
    std::cout << wend::time_scale(wren, room, plan).back().t << " s\n";  // A real arm would run this trajectory.
    steps.push_back({wren, plan.path});
    state = plan.path.to();
  };
  const wend::ToolMove in{"grasp", wend::LineAlong{{0, 0, 0.15}}}, out{"grasp", wend::LineAlong{{0, 0, -0.15}}};
  const wend::ToolMove up{"grasp", wend::LineBy{{0, 0, 0.05}}}, down{"grasp", wend::LineBy{{0, 0, -0.05}}};
  const wend::PoseGoal before_can{"grasp", {{0.4767, 0.2057, 0.39}, {0.6992, -0.1057, 0.6992, 0.1057}}};
  const wend::PoseGoal over_table{"can", {{0.4, -0.5, 0.11}}, 1e-5, {1e-4, 1e-4, wend::pi}};

  run(wend::plan_arm(wren, room, state, before_can, {.margin = 0.02, .then = {in, up, out}}));
  run(wend::plan_tool_move(wren, room, state, in));
  wend::pick_up(wren.hold("grip", 0.03), room, state, "can", "grasp");
  run(wend::plan_tool_move(wren.constrain(wend::within_cone("can", 0.1)), room, state, up));
  run(wend::plan_tool_move(wren, room, state, out));
  run(wend::plan_arm(wren, room, state, over_table, {.margin = 0.02, .then = {down}}));
  run(wend::plan_tool_move(wren, room, state, down));
  wend::put_down(wren.hold("grip", 0.045), room, state, "can");
  run(wend::plan_tool_move(wren, room, state, out));

  wend::picture(steps, room, {.title = "The Wren picks and places a can", .animate = true}).save("real_arm.svg");
  return 0;
}
