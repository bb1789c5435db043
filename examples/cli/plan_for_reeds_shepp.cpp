#include "planners.hpp"

namespace cli {

Plan<wend::Curve> plan_for_reeds_shepp(const Run& run) {
  const double radius = run.task.turning_radius();
  return plan_with(run, wend::ReedsShepp{radius}, radius);
}

}  // namespace cli
