#pragma once

#include <cmath>

#include "wend/core/detail/containment.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// N angles that wrap: an arm whose joints turn without end. Steer it with `ShortestTurn`.
template <int N>
struct Torus {
  using State = Vector<N>;             ///< The angles, in radians.
  static constexpr int dimension = N;  ///< How many numbers a state has.

  /// Any finite angles.
  [[nodiscard]] bool contains(const State& state) const { return state.allFinite(); }

  /// A whole turn to the power of N.
  [[nodiscard]] double measure() const { return std::pow(2 * pi, N); }

  /// A uniform point of the unit cube gives a uniform state.
  [[nodiscard]] State from_unit_cube(const Vector<N>& unit) const {
    return unit.unaryExpr([](double share) { return wrap_angle((2 * share - 1) * pi); });
  }
};

template <int N>
inline constexpr bool detail::is_convex<Torus<N>> = true;

}  // namespace wend
