#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "wend/control/simulate.hpp"
#include "wend/core/path.hpp"
#include "wend/draw/detail/canvas.hpp"
#include "wend/draw/detail/cell_painter.hpp"
#include "wend/draw/detail/replay.hpp"
#include "wend/draw/trace.hpp"
#include "wend/io/file.hpp"
#include "wend/navigation/preferences.hpp"
#include "wend/navigation/route.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {
namespace detail {

/// Far from the greys of obstacles and unknown cells.
inline constexpr const char* body_color = "#7b5cd6";

[[nodiscard]] inline Style zone_style() { return {"keep out", "#f2a0a8", 10}; }

}  // namespace detail

/// For an `Svg`.
struct SvgOptions {
  std::string title{};        ///< Written above it; none if empty.
  double size = 720;          ///< Of the longer side of the world, in pixels.
  std::optional<Box> view{};  ///< The part of the world to show; by default its bounds, and any body beyond them.
  bool animate = false;       ///< In a browser, replay traces and simulations. Other viewers show the end.
};

/// A picture of a world, with axes and a legend. What is drawn later lies on top.
class Svg {
 public:
  /// Begins with the scene's obstacles.
  explicit Svg(const Scene& scene, const SvgOptions& options = {}) : Svg{scene.bounds(), false, options} {
    framing_ = {view_.data, scene.bounds()};
    fill(scene, legend_.add({"obstacle", "#4a4f57", 10}).color, 1);
  }

  /// Begins with the grid's cells.
  explicit Svg(const OccupancyGrid& grid, const SvgOptions& options = {})
      : Svg{grid.bounds(), grid.frame().rows_downwards(), options} {
    cells_.emplace(grid.frame(), grid.width(), grid.height(), view_);
    Polygon area = detail::outline_of({{0, 0}, Point(grid.width(), grid.height())});
    for (Point& corner : area.vertices) corner = grid.frame().to_world(corner);
    content_ += view_.rectangle({{"fill", "#e4e6e9"}});
    fill(area, "white", 1);
    const auto layer = [&](const Style& style, const std::predicate<const Cell&> auto& chosen) {
      const std::string markup = cells_->paint_where(chosen, style.color);
      if (!markup.empty()) legend_.add(style);
      content_ += markup;
    };
    layer({"unknown", "#cfd3d8", 10}, [&](const Cell& cell) { return grid.at(cell) == occupancy::unknown; });
    layer({"obstacle", "#4a4f57", 10},
          [&](const Cell& cell) { return grid.is_blocked(cell) && grid.at(cell) != occupancy::unknown; });
  }

  /// The open and closed states of a search, or the edges of a tree or a roadmap.
  Svg& draw(const Trace& trace) {
    const std::size_t frames = options_.animate ? 60 : 1;
    std::vector<std::string> markup(frames);
    const auto frame_of = [&](std::size_t time) { return time * frames / trace.events_; };
    if (trace.edges_.empty()) {
      draw_marks(trace.opened_, {"open", "#f3c969", 8}, frame_of, markup);
      draw_marks(trace.closed_, {"closed", "#bfdcee", 8}, frame_of, markup);
    } else {
      draw_edges(trace.edges_, frame_of, markup);
    }
    for (const std::string& frame : markup) {
      add(frame);
      if (options_.animate) clock_ += 0.1;
    }
    return *this;
  }

  /// With its ends marked, and a car's reversing in a colour of its own.
  template <DrawableMotion M>
  Svg& draw(const Path<M>& path, const Style& style = {.label = "path"}) {
    if (path.empty()) return *this;
    std::vector<Point> points;
    for (const M& motion : path.motions()) {
      const std::vector<Point> more = detail::page_points(motion);
      points.insert(points.end(), more.begin(), more.end());
    }
    draw(points, style);
    if constexpr (std::same_as<M, Curve>) {
      for (const Curve& curve : path.motions()) {
        for (const Piece& piece : curve.pieces()) {
          if (piece.gear == Gear::reverse && !style.dashed)
            draw(detail::page_points(piece), {"reversing", "#d55e00", style.width});
        }
      }
    }
    return mark_ends(detail::on_page(path.from()), detail::on_page(path.to()));
  }

