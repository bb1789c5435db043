#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>

#include "wend/worlds/scene.hpp"

namespace wend::detail::routing {

/// The sides of the polygon that stands in for each half of a circle. With 8, it is at most 2% too large.
inline constexpr int sides_in_half_circle = 8;

/// A polygon that contains every point within `radius` of a segment.
[[nodiscard]] inline Polygon polygon_around(const Segment& segment, double radius) {
  const double half_step = pi / (2 * sides_in_half_circle);
  const double first_angle = angle_of(segment.to - segment.from) - pi / 2 + half_step;
  Polygon outline;
  for (int corner = 0; corner < 2 * sides_in_half_circle; ++corner) {
    const Point& end = corner < sides_in_half_circle ? segment.to : segment.from;
    outline.vertices.emplace_back(end + radius / std::cos(half_step) * direction(first_angle + 2 * half_step * corner));
  }
  return outline;
}

/// The configuration-space obstacles of a disc, as polygons that contain them. So a path for a point in the result is
/// free for the disc. There is none if it would have more vertices than a scene may.
[[nodiscard]] inline std::optional<Scene> inflated_scene(const Scene& scene, double radius, const Box& bounds) {
  std::size_t edges = 2 * scene.segments().size() + 4 * scene.boxes().size() + scene.circles().size();
  for (const Polygon& polygon : scene.polygons()) edges += polygon.vertices.size();
  if (edges * (2 * sides_in_half_circle + 1) > limits::scene_vertices) return std::nullopt;

  Scene inflated{bounds};
  const auto add_around = [&](const Segment& edge) {
    if (radius > 0) inflated.add(polygon_around(edge, radius));
    return false;
  };
  each_shape(scene, [&]<PlanarShape Shape>(const Shape& shape) {
    if constexpr (std::same_as<Shape, Circle>)
      inflated.add(polygon_around({shape.centre, shape.centre}, shape.radius + radius));
    else inflated.add(shape);
    if constexpr (std::same_as<Shape, Segment>) add_around(shape);
    if constexpr (std::same_as<Shape, Box>) any_edge(outline_of(shape), add_around);
    if constexpr (std::same_as<Shape, Polygon>) any_edge(shape, add_around);
  });
  return inflated;
}

}  // namespace wend::detail::routing
