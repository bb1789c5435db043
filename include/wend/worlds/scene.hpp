#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/solid_polygon.hpp"
#include "wend/geometry/polygon.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/worlds/detail/history.hpp"
#include "wend/worlds/detail/shape_list.hpp"

namespace wend {
namespace detail {

/// A capsule in the plane: every point within `radius` of a segment. Checkers see the boundary of any obstacle as
/// these, and a circle is one whose segment is a point. The radius includes the slack for rounding.
struct Wall {
  Segment segment;
  double radius = 0;

  friend bool operator==(const Wall& a, const Wall& b) { return is_same(a.segment, b.segment) && a.radius == b.radius; }
};

class SceneObstacles;

}  // namespace detail

/// A planar world of segments, boxes, circles and polygons. Its bounds hold a robot's reference
/// point, edge included. Only a navigator keeps the body within them too. Obstacles may overlap and reach outside them.
class Scene {
 public:
  /// A scene with no obstacles yet.
  explicit Scene(const Box& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  /// Adds a wall of no thickness.
  Scene& add(const Segment& segment) {
    detail::require_coordinates("segment", segment.from);
    detail::require_coordinates("segment", segment.to);
    return insert(segment);
  }

  /// Adds a solid disc.
  Scene& add(const Circle& circle) {
    detail::require_coordinates("circle", circle.centre);
    detail::require(circle.radius >= 0 && circle.radius <= limits::coordinate, "circle: radius", circle.radius,
                    "between 0 and 1e15");
    return insert(circle);
  }

  /// Adds a solid box.
  Scene& add(const Box& box) { return insert(detail::require_bounds("box", box, true)); }

  /// Adds a solid polygon, of three vertices or more.
  Scene& add(const Polygon& polygon) {
    detail::require(polygon.vertices.size() >= 3, "polygon: the number of vertices",
                    static_cast<double>(polygon.vertices.size()), "at least 3");
    for (const Point& vertex : polygon.vertices) detail::require_coordinates("polygon", vertex);
    return insert(polygon);
  }

  /// Removes one shape that is exactly this one.
  template <PlanarShape Shape>
  Scene& remove(Shape shape) {  // NOLINT(performance-unnecessary-value-param): it may be one of the list.
    std::vector<Shape>& list = std::get<std::vector<Shape>>(shapes_);
    list.erase(list.begin() + detail::require_among(list, shape));
    const Parts parts = parts_of(shape);
    for (const WallEntry& entry : parts.walls) {
      walls_.remove(entry.box, [&](const detail::Wall& wall) { return wall == entry.item; });
    }
    if (parts.solid)
      solids_.remove(detail::extent_of(shape),
                     [&](const detail::SolidPolygon& own) { return detail::is_same(own.outline(), *parts.solid); });
    vertices_ -= parts.vertices;
    ++openings_;
    history_.record(detail::extent_of(shape));
    return *this;
  }

  /// Moves or reshapes an obstacle. If that is refused, the scene is as it was.
  template <PlanarShape Old, PlanarShape New>
  Scene& replace(Old shape, const New& replacement) {
    static_cast<void>(detail::require_among(std::get<std::vector<Old>>(shapes_), shape));
    return add(replacement).remove(std::move(shape));
  }

  /// A value that stays equal for as long as nothing changes.
  [[nodiscard]] const Revision& revision() const { return history_.now(); }

  /// Boxes that hold every shape that was added or removed.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const { return history_.since(revision); }

  /// Internal: how often a shape has been removed.
  [[nodiscard]] std::uint64_t openings() const { return openings_; }

  /// The bounds passed to the constructor.
  [[nodiscard]] const Box& bounds() const { return bounds_; }

  /// Its walls of no thickness.
  [[nodiscard]] const std::vector<Segment>& segments() const { return std::get<std::vector<Segment>>(shapes_); }

  /// Its boxes.
  [[nodiscard]] const std::vector<Box>& boxes() const { return std::get<std::vector<Box>>(shapes_); }

  /// Its circles.
  [[nodiscard]] const std::vector<Circle>& circles() const { return std::get<std::vector<Circle>>(shapes_); }

  /// Its polygons.
  [[nodiscard]] const std::vector<Polygon>& polygons() const { return std::get<std::vector<Polygon>>(shapes_); }

  /// Internal: whether it has an obstacle that is exactly this one, in logarithmic time.
  template <PlanarShape Shape>
  friend bool has_obstacle(const Scene& scene, const Shape& shape) {
    const Parts parts = parts_of(shape);
    if (parts.solid)
      return scene.solids_.any(detail::extent_of(shape), [&](const detail::SolidPolygon& own) {
        return detail::is_same(own.outline(), *parts.solid);
      });
    return scene.walls_.any(parts.walls[0].box, [&](const detail::Wall& own) { return own == parts.walls[0].item; });
  }

 private:
  friend class detail::SceneObstacles;
  using WallEntry = detail::BoxTree<detail::Wall>::Entry;

  /// A shape as checkers see it.
  struct Parts {
    std::size_t vertices;
    std::vector<WallEntry> walls{};
    std::optional<Polygon> solid{};
  };

  static WallEntry wall(const Segment& segment, double radius) {
    const Box box = detail::box_around(segment);
    const double reach = radius + detail::rounding_slack(detail::magnitude(box) + radius);
    return {box.grown(reach), {segment, reach}};
  }

  static Parts parts_of(const Segment& segment) { return {2, {wall(segment, 0)}}; }
  static Parts parts_of(const Circle& circle) { return {1, {wall({circle.centre, circle.centre}, circle.radius)}}; }
  static Parts parts_of(const Box& box) { return parts_of(detail::outline_of(box)); }

  static Parts parts_of(const Polygon& polygon) {
    Parts parts{polygon.vertices.size()};
    detail::any_edge(parts.solid.emplace(detail::without_repeats(polygon)), [&](const Segment& edge) {
      parts.walls.push_back(wall(edge, 0));
      return false;
    });
    return parts;
  }

  template <PlanarShape Shape>
  Scene& insert(const Shape& shape) {
    const Parts parts = parts_of(shape);
    detail::require(vertices_ + parts.vertices <= limits::scene_vertices, "the number of vertices in the scene",
                    static_cast<double>(vertices_ + parts.vertices), "at most 1,000,000");
    vertices_ += parts.vertices;
    walls_.add(parts.walls);
    if (parts.solid) solids_.add({{detail::extent_of(shape), detail::SolidPolygon{*parts.solid}}});
    history_.record(detail::extent_of(shape));
    std::get<std::vector<Shape>>(shapes_).push_back(shape);
    return *this;
  }

  Box bounds_;
  std::tuple<std::vector<Segment>, std::vector<Box>, std::vector<Circle>, std::vector<Polygon>> shapes_;
  std::size_t vertices_ = 0;
  detail::BoxTree<detail::Wall> walls_;
  detail::BoxTree<detail::SolidPolygon> solids_;  ///< Boxes and polygons alike.
  detail::History<2> history_;
  std::uint64_t openings_ = 0;
};

namespace detail {

/// Calls `visit` on each of a scene's shapes.
template <std::invocable<const Polygon&> Visit>
void each_shape(const Scene& scene, const Visit& visit) {
  for (const Segment& segment : scene.segments()) visit(segment);
  for (const Box& box : scene.boxes()) visit(box);
  for (const Circle& circle : scene.circles()) visit(circle);
  for (const Polygon& polygon : scene.polygons()) visit(polygon);
}

}  // namespace detail

}  // namespace wend
