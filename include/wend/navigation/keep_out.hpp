#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <utility>
#include <variant>

#include "wend/navigation/detail/cell_shapes.hpp"
#include "wend/navigation/preferences.hpp"
#include "wend/worlds/detail/scene_shapes.hpp"

namespace wend {

namespace detail {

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

/// A zone's shapes. Of a mask, the unknown cells are not kept out of.
[[nodiscard]] inline Scene shapes_of(const Zone& zone) {
  const auto* const mask = std::get_if<OccupancyGrid>(&zone);
  if (mask == nullptr) return std::get<Scene>(zone);
  Scene shapes{mask->bounds()};
  add_rectangles(mask->all_cells(), mask->frame(), [&](const Cell& cell) { return keeps_out(*mask, cell); }, shapes);
  return shapes;
}

}  // namespace detail

/// Makes a zone an obstacle.
inline void keep_out(Scene& world, const Zone& zone) {
  const Scene shapes = detail::shapes_of(zone);
  detail::require_overlap("a keep-out zone", shapes.bounds(), world.bounds());
  detail::each_shape(shapes, [&]<std::copyable Shape>(const Shape& shape) { world.add(shape); });
}

/// Blocks for good each cell that a zone covers any part of. So a zone that is finer than the grid grows by up to a
/// cell.
inline void keep_out(OccupancyGrid& world, const Zone& zone) {
  const Scene shapes = detail::shapes_of(zone);
  detail::require_overlap("a keep-out zone", shapes.bounds(), world.bounds());
  const detail::CellCover cover{shapes, world.frame()};
  detail::each_shape(shapes, [&]<PlanarShape Shape>(const Shape& shape) {
    const Box extent = detail::extent_of(shape).grown(world.frame().resolution() / 2);
    detail::each_cell(detail::cells_under(extent, world.frame(), world.all_cells()), [&](const Cell& cell) {
      if (cover.covers(cell)) detail::GridAccess::pin(world, cell);
    });
  });
}

}  // namespace wend
