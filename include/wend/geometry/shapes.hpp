#pragma once

#include <cmath>
#include <concepts>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/core/state.hpp"

namespace wend {

// Every shape is a closed set: it includes its boundary.

/// An axis-aligned box.
template <int N>
struct Bounds {
  Vector<N> low;   ///< The corner with the least coordinates.
  Vector<N> high;  ///< The corner with the greatest coordinates.

  /// Its extent along each axis.
  [[nodiscard]] Vector<N> size() const { return high - low; }

  /// The point halfway between its corners.
  [[nodiscard]] Vector<N> centre() const { return (low + high) / 2; }

  /// Whether a point is inside it or on its boundary.
  [[nodiscard]] bool contains(const Vector<N>& point) const {
    for (int axis = 0; axis < N; ++axis) {
      if (!(point[axis] >= low[axis] && point[axis] <= high[axis])) return false;
    }
    return true;
  }

  /// The box with `margin` added on every side.
  [[nodiscard]] Bounds grown(double margin) const {
    const Vector<N> margins = Vector<N>::Constant(margin);
    return {low - margins, high + margins};
  }
};

/// Every point within `radius` of a centre.
template <int N>
struct Ball {
  Vector<N> centre;   ///< Its centre.
  double radius = 0;  ///< Its radius, which may be 0.
};

using Box = Bounds<2>;   ///< An axis-aligned rectangle.
using Box3 = Bounds<3>;  ///< An axis-aligned box in space.
using Circle = Ball<2>;  ///< A disc in the plane.
using Sphere = Ball<3>;  ///< A ball in space.

/// The bounds of a single number.
[[nodiscard]] inline Bounds<1> interval(double low, double high) { return {Vector<1>{low}, Vector<1>{high}}; }

/// A line segment. As an obstacle, it is a wall of no thickness.
struct Segment {
  Point from;  ///< One end.
  Point to;    ///< The other end.
};

/// A polygon, which need not be convex and may be wound either way. The last vertex is joined to the first.
struct Polygon {
  std::vector<Point> vertices;  ///< The vertices, in order around it.
};

/// The shapes that a `Scene` is made of.
template <typename S>
concept PlanarShape =
    std::same_as<S, Segment> || std::same_as<S, Box> || std::same_as<S, Circle> || std::same_as<S, Polygon>;

namespace detail {

template <std::equality_comparable Shape>
[[nodiscard]] bool is_same(const Shape& a, const Shape& b) {
  return a == b;
}

template <int N>
[[nodiscard]] bool is_same(const Bounds<N>& a, const Bounds<N>& b) {
  return a.low == b.low && a.high == b.high;
}
template <int N>
[[nodiscard]] bool is_same(const Ball<N>& a, const Ball<N>& b) {
  return a.centre == b.centre && a.radius == b.radius;
}
[[nodiscard]] inline bool is_same(const Segment& a, const Segment& b) { return a.from == b.from && a.to == b.to; }
[[nodiscard]] inline bool is_same(const Polygon& a, const Polygon& b) { return a.vertices == b.vertices; }

[[nodiscard]] inline Box box_around(const Point& point) { return {point, point}; }
[[nodiscard]] inline Box box_around(const Segment& segment) {
  return {segment.from.cwiseMin(segment.to), segment.from.cwiseMax(segment.to)};
}
template <int N>
[[nodiscard]] Bounds<N> merged(const Bounds<N>& a, const Bounds<N>& b) {
  return {a.low.cwiseMin(b.low), a.high.cwiseMax(b.high)};
}

template <int N>
[[nodiscard]] Bounds<N> merged(const Bounds<N>& box, const std::type_identity_t<Vector<N>>& point) {
  return {box.low.cwiseMin(point), box.high.cwiseMax(point)};
}

template <int N>
[[nodiscard]] bool overlap(const Bounds<N>& a, const Bounds<N>& b) {
  return (a.low.cwiseMax(b.low) - a.high.cwiseMin(b.high)).maxCoeff() <= 0;
}

/// The distance from a point to a box, which is 0 inside it.
template <int N>
[[nodiscard]] double distance_to(const Bounds<N>& box, const Vector<N>& point) {
  return (box.low - point).cwiseMax(point - box.high).cwiseMax(0.0).norm();
}

[[nodiscard]] inline double magnitude(const Box& box) {
  return max_of(-box.low.x(), -box.low.y(), box.high.x(), box.high.y());
}

[[nodiscard]] inline Polygon outline_of(const Box& box) {
  return {{box.low, {box.high.x(), box.low.y()}, box.high, {box.low.x(), box.high.y()}}};
}

[[nodiscard]] inline std::string to_text(const Point& point) {
  constexpr int digits = 12;  // So few hide the rounding errors.
  return "(" + to_text(point.x(), digits) + ", " + to_text(point.y(), digits) + ")";
}

[[nodiscard]] inline std::string to_text(const Box& box) { return to_text(box.low) + " to " + to_text(box.high); }

template <int N, int Most>
void require_coordinates(std::string_view owner, const Vector<N, Most>& point) {
  for (int axis = 0; axis < point.size(); ++axis) {
    if (!(std::abs(point[axis]) <= limits::coordinate)) {
      reject(std::string{owner} + ": a coordinate", point[axis], "between -1e15 and 1e15");
    }
  }
}

inline void require_lengths(std::string_view field, const Vector<3>& lengths) {
  for (const double length : lengths)
    require(std::abs(length) <= limits::solid_size, field, length, "between -1e7 and 1e7");
}

/// Throws unless the corners are valid and in order. An obstacle may be flat, but the bounds of a space may not.
template <int N>
Bounds<N> require_bounds(std::string_view owner, const Bounds<N>& bounds, bool may_be_flat = false) {
  require_coordinates(owner, bounds.low);
  require_coordinates(owner, bounds.high);
  for (int axis = 0; axis < N; ++axis) {
    if (bounds.high[axis] > bounds.low[axis] || (may_be_flat && bounds.high[axis] == bounds.low[axis])) continue;
    reject(std::string{owner} + ": the high corner's coordinate", bounds.high[axis],
           "above the low corner's " + to_text(bounds.low[axis]));
  }
  return bounds;
}

}  // namespace detail
}  // namespace wend
