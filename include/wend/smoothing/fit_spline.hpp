#pragma once

#include <optional>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/trajectory/spline.hpp"

namespace wend {

/// The options of `fit_spline`. Give at most one of `alpha`, `tolerance` and `weight`. With none, `alpha` is 0.1.
struct SplineOptions {
  double speed = 0.3;                     ///< The speed along the lines between nodes, which gives them their times.
  std::optional<double> alpha{};          ///< A bound on the sum of squared distances from the nodes. 0 interpolates.
  std::optional<double> tolerance{};      ///< A bound on the distance from each node.
  std::optional<double> weight{};         ///< The weight λ in Σ|g(tᵢ) - pᵢ|² + λ∫|g″|².
  bool pin_ends = true;                   ///< Whether it passes exactly through the first and last nodes.
  std::optional<double> start_heading{};  ///< The heading at the start, in radians.
  std::optional<double> end_heading{};    ///< The heading at the end, in radians.
};

namespace detail {

inline constexpr double default_spline_alpha = 0.1;

void require_spline_options(const SplineOptions& options);

/// Gives the nodes their times. Nodes that almost coincide are merged, which keeps the system well conditioned.
[[nodiscard]] std::vector<SplineKnot> timed_nodes(const std::vector<Point>& points, double speed);

/// Like the public `fit_spline`. If the meter interrupts it, the spline is smoothed less than it could be.
[[nodiscard]] Spline fit_spline(const std::vector<Point>& nodes, const SplineOptions& options, BudgetMeter& meter);

}  // namespace detail

/// The cubic smoothing spline of some nodes (Reinsch, 1967), in time linear in their number. It ignores obstacles;
/// `smooth` does not.
[[nodiscard]] inline Spline fit_spline(const std::vector<Point>& nodes, const SplineOptions& options = {}) {
  detail::BudgetMeter unbounded{{}, detail::unlimited};
  return detail::fit_spline(nodes, options, unbounded);
}

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/smoothing/fit_spline-inl.hpp"
#endif
