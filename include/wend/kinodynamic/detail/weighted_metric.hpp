#pragma once

#include <bit>
#include <utility>

#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/kinodynamic/detail/coordinates.hpp"

namespace wend::detail {

/// The Euclidean distance between states whose coordinates are weighted, and whose angles differ the short way round.
template <StateSpace Space>
struct WeightedMetric {
  using State = typename Space::State;
  using Embedding = Vector<Space::dimension + std::popcount(angle_bits<Space>)>;

  State weights;

  [[nodiscard]] double distance(const State& a, const State& b) const {
    return wrapped_in<Space>(b - a).cwiseProduct(weights).norm();
  }

  [[nodiscard]] static double lower_bound(const State&, const State&) { return 0; }

  /// Each angle lies on a circle.
  [[nodiscard]] Embedding embed(const State& state) const {
    Embedding point;
    for (int axis = 0, next = 0; axis < Space::dimension; ++axis) {
      const Point place = is_angle<Space>(axis) ? direction(state[axis]) : Point{state[axis], 0};
      point[next++] = weights[axis] * place.x();
      if (is_angle<Space>(axis)) point[next++] = weights[axis] * place.y();
    }
    return point;
  }
};

}  // namespace wend::detail
