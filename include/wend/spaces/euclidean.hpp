#pragma once

#include <concepts>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/containment.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/spaces/detail/boxed.hpp"

namespace wend {

/// A box in R^N: a point or a disc in the plane, or an arm whose joints all have limits.
template <int N>
class Euclidean {
 public:
  using State = Vector<N>;             ///< A point of the box.
  static constexpr int dimension = N;  ///< How many numbers a state has.

  /// The boundary belongs to the space.
  explicit Euclidean(const Bounds<N>& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  /// As it was given.
  [[nodiscard]] const Bounds<N>& bounds() const { return bounds_; }

  /// False outside the bounds, and for a NaN.
  [[nodiscard]] bool contains(const State& state) const { return bounds_.contains(state); }

  /// Angles that take the short way round, as a `Turn`'s do, must not pass a limit to do so.
  template <Motion M>
    requires std::same_as<typename M::State, State> && detail::is_straight<M>
  [[nodiscard]] bool contains(const M& motion) const {
    if constexpr (requires { State{motion.from() + motion.change()}; }) {
      const bool wraps = (motion.from() + motion.change() - motion.to()).cwiseAbs().maxCoeff() > pi;
      if (wraps) return false;
    }
    return contains(motion.from()) && contains(motion.to());
  }

  /// The volume.
  [[nodiscard]] double measure() const { return bounds_.size().prod(); }

  /// A uniform point of the unit cube gives a uniform state.
  [[nodiscard]] State from_unit_cube(const Vector<N>& unit) const {
    return (bounds_.low + unit.cwiseProduct(bounds_.size())).cwiseMin(bounds_.high);
  }

 private:
  Bounds<N> bounds_;
};

template <int N>
inline constexpr bool detail::is_boxed<Euclidean<N>> = true;

}  // namespace wend
