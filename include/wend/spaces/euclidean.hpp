#pragma once

#include "wend/core/state.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

/// A box in R^N: a point or a disc in the plane, or an arm whose joints all have limits.
template <int N>
class Euclidean {
 public:
  using State = Vector<N>;
  static constexpr int dimension = N;

  explicit Euclidean(const Bounds<N>& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  [[nodiscard]] const Bounds<N>& bounds() const { return bounds_; }
  [[nodiscard]] bool contains(const State& state) const { return bounds_.contains(state); }
  [[nodiscard]] double measure() const { return bounds_.size().prod(); }

  [[nodiscard]] State from_unit_cube(const Vector<N>& unit) const {
    return (bounds_.low + unit.cwiseProduct(bounds_.size())).cwiseMin(bounds_.high);
  }

 private:
  Bounds<N> bounds_;
};

}  // namespace wend
