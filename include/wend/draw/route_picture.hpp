#pragma once

#include <algorithm>
#include <concepts>
#include <variant>

#include "wend/draw/svg.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

namespace detail {

/// A square round a path with `room` and more to spare, within the bounds; or all of them, if that is most of them.
[[nodiscard]] inline Box surroundings_of(const Path<Curve>& path, double room, const Box& bounds) {
  Box box = box_around(path.from().position());
  for (const Pose& pose : path.states(path.length() / 64 + room)) box = merged(box, pose.position());
  const Box square = box_around(box.centre()).grown(0.6 * box.size().maxCoeff() + room);
  const Box view{square.low.cwiseMax(bounds.low), square.high.cwiseMin(bounds.high)};
  return view.size().prod() > bounds.size().prod() / 2 ? bounds : view;
}

}  // namespace detail

/// Draws the costs and the keep-out zones, but not over the walls of a `map` that is given.
inline Svg& draw_preferences(Svg& svg, const Preferences& preferences, const OccupancyGrid* map = nullptr) {
  if (preferences.costs) svg.draw(*preferences.costs);
  for (const Zone& zone : preferences.keep_out) svg.draw_zone(zone, detail::zone_style(), map);
  return svg;
}

/// Draws a robot's body along a path. A point has none.
template <PlanarMotion M>
Svg& draw_robot(Svg& svg, const Path<M>& path, const Robot& robot) {
  if constexpr (std::same_as<typename M::State, Pose>) {
    if (robot.footprint) return svg.draw_body(path, *robot.footprint);
  }
  if (robot.radius == 0 || path.empty()) return svg;
  const int steps = static_cast<int>(std::clamp(path.length() / robot.radius / 3, 1.0, 80.0));
  for (int step = 0; step <= steps; ++step)
    svg.draw(Circle{detail::position_of(path.at(path.length() * step / steps)), robot.radius},
             {"body", detail::body_color, 1});
  return svg;
}

/// A route in its world, with the costs, the keep-out zones, the margin, the body, and where it reverses. Of a world
/// that is far larger than the route, the default view is the part around it.
[[nodiscard]] inline Svg picture(const Navigator& navigator, const Route& route, SvgOptions options = {}) {
  const auto draw_world = [&]<PlanarWorld World>(const World& world) {
    if (route && !options.view)
      options.view = detail::surroundings_of(
          route.path, 4 * (navigator.robot().reach() + default_margin(world, navigator.robot())), world.bounds());
    return Svg{world, options};
  };
  Svg svg = std::visit(draw_world, navigator.world());
  draw_preferences(svg, navigator.preferences(), std::get_if<OccupancyGrid>(&navigator.world()))
      .draw_margin(route.path, navigator.robot(), navigator.margin());
  draw_robot(svg, route.path, navigator.robot()).draw(route);
  return svg;
}

}  // namespace wend
