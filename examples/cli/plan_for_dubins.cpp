#include "planners.hpp"

namespace cli {

Plan<wend::Curve> plan_for_dubins(const Run& run) {
  const bool left_only = run.task.robot.vehicle == wend::Vehicle::left_only;
  return plan_with(run, wend::Dubins{run.turning_radius, left_only ? wend::Turns::left_only : wend::Turns::both_ways});
}

}  // namespace cli
