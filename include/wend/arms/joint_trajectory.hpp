#pragma once

#include <vector>

#include "wend/core/state.hpp"

namespace wend {

/// The state of the planned joints at one moment of a trajectory.
struct JointSample {
  double t = 0;          ///< In seconds.
  VectorX position;      ///< In radians, or metres for a prismatic joint.
  VectorX velocity;      ///< Per second.
  VectorX acceleration;  ///< Per second squared.
};

/// Samples at a fixed time step. The trajectory starts at time 0, and is at rest at both ends.
using JointTrajectory = std::vector<JointSample>;

}  // namespace wend
