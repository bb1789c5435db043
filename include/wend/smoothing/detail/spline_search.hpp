#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/collision/detail/near_line.hpp"
#include "wend/core/path.hpp"
#include "wend/smoothing/fit_spline.hpp"

// The search for the smoothest spline along a path that can be proved free.
namespace wend::detail {

/// The first nodes of a spline along a path.
template <Motion M>
[[nodiscard]] std::vector<typename M::State> spline_nodes(const Path<M>& path) {
  constexpr double min_lines = 40;  // The path is split into at least so many, since a spline swings wide of long ones.
  return path.states(path.length() > 0 ? path.length() / min_lines : infinity);
}

/// Moves the inner nodes a little way off the limits, because a spline overshoots a line that runs along them.
/// `room(node, wanted)` says how far a node may move, up to `wanted`.
template <BoundedVector Node, std::regular_invocable<const Node&, double> Room>
void move_off_limits(const CoordinateLimits<Node>& limits, double path_length, const Room& room,
                     std::vector<Node>& nodes) {
  constexpr double lengths_per_inset = 1000;  // Nodes keep this fraction of the path's length from the limits.
  constexpr double share = 0.25;              // The most of the width of the limits that a node moves by.
  const auto moved = [&](const Node& node, double distance) {
    const Node inset = (share * (limits.high - limits.low)).cwiseMin(distance);
    return CoordinateLimits<Node>{limits.low + inset, limits.high - inset}.clamped(node);
  };
  const double wanted = path_length / lengths_per_inset;
  for (std::size_t index = 1; index + 1 < nodes.size(); ++index) {
    if (moved(nodes[index], wanted) != nodes[index]) nodes[index] = moved(nodes[index], room(nodes[index], wanted));
  }
}

/// The nodes, with a midpoint added to each line that is marked as `touching` or is next to one.
template <int N>
[[nodiscard]] std::vector<Coordinates<N>> with_midpoints(const std::vector<SplineKnot<N>>& nodes,
                                                         const std::vector<bool>& touching) {
  std::vector<Coordinates<N>> points{nodes.front().position};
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

/// Fits splines to nodes, until one stays within the limits and each of its cubics `is_free`.
template <BoundedVector Node, std::predicate<const BasicCubic<Node::RowsAtCompileTime>&> IsFree>
Result<BasicSpline<Node::RowsAtCompileTime>> smoothest_free_spline(std::vector<Node> nodes,
                                                                   const CoordinateLimits<Node>& limits,
                                                                   const SplineOptions& options, const IsFree& is_free,
                                                                   BudgetMeter& meter) {
  constexpr int n = Node::RowsAtCompileTime;
  constexpr int max_refinements = 12;  // Each halves the lines near a contact.
  constexpr double precision = 0.01;   // Of the bisection, as a share of the smoothing that was asked for.
  std::optional<BasicSpline<n>> best;
  std::vector<bool> touching;
  const auto attempt = [&](double share) {
    BasicSpline<n> spline = fit_spline<n>(nodes, with_less_smoothing(options, share), meter);
    touching.assign(spline.piece_count(), true);
    for (std::size_t index = 0; index < touching.size(); ++index) {
      const BasicCubic<n> piece = spline.piece(index);
      touching[index] = meter.interrupted() || !piece.stays_within(limits.low, limits.high) || !is_free(piece);
      // Only the interpolating spline is refined, so no other needs to know all of its contacts.
      if (touching[index] && share > 0) return false;
    }
    if (std::find(touching.begin(), touching.end(), true) != touching.end()) return false;
    best = std::move(spline);
    return true;
  };
  const auto allowed = [&] { return meter.allows(nodes.size()); };

  if (!allowed()) return {.status = meter.reason()};
  if (!attempt(1)) {
    // First make the interpolating spline free, by pinning it to the path where it touches.
    for (int round = 0; !best; ++round) {
      if (!allowed()) return {.status = meter.reason(), .stats = meter.stats(nodes.size())};
      if (attempt(0)) break;
      if (round == max_refinements) return {.status = Status::budget_exhausted, .stats = meter.stats(nodes.size())};
      nodes = with_midpoints(timed_nodes<n>(nodes, options.speed), touching);
    }
    // Less smoothing does not always mean fewer collisions, so bisection only proposes splines. Each is then checked.
    double passed = 0;
    for (double change = 0.5; change > precision && allowed(); change /= 2)
      passed += attempt(passed + change) ? change : 0;
  }
  return solved(std::move(best).value_or(BasicSpline<n>{}), meter.stats(nodes.size()));
}

}  // namespace wend::detail
