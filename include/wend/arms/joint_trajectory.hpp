#pragma once

#include <vector>

#include "wend/core/state.hpp"

namespace wend {

/// The planned joints at one moment.
struct JointSample {
  double t = 0;          ///< In seconds.
  VectorX position;      ///< In radians, or metres for a prismatic joint.
  VectorX velocity;      ///< Each second.
  VectorX acceleration;  ///< Each second squared.
};

/// At a fixed step, from rest at time 0 to rest.
using JointTrajectory = std::vector<JointSample>;

}  // namespace wend