  /// A route's path.
  Svg& draw(const Route& route, const Style& style = {.label = "route"}) { return draw(route.path, style); }

  /// In eight shades, up to its highest value.
  Svg& draw(const CostMap& costs, const Style& style = {"cost", "#e69f00", 10}) {
    if (costs.highest() == 0) return *this;
    const detail::CellPainter cells{costs.frame(), costs.width(), costs.height(), view_};
    const std::string color = legend_.add(style).color;
    for (int shade = 1; shade <= 8; ++shade) {
      const auto is_of_shade = [&](const Cell& cell) {
        return std::ceil(8 * (costs.at(cell) / costs.highest())) == shade;
      };
      add(translucent(cells.paint_where(is_of_shade, color), 0.05 + 0.06 * shade));
    }
    return *this;
  }

  /// A scene's shapes, solid.
  Svg& draw(const Scene& scene, const Style& style) {
    const bool is_empty =
        scene.segments().empty() && scene.boxes().empty() && scene.circles().empty() && scene.polygons().empty();
    if (!is_empty) fill(scene, legend_.add(style).color, 1);
    return *this;
  }

  /// A keep-out zone. A mask is often painted on a copy of the map, so the walls of a `map` that is given are left out.
  Svg& draw_zone(const Zone& zone, const Style& style = detail::zone_style(), const OccupancyGrid* map = nullptr) {
    const std::string color = legend_.add(style).color;
    if (const auto* const mask = std::get_if<OccupancyGrid>(&zone)) {
      const detail::CellPainter cells{mask->frame(), mask->width(), mask->height(), view_};
      const auto is_shown = [&](const Cell& cell) {
        if (!detail::keeps_out(*mask, cell)) return false;
        const std::optional<Cell> below = map != nullptr ? map->cell_at(mask->frame().centre(cell)) : std::nullopt;
        return !below || !detail::GridAccess::is_wall(*map, *below);
      };
      return add(translucent(cells.paint_where(is_shown, color), 0.8));
    }
    fill(std::get<Scene>(zone), color, 0.8);
    return *this;
  }

  /// All that is within `margin` of a robot's body anywhere along a path.
  template <PlanarMotion M>
  Svg& draw_margin(const Path<M>& path, const Robot& robot, double margin,
                   const Style& style = {"margin", "#cfe8f7", 10}) {
    if (path.empty() || margin == 0) return *this;
    const double spacing = detail::max_of(3 / scale_, path.length() / 2000);
    std::string data;
    std::vector<Point> centres;
    for (const typename M::State& state : path.states(spacing, robot.footprint ? robot.reach() : 0)) {
      const Pose pose = detail::pose_of(state);
      centres.push_back(pose.position());
      const Polygon body = placed(robot.footprint.value_or(Polygon{{{0, 0}}}), pose);
      include(body.vertices, margin + robot.radius);
      if (robot.footprint) data += detail::polyline(view_.to_pixels(body.vertices)) + "z";
    }
    if (!robot.footprint) data = detail::polyline(view_.to_pixels(centres));
    const std::string color = legend_.add(style).color;
    const std::string width = detail::brief(2 * scale_ * (margin + robot.radius));
    return add(translucent(
        detail::element(
            "path",
            {{"d", data}, {"fill", robot.footprint ? color : "none"}, {"stroke", color}, {"stroke-width", width}}),
        0.6));
  }

  /// A line through points.
  Svg& draw(const std::vector<Point>& points, const Style& style = {}) {
    include(points);
    return stroke(points, legend_.add(style));
  }

