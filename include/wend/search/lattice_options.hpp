#pragma once

#include <optional>

#include "wend/core/budget.hpp"
#include "wend/core/concepts.hpp"
#include "wend/search/detail/lattice/axes.hpp"

namespace wend {

/// The options of a search on a lattice over the configuration space.
struct LatticeOptions {
  double epsilon = 1;  ///< The heuristic's weight.
  /// The spacing of a lattice that begins at the space's low corner. By default the lattice passes through the start
  /// with fifty steps to the goal, and is made finer or coarser as the problem needs.
  std::optional<double> resolution{};
  int angles = 16;          ///< The number of lattice points around a heading or a wrapping joint.
  bool check_edges = true;  ///< If false only states are checked, and the path may cross a thin obstacle.
  Budget budget{};          ///< When to stop.
};

/// A domain over `Euclidean`, `JointSpace`, `SE2` or `Torus`.
template <typename D>
concept LatticeDomain = PlanningDomain<D> && requires(const D& domain) {
  detail::axes_of(domain.space, detail::LatticeLayout<D::dimension>{});
};

}  // namespace wend
