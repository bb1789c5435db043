#pragma once

#include <cmath>

#include "wend/core/detail/containment.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// The N-torus: the configuration space of an arm whose N joints turn without end. Steer it with `ShortestTurn`.
template <int N>
struct Torus {
  using State = Vector<N>;             ///< The angles, in radians.
  static constexpr int dimension = N;  ///< The number of degrees of freedom.

  /// Whether all angles are finite.
  [[nodiscard]] bool contains(const State& state) const { return state.allFinite(); }

  /// The volume, (2π)^N.
  [[nodiscard]] double measure() const { return std::pow(2 * pi, N); }

  /// Maps the unit cube onto the space, so that a uniform point gives a uniform state.
  [[nodiscard]] State from_unit_cube(const Vector<N>& unit) const {
    return unit.unaryExpr([](double share) { return wrap_angle((2 * share - 1) * pi); });
  }
};

template <int N>
inline constexpr bool detail::is_convex<Torus<N>> = true;

}  // namespace wend
