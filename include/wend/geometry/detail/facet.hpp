#pragma once

#include <array>

#include "wend/geometry/detail/triple.hpp"

namespace wend::detail {

/// A triangle, which may be degenerate.
using Facet = std::array<Triple<float>, 3>;

[[nodiscard]] inline Triple<float> centroid(const Facet& facet) {
  return (1.0F / 3) * (facet[0] + facet[1] + facet[2]);
}

/// The point of a simplex that is closest to the origin.
struct Foot {
  Triple<double> point;
  unsigned corners;  ///< A bit for each corner of the vertex, edge or face on which it lies.

  [[nodiscard]] bool is_nearer_than(const Foot& other) const {
    return dot(point, point) < dot(other.point, other.point);
  }
};

[[nodiscard]] inline Foot foot_on_edge(const Foot& a, const Foot& b) {
  const Triple<double> along = b.point - a.point;
  const double reached = -dot(a.point, along);
  if (reached <= 0) return a;
  if (reached >= dot(along, along)) return b;
  return {a.point + reached / dot(along, along) * along, a.corners | b.corners};
}

[[nodiscard]] inline Foot foot_on_triangle(const Foot& a, const Foot& b, const Foot& c) {
  const Triple<double> ab = b.point - a.point;
  const Triple<double> ac = c.point - a.point;
  const Triple<double> normal = cross(ab, ac);
  const auto passes = [&](const Foot& from, const Foot& to) {
    return dot(cross(from.point, to.point - from.point), normal) > 0;
  };
  // Below this squared sine of its angle, a triangle is almost a line, and its normal is only noise.
  constexpr double least_squared_sine = 1e-18;
  const bool has_area = dot(normal, normal) > least_squared_sine * dot(ab, ab) * dot(ac, ac);
  if (has_area && passes(a, b) && passes(b, c) && passes(c, a))
    return {dot(a.point, normal) / dot(normal, normal) * normal, a.corners | b.corners | c.corners};
  Foot best = foot_on_edge(a, b);
  for (const Foot& other : {foot_on_edge(b, c), foot_on_edge(c, a)}) best = other.is_nearer_than(best) ? other : best;
  return best;
}

[[nodiscard]] inline double distance_to(const Facet& facet, const Triple<double>& point) {
  return norm(foot_on_triangle({facet[0] - point, 1}, {facet[1] - point, 2}, {facet[2] - point, 4}).point);
}

/// Ray casting: 1 if a ray crosses a triangle from its back, -1 if from its front, and 0 if it misses.
[[nodiscard]] inline int crossing(const Facet& facet, const Triple<double>& from, const Triple<double>& direction) {
  const Triple<double> a = facet[0] - from;
  const Triple<double> b = facet[1] - from;
  const Triple<double> c = facet[2] - from;
  const bool outwards = dot(cross(a, b), c) > 0;
  const auto agrees = [&](const Triple<double>& p, const Triple<double>& q) {
    const double side = dot(cross(p, q), direction);
    return outwards ? side > 0 : side < 0;
  };
  if (!agrees(a, b) || !agrees(b, c) || !agrees(c, a)) return 0;
  return outwards ? 1 : -1;
}

}  // namespace wend::detail
