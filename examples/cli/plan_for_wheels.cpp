#include "planners.hpp"

namespace cli {

Plan<wend::Curve> plan_for_other_wheels(const Run& run) {
  const Task& task = run.task;
  if (task.is_car()) return plan_with(run, task.car(), task.turning_radius());
  const double width =
      task.with_world([&](const wend::PlanarWorld auto& world) { return wend::default_margin(world, task.robot); });
  const double lever = task.robot.reach() > 0 ? task.robot.reach() : width;
  return plan_with(
      run, wend::RobotSteering{wend::DifferentialDrive{lever, task.preferences.reverse_factor.value_or(4)}}, lever);
}

}  // namespace cli
