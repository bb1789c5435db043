#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/smoothing/detail/reinsch.hpp"

namespace wend {

/// The options of `fit_spline`. Give at most one of `alpha`, `tolerance` and `weight`. With none, `alpha` is 0.1.
struct SplineOptions {
  double speed = 0.3;                     ///< The speed along the lines between nodes, which gives them their times.
  std::optional<double> alpha{};          ///< A bound on the sum of squared distances from the nodes. 0 interpolates.
  std::optional<double> tolerance{};      ///< A bound on the distance from each node.
  std::optional<double> weight{};         ///< The weight λ in Σ|g(tᵢ) - pᵢ|² + λ∫|g″|².
  bool pin_ends = true;                   ///< Whether it passes exactly through the first and last nodes.
  std::optional<double> start_heading{};  ///< In the plane: the heading at the start, in radians.
  std::optional<double> end_heading{};    ///< In the plane: the heading at the end, in radians.
};

namespace detail {

inline constexpr double default_spline_alpha = 0.1;

inline void require_spline_options(const SplineOptions& options, int dimension) {
  if (dimension != 2 && (options.start_heading || options.end_heading))
    throw std::invalid_argument{"spline: start_heading and end_heading are only for a Spline, whose nodes are Points"};
  require_positive("spline: speed", options.speed);
  require_non_negative("spline: alpha", options.alpha.value_or(0));
  require_non_negative("spline: tolerance", options.tolerance.value_or(0));
  require_non_negative("spline: weight", options.weight.value_or(0));
  require_finite("spline: start_heading", options.start_heading.value_or(0));
  require_finite("spline: end_heading", options.end_heading.value_or(0));
  if (int{options.alpha.has_value()} + int{options.tolerance.has_value()} + int{options.weight.has_value()} > 1) {
    throw std::invalid_argument{"spline: give only one of alpha, tolerance and weight"};
  }
}

/// Gives the nodes their times. Nodes that almost coincide are merged, which keeps the system well conditioned.
template <int N>
[[nodiscard]] std::vector<SplineKnot<N>> timed_nodes(const std::vector<Coordinates<N>>& points, double speed) {
  constexpr double min_spacing = 1e-6;  // As a share of the mean spacing.
  require(!points.empty(), "spline: the number of nodes", 0, "at least 1");
  double length = 0;
  for (std::size_t index = 0; index < points.size(); ++index) {
    require(points[index].size() == points[0].size(), "spline: the size of a node",
            static_cast<double>(points[index].size()), "that of the first");
    require_coordinates("spline: a node", points[index]);
    if (index > 0) length += (points[index] - points[index - 1]).norm();
  }
  const double least = min_spacing * length / static_cast<double>(points.size());
  std::vector<SplineKnot<N>> nodes;
  nodes.reserve(points.size());
  nodes.push_back({0, points.front()});
  for (const Coordinates<N>& point : points) {
    const double gap = (point - nodes.back().position).norm();
    if (gap > least) nodes.push_back({nodes.back().t + gap / speed, point});
  }
  nodes.back().position = points.back();
  return nodes;
}

/// Bisects on the weight, and leaves the solver with the smoothest spline whose residual is within the bound.
template <int N>
void solve_within(ReinschSolver<N>& solver, const SplineOptions& options, BudgetMeter& meter) {
  const double bound = options.tolerance ? square(*options.tolerance) : options.alpha.value_or(default_spline_alpha);
  const auto keeps_bound = [&](double lambda) {
    const auto residual = solver.solve(lambda);
    return (options.tolerance ? residual.largest_square : residual.sum_of_squares) <= bound;
  };
  // The range of λ, which scales with the cube of the time between nodes. Above it the system loses its precision, and
  // the spline already smooths over hundreds of nodes.
  constexpr double min_weight = 1e-12;
  constexpr double weight_range = 1e22;
  constexpr double precision = 1.001;  // The ratio of weights at which the bisection ends.
  double low = min_weight * std::pow(solver.mean_span(), 3);
  double high = weight_range * low;
  double best = 0;
  while (bound > 0 && high > precision * low && !meter.interrupted()) {
    const double middle = std::sqrt(low) * std::sqrt(high);
    if (keeps_bound(middle)) best = low = middle;
    else high = middle;
  }
  solver.solve(best);
}

/// Like the public `fit_spline`. If the meter interrupts it, the spline is smoothed less than it could be.
template <int N>
[[nodiscard]] BasicSpline<N> fit_spline(const std::vector<Coordinates<N>>& nodes, const SplineOptions& options,
                                        BudgetMeter& meter) {
  require_spline_options(options, N);
  std::vector<SplineKnot<N>> knots = timed_nodes<N>(nodes, options.speed);
  if (knots.size() == 1) return BasicSpline<N>{std::move(knots)};

  const auto end = [&]([[maybe_unused]] const std::optional<double>& heading) {
    EndCondition<N> condition{options.pin_ends};
    if constexpr (N == 2) {
      if (heading) condition.velocity = options.speed * direction(*heading);
    }
    return condition;
  };
  ReinschSolver<N> solver{std::move(knots), end(options.start_heading), end(options.end_heading)};
  if (options.weight) solver.solve(*options.weight);
  else solve_within(solver, options, meter);
  return std::move(solver).spline();
}

}  // namespace detail

/// The cubic smoothing spline of some nodes (Reinsch, 1967), in time linear in their number. It ignores obstacles;
/// `smooth` does not.
template <BoundedVector Node = Point>
[[nodiscard]] BasicSpline<Node::RowsAtCompileTime> fit_spline(const std::vector<Node>& nodes,
                                                              const SplineOptions& options = {}) {
  detail::BudgetMeter unbounded{{}, detail::unlimited};
  return detail::fit_spline<Node::RowsAtCompileTime>(nodes, options, unbounded);
}

}  // namespace wend
