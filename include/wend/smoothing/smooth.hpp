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
#include "wend/smoothing/fit_spline.hpp"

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

/// Whether a robot that faces along a cubic is proved free on it, by conservative advancement. The cubic is halved
/// until the clearance in the middle of each part exceeds how far the body moves within that part.
template <ClearanceChecker Checker>
[[nodiscard]] bool is_proved_free(const Checker& checker, const Cubic& cubic, BudgetMeter& meter, int depth = 0) {
  constexpr int max_depth = 16;    // Halvings. A cubic that needs more grazes an obstacle.
  constexpr double slack = 1.001;  // The clearance must exceed the travel, so it asks for a little more.
  const double half = cubic.span / 2;
  const double turning = checker.swing() > 0 ? checker.swing() * cubic.max_cross() / square(cubic.min_speed()) : 0;
  const double travel = (cubic.max_speed() + turning) * half;
  const double enough = travel < infinity ? slack * travel : cubic.max_speed() * half;
  const double clearance = checker.clearance(pose_at(cubic.position(half), angle_of(cubic.velocity(half))), enough);
  if (clearance > travel) return true;
  if (clearance <= 0 || depth == max_depth || meter.interrupted()) return false;
  return is_proved_free(checker, cubic.part(0, half), meter, depth + 1) &&
         is_proved_free(checker, cubic.part(half, cubic.span), meter, depth + 1);
}

/// The bounds of the checker's world, if it has any and they contain the path. Otherwise it is the whole plane.
template <ClearanceChecker Checker>
[[nodiscard]] Box bounds_to_keep([[maybe_unused]] const Checker& checker,
                                 [[maybe_unused]] const std::vector<Point>& nodes) {
  if constexpr (requires { Box{checker.bounds()}; }) {
    const Box bounds = checker.bounds().grown(rounding_slack(magnitude(checker.bounds())));
    if (std::all_of(nodes.begin(), nodes.end(), [&](const Point& node) { return bounds.contains(node); }))
      return bounds;
  }
  return {Point::Constant(-infinity), Point::Constant(infinity)};
}

/// Marks the pieces of a spline that leave the bounds or cannot be proved free.
template <ClearanceChecker Checker>
[[nodiscard]] std::vector<bool> unproved_pieces(const Checker& checker, const Box& bounds, const Spline& spline,
                                                BudgetMeter& meter) {
  std::vector<bool> touching(spline.piece_count());
  for (std::size_t index = 0; index < touching.size(); ++index) {
    const Cubic piece = spline.piece(index);
    const Box extent = piece.extent();
    touching[index] = meter.interrupted() || !bounds.contains(extent.low) || !bounds.contains(extent.high) ||
                      !is_proved_free(checker, piece, meter);
  }
  return touching;
}

/// Moves the inner nodes a little way off the bounds, because a spline overshoots a line that runs along them.
template <ClearanceChecker Checker>
void move_off_bounds(const Checker& checker, const Box& bounds, double distance, std::vector<Point>& nodes) {
  constexpr double share = 0.25;  // The most of its clearance, and of the width of the bounds, that a node moves by.
  for (std::size_t index = 1; index + 1 < nodes.size(); ++index) {
    Point& node = nodes[index];
    if (bounds.grown(-distance).contains(node)) continue;
    const double room = min_of(distance, checker.clearance(pose_at(node, 0), distance / share) * share,
                               bounds.size().minCoeff() * share);
    node = node.cwiseMax(bounds.grown(-room).low).cwiseMin(bounds.grown(-room).high);
  }
}

/// The nodes, with a midpoint added to each line that is marked as `touching` or is next to one.
[[nodiscard]] inline std::vector<Point> with_midpoints(const std::vector<SplineKnot>& nodes,
                                                       const std::vector<bool>& touching) {
  std::vector<Point> points{nodes.front().position};
  for (std::size_t line = 0; line < touching.size(); ++line) {
    if (touching[line] || (line > 0 && touching[line - 1]) || (line + 1 < touching.size() && touching[line + 1])) {
      points.emplace_back((nodes[line].position + nodes[line + 1].position) / 2);
    }
    points.push_back(nodes[line + 1].position);
  }
  return points;
}

