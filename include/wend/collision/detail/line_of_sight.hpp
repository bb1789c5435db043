#pragma once

#include <algorithm>
#include <cmath>

#include "wend/worlds/occupancy_grid.hpp"

namespace wend::detail {

/// Whether a segment stays more than `slack` from every blocked cell. The segment is in grid coordinates and lies
/// inside the grid. It should run mostly along the rows of `bits`, since each row takes a single test of its bits.
[[nodiscard]] inline bool rows_are_clear(const BitGrid& bits, double x0, double y0, double x1, double y1,
                                         double slack) {
  const double left = min_of(x0, x1);
  const double right = max_of(x0, x1);
  const int first_row = static_cast<int>(min_of(y0, y1) - slack);
  const int last_row = static_cast<int>(max_of(y0, y1) + slack);
  const auto blocked = [&](int row, double low, double high) {
    const int first = static_cast<int>(low - slack);
    return bits.any(bits.index(first, row), static_cast<int>(high + slack) - first + 1);
  };
  if (std::abs(y1 - y0) <= slack) return !blocked(first_row, left, right) && !blocked(last_row, left, right);

  const double slope = (x1 - x0) / (y1 - y0);
  const double half_width = std::abs(slope) * (0.5 + slack);
  for (int row = first_row; row <= last_row; ++row) {
    const double middle = x0 + (row + 0.5 - y0) * slope;
    if (blocked(row, std::clamp(middle - half_width, left, right), std::clamp(middle + half_width, left, right)))
      return false;
  }
  return true;
}

/// The gap, in cells, that the line-of-sight test counts as contact.
[[nodiscard]] inline double sight_slack(const OccupancyGrid& grid) {
  const GridFrame& frame = grid.frame();
  return rounding_slack(magnitude(frame.origin().position()) / frame.resolution() + grid.width() + grid.height());
}

/// The exact line-of-sight test: whether the segment between two points of the world touches no blocked cell.
[[nodiscard]] inline bool in_sight(const OccupancyGrid& grid, const Point& from, const Point& to) {
  const GridFrame& frame = grid.frame();
  const Point a = frame.to_grid(from);
  const Point b = frame.to_grid(to);
  const Point size(grid.width(), grid.height());
  const double slack = sight_slack(grid);
  const Box inside = Box{{0, 0}, size}.grown(-2 * slack);
  if (!inside.contains(a) || !inside.contains(b)) return false;

  // The axis is chosen by an index, since a branch here would be mispredicted half the time.
  const int along = std::abs(b.x() - a.x()) >= std::abs(b.y() - a.y()) ? 0 : 1;
  const BitGrid& bits = along == 0 ? GridAccess::rows(grid) : GridAccess::columns(grid);
  return rows_are_clear(bits, a[along], a[1 - along], b[along], b[1 - along], slack);
}

}  // namespace wend::detail
