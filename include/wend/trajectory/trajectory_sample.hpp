#pragma once

#include <vector>

#include "wend/core/state.hpp"

namespace wend {

/// The state of N coordinates at one moment of a trajectory. `N` may be `Eigen::Dynamic`.
template <int N>
struct TrajectorySample {
  double t = 0;                 ///< In seconds.
  Coordinates<N> position;      ///< In the units of the space: metres, or radians for a joint that turns.
  Coordinates<N> velocity;      ///< Per second.
  Coordinates<N> acceleration;  ///< Per second squared.
};

/// Samples at a fixed time step. The trajectory starts at time 0, and ends at rest.
template <int N>
using SampledTrajectory = std::vector<TrajectorySample<N>>;

}  // namespace wend
