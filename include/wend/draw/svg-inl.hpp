#pragma once

#include <cmath>
#include <utility>

#include "wend/draw/detail/replay.hpp"
#include "wend/draw/detail/trace_painter.hpp"
#include "wend/draw/svg.hpp"
#include "wend/io/file.hpp"

namespace wend {
namespace detail {

inline constexpr const char* obstacle_color = "#4a4f57";
inline constexpr double faint_opacity = 0.12;  ///< Of a shape that must not hide what lies below it.
inline constexpr const char* slow_color = "#d6b800";

[[nodiscard]] inline Polygon placed_outline(Polygon outline, const Pose& pose) {
  for (Point& vertex : outline.vertices) vertex = pose.position() + rotated(vertex, direction(pose.heading));
  return outline;
}

}  // namespace detail

WEND_INLINE detail::Canvas& Svg::canvas() { return *std::any_cast<detail::Canvas>(&canvas_); }

WEND_INLINE Svg::Svg(const Scene& scene, const SvgOptions& options)
    : canvas_{detail::Canvas{scene.bounds(), false, options.title, options.size, options.view, options.animate}} {
  canvas().let_frame_grow();
  canvas().fill(scene, canvas().legend.add({"obstacle", detail::obstacle_color, 10}).color, 1);
}

WEND_INLINE Svg::Svg(const OccupancyGrid& grid, const SvgOptions& options)
    : canvas_{detail::Canvas{grid.bounds(), grid.frame().rows_downwards(), options.title, options.size, options.view,
                             options.animate}} {
  detail::Canvas& page = canvas();
  const detail::CellPainter& cells = page.cells.emplace(grid.frame(), grid.width(), grid.height(), page.view);
  Polygon area = detail::outline_of({{0, 0}, Point(grid.width(), grid.height())});
  for (Point& corner : area.vertices) corner = grid.frame().to_world(corner);
  page.add(page.view.rectangle({{"fill", "#e4e6e9"}}));
  page.fill(area, "white", 1);
  for (const bool is_unknown : {true, false}) {
    const Style style = is_unknown ? Style{"unknown", "#cfd3d8", 10} : Style{"obstacle", detail::obstacle_color, 10};
    const auto is_shown = [&](const Cell& cell) {
      return grid.at(cell) == occupancy::unknown ? is_unknown : !is_unknown && grid.is_blocked(cell);
    };
    const std::string markup = cells.paint_where(is_shown, style.color);
    if (!markup.empty()) page.legend.add(style);
    page.add(markup);
  }
}

WEND_INLINE Svg& Svg::draw(const Trace& trace) {
  detail::TracePainter{canvas(), trace.record_}.paint();
  return *this;
}

WEND_INLINE Svg& Svg::draw(const Route& route, const Style& style) { return draw(route.path, style); }

WEND_INLINE Svg& Svg::draw(const CostMap& costs, const Style& style) {
  constexpr int shades = 8;
  constexpr double least_opacity = 0.05;
  constexpr double opacity_per_shade = 0.06;  // Even the darkest shade lets the walls show.
  if (costs.highest() == 0) return *this;
  const detail::CellPainter cells{costs.frame(), costs.width(), costs.height(), canvas().view};
  const std::string color = canvas().legend.add(style).color;
  for (int shade = 1; shade <= shades; ++shade) {
    const auto is_of_shade = [&](const Cell& cell) {
      return std::ceil(shades * (costs.at(cell) / costs.highest())) == shade;
    };
    canvas().add_translucent(cells.paint_where(is_of_shade, color), least_opacity + opacity_per_shade * shade);
  }
  return *this;
}

WEND_INLINE Svg& Svg::draw(const Scene& scene, const Style& style) {
  const bool is_empty =
      scene.segments().empty() && scene.boxes().empty() && scene.circles().empty() && scene.polygons().empty();
  if (!is_empty) canvas().fill(scene, canvas().legend.add(style).color, 1);
  return *this;
}

WEND_INLINE Svg& Svg::draw_zone(const Zone& zone, const Style& style, const OccupancyGrid* map) {
  constexpr double opacity = 0.8;
  const std::string color = canvas().legend.add(style).color;
  if (const auto* const mask = std::get_if<OccupancyGrid>(&zone)) {
    const detail::CellPainter cells{mask->frame(), mask->width(), mask->height(), canvas().view};
    const auto is_shown = [&](const Cell& cell) {
      if (!detail::keeps_out(*mask, cell)) return false;
      const std::optional<Cell> below = map != nullptr ? map->cell_at(mask->frame().centre(cell)) : std::nullopt;
      return !below || !detail::GridAccess::is_wall(*map, *below);
    };
    canvas().add_translucent(cells.paint_where(is_shown, color), opacity);
  } else {
    canvas().fill(std::get<Scene>(zone), color, opacity);
  }
  return *this;
}

WEND_INLINE Svg& Svg::draw(const TrafficZone& zone) {
  detail::Canvas& page = canvas();
  if (zone.max_speed)
    page.fill(zone.polygon,
              page.legend.add({"speed limit " + detail::to_text(*zone.max_speed), detail::slow_color, 10}).color,
              2 * detail::faint_opacity);
  if (!zone.one_way) return *this;
  constexpr double pixels_between_arrows = 28;
  constexpr double most_arrows = 60;  // Along a side. It bounds the file's size for a zone far larger than the view.
  const Style style = page.legend.add({"one way", "#009e73", 1.2});
  page.fill(zone.polygon, style.color, detail::faint_opacity / 2);
  const Box box = detail::box_around(zone.polygon);
  const Point counts = (box.size() * page.scale / pixels_between_arrows).array().ceil().cwiseMin(most_arrows);
  const Polygon arrow{{Point{-3, 4} / page.scale, Point{3, 0} / page.scale, Point{-3, -4} / page.scale}};
  detail::each_cell({0, 0, static_cast<int>(counts.x()), static_cast<int>(counts.y())}, [&](const Cell& cell) {
    const Point place = box.low + box.size().cwiseProduct(Point{cell.x + 0.5, cell.y + 0.5}.cwiseQuotient(counts));
    if (detail::encloses(zone.polygon, place))
      page.stroke(detail::placed_outline(arrow, detail::pose_at(place, *zone.one_way)).vertices, style);
  });
  return *this;
}

WEND_INLINE Svg& Svg::draw_speed_mask(const OccupancyGrid& mask) {
  CostMap shades{mask};
  detail::each_cell(mask.all_cells(), [&](const Cell& cell) {
    if (mask.at(cell) == occupancy::occupied) shades.set(cell, 0);
  });
  return draw(shades, {"speed mask", detail::slow_color, 10});
}

WEND_INLINE Svg& Svg::mark_itinerary(const Route& route) {
  std::vector<Point> waypoints;
  for (const RouteWaypoint& waypoint : route.waypoints) waypoints.push_back(waypoint.place.position);
  std::vector<Point> others;
  for (std::size_t index = 0; index < route.goals.size(); ++index) {
    if (index != route.goal_index) others.push_back(route.goals[index].position);
  }
  if (!waypoints.empty()) draw_dots(waypoints, {"waypoint", "#1b3a57", 9});
  return others.empty() ? *this : draw_dots(others, {"another goal", "#8c96a0", 9});
}

WEND_INLINE Svg& Svg::draw(const std::vector<Point>& points, const Style& style) {
  canvas().grow_frame(points);
  canvas().stroke(points, canvas().legend.add(style));
  return *this;
}

WEND_INLINE Svg& Svg::draw(const Simulation& simulation, const Style& style, const std::optional<Polygon>& body) {
  constexpr double body_opacity = 0.55;
  std::vector<Point> points;
  for (const SimulatedStep& step : simulation.steps) points.push_back(step.pose.position());
  draw(points, style);
  if (!canvas().is_animated || points.empty()) return *this;

  Polygon arrow{{{11, 0}, {-7, 7}, {-3, 0}, {-7, -7}}};  // In pixels.
  for (Point& vertex : arrow.vertices) vertex = vertex / canvas().scale;
  const Polygon& outline = body ? *body : arrow;
  for (const SimulatedStep& step : simulation.steps)
    canvas().grow_frame(detail::placed_outline(outline, step.pose).vertices);
  detail::replay_outline(canvas(), simulation.steps, outline, detail::body_color, body_opacity);
  return *this;
}

WEND_INLINE Svg& Svg::draw_carried(const Simulation& simulation, const Polygon& outline, const Style& style) {
  if (canvas().is_animated && !simulation.steps.empty())
    detail::replay_outline(canvas(), simulation.steps, outline, canvas().legend.add(style).color,
                           detail::faint_opacity);
  return *this;
}

WEND_INLINE Svg& Svg::draw_between(double from, double to, const std::function<void()>& draw) {
  detail::Canvas& page = canvas();
  if (!page.is_animated && to < 1) return *this;
  std::string earlier = std::exchange(page.content, {});
  draw();
  const std::string markup = std::exchange(page.content, std::move(earlier));
  page.content += page.is_animated && !markup.empty() ? detail::shown_between(page.clock, from, to, markup) : markup;
  return *this;
}

WEND_INLINE Svg& Svg::draw(const Polygon& polygon, const Style& style) {
  canvas().grow_frame(polygon.vertices);
  canvas().fill(polygon, canvas().legend.add(style).color, detail::faint_opacity);
  return *this;
}

WEND_INLINE Svg& Svg::draw(const Circle& circle, const Style& style) {
  canvas().grow_frame({circle.centre}, circle.radius);
  canvas().fill(circle, canvas().legend.add(style).color, detail::faint_opacity);
  return *this;
}

WEND_INLINE Svg& Svg::draw_dots(const std::vector<Point>& points, const Style& style) {
  canvas().add(canvas().dots(points, canvas().legend.add(style)));
  return *this;
}

WEND_INLINE Svg& Svg::mark_ends(const Point& start, const Point& goal) {
  canvas().ends = {start, goal};
  return *this;
}

WEND_INLINE std::string Svg::text() const { return std::any_cast<detail::Canvas>(&canvas_)->text(); }

WEND_INLINE void Svg::save(const std::filesystem::path& file) const { write_file(file, text()); }

WEND_INLINE double Svg::sweep_spacing(double path_length) {
  constexpr double pixels = 3;         // So close, the outlines merge into one shape.
  constexpr double most_poses = 2000;  // This bounds the file's size.
  return detail::max_of(pixels / canvas().scale, path_length / most_poses);
}

/// The margin is a stroke of twice its width round each outline, or along the centres of a disc.
WEND_INLINE Svg& Svg::draw_sweep(const std::vector<Pose>& poses, const Robot& robot, double margin,
                                 const Style& style) {
  constexpr double opacity = 0.6;
  detail::Canvas& page = canvas();
  std::string data;
  std::vector<Point> centres;
  for (const Pose& pose : poses) {
    centres.push_back(pose.position());
    const Polygon body = detail::placed_outline(robot.footprint.value_or(Polygon{{{0, 0}}}), pose);
    page.grow_frame(body.vertices, margin + robot.radius);
    if (robot.footprint) data += page.closed_path(body);
  }
  if (!robot.footprint) data = detail::polyline(page.view.to_pixels(centres));
  const std::string color = page.legend.add(style).color;
  const detail::XmlAttributes attributes{
      {"d", data},
      {"fill", robot.footprint ? color : "none"},
      {"stroke", color},
      {"stroke-width", detail::svg_number(2 * page.scale * (margin + robot.radius))}};
  page.add_translucent(detail::element("path", attributes), opacity);
  return *this;
}

WEND_INLINE void Svg::draw_reversing(const Path<Curve>& path, const Style& style) {
  for (const Curve& curve : path.motions()) {
    for (const Piece& piece : curve.pieces()) {
      if (piece.gear != Gear::reverse || style.dashed) continue;
      std::vector<Point> points;
      detail::append_projection(piece, points);
      draw(points, {"reversing", "#d55e00", style.width});
    }
  }
}

WEND_INLINE void Svg::draw_outline(const Polygon& outline, const Pose& pose, const Style& style, bool is_bold) {
  constexpr double bold_opacity = 0.2;
  constexpr double overlapping_opacity = 0.02;
  const Polygon body = detail::placed_outline(outline, pose);
  canvas().grow_frame(body.vertices);
  canvas().fill(body, canvas().legend.add(style).color, is_bold ? bold_opacity : overlapping_opacity);
}

}  // namespace wend
