#pragma once

#include <concepts>

#include "wend/core/detail/containment.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

/// A box in R^N: the configuration space of a point or a disc in the plane, or of an arm whose joints all have limits.
template <int N>
class Euclidean {
 public:
  using State = Vector<N>;             ///< A point of the box.
  static constexpr int dimension = N;  ///< The number of degrees of freedom.

  /// The boundary belongs to the space.
  explicit Euclidean(const Bounds<N>& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  /// The bounds passed to the constructor.
  [[nodiscard]] const Bounds<N>& bounds() const { return bounds_; }

  /// Whether a state is within the bounds. A NaN is not.
  [[nodiscard]] bool contains(const State& state) const { return bounds_.contains(state); }

  /// Whether a straight motion stays within the bounds. A `Turn` does not if an angle wraps around to take the short
  /// way.
  template <Motion M>
    requires std::same_as<typename M::State, State> && detail::is_straight<M>
  [[nodiscard]] bool contains(const M& motion) const {
    if constexpr (requires { State{motion.from() + motion.change()}; }) {
      const bool wraps = (motion.from() + motion.change() - motion.to()).cwiseAbs().maxCoeff() > pi;
      if (wraps) return false;
    }
    return contains(motion.from()) && contains(motion.to());
  }

  /// The volume of the box.
  [[nodiscard]] double measure() const { return bounds_.size().prod(); }

  /// Maps the unit cube onto the space, so that a uniform point gives a uniform state.
  [[nodiscard]] State from_unit_cube(const Vector<N>& unit) const {
    return (bounds_.low + unit.cwiseProduct(bounds_.size())).cwiseMin(bounds_.high);
  }

 private:
  Bounds<N> bounds_;
};

template <int N>
inline constexpr bool detail::is_boxed<Euclidean<N>> = true;

}  // namespace wend
