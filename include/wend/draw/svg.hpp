#pragma once

#include <algorithm>
#include <any>
#include <concepts>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "wend/control/simulate.hpp"
#include "wend/core/path.hpp"
#include "wend/draw/style.hpp"
#include "wend/draw/trace.hpp"
#include "wend/kinodynamic/rollout.hpp"
#include "wend/navigation/preferences.hpp"
#include "wend/navigation/route.hpp"
#include "wend/trajectory/trajectory_sample.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {
namespace detail {

class Canvas;

/// A purple, which stands out from the greys of obstacles and unknown cells.
inline constexpr const char* body_color = "#7b5cd6";

[[nodiscard]] inline Style zone_style() { return {"keep out", "#f2a0a8", 10}; }

}  // namespace detail

/// For an `Svg`.
struct SvgOptions {
  std::string title{};        ///< Written above the picture; none if empty.
  double size = 720;          ///< The length of the longer side of the view, in pixels.
  std::optional<Box> view{};  ///< The part of the world to show; by default its bounds, and any body beyond them.
  bool animate = false;       ///< Whether a browser replays traces and simulations. Other viewers show the end.
};

/// An SVG picture of a world, with axes and a legend. What is drawn later lies on top.
class Svg {
 public:
  /// Begins with the scene's obstacles.
  explicit Svg(const Scene& scene, const SvgOptions& options = {});

  /// Begins with the grid's blocked and unknown cells.
  explicit Svg(const OccupancyGrid& grid, const SvgOptions& options = {});

  /// Draws the open and closed states of a search, or the edges of a tree or a roadmap.
  Svg& draw(const Trace& trace);

  /// Draws a path with its ends marked, and a car's reversing in a colour of its own.
  template <DrawableMotion M>
  Svg& draw(const Path<M>& path, const Style& style = {.label = "path"}) {
    if (path.empty()) return *this;
    std::vector<Point> points;
    for (const M& motion : path.motions()) detail::append_projection(motion, points);
    draw(points, style);
    if constexpr (std::same_as<M, Curve>) draw_reversing(path, style);
    return mark_ends(detail::projected(path.from()), detail::projected(path.to()));
  }

  /// Draws the first two coordinates of a rollout's states, with its ends marked.
  template <int N, int M>
    requires(N >= 2)
  Svg& draw(const Rollout<N, M>& rollout, const Style& style = {.label = "trajectory"}) {
    std::vector<Point> points;
    for (const Vector<N>& state : rollout.states) points.push_back(detail::projected(state));
    return draw_with_ends(points, style);
  }

  /// Draws the first two coordinates of a trajectory's samples, with its ends marked.
  template <int N>
    requires(N >= 2)
  Svg& draw(const SampledTrajectory<N>& samples, const Style& style = {.label = "trajectory"}) {
    std::vector<Point> points;
    for (const TrajectorySample<N>& sample : samples) points.push_back(detail::projected(sample.position));
    return draw_with_ends(points, style);
  }

  /// Draws a route's path.
  Svg& draw(const Route& route, const Style& style = {.label = "route"});

  /// Draws a cost map in eight shades, up to its highest value.
  Svg& draw(const CostMap& costs, const Style& style = {"cost", "#e69f00", 10});

  /// Draws a scene's shapes, solid.
  Svg& draw(const Scene& scene, const Style& style);

  /// Draws a keep-out zone. A mask is often painted on a copy of the map, so the walls of a given `map` are left out.
  Svg& draw_zone(const Zone& zone, const Style& style = detail::zone_style(), const OccupancyGrid* map = nullptr);

  /// Draws a speed zone with its limit, and a one-way zone with arrows.
  Svg& draw(const TrafficZone& zone);

  /// Draws where a speed mask has a limit, the darker the slower.
  Svg& draw_speed_mask(const OccupancyGrid& mask);

  /// Marks a route's waypoints, and the goals that it does not lead to.
  Svg& mark_itinerary(const Route& route);

  /// Draws all that is within `margin` of a robot's body anywhere along a path.
  template <PlanarMotion M>
  Svg& draw_margin(const Path<M>& path, const Robot& robot, double margin,
                   const Style& style = {"margin", "#cfe8f7", 10}) {
    if (path.empty() || margin == 0) return *this;
    std::vector<Pose> poses;
    for (const auto& state : path.states(sweep_spacing(path.length()), robot.footprint ? robot.reach() : 0))
      poses.push_back(detail::pose_of(state));
    return draw_sweep(poses, robot, margin, style);
  }

