#pragma once

#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>
#include <wend/core/detail/hash.hpp>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/polygon.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {
namespace detail {

/// Every point within `radius` of a segment. Checkers see the boundary of any obstacle as these;
/// a circle is one whose segment is a point. The radius includes the slack for rounding.
struct Wall {
  Segment segment;
  double radius = 0;
};

class SceneObstacles;

}  // namespace detail

/// A planar world of segments, boxes, circles and polygons. Its bounds hold a robot's reference
/// point, edge included; they are no wall for its body. Obstacles may overlap and reach outside them.
class Scene {
 public:
  explicit Scene(const Box& bounds) : bounds_{detail::require_bounds("bounds", bounds)} {}

  Scene& add(const Segment& segment) {
    detail::require_coordinates("segment", segment.from);
    detail::require_coordinates("segment", segment.to);
    count_vertices(2);
    walls_.add({wall(segment, 0)});
    segments_.push_back(segment);
    return *this;
  }

  Scene& add(const Circle& circle) {
    detail::require_coordinates("circle", circle.centre);
    detail::require(circle.radius >= 0 && circle.radius <= limits::coordinate, "circle: radius", circle.radius,
                    "between 0 and 1e15");
    count_vertices(1);
    walls_.add({wall({circle.centre, circle.centre}, circle.radius)});
    circles_.push_back(circle);
    return *this;
  }

  Scene& add(const Box& box) {
    add_solid(detail::outline_of(detail::require_bounds("box", box, true)));
    boxes_.push_back(box);
    return *this;
  }

  Scene& add(const Polygon& polygon) {
    detail::require(polygon.vertices.size() >= 3, "polygon: the number of vertices",
                    static_cast<double>(polygon.vertices.size()), "at least 3");
    for (const Point& vertex : polygon.vertices) detail::require_coordinates("polygon", vertex);
    add_solid(polygon);
    polygons_.push_back(polygon);
    return *this;
  }

  [[nodiscard]] const Box& bounds() const { return bounds_; }
  [[nodiscard]] const std::vector<Segment>& segments() const { return segments_; }
  [[nodiscard]] const std::vector<Box>& boxes() const { return boxes_; }
  [[nodiscard]] const std::vector<Circle>& circles() const { return circles_; }
  [[nodiscard]] const std::vector<Polygon>& polygons() const { return polygons_; }

 private:
  friend class detail::SceneObstacles;
  using WallEntry = detail::BoxTree<detail::Wall>::Entry;

  WallEntry wall(const Segment& segment, double radius) {
    fingerprint_ = detail::mixed(
        fingerprint_, std::array{segment.from.x(), segment.from.y(), segment.to.x(), segment.to.y(), radius});
    const Box box = detail::box_around(segment);
    const double reach = radius + detail::rounding_slack(detail::magnitude(box) + radius);
    return {box.grown(reach), {segment, reach}};
  }

  void count_vertices(std::size_t more) {
    detail::require(vertices_ + more <= limits::scene_vertices, "the number of vertices in the scene",
                    static_cast<double>(vertices_ + more), "at most 1,000,000");
    vertices_ += more;
  }

  void add_solid(const Polygon& polygon) {
    count_vertices(polygon.vertices.size());
    solids_.push_back(detail::without_repeats(polygon));
    std::vector<WallEntry> edges;
    detail::any_edge(solids_.back(), [&](const Segment& edge) {
      edges.push_back(wall(edge, 0));
      return false;
    });
    walls_.add(edges);
    fingerprint_ = detail::mixed(fingerprint_);
    interiors_.add({{detail::box_around(polygon), solids_.size() - 1}});
  }

  Box bounds_;
  std::vector<Segment> segments_;
  std::vector<Box> boxes_;
  std::vector<Circle> circles_;
  std::vector<Polygon> polygons_;
  std::size_t vertices_ = 0;
  std::uint64_t fingerprint_ = 0;  ///< Of the walls and the solids.
  std::vector<Polygon> solids_;    ///< Boxes and polygons alike.
  detail::BoxTree<detail::Wall> walls_;
  detail::BoxTree<std::size_t> interiors_;
};

}  // namespace wend
