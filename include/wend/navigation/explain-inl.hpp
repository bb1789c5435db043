#pragma once

#include <algorithm>
#include <concepts>
#include <optional>
#include <string>
#include <vector>

#include "wend/collision/disc_checker.hpp"
#include "wend/collision/polygon_checker.hpp"
#include "wend/navigation/detail/map/zones.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend {

namespace detail {

/// The cell whose centre is nearest to a point, of those nearby that pass a test.
template <std::predicate<const Cell&> Test>
[[nodiscard]] std::optional<Cell> nearest_cell(const OccupancyGrid& grid, const Point& point, const Test& test) {
  constexpr int most_rings = 100;  // In cells. It keeps the making of a message quick.
  const Cell own = grid.cell_at(point).value_or(Cell{});
  const auto distance = [&](const Cell& cell) { return (grid.frame().centre(cell) - point).norm(); };
  std::optional<Cell> nearest;
  for (int ring = 0; ring <= most_rings && (!nearest || (ring - 1) * grid.frame().resolution() < distance(*nearest));
       ++ring) {
    for (int y = -ring; y <= ring; ++y) {
      for (int x = -ring; x <= ring; x += std::abs(y) == ring ? 1 : 2 * ring) {
        const Cell cell{own.x + x, own.y + y};
        if ((!nearest || distance(cell) < distance(*nearest)) && test(cell)) nearest = cell;
      }
    }
  }
  return nearest;
}

[[nodiscard]] inline std::string obstacle_near(const OccupancyGrid& grid, const Point& point) {
  const auto blocked = nearest_cell(grid, point, [&](const Cell& cell) { return grid.is_blocked(cell); });
  if (blocked && !grid.contains(*blocked)) return "the edge of the map";
  if (blocked && !GridAccess::is_wall(grid, *blocked)) return "a keep-out zone";
  const Occupancy value = blocked ? grid.at(*blocked) : occupancy::occupied;
  if (value == occupancy::unknown) return "a cell that is unknown, and so blocked without unknown_is_free";
  if (value == occupancy::occupied) return "an obstacle";
  return "a cell of occupancy " + std::to_string(value) + ", which blocks unless blocked_from is higher";
}

}  // namespace detail

template <PlanarWorld World>
std::string why_blocked(const World& world, const Robot& robot, const Place& place,
                        [[maybe_unused]] const std::vector<Zone>& zones) {
  constexpr bool is_grid = std::same_as<World, OccupancyGrid>;
  const std::string where = detail::to_text(place.position);
  bool is_inside = world.bounds().contains(place.position);
  if constexpr (is_grid) is_inside = world.cell_at(place.position).has_value();
  if (!is_inside) return where + " is outside the map, which spans " + detail::to_text(world.bounds());
  if (!detail::is_finite(place.pose())) return where + " has a heading that is not a number";

  std::string text = where + (robot.reach() > 0 ? " puts the robot against " : " is inside ");
  if constexpr (is_grid) {
    text += detail::obstacle_near(world, place.position);
    const RobotChecker checker{world, robot};
    const auto free = detail::nearest_cell(world, place.position, [&](const Cell& cell) {
      return !world.is_blocked(cell) && checker.is_free(Place{world.frame().centre(cell), place.heading}.pose());
    });
    return free ? text + "; the nearest free cell is " + detail::to_text(world.frame().centre(*free)) : text;
  } else {
    const auto is_in = [&](const Zone& zone) {
      const Scene shapes = detail::shapes_of(zone);
      if (robot.footprint) return !PolygonChecker{shapes, *robot.footprint}.is_free(place.pose());
      return !DiscChecker{shapes, robot.radius}.is_free(place.pose());
    };
    const bool is_kept_out = std::any_of(zones.begin(), zones.end(), is_in);
    return text + (is_kept_out ? "a keep-out zone" : "an obstacle");
  }
}

}  // namespace wend
