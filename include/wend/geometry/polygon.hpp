#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <stdexcept>
#include <string>
#include <vector>

#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

/// A rectangular body that reaches `back` behind its reference point and `front` ahead of it.
[[nodiscard]] inline Polygon rectangle(double back, double front, double width) {
  detail::require_positive("footprint: back + front", back + front);
  detail::require_positive("footprint: width", width);
  return detail::outline_of(Box{{-back, -width / 2}, {front, width / 2}});
}

/// The radius of the smallest disc about the reference point that contains the outline. That disc is a cheap,
/// conservative substitute for the outline.
[[nodiscard]] inline double enclosing_radius(const Polygon& outline) {
  double radius = 0;
  for (const Point& vertex : outline.vertices) radius = detail::max_of(radius, vertex.norm());
  return radius;
}

namespace detail {

/// Calls `test` on each edge until it returns true.
template <std::predicate<const Segment&> Test>
bool any_edge(const Polygon& polygon, const Test& test) {
  const Point* previous = &polygon.vertices.back();
  for (const Point& vertex : polygon.vertices) {
    if (test(Segment{*previous, vertex})) return true;
    previous = &vertex;
  }
  return false;
}

template <std::invocable<const Segment&> Visit>
void for_each_edge(const Polygon& polygon, const Visit& visit) {
  any_edge(polygon, [&](const Segment& edge) {
    visit(edge);
    return false;
  });
}

/// The edge from a vertex to the next.
[[nodiscard]] inline Segment edge_of(const Polygon& polygon, std::size_t index) {
  return {polygon.vertices[index], polygon.vertices[index + 1 < polygon.vertices.size() ? index + 1 : 0]};
}

/// A tree of the indices of a polygon's edges.
[[nodiscard]] inline BoxTree<std::size_t> edge_tree(const Polygon& polygon) {
  std::vector<BoxTree<std::size_t>::Entry> entries;
  for (std::size_t index = 0; index < polygon.vertices.size(); ++index)
    entries.push_back({box_around(edge_of(polygon, index)), index});
  BoxTree<std::size_t> tree;
  tree.add(entries);
  return tree;
}

/// An edge's contribution to the winding number of a point: 1 or -1 if it crosses the ray from the point towards +x,
/// and otherwise 0.
[[nodiscard]] inline int winding_of(const Segment& edge, const Point& point) {
  const bool rises = edge.to.y() > point.y();
  if (rises == (edge.from.y() > point.y()) || rises != (cross(edge.to - edge.from, point - edge.from) > 0)) return 0;
  return rises ? 1 : -1;
}

/// The point-in-polygon test. It uses the winding number, so that an obstacle whose outline crosses itself has no
/// holes. A point on the boundary may go either way, so callers test the edges with a margin too.
[[nodiscard]] inline bool encloses(const Polygon& polygon, const Point& point) {
  int winding = 0;
  for_each_edge(polygon, [&](const Segment& edge) { winding += winding_of(edge, point); });
  return winding != 0;
}

[[nodiscard]] inline Box box_around(const Polygon& polygon) {
  Box box = box_around(polygon.vertices.front());
  for (const Point& vertex : polygon.vertices) box = merged(box, vertex);
  return box;
}

/// The radius of the largest disc about the reference point that the outline holds.
[[nodiscard]] inline double inscribed_radius(const Polygon& outline) {
  double nearest = infinity;
  for_each_edge(outline, [&](const Segment& edge) { nearest = min_of(nearest, squared_distance(Point{0, 0}, edge)); });
  return encloses(outline, {0, 0}) ? std::sqrt(nearest) : 0;
}

[[nodiscard]] inline Polygon without_repeats(Polygon polygon) {
  std::vector<Point>& vertices = polygon.vertices;
  vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
  if (vertices.size() > 1 && vertices.front() == vertices.back()) vertices.pop_back();
  return polygon;
}

/// An outline without repeated vertices. Throws unless it is a simple polygon.
[[nodiscard]] inline Polygon require_outline(const Polygon& given, const std::string& name = "footprint") {
  Polygon outline = without_repeats(given);
  const std::vector<Point>& vertices = outline.vertices;
  const std::size_t count = vertices.size();
  require(count >= 3 && count <= limits::outline_vertices, name + ": the number of distinct vertices",
          static_cast<double>(count), "between 3 and 10,000");
  for (const Point& vertex : vertices) require_coordinates(name, vertex);

  const BoxTree<std::size_t> edges = edge_tree(outline);
  for (std::size_t a = 0; a < count; ++a) {
    std::size_t b = 0;
    const bool crossed = edges.any(box_around(edge_of(outline, a)), [&](std::size_t other) {
      b = other;
      return b >= a + 2 && b - a + 1 < count && within(edge_of(outline, a), edge_of(outline, b), 0);
    });
    if (!crossed) continue;
    throw std::invalid_argument{name + ": edges " + std::to_string(a + 1) + " and " + std::to_string(b + 1) +
                                " cross, but an outline must not cross itself"};
  }
  return outline;
}

}  // namespace detail
}  // namespace wend
