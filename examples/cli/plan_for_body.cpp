#include "planners.hpp"

namespace cli {

Plan<wend::Glide<wend::Pose>> plan_for_body(const Run& run) {
  const Task& task = run.task;
  const auto body = run.domain(wend::SE2{task.bounds()}, wend::SlideAndTurn{run.checker.swing()});
  return shortened(run, body, run_general(run, body, task.start.pose(), goal_region(task.goal), goal_pose(task.goal)));
}

}  // namespace cli
