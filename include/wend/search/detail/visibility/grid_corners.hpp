#pragma once

#include <bit>
#include <concepts>
#include <cstddef>
#include <unordered_map>
#include <vector>

#include "wend/collision/detail/line_of_sight.hpp"
#include "wend/search/detail/visibility/corner_finder.hpp"
#include "wend/search/detail/visibility/grid_sweep.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend::detail {

/// The `CornerFinder` of a grid. A corner is a grid point with exactly one blocked cell beside it, so no path passes
/// between two cells that meet diagonally. A line of sight ends at the first corner that it touches.
class GridCorners {
 public:
  static constexpr bool is_exact = true;

  explicit GridCorners(const OccupancyGrid& grid)
      : grid_{&grid},
        rows_{&GridAccess::rows(grid)},
        sweep_{*rows_, grid.width()},
        offset_{max_of(min_offset, slacks_per_offset * sight_slack(grid))} {}

  [[nodiscard]] bool is_visible(const Point& from, const Point& to) const { return in_sight(*grid_, from, to); }
  [[nodiscard]] double offset() const { return offset_ * grid_->frame().resolution(); }
  [[nodiscard]] std::size_t size() const { return corners_.size(); }

  void find_all() {
    for (int y = 1; y < grid_->height(); ++y) {
      for (int x = 1; x < grid_->width(); ++x) visit_if_tangent({x, y}, {0, 0}, [](SidedCorner) {});
    }
  }

  [[nodiscard]] Point position(NodeId corner) const { return point_of(corners_[corner].at); }
  [[nodiscard]] Point waypoint(NodeId corner) const {
    return grid_->frame().to_world(position(corner) - offset_ * point_of(corners_[corner].inwards));
  }

  [[nodiscard]] Point viewpoint(const Point& end) const {
    const Point inside = inside_cell(to_local(end));
    return inside == to_local(end) ? end : grid_->frame().to_world(inside);
  }
  [[nodiscard]] Point to_local(const Point& point) const { return grid_->frame().to_grid(point); }

  template <std::invocable<SidedCorner> Visit>
  void visible_from(const Point& viewpoint, const Visit& visit) {
    const Point from = inside_cell(to_local(viewpoint));
    for (const int quadrant : {1, -1})
      sweep_.run(from, cell_of(from), quadrant, {-infinity, infinity},
                 [&](const Cell& at) { visit_if_tangent(at, from, visit); });
  }

  /// Sweeps the quadrant in which the obstacle stays on the same side, and follows the quadrant's two edges.
  template <std::invocable<SidedCorner> Visit>
  void successors(SidedCorner vertex, const Visit& visit) {
    const auto [at, inwards] = corners_[vertex.corner()];
    const Cell quadrant = vertex.is_on_left() ? Cell{inwards.y, -inwards.x} : Cell{-inwards.y, inwards.x};
    const Point from = point_of(at);
    const Cell first{at.x + min_of(quadrant.x, 0), at.y + min_of(quadrant.y, 0)};
    sweep_.run(from, first, quadrant.y, quadrant.x > 0 ? GridSweep::Cone{0, infinity} : GridSweep::Cone{-infinity, 0},
               [&](const Cell& edge) { visit_if_tangent(edge, from, visit); });
    visit_if_tangent(end_of_line(at, {quadrant.x, 0}), from, visit);
    visit_if_tangent(end_of_line(at, {0, quadrant.y}), from, visit);
  }

  [[nodiscard]] ConnectivityWatch disconnection_check(const Point& start, const Point& goal) const {
    return {{&grid_->frame(), grid_->all_cells(), rows_},
            cell_of(to_local(start)),
            cell_of(to_local(goal)),
            false,
            expansions_per_flood};
  }

 private:
  static constexpr double min_offset = 0x1p-23;   ///< In cells. A power of two is subtracted without rounding.
  static constexpr double slacks_per_offset = 8;  ///< Keeps paths well outside the margin of the exact test.
  static constexpr std::size_t expansions_per_flood = 1024;  ///< Keeps the flood fill a small share of the time.

  struct Corner {
    Cell at;
    Cell inwards;  ///< The diagonal direction into its blocked cell.
  };

  [[nodiscard]] static Point point_of(const Cell& cell) { return Point(cell.x, cell.y); }
  [[nodiscard]] static Cell cell_of(const Point& point) {
    return {static_cast<int>(point.x()), static_cast<int>(point.y())};
  }

  /// Moves a point at least two offsets into its cell. On a grid line, rounding would decide which corners are tangent.
  [[nodiscard]] Point inside_cell(const Point& point) const {
    const double room = min_of(2 * offset_, 0.5);
    const Box cell{point_of(cell_of(point)), point_of(cell_of(point)) + Point{1, 1}};
    return point.cwiseMax(cell.grown(-room).low).cwiseMin(cell.grown(-room).high);
  }

  /// The four cells around a grid point as four bits, row by row. A bit is set where the cell is blocked.
  [[nodiscard]] unsigned blocked_around(const Cell& at) const {
    const BitGrid::Index last = rows_->index(at.x, at.y);
    return static_cast<unsigned>((rows_->ahead(last - rows_->stride() - 1) & 3) | (rows_->ahead(last - 1) & 3) << 2);
  }

  /// The next point along a grid line that is neither in open space nor on a wall that runs along the line.
  [[nodiscard]] Cell end_of_line(Cell at, const Cell& step) const {
    const unsigned one_side = step.y == 0 ? 0b0011 : 0b0101;
    for (;;) {
      at = {at.x + step.x, at.y + step.y};
      const unsigned blocked = blocked_around(at);
      if (blocked != 0 && blocked != one_side && blocked != (one_side ^ 0b1111)) return at;
    }
  }

  /// Visits a grid point if it is a corner, with the side on which a path from `from` would have it.
  template <std::invocable<SidedCorner> Visit>
  void visit_if_tangent(const Cell& at, const Point& from, const Visit& visit) {
    const unsigned blocked = blocked_around(at);
    if (!std::has_single_bit(blocked)) return;
    const Cell inwards{(blocked & 0b1010) != 0 ? 1 : -1, (blocked & 0b1100) != 0 ? 1 : -1};
    const auto [entry, is_new] = ids_.try_emplace(rows_->index(at.x, at.y), static_cast<NodeId>(size()));
    if (is_new) corners_.push_back({at, inwards});
    visit(SidedCorner::of(entry->second, cross(point_of(at) - from, point_of(inwards)) > 0));
  }

  const OccupancyGrid* grid_;
  const BitGrid* rows_;
  GridSweep sweep_;
  double offset_;  ///< In cells.
  std::vector<Corner> corners_;
  std::unordered_map<BitGrid::Index, NodeId> ids_;
};

}  // namespace wend::detail
