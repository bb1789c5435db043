#pragma once

#include <algorithm>
#include <concepts>

#include "wend/draw/svg.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

/// Draws the costs, the zones and the speed mask. Keep-out zones are not drawn over the walls of a `map` that is given.
Svg& draw_preferences(Svg& svg, const Preferences& preferences, const OccupancyGrid* map = nullptr);

/// Draws a robot's body along a path. A point has none.
template <PlanarMotion M>
Svg& draw_robot(Svg& svg, const Path<M>& path, const Robot& robot) {
  if constexpr (std::same_as<typename M::State, Pose>) {
    if (robot.footprint) return svg.draw_body(path, *robot.footprint);
  }
  if (robot.radius == 0 || path.empty()) return svg;
  constexpr double radii_between_discs = 3;
  constexpr double most_discs = 80;
  const int steps = static_cast<int>(std::clamp(path.length() / robot.radius / radii_between_discs, 1.0, most_discs));
  for (int step = 0; step <= steps; ++step)
    svg.draw(Circle{detail::position_of(path.at(path.length() * step / steps)), robot.radius},
             {"body", detail::body_color, 1});
  return svg;
}

/// A picture of a route in its world, with the costs, the keep-out zones, the margin, the body, and where it reverses.
/// If the world is far larger than the route, the default view is the part around the route.
[[nodiscard]] Svg picture(const Navigator& navigator, const Route& route, SvgOptions options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/draw/route_picture-inl.hpp"
#endif
