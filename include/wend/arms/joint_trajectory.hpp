#pragma once

#include "wend/trajectory/trajectory_sample.hpp"

namespace wend {

using JointSample = TrajectorySample<Eigen::Dynamic>;       ///< The state of the planned joints at one moment.
using JointTrajectory = SampledTrajectory<Eigen::Dynamic>;  ///< Their samples at a fixed time step. It ends at rest.

}  // namespace wend