  /// A spline or a trajectory.
  template <TimedCurve T>
  Svg& draw(const T& curve, const Style& style = {.label = "trajectory"}) {
    std::vector<Point> points;
    for (const TrajectoryState& state : sample(curve, detail::max_of(curve.duration(), 1e-9) / 4000))
      points.emplace_back(state.x, state.y);
    return draw(points, style);
  }

  /// Where a robot drove. When animated, its `body` (or an arrow) drives along.
  Svg& draw(const Simulation& simulation, const Style& style = {.label = "driven", .width = 1.5},
            const std::optional<Polygon>& body = {}) {
    std::vector<Point> points;
    for (const SimulatedStep& step : simulation.steps) points.push_back(step.pose.position());
    draw(points, style);
    const Polygon arrow{{Point{11, 0} / scale_, Point{-7, 7} / scale_, Point{-3, 0} / scale_, Point{-7, -7} / scale_}};
    if (!options_.animate || points.empty()) return *this;
    for (const SimulatedStep& step : simulation.steps) include(placed(body.value_or(arrow), step.pose).vertices);
    carry(simulation.steps, body.value_or(arrow), detail::body_color, 0.55);
    return *this;
  }

  /// When animated, an outline in the robot's frame that moves with it: what a sensor sees, say.
  Svg& draw_carried(const Simulation& simulation, const Polygon& outline, const Style& style) {
    if (options_.animate && !simulation.steps.empty()) carry(simulation.steps, outline, legend_.add(style).color, 0.12);
    return *this;
  }

  /// What `draw` adds shows only from one share of a simulation's replay to another. A still picture is of the end.
  template <std::invocable Draw>
  Svg& draw_between(double from, double to, const Draw& draw) {
    if (!options_.animate && to < 1) return *this;
    std::string earlier = std::exchange(content_, {});
    draw();
    const std::string markup = std::exchange(content_, std::move(earlier));
    content_ += options_.animate && !markup.empty() ? detail::Replay{clock_}.between(from, to, markup) : markup;
    return *this;
  }

  /// A polygon, such as a footprint at a pose.
  Svg& draw(const Polygon& polygon, const Style& style = {}) {
    include(polygon.vertices);
    return fill(polygon, legend_.add(style).color, 0.12);
  }

  /// A box, such as an area to avoid.
  template <std::same_as<Box> Shape>  // Not a plain overload, which a braced list of two points would match too.
  Svg& draw(const Shape& box, const Style& style = {}) {
    return draw(detail::outline_of(box), style);
  }

  /// A circle, such as a goal's region.
  Svg& draw(const Circle& circle, const Style& style = {}) {
    include({circle.centre}, circle.radius);
    return fill(circle, legend_.add(style).color, 0.12);
  }

  /// Points as dots, `style.width` across.
  Svg& draw_dots(const std::vector<Point>& points, const Style& style = {}) {
    return add(dots(points, legend_.add(style)));
  }

  /// A robot's outline at even steps along a path of poses, and at its ends.
  template <Motion M>
    requires std::same_as<typename M::State, Pose>
  Svg& draw_body(const Path<M>& path, const Polygon& outline, const Style& style = {"body", detail::body_color, 1}) {
    const int steps = static_cast<int>(std::clamp(4 * path.length() / enclosing_radius(outline), 1.0, 80.0));
    for (int step = 0; step <= steps && !path.empty(); ++step) {
      const Polygon body = placed(outline, path.at(path.length() * step / steps));
      include(body.vertices);
      fill(body, legend_.add(style).color, step == 0 || step == steps ? 0.2 : 0.02);
    }
    return *this;
  }

  /// Drawing a path does this by itself.
  Svg& mark_ends(const Point& start, const Point& goal) {
    ends_ = {start, goal};
    return *this;
  }

