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

}  // namespace wend::detail
