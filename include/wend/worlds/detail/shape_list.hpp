#pragma once

#include <algorithm>
#include <cstddef>
#include <stdexcept>
#include <vector>
#include "wend/geometry/polygon.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

template <int N>
[[nodiscard]] Bounds<N> extent_of(const Bounds<N>& box) {
  return box;
}
template <int N>
[[nodiscard]] Bounds<N> extent_of(const Ball<N>& ball) {
  return Bounds<N>{ball.centre, ball.centre}.grown(ball.radius);
}
[[nodiscard]] inline Box extent_of(const Segment& segment) { return box_around(segment); }
[[nodiscard]] inline Box extent_of(const Polygon& polygon) { return box_around(polygon); }

/// Where a shape is in a scene's list. It looks from the end, which is where shapes that move soon are.
template <std::copyable Shape>
[[nodiscard]] std::ptrdiff_t require_among(const std::vector<Shape>& shapes, const Shape& shape) {
  const auto found =
      std::find_if(shapes.rbegin(), shapes.rend(), [&](const Shape& own) { return is_same(own, shape); });
  if (found == shapes.rend())
    throw std::invalid_argument{"the scene has no such shape: give it exactly as it was added"};
  return shapes.rend() - found - 1;
}

}  // namespace wend::detail
