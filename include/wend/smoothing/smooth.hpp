#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/collision/certified_checker.hpp"
#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/path.hpp"
#include "wend/geometry/line.hpp"
#include "wend/smoothing/detail/spline_search.hpp"
#include "wend/trajectory/detail/cubic_proof.hpp"

namespace wend {

/// A checker whose clearance can prove any plane curve free, as that of the point, disc and polygon checkers can.
template <typename C>
concept ClearanceChecker = HasClearance<C, Pose> && requires(const C& checker) {
  // How far the body's points move when it turns by a radian in place.
  { checker.swing() } -> std::convertible_to<double>;
};

/// The options of `smooth`.
struct SmoothOptions {
  SplineOptions spline{};  ///< The most smoothing wanted. Less is used where that would collide.
  Budget budget{};         ///< An iteration is one fit. By default there are at most 100.
};

namespace detail {

inline constexpr std::size_t default_fits = 100;

/// A node that is moved off the limits of a space has at least so many times as much clearance.
inline constexpr double clearance_per_move = 4;

/// The status with which smoothing ends if a line of the path is not free, or if the budget ends first.
template <Motion M, CollisionChecker<M> Checker>
[[nodiscard]] std::optional<Status> check_lines(const Checker& checker, const Path<M>& path, BudgetMeter& meter) {
  for (const M& line : path.motions()) {
    if (meter.interrupted()) return meter.reason();
    if (!checker.is_free(line)) return Status::no_path;
  }
  return std::nullopt;
}

/// Whether a robot that faces along a cubic is proved free on it, by conservative advancement. The cubic is halved
/// until the clearance in the middle of each part exceeds how far the body moves within that part.
template <ClearanceChecker Checker>
[[nodiscard]] bool is_swept_free(const Checker& checker, const Cubic& cubic, BudgetMeter& meter, int depth = 0) {
  constexpr int max_depth = 16;    // Halvings. A cubic that needs more grazes an obstacle.
  constexpr double slack = 1.001;  // The clearance must exceed the travel, so it asks for a little more.
  const double half = cubic.span / 2;
  const double turning = checker.swing() > 0 ? checker.swing() * cubic.max_cross() / square(cubic.min_speed()) : 0;
  const double travel = (cubic.max_speed() + turning) * half;
  const double enough = travel < infinity ? slack * travel : cubic.max_speed() * half;
  const double clearance = checker.clearance(pose_at(cubic.position(half), angle_of(cubic.velocity(half))), enough);
  if (clearance > travel) return true;
  if (clearance <= 0 || depth == max_depth || meter.interrupted()) return false;
  return is_swept_free(checker, cubic.part(0, half), meter, depth + 1) &&
         is_swept_free(checker, cubic.part(half, cubic.span), meter, depth + 1);
}

/// The bounds of the checker's world, if it has any and they contain the path. Otherwise it is the whole plane.
template <ClearanceChecker Checker>
[[nodiscard]] CoordinateLimits<Point> bounds_to_keep([[maybe_unused]] const Checker& checker,
                                                     [[maybe_unused]] const std::vector<Point>& nodes) {
  if constexpr (requires { Box{checker.bounds()}; }) {
    const Box bounds = checker.bounds().grown(rounding_slack(magnitude(checker.bounds())));
    if (std::all_of(nodes.begin(), nodes.end(), [&](const Point& node) { return bounds.contains(node); }))
      return {bounds.low, bounds.high};
  }
  return {Point::Constant(-infinity), Point::Constant(infinity)};
}

}  // namespace detail

/// A smoothing spline along a path, proved free by the domain's checker and inside its space.
///
/// The status `no_path` means that the path itself is not free. `budget_exhausted` means that no spline could be proved
/// free, as when the path grazes an obstacle.
template <LineDomain D>
Result<BasicSpline<D::dimension>> smooth(const D& domain, const Path<typename D::Motion>& path,
                                         const SmoothOptions& options = {}) {
  using State = typename D::State;
  detail::require_spline_options(options.spline, D::dimension);
  detail::BudgetMeter meter{options.budget, detail::default_fits};
  if (!domain.is_free(path.from())) return {.status = Status::invalid_start};
  if (!domain.is_free(path.to())) return {.status = Status::invalid_goal};
  if (const std::optional<Status> failure = detail::check_lines(domain, path, meter)) return {.status = *failure};

  std::vector<State> nodes = detail::spline_nodes(path);
  const detail::CoordinateLimits<State> limits = detail::limits_between(domain.space, path.from(), path.to());
  const auto room = [&](const State& node, double wanted) {
    constexpr int attempts = 4;
    for (int attempt = 0; attempt < attempts; ++attempt, wanted /= detail::clearance_per_move) {
      if (detail::is_free_near(domain, {node, node},
                               State{State::Constant(node.size(), detail::clearance_per_move * wanted)}, true))
        return wanted;
    }
    return 0.0;
  };
  detail::move_off_limits(limits, path.length(), room, nodes);
  const auto is_free = [&](const detail::BasicCubic<D::dimension>& cubic) {
    return is_proved_free(domain, cubic, meter);
  };
  return detail::smoothest_free_spline(std::move(nodes), limits, options.spline, is_free, meter);
}

/// The same in the plane, for a body that faces along the spline, as a differential drive does. If the path stays
/// within the world's bounds, so does the spline.
template <ClearanceChecker Checker>
Result<Spline> smooth(const Checker& checker, const Path<Line<2>>& path, const SmoothOptions& options = {}) {
  detail::require_spline_options(options.spline, 2);
  detail::BudgetMeter meter{options.budget, detail::default_fits};
  // A body's heading is known only once there is a spline, so only a disc can be tested now, or a body that never moves
  // and therefore faces along x.
  const auto fits = [&](const Point& point) {
    return (checker.swing() > 0 && path.length() > 0) || checker.clearance(detail::pose_at(point, 0), detail::tiny) > 0;
  };
  if (!fits(path.from())) return {.status = Status::invalid_start};
  if (!fits(path.to())) return {.status = Status::invalid_goal};
  if constexpr (CollisionChecker<Checker, Line<2>>) {
    if (const std::optional<Status> failure = detail::check_lines(checker, path, meter)) return {.status = *failure};
  }

  std::vector<Point> nodes = detail::spline_nodes(path);
  const detail::CoordinateLimits<Point> limits = detail::bounds_to_keep(checker, nodes);
  const auto room = [&](const Point& node, double wanted) {
    const double clearance = checker.clearance(detail::pose_at(node, 0), detail::clearance_per_move * wanted);
    return detail::min_of(wanted, clearance / detail::clearance_per_move);
  };
  detail::move_off_limits(limits, path.length(), room, nodes);
  const auto is_free = [&](const detail::Cubic& cubic) { return is_swept_free(checker, cubic, meter); };
  return detail::smoothest_free_spline(std::move(nodes), limits, options.spline, is_free, meter);
}

/// A spline would break the dynamics that made the path. `optimise_trajectory` keeps them.
template <std::copy_constructible Robot, Motion M>
void smooth(const Robot&, const ControlledPath<M>&, const SmoothOptions& = {}) = delete;

}  // namespace wend
