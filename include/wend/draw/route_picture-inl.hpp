#pragma once

#include <variant>

#include "wend/draw/detail/route_view.hpp"
#include "wend/draw/route_picture.hpp"

namespace wend {

WEND_INLINE Svg& draw_preferences(Svg& svg, const Preferences& preferences, const OccupancyGrid* map) {
  if (preferences.costs) svg.draw(*preferences.costs);
  for (const Zone& zone : preferences.keep_out) svg.draw_zone(zone, detail::zone_style(), map);
  if (preferences.speed_mask) svg.draw_speed_mask(*preferences.speed_mask);
  for (const TrafficZone& zone : preferences.zones) svg.draw(zone);
  return svg;
}

WEND_INLINE Svg picture(const Navigator& navigator, const Route& route, SvgOptions options) {
  const auto draw_world = [&]<PlanarWorld World>(const World& world) {
    if (route && !options.view)
      options.view = detail::surroundings_of(
          route.path, 4 * (navigator.robot().reach() + default_margin(world, navigator.robot())), world.bounds());
    return Svg{world, options};
  };
  Svg svg = std::visit(draw_world, navigator.world());
  draw_preferences(svg, navigator.preferences(), std::get_if<OccupancyGrid>(&navigator.world()))
      .draw_margin(route.path, navigator.robot(), navigator.margin());
  draw_robot(svg, route.path, navigator.robot()).draw(route).mark_itinerary(route);
  return svg;
}

}  // namespace wend