  /// Draws a line through points.
  Svg& draw(const std::vector<Point>& points, const Style& style = {});

  /// Draws a spline or a trajectory.
  template <TimedCurve T>
  Svg& draw(const T& curve, const Style& style = {.label = "trajectory"}) {
    constexpr double steps = 4000;           // Several for each pixel across a picture.
    constexpr double least_duration = 1e-9;  // In seconds. The time step must be positive.
    std::vector<Point> points;
    for (const TrajectoryState& state : sample(curve, detail::max_of(curve.duration(), least_duration) / steps))
      points.emplace_back(state.x, state.y);
    return draw(points, style);
  }

  /// Draws where a robot drove. In an animation its `body`, or else an arrow, drives along.
  Svg& draw(const Simulation& simulation, const Style& style = {.label = "driven", .width = 1.5},
            const std::optional<Polygon>& body = {});

  /// In an animation, draws an outline in the robot's frame that moves with it, such as a sensor's range.
  Svg& draw_carried(const Simulation& simulation, const Polygon& outline, const Style& style);

  /// Shows what `draw` adds only from one share of a simulation's replay to another. A still picture shows the end.
  Svg& draw_between(double from, double to, const std::function<void()>& draw);

  /// Draws a polygon, such as a footprint at a pose.
  Svg& draw(const Polygon& polygon, const Style& style = {});

  /// Draws a box, such as an area to avoid.
  template <std::same_as<Box> Shape>  // Not a plain overload, which a braced list of two points would match too.
  Svg& draw(const Shape& box, const Style& style = {}) {
    return draw(detail::outline_of(box), style);
  }

  /// Draws a circle, such as a goal region.
  Svg& draw(const Circle& circle, const Style& style = {});

  /// Draws points as dots, `style.width` across.
  Svg& draw_dots(const std::vector<Point>& points, const Style& style = {});

  /// Draws a robot's outline at even steps along a path of poses, and more boldly at its ends.
  template <Motion M>
    requires std::same_as<typename M::State, Pose>
  Svg& draw_body(const Path<M>& path, const Polygon& outline, const Style& style = {"body", detail::body_color, 1}) {
    constexpr double steps_per_radius = 4;  // The outlines overlap, and so show the swept area.
    constexpr double most_steps = 80;       // More would hide the path.
    const auto steps =
        static_cast<int>(std::clamp(steps_per_radius * path.length() / enclosing_radius(outline), 1.0, most_steps));
    for (int step = 0; step <= steps && !path.empty(); ++step)
      draw_outline(outline, path.at(path.length() * step / steps), style, step == 0 || step == steps);
    return *this;
  }

  /// Draws an outline at even times along a rollout. `place(state)` gives its pose, as in `Placed`.
  template <int N, int M, std::regular_invocable<const Vector<N>&> Place>
  Svg& draw_body(const Rollout<N, M>& rollout, const Polygon& outline, const Place& place,
                 const Style& style = {"body", detail::body_color, 1}) {
    constexpr std::size_t most_steps = 20;  // More would hide one another where the robot is slow.
    const std::size_t steps = detail::min_of(rollout.controls.size(), most_steps);
    for (std::size_t step = 0; step <= steps && steps > 0; ++step)
      draw_outline(outline, place(rollout.states[(rollout.states.size() - 1) * step / steps]), style,
                   step == 0 || step == steps);
    return *this;
  }

  /// Marks a start and a goal. Drawing a path does this by itself.
  Svg& mark_ends(const Point& start, const Point& goal);

  /// The SVG document.
  [[nodiscard]] std::string text() const;

  /// Writes that document to a file.
  void save(const std::filesystem::path& file) const;

 private:
  Svg& draw_with_ends(const std::vector<Point>& points, const Style& style) {
    return points.empty() ? *this : draw(points, style).mark_ends(points.front(), points.back());
  }

  [[nodiscard]] detail::Canvas& canvas();
  [[nodiscard]] double sweep_spacing(double path_length);
  Svg& draw_sweep(const std::vector<Pose>& poses, const Robot& robot, double margin, const Style& style);
  void draw_reversing(const Path<Curve>& path, const Style& style);
  void draw_outline(const Polygon& outline, const Pose& pose, const Style& style, bool is_bold);

  std::any canvas_;  ///< Always a `detail::Canvas`. This copies and moves it without needing its definition.
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/draw/svg-inl.hpp"
#endif
