#pragma once

#include <algorithm>
#include <concepts>
#include <map>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "wend/collision/polygon_checker.hpp"
#include "wend/navigation/preferences.hpp"
#include "wend/worlds/detail/scene_shapes.hpp"

namespace wend {

namespace detail {

/// A mask's blocked cells as rectangles: the runs of each row, merged with equal runs in the rows after it.
[[nodiscard]] inline std::vector<Polygon> rectangles_of(const OccupancyGrid& mask) {
  std::vector<Polygon> rectangles;
  std::map<std::pair<int, int>, int> open;  // From the ends of a run to its first row.
  for (int y = 0; y <= mask.height(); ++y) {
    std::map<std::pair<int, int>, int> runs;
    for (int x = 0; x < mask.width(); ++x) {
      const int first = x;
      while (keeps_out(mask, {x, y})) ++x;
      if (x == first) continue;
      const auto earlier = open.extract({first, x});
      runs[{first, x}] = earlier ? earlier.mapped() : y;
    }
    for (const auto& [run, first_row] : std::exchange(open, runs)) {
      rectangles.push_back(outline_of({run.first, first_row, run.second - run.first, y - first_row}, mask.frame()));
    }
  }
  return rectangles;
}

[[nodiscard]] inline bool shares_area(const Box& a, const Box& b) {
  return (a.high.cwiseMin(b.high) - a.low.cwiseMax(b.low)).minCoeff() > 0;
}

[[nodiscard]] inline Box bounds_of(const std::variant<OccupancyGrid, Scene>& world) {
  return std::visit([](const PlanarWorld auto& own) -> Box { return own.bounds(); }, world);
}

/// Throws if a layer has nothing in common with a world, which is nearly always a wrong origin or resolution.
inline void require_overlap(const std::string& what, const Box& layer, const Box& world) {
  if (shares_area(layer, world)) return;
  throw std::invalid_argument{what + " misses the map: it spans " + to_text(layer) + ", and the map " + to_text(world)};
}

}  // namespace detail

/// A zone's shapes. Of a mask, the unknown cells are not kept out of.
[[nodiscard]] inline Scene shapes_of(const Zone& zone) {
  const auto* const mask = std::get_if<OccupancyGrid>(&zone);
  if (mask == nullptr) return std::get<Scene>(zone);
  Scene shapes{mask->bounds()};
  for (const Polygon& rectangle : detail::rectangles_of(*mask)) shapes.add(rectangle);
  return shapes;
}

/// Makes a zone an obstacle.
inline void keep_out(Scene& world, const Zone& zone) {
  const Scene shapes = shapes_of(zone);
  detail::require_overlap("a keep-out zone", shapes.bounds(), world.bounds());
  detail::each_shape(shapes, [&]<std::copyable Shape>(const Shape& shape) { world.add(shape); });
}

/// Blocks for good each cell that a zone covers any part of. So a zone that is finer than the grid grows by up to a
/// cell.
inline void keep_out(OccupancyGrid& world, const Zone& zone) {
  const Scene shapes = shapes_of(zone);
  detail::require_overlap("a keep-out zone", shapes.bounds(), world.bounds());
  const GridFrame& frame = world.frame();
  // A hair smaller than a cell, so that a zone which ends on a line of the grid does not spill over it.
  const double half = 0.4999 * frame.resolution();
  const PolygonChecker cell{shapes, rectangle(half, half, 2 * half)};
  const auto block = [&](const Box& extent, const std::predicate<const Pose&> auto& covers) {
    detail::each_cell(detail::cells_under(extent.grown(half), frame, world.all_cells()), [&](const Cell& place) {
      if (covers(detail::pose_at(frame.centre(place), frame.origin().heading))) detail::GridAccess::pin(world, place);
    });
  };
  // A shape of no thickness may lie along such a line, so it blocks what it touches.
  const PolygonChecker whole_cell = cell.grown(3e-4 * half);
  detail::each_shape(shapes, [&]<std::copyable Shape>(const Shape& shape) {
    const Box extent = detail::extent_of(shape);
    const bool is_thin = extent.size().minCoeff() < 1e-3 * half;
    block(extent, [&](const Pose& pose) { return !(is_thin ? whole_cell : cell).is_free(pose); });
  });
}

}  // namespace wend