[[nodiscard]] inline SplineOptions with_less_smoothing(SplineOptions options, double share) {
  if (options.tolerance) *options.tolerance *= share;
  else if (options.weight) *options.weight *= share * share;
  else options.alpha = options.alpha.value_or(default_spline_alpha) * share * share;
  return options;
}

}  // namespace detail

/// A smoothing spline along a path, proved free for the checker's robot. If the path stays within the world's bounds,
/// so does the spline.
///
/// The status `no_path` means that the path itself is not free. `budget_exhausted` means that no spline could be proved
/// free, as when the path grazes an obstacle.
template <ClearanceChecker Checker>
Result<Spline> smooth(const Checker& checker, const Path<Line<2>>& path, const SmoothOptions& options = {}) {
  constexpr std::size_t max_fits = 100;  // The default budget.
  constexpr double min_lines = 40;  // The path is split into at least so many, since a spline swings wide of long ones.
  constexpr double lengths_per_inset = 1000;  // Nodes keep this fraction of the path's length from the bounds.
  constexpr int max_refinements = 12;         // Each halves the lines near a contact.
  constexpr double precision = 0.01;          // Of the bisection, as a share of the smoothing that was asked for.

  detail::require_spline_options(options.spline);
  detail::BudgetMeter meter{options.budget, max_fits};
  // A body's heading is known only once there is a spline, so only a disc can be tested now, or a body that never moves
  // and therefore faces along x.
  const auto fits = [&](const Point& point) {
    return (checker.swing() > 0 && path.length() > 0) || checker.clearance(detail::pose_at(point, 0), detail::tiny) > 0;
  };
  if (!fits(path.from())) return {.status = Status::invalid_start};
  if (!fits(path.to())) return {.status = Status::invalid_goal};
  if constexpr (CollisionChecker<Checker, Line<2>>) {
    for (const Line<2>& line : path.motions()) {
      if (meter.interrupted()) return {.status = meter.reason()};
      if (!checker.is_free(line)) return {.status = Status::no_path};
    }
  }

  std::vector<Point> nodes = path.states(path.length() > 0 ? path.length() / min_lines : infinity);
  const Box bounds = detail::bounds_to_keep(checker, nodes);
  detail::move_off_bounds(checker, bounds, path.length() / lengths_per_inset, nodes);
  std::optional<Spline> best;
  std::vector<bool> touching;
  const auto attempt = [&](double share) {
    Spline spline = detail::fit_spline(nodes, detail::with_less_smoothing(options.spline, share), meter);
    touching = detail::unproved_pieces(checker, bounds, spline, meter);
    const bool is_free = std::find(touching.begin(), touching.end(), true) == touching.end();
    if (is_free) best = std::move(spline);
    return is_free;
  };
  const auto allowed = [&] { return meter.allows(nodes.size()); };

  if (!allowed()) return {.status = meter.reason()};
  if (!attempt(1)) {
    // First make the interpolating spline free, by pinning it to the path where it touches.
    for (int round = 0; !best; ++round) {
      if (!allowed()) return {.status = meter.reason(), .stats = meter.stats(nodes.size())};
      if (attempt(0)) break;
      if (round == max_refinements) return {.status = Status::budget_exhausted, .stats = meter.stats(nodes.size())};
      nodes = detail::with_midpoints(detail::timed_nodes(nodes, options.spline.speed), touching);
    }
    // Less smoothing does not always mean fewer collisions, so bisection only proposes splines. Each is then checked.
    double passed = 0;
    for (double change = 0.5; change > precision && allowed(); change /= 2)
      passed += attempt(passed + change) ? change : 0;
  }
  return detail::solved(std::move(best).value_or(Spline{}), meter.stats(nodes.size()));
}

}  // namespace wend
