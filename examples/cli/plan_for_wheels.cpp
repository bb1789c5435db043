#include "planners.hpp"

namespace cli {

Plan<wend::Curve> plan_for_other_wheels(const Run& run) {
  const Task& task = run.task;
  if (task.is_car()) {
    const bool left_only = task.robot.vehicle == wend::Vehicle::left_only;
    const wend::Dubins car{task.turning_radius(), left_only ? wend::Turns::left_only : wend::Turns::both_ways};
    return plan_with(run, wend::RobotSteering{car}, task.turning_radius());
  }
  const double width =
      task.with_world([&](const wend::PlanarWorld auto& world) { return wend::default_margin(world, task.robot); });
  const double lever = task.robot.reach() > 0 ? task.robot.reach() : width;
  return plan_with(
      run, wend::RobotSteering{wend::DifferentialDrive{lever, task.preferences.reverse_factor.value_or(4)}}, lever);
}

}  // namespace cli
