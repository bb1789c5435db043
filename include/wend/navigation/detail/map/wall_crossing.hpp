#pragma once

#include "wend/collision/detail/obstacles.hpp"
#include "wend/geometry/detail/contact.hpp"

// Whether a segment enters an obstacle in which it does not begin. Keep-out zones do not count: a robot that stands in
// one is really there, and can drive out.

namespace wend::detail::routing {

/// A grid records which of its cells are keep-out zones.
[[nodiscard]] inline bool crosses_wall(const OccupancyGrid& grid, const Scene& /*zones*/, const Segment& way) {
  const auto is_wall = [&](const Cell& cell) { return GridAccess::is_wall(grid, cell); };
  const auto cell_at = [&](const Point& point) { return grid.cell_at(point).value_or(Cell{-1, -1}); };
  const double length = (way.to - way.from).norm() / grid.frame().resolution();
  const int steps = static_cast<int>(min_of(2 * length, 4.0 * (grid.width() + grid.height()))) + 1;
  Cell last = cell_at(way.from);
  for (int step = 1; step <= steps; ++step) {
    const Cell cell = cell_at(way.from + (way.to - way.from) * step / steps);
    // Cells that meet at a corner make a wall too.
    if (!is_wall(last) && (is_wall(cell) || (is_wall({last.x, cell.y}) && is_wall({cell.x, last.y})))) return true;
    last = cell;
  }
  return false;
}

/// The scene includes the shapes of its `zones`.
[[nodiscard]] inline bool crosses_wall(const Scene& scene, const Scene& zones, const Segment& way) {
  const auto walls_met = [&](const Scene& shapes) {
    int count = 0;
    static_cast<void>(SceneObstacles{shapes}.any_wall(box_around(way), [&](const Wall& wall) {
      count += within(way, wall.segment, wall.radius) && !within(way.from, wall.segment, wall.radius) ? 1 : 0;
      return false;
    }));
    return count;
  };
  const bool begins_inside =
      SceneObstacles{scene}.is_inside_obstacle(way.from) && !SceneObstacles{zones}.is_inside_obstacle(way.from);
  return walls_met(scene) - walls_met(zones) > (begins_inside ? 1 : 0);
}

}  // namespace wend::detail::routing
