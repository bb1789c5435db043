#include "planners.hpp"

namespace cli {

Plan<wend::Curve> plan_for_reeds_shepp(const Run& run) { return plan_with(run, wend::ReedsShepp{run.turning_radius}); }

}  // namespace cli
