#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/smoothing/detail/reinsch.hpp"
#include "wend/smoothing/fit_spline.hpp"

namespace wend {
namespace detail {

WEND_INLINE void require_spline_options(const SplineOptions& options) {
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

WEND_INLINE std::vector<SplineKnot> timed_nodes(const std::vector<Point>& points, double speed) {
  constexpr double min_spacing = 1e-6;  // As a share of the mean spacing.
  require(!points.empty(), "spline: the number of nodes", 0, "at least 1");
  double length = 0;
  for (std::size_t index = 0; index < points.size(); ++index) {
    require_coordinates("spline: a node", points[index]);
    if (index > 0) length += (points[index] - points[index - 1]).norm();
  }
  const double least = min_spacing * length / static_cast<double>(points.size());
  std::vector<SplineKnot> nodes;
  nodes.reserve(points.size());
  nodes.push_back({0, points.front()});
  for (const Point& point : points) {
    const double gap = (point - nodes.back().position).norm();
    if (gap > least) nodes.push_back({nodes.back().t + gap / speed, point});
  }
  nodes.back().position = points.back();
  return nodes;
}

/// Bisects on the weight, and leaves the solver with the smoothest spline whose residual is within the bound.
inline void solve_within(ReinschSolver& solver, const SplineOptions& options, BudgetMeter& meter) {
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

WEND_INLINE Spline fit_spline(const std::vector<Point>& nodes, const SplineOptions& options, BudgetMeter& meter) {
  require_spline_options(options);
  std::vector<SplineKnot> knots = timed_nodes(nodes, options.speed);
  if (knots.size() == 1) return Spline{std::move(knots)};

  const auto end = [&](const std::optional<double>& heading) {
    return EndCondition{options.pin_ends,
                        heading ? std::optional<Point>{options.speed * direction(*heading)} : std::nullopt};
  };
  ReinschSolver solver{std::move(knots), end(options.start_heading), end(options.end_heading)};
  if (options.weight) solver.solve(*options.weight);
  else solve_within(solver, options, meter);
  return std::move(solver).spline();
}

}  // namespace detail
}  // namespace wend