  /// The SVG document.
  [[nodiscard]] std::string text() const {
    detail::Legend legend = legend_;
    std::string ends;
    if (ends_) {
      ends = dots({ends_->from, ends_->to}, {.color = "white", .width = 14});
      ends += dots({ends_->from}, legend.add({"start", "#1a9641", 10}));
      ends += dots({ends_->to}, legend.add({"goal", "#c51b7d", 10}));
    }
    const std::string replay =
        options_.animate ? "<style>@keyframes wend-wait{from,to{visibility:hidden}}</style>\n" : "";
    const detail::Viewport frame = framing_.around(view_);
    const std::string shift =
        "translate(" + detail::brief(frame.to_pixels(view_.data.low) - view_.to_pixels(view_.data.low)) + ")";
    const auto shifted = [&](const std::string& markup) {
      return detail::element("g", {{"transform", shift}}, '\n' + markup);
    };
    std::string content = content_;
    if (!detail::is_same(frame.data, view_.data))
      content += detail::stroked(detail::polyline(view_.to_pixels(detail::outline_of(bounds_).vertices)) + "z",
                                 legend.add({"bounds", "#8a8f98", 1, true}));
    // Pictures pasted into one page must not share a name for different frames.
    const std::string clip =
        "frame-" + detail::brief(frame.pixels.high.x()) + "-" + detail::brief(frame.pixels.high.y());
    const double width = detail::max_of(frame.pixels.high.x() + 24, 360.0);
    double top = frame.pixels.high.y() + 28;
    const std::string key = legend.markup(frame.pixels.low.x(), width, top);
    return detail::document({width, top + 4}, options_.title,
                            replay + detail::element("clipPath", {{"id", clip}}, frame.rectangle({})) +
                                detail::element("g", {{"clip-path", "url(#" + clip + ")"}}, shifted(content)) +
                                frame.axes() + shifted(ends) + key);
  }

  /// Writes that document to a file.
  void save(const std::filesystem::path& file) const { write_file(file, text()); }

 private:
  Svg(const Box& bounds, bool y_downwards, const SvgOptions& options) : options_{options}, bounds_{bounds} {
    const Box shown = detail::require_bounds("Svg: view", options.view.value_or(bounds));
    scale_ = detail::require_positive("Svg: size", options.size) / shown.size().maxCoeff();
    const Point corner{detail::magnitude(shown) > 1e5 ? 88 : 48, options.title.empty() ? 14 : 36};
    view_ = {shown, {corner, corner + scale_ * shown.size()}, y_downwards};
  }

  /// Hidden, in an animation, until what was drawn before has played.
  Svg& add(const std::string& markup) {
    if (!markup.empty())
      content_ += clock_ == 0
                      ? markup
                      : detail::element("g", {{"style", "animation:wend-wait " + detail::brief(clock_) + "s"}}, markup);
    return *this;
  }

  static detail::Attributes filled(detail::Attributes shape, const std::string& color, double opacity) {
    shape.insert(
        shape.end(),
        {{"fill", color}, {"fill-opacity", detail::brief(opacity)}, {"stroke", color}, {"stroke-width", "0.8"}});
    return shape;
  }

  static std::string translucent(const std::string& markup, double opacity) {
    return markup.empty() ? "" : detail::element("g", {{"opacity", detail::brief(opacity)}}, markup);
  }

  static Polygon placed(Polygon outline, const Pose& pose) {
    for (Point& vertex : outline.vertices)
      vertex = pose.position() + detail::rotated(vertex, detail::direction(pose.heading));
    return outline;
  }

  void fill(const Scene& scene, const std::string& color, double opacity) {
    for (const Box& box : scene.boxes()) fill(detail::outline_of(box), color, opacity);
    for (const Polygon& polygon : scene.polygons()) fill(polygon, color, opacity);
    for (const Circle& circle : scene.circles()) fill(circle, color, opacity);
    for (const Segment& segment : scene.segments()) stroke({segment.from, segment.to}, {.color = color, .width = 3});
  }

  Svg& stroke(const std::vector<Point>& points, const Style& style) {
    return add(detail::stroked(detail::polyline(view_.to_pixels(points)), style));
  }

