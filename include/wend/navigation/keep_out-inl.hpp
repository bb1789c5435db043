#pragma once

#include <span>
#include <variant>

#include "wend/navigation/detail/map/zones.hpp"
#include "wend/navigation/keep_out.hpp"
#include "wend/worlds/detail/rasteriser.hpp"

namespace wend {

WEND_INLINE void keep_out(Scene& world, const Zone& zone) {
  detail::require_placed(zone, world);
  detail::add_missing(detail::shapes_of(zone), world);
}

WEND_INLINE void keep_out(OccupancyGrid& world, const Zone& zone) {
  detail::require_placed(zone, world);
  bool changed = false;
  detail::Rasteriser rasteriser{world.frame(), world.all_cells(), [&](const CellBox& run) {
                                  changed = detail::GridAccess::add_zone(world, run) || changed;
                                }};
  if (const auto* const mask = std::get_if<OccupancyGrid>(&zone))
    detail::each_run(*mask, [&](std::span<const Point> corners) { rasteriser.add_outline(corners); });
  else detail::each_shape(std::get<Scene>(zone), [&]<PlanarShape Shape>(const Shape& shape) { rasteriser(shape); });
  if (changed) detail::GridAccess::record(world, world.all_cells());
}

}  // namespace wend
