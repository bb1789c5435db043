#pragma once

#include <concepts>
#include <optional>
#include <variant>
#include <vector>

#include "wend/draw/detail/route_view.hpp"
#include "wend/draw/journey_picture.hpp"
#include "wend/draw/route_picture.hpp"
#include "wend/navigation/detail/map/zones.hpp"

namespace wend {

namespace detail {

[[nodiscard]] inline Polygon round_outline(double radius) {
  Polygon outline;
  for (int corner = 0; corner < 48; ++corner) outline.vertices.emplace_back(radius * direction(corner * pi / 24));
  return outline;
}

/// The true obstacles that a believed grid lacks.
template <PlanarWorld World>
[[nodiscard]] Scene unseen(const OccupancyGrid& belief, const World& truth, const Box& view) {
  const CellCover cover{truth, belief.frame()};
  Scene shapes{view};
  add_rectangles(
      cells_under(view, belief.frame(), belief.all_cells()), belief.frame(),
      [&](const Cell& cell) { return !belief.is_blocked(cell) && cover.covers(cell); }, shapes);
  return shapes;
}

/// All the true obstacles, since those that are believed too are drawn over them.
template <PlanarWorld World>
[[nodiscard]] Scene unseen(const Scene&, const World& truth, const Box&) {
  return shapes_in(truth);
}

}  // namespace detail

template <PlanarWorld World>
Svg picture(const Navigator& navigator, const Journey& journey, const World& true_world, SvgOptions options) {
  const Style hidden{"not seen", "#f6d5b8", 10};
  const Style known{"obstacle", "#4a4f57", 10};
  std::vector<Curve> curves;
  for (const TakenRoute& taken : journey.routes)
    curves.insert(curves.end(), taken.route.path.motions().begin(), taken.route.path.motions().end());
  const Box bounds = detail::bounds_of(navigator.world());
  if (!options.view)
    options.view = curves.empty() ? bounds : detail::surroundings_of(Path{curves}, journey.sensor_range, bounds);
  Svg svg = std::visit(
      [&]<PlanarWorld Belief>(const Belief& belief) {
        Svg own{belief, options};
        own.draw(detail::unseen(belief, true_world, options.view.value_or(bounds)), hidden);
        if constexpr (std::same_as<Belief, Scene>) own.draw(belief, known);
        return own;
      },
      navigator.world());

  const double duration = journey.driven.steps.empty() ? 1 : journey.driven.steps.back().t + 1e-9;
  for (const Sighting& sighting : journey.sightings) {
    const double share = sighting.t / duration;
    svg.draw_between(0, share, [&] { svg.draw(sighting.vanished, known).draw(sighting.appeared, hidden); });
    svg.draw_between(share, 1, [&] {
      svg.draw(sighting.vanished, {"gone", "#d5e8d4", 10}).draw(sighting.appeared, {"discovered", "#b2332b", 10});
    });
  }
  draw_preferences(svg, navigator.preferences(), std::get_if<OccupancyGrid>(&navigator.world()));
  for (const TakenRoute& taken : journey.routes) {
    if (taken.until < infinity)
      svg.draw_between(taken.until / duration, 1,
                       [&] { svg.draw(taken.route, {"earlier route", "#9aa5b1", 1.2, true}); });
    svg.draw_between(taken.from / duration, taken.until / duration,
                     [&] { svg.draw(taken.route, {"route", "#0072b2"}); });
  }
  const Robot& robot = navigator.robot();
  svg.draw_carried(journey.driven, detail::round_outline(journey.sensor_range), {"in sight", "#56b4e9", 10});
  svg.draw(journey.driven, {"driven", "#e69f00", 1.6},
           robot.radius > 0 ? std::optional{detail::round_outline(robot.radius)} : robot.footprint);
  if (!journey.routes.empty()) svg.mark_itinerary(journey.routes.front().route);
  if (!curves.empty()) svg.mark_ends(curves.front().from().position(), curves.back().to().position());
  return svg;
}

}  // namespace wend