  void include(const std::vector<Point>& points, double radius = 0) {
    for (const Point& point : points) framing_.include(point, radius);
  }

  Svg& fill(const Polygon& polygon, const std::string& color, double opacity) {
    return add(detail::element(
        "path", filled({{"d", detail::polyline(view_.to_pixels(polygon.vertices)) + "z"}}, color, opacity)));
  }

  Svg& fill(const Circle& circle, const std::string& color, double opacity) {
    const Point centre = view_.to_pixels(circle.centre);
    return add(detail::element("circle", filled({{"cx", detail::brief(centre.x())},
                                                 {"cy", detail::brief(centre.y())},
                                                 {"r", detail::brief(scale_ * circle.radius)}},
                                                color, opacity)));
  }

  [[nodiscard]] std::string dots(const std::vector<Point>& points, const Style& style) const {
    std::string data;
    for (const Point& point : points) data += 'M' + detail::brief(view_.to_pixels(point)) + "h.01";
    return data.empty() ? "" : detail::stroked(data, style);
  }

  template <std::invocable<std::size_t> FrameOf>
  void draw_marks(const std::vector<Trace::Mark>& marks, const Style& style, const FrameOf& frame_of,
                  std::vector<std::string>& markup) {
    if (!marks.empty()) legend_.add(style);
    for (auto mark = marks.begin(); mark != marks.end();) {
      const std::size_t frame = frame_of(mark->time);
      std::vector<Point> points;
      std::vector<Cell> blocks;
      for (; mark != marks.end() && frame_of(mark->time) == frame; ++mark) {
        if (cells_) blocks.push_back(cells_->block_at(mark->place));
        else if (mark - marks.begin() < 100'000) points.push_back(mark->place);
      }
      // Smoothed edges would show as seams between the frames of an animation.
      if (cells_)
        markup[frame] += detail::element("g", {{"shape-rendering", options_.animate ? "crispEdges" : "auto"}},
                                         cells_->paint(blocks, style.color));
      else markup[frame] += dots(points, {.color = style.color, .width = marks.size() < 1000 ? 7.0 : 4.0});
    }
  }

  /// Goes from the last edge back, so as to leave out those that a later one replaced.
  template <std::invocable<std::size_t> FrameOf>
  void draw_edges(const std::vector<Trace::Edge>& edges, const FrameOf& frame_of, std::vector<std::string>& markup) {
    const Style style = legend_.add({"explored", "#a9c7da", 0.7});
    std::vector<std::string> data(markup.size());
    std::set<std::pair<double, double>> replaced;
    for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge) {
      const std::pair end{edge->points.back().x(), edge->points.back().y()};
      if (!replaced.contains(end)) data[frame_of(edge->time)] += detail::polyline(view_.to_pixels(edge->points));
      if (edge->replaces) replaced.insert(end);
    }
    for (std::size_t frame = 0; frame < data.size(); ++frame)
      markup[frame] += data[frame].empty() ? "" : detail::stroked(data[frame], style);
  }

  /// `outline` is in the robot's frame, in the world's units.
  void carry(const std::vector<SimulatedStep>& steps, Polygon outline, const std::string& color, double opacity) {
    for (Point& vertex : outline.vertices)
      vertex = scale_ * Point{vertex.x(), view_.y_downwards ? vertex.y() : -vertex.y()};
    const std::string shape =
        detail::element("path", filled({{"d", detail::polyline(outline.vertices) + "z"}}, color, opacity));
    add(detail::Replay{clock_}.carried(steps, view_, shape));
  }

  SvgOptions options_;
  Box bounds_;
  detail::Viewport view_;
  detail::Framing framing_{options_.view.value_or(bounds_)};
  double scale_ = 1;
  double clock_ = 0;
  std::optional<detail::CellPainter> cells_;
  std::optional<Segment> ends_;
  detail::Legend legend_;
  std::string content_;
};

}  // namespace wend
