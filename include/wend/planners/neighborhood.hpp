#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/error.hpp"

namespace wend {

namespace detail {
template <PlanningDomain D>
class NeighborFinder;
}  // namespace detail

/// The connection rule of a roadmap or of RRT*, which says which states a new state is joined to.
class Neighborhood {
 public:
  /// The k nearest states, with k growing as log n, which gives asymptotic optimality (Karaman and Frazzoli, 2011).
  /// With asymmetric steering, up to three quarters of them are left out where they are unusually far away.
  [[nodiscard]] static Neighborhood optimal_nearest() { return {Rule::optimal_nearest, 0, infinity}; }

  /// The states within a radius that shrinks as (log n / n)^(1/d), from the same paper. It assumes that the space's
  /// measure is in the steering's units, so for cars and rigid bodies prefer `optimal_nearest`.
  [[nodiscard]] static Neighborhood optimal_radius() { return {Rule::optimal_radius, detail::unlimited, 0}; }

  /// The `k` nearest, however many states there are.
  [[nodiscard]] static Neighborhood nearest(int k) {
    detail::require(k >= 1, "Neighborhood: k", k, "at least 1");
    return {Rule::fixed, static_cast<std::size_t>(k), infinity};
  }

  /// All states within `radius`, by the steering's distance.
  [[nodiscard]] static Neighborhood within(double radius) {
    return {Rule::fixed, detail::unlimited, detail::require_positive("Neighborhood: radius", radius)};
  }

  /// The greatest number of neighbours, among `nodes` states in a space of this dimension.
  [[nodiscard]] std::size_t count(std::size_t nodes, int dimension) const {
    if (rule_ != Rule::optimal_nearest) return count_;
    return static_cast<std::size_t>(
        std::ceil(margin * std::numbers::e * (1 + 1.0 / dimension) * std::log(static_cast<double>(nodes) + 2)));
  }

  /// The greatest distance of a neighbour, among `nodes` states that are spread over a volume of `measure`.
  [[nodiscard]] double radius(std::size_t nodes, int dimension, double measure) const {
    if (rule_ != Rule::optimal_radius) return radius_;
    double unit_ball = dimension % 2 == 0 ? 1 : 2;
    for (int reached = dimension; reached >= 2; reached -= 2) unit_ball *= 2 * pi / reached;
    const double n = static_cast<double>(nodes) + 2;
    return margin * 2 * std::pow((1 + 1.0 / dimension) * measure / unit_ball * std::log(n) / n, 1.0 / dimension);
  }

 private:
  template <PlanningDomain D>
  friend class detail::NeighborFinder;

  enum class Rule : std::uint8_t { fixed, optimal_nearest, optimal_radius };

  /// The paper's constants are strict lower bounds, so they are raised by a tenth.
  static constexpr double margin = 1.1;

  Neighborhood(Rule rule, std::size_t count, double radius) : rule_{rule}, count_{count}, radius_{radius} {}

  Rule rule_;
  std::size_t count_;
  double radius_;
};

}  // namespace wend
