#pragma once

#include <array>

#include "wend/geometry/detail/vec3.hpp"

namespace wend::detail {

/// A triangle, which may be degenerate.
using Triangle = std::array<Vec3<float>, 3>;

[[nodiscard]] inline Vec3<float> centroid(const Triangle& triangle) {
  return (1.0F / 3) * (triangle[0] + triangle[1] + triangle[2]);
}

/// The point of a simplex that is closest to the origin.
struct ClosestPoint {
  Vec3<double> point;
  unsigned corners;  ///< A bit for each corner of the vertex, edge or face on which it lies.

  [[nodiscard]] bool is_nearer_than(const ClosestPoint& other) const {
    return dot(point, point) < dot(other.point, other.point);
  }
};

[[nodiscard]] inline ClosestPoint closest_on_edge(const ClosestPoint& a, const ClosestPoint& b) {
  const Vec3<double> along = b.point - a.point;
  const double reached = -dot(a.point, along);
  if (reached <= 0) return a;
  if (reached >= dot(along, along)) return b;
  return {a.point + reached / dot(along, along) * along, a.corners | b.corners};
}

[[nodiscard]] inline ClosestPoint closest_on_triangle(const ClosestPoint& a, const ClosestPoint& b,
                                                      const ClosestPoint& c) {
  const Vec3<double> ab = b.point - a.point;
  const Vec3<double> ac = c.point - a.point;
  const Vec3<double> normal = cross(ab, ac);
  const auto passes = [&](const ClosestPoint& from, const ClosestPoint& to) {
    return dot(cross(from.point, to.point - from.point), normal) > 0;
  };
  // Below this squared sine of its angle, a triangle is almost a line, and its normal is only noise.
  constexpr double least_squared_sine = 1e-18;
  const bool has_area = dot(normal, normal) > least_squared_sine * dot(ab, ab) * dot(ac, ac);
  if (has_area && passes(a, b) && passes(b, c) && passes(c, a))
    return {dot(a.point, normal) / dot(normal, normal) * normal, a.corners | b.corners | c.corners};
  ClosestPoint best = closest_on_edge(a, b);
  for (const ClosestPoint& other : {closest_on_edge(b, c), closest_on_edge(c, a)})
    best = other.is_nearer_than(best) ? other : best;
  return best;
}

[[nodiscard]] inline double distance_to(const Triangle& triangle, const Vec3<double>& point) {
  return norm(closest_on_triangle({triangle[0] - point, 1}, {triangle[1] - point, 2}, {triangle[2] - point, 4}).point);
}

/// Ray casting: 1 if a ray crosses a triangle from its back, -1 if from its front, and 0 if it misses.
[[nodiscard]] inline int crossing(const Triangle& triangle, const Vec3<double>& from, const Vec3<double>& direction) {
  const Vec3<double> a = triangle[0] - from;
  const Vec3<double> b = triangle[1] - from;
  const Vec3<double> c = triangle[2] - from;
  const bool outwards = dot(cross(a, b), c) > 0;
  const auto agrees = [&](const Vec3<double>& p, const Vec3<double>& q) {
    const double side = dot(cross(p, q), direction);
    return outwards ? side > 0 : side < 0;
  };
  if (!agrees(a, b) || !agrees(b, c) || !agrees(c, a)) return 0;
  return outwards ? 1 : -1;
}

}  // namespace wend::detail
