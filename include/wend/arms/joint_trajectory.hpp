#pragma once

#include <vector>

#include "wend/core/state.hpp"

namespace wend {

/// The planned joints at one moment.
struct JointSample {
  double t = 0;
  VectorX position;
  VectorX velocity;
  VectorX acceleration;
};

/// At a fixed step, from rest at time 0 to rest.
using JointTrajectory = std::vector<JointSample>;

}  // namespace wend
