#pragma once

#include <concepts>

#include "wend/worlds/scene.hpp"

namespace wend::detail {

/// Calls `visit` on each of a scene's shapes.
template <std::invocable<const Polygon&> Visit>
void each_shape(const Scene& scene, const Visit& visit) {
  for (const Segment& segment : scene.segments()) visit(segment);
  for (const Box& box : scene.boxes()) visit(box);
  for (const Circle& circle : scene.circles()) visit(circle);
  for (const Polygon& polygon : scene.polygons()) visit(polygon);
}

[[nodiscard]] inline Box extent_of(const Segment& segment) { return box_around(segment); }
[[nodiscard]] inline Box extent_of(const Box& box) { return box; }
[[nodiscard]] inline Box extent_of(const Circle& circle) { return box_around(circle.centre).grown(circle.radius); }
[[nodiscard]] inline Box extent_of(const Polygon& polygon) { return box_around(polygon); }

}  // namespace wend::detail
