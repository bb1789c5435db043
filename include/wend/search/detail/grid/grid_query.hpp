#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "wend/collision/detail/line_of_sight.hpp"
#include "wend/collision/disc_checker.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/search/detail/grid/moves.hpp"
#include "wend/search/detail/polyline.hpp"
#include "wend/search/grid_options.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend::detail {

/// The lattice point at which an end joins the lattice: `own` if it is usable, or else the nearest usable neighbour. A
/// disc may fit where it stands and yet not at `own`.
template <std::invocable<const Cell&> Place, std::predicate<const Cell&> Usable>
[[nodiscard]] std::optional<Cell> entry_point(const Point& end, const Cell& own, const Place& place,
                                              const Usable& usable) {
  if (usable(own)) return own;
  const auto distance = [&](const Cell& cell) { return (place(cell) - end).norm(); };
  std::optional<Cell> nearest;
  for (const Cell& move : grid_moves) {
    const Cell cell{own.x + move.x, own.y + move.y};
    if (usable(cell) && (!nearest || distance(cell) < distance(*nearest))) nearest = cell;
  }
  return nearest;
}

using PointPath = Result<std::vector<Point>>;

/// A query on a grid, between two points in the world's frame.
struct GridQuery {
  const OccupancyGrid& grid;
  Point start;
  Point goal;
  const GridOptions& options;
  BudgetMeter meter{options.budget, unlimited, unlimited};
  DiscChecker<OccupancyGrid> disc{grid, options.radius};

  /// The exact line-of-sight test, for the point or the disc.
  [[nodiscard]] bool sees(const Point& from, const Point& to) const {
    return disc.radius() > 0 ? disc.is_free(Line<2>{from, to}) : in_sight(grid, from, to);
  }

  /// Whether the disc provably has no path: no run of cells that may hold a free point joins the ends, or a closed
  /// chain of obstacles separates them. `throughout` are cells in which the disc collides everywhere.
  bool is_disconnected(const GridCells& throughout) {
    constexpr std::size_t tiles_per_poll = 2;  // One from each end, between looks at the clock.
    ConnectivityTest regions{throughout, grid.cell_at(start).value_or(Cell{}), grid.cell_at(goal).value_or(Cell{})};
    BudgetMeter inner = meter.inner();
    while (!regions.are_joined() && !inner.interrupted()) {
      if (regions.is_disconnected(tiles_per_poll)) return true;
    }
    return disc.is_disconnected({grid.bounds(), start, {goal, 0}, max_disconnection_effort, &inner});
  }

  [[nodiscard]] PointPath failure(Status status) const {
    return {.status = status, .stats = meter.stats(meter.iterations(), meter.iterations())};
  }

  [[nodiscard]] double cost(const Point& from, const Point& to) const {
    return cost_of_motion(options.objective, Line<2>{from, to});
  }

  /// Whether the straight line past a corner is free, and costs no more than going by the corner.
  [[nodiscard]] bool may_cut(const Point& from, const Point& corner, const Point& to) const {
    constexpr double relative_rounding = 1e-12;  // Collinear points must count as no more costly.
    return sees(from, to) && (options.objective.is_length() ||
                              cost(from, to) <= (cost(from, corner) + cost(corner, to)) * (1 + relative_rounding));
  }

  /// The polyline from the start through some lattice points to the goal. An end that is a lattice point but for
  /// rounding replaces that point. The polyline never overshoots an end and turns back.
  template <std::invocable<const Cell&> Place>
  [[nodiscard]] std::vector<Point> points_of(const std::vector<Cell>& path, const Place& place, double step) const {
    constexpr double coincidence = 0.25;  // Of the checkers' margin, so that replacing a point keeps the path free.
    const double rounding =
        rounding_slack(magnitude(start) + magnitude(goal) + magnitude(grid.frame().origin().position()));
    const auto is_at = [&](const Point& end, const Point& point) {
      return magnitude(point - end) <= rounding * coincidence;
    };
    const auto line_of_sight = [this](const Point& from, const Point& to) { return sees(from, to); };
    std::vector<Point> points{start};
    points.reserve(path.size() + 2);
    for (const Cell& cell : path) {
      if (const Point point = place(cell); !is_at(start, point) && !is_at(goal, point)) points.push_back(point);
    }
    points.push_back(goal);

    if (!is_at(goal, place(path.back()))) unhook_end(points, step, line_of_sight);
    if (!is_at(start, place(path.front()))) {
      std::reverse(points.begin(), points.end());
      unhook_end(points, step, line_of_sight);
      std::reverse(points.begin(), points.end());
    }
    return points;
  }
};

}  // namespace wend::detail
