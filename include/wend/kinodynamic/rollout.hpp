#pragma once

#include <vector>

#include "wend/core/result.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// A trajectory of a system with N state variables and M controls. Each control is held from one state to the next.
template <int N, int M>
struct Rollout {
  std::vector<Vector<N>> states{};    ///< From the start to the end, with angles in [-π, π).
  std::vector<Vector<M>> controls{};  ///< One fewer than the states.
  std::vector<double> times{};        ///< Of each state, in seconds from 0.

  /// The time of its last state.
  [[nodiscard]] double duration() const { return times.empty() ? 0 : times.back(); }
};

/// What `plan_kinodynamic` and `optimise_trajectory` return. True only when solved; otherwise the rollout is empty and
/// the cost infinite.
template <int N, int M>
struct [[nodiscard]] KinodynamicResult : Rollout<N, M> {
  Status status = Status::budget_exhausted;  ///< How the query ended.
  double cost = infinity;                    ///< By the system's running cost, or else the duration.
  /// How near it came. If solved, it is the distance from the last state to the goal in each coordinate. Otherwise it
  /// is the sum of the jumps that were left in the nearest attempt, or infinite if there was none.
  Vector<N> gap = Vector<N>::Constant(infinity);
  Stats stats{};  ///< The work that it took.

  /// Whether it is solved.
  explicit operator bool() const { return status == Status::solved; }
};

}  // namespace wend
