#include "planners.hpp"

namespace cli {

Plan<wend::Glide<wend::Pose>> plan_for_body(const Run& run) {
  const Task& task = run.task;
  const wend::Domain body{wend::SE2{task.bounds()}, wend::SlideAndTurn{run.checker.swing()}, run.checker,
                          sampler_named(run.arguments.sampler)};
  return shortened(run, body, run_general(run, body, task.start.pose(), goal_region(task.goal), goal_pose(task.goal)));
}

}  // namespace cli
