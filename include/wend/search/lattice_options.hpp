#pragma once

#include <optional>

#include "wend/core/budget.hpp"
#include "wend/core/concepts.hpp"
#include "wend/search/detail/lattice/axes.hpp"

namespace wend {

/// For a search of a lattice over any domain.
struct LatticeOptions {
  double epsilon = 1;  ///< The heuristic's weight.
  /// The spacing, from the low corner. By default the lattice passes through the start, fifty steps from the goal, and
  /// is laid again, finer or coarser, if that does not do.
  std::optional<double> resolution{};
  int angles = 16;          ///< Lattice points around a heading or a wrapping joint.
  bool check_edges = true;  ///< If false only states are checked, and the path may cross a thin obstacle.
  Budget budget{};          ///< When to stop.
};

/// A domain over `Euclidean`, `JointSpace`, `SE2` or `Torus`.
template <typename D>
concept LatticeDomain = PlanningDomain<D> && requires(const D& domain) {
  detail::axes_of(domain.space, detail::LatticeLayout<D::dimension>{});
};

}  // namespace wend
