#pragma once

#include <cmath>
#include <vector>

#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/polygon.hpp"

namespace wend::detail {

/// The distance between a point of a body and a wall, and its gradient with respect to the body's x, y and heading.
struct PlanarContact {
  double distance;
  Vector<3> gradient;
};

/// The contact between a point of a body and a point of a wall, which are both in the body's frame. `facing` is the
/// direction of the body's x axis in the world.
[[nodiscard]] inline PlanarContact contact_between(const Point& own, const Point& other, double margin,
                                                   const Point& facing) {
  const double distance = (own - other).norm();
  const Point normal = (own - other) / (distance + tiny);
  const Point in_world = rotated(normal, facing);
  return {distance - margin, {in_world.x(), in_world.y(), cross(own, normal)}};
}

/// Appends the contacts within `reach` between an outline and a wall in its frame: the nearest pair of points, and each
/// other vertex of one that lies beside an edge of the other.
inline void add_contacts(const Polygon& outline, const Segment& wall, double margin, const Point& facing, double reach,
                         std::vector<PlanarContact>& contacts) {
  struct Pair {
    Point own;
    Point other;
    double squared;
    bool is_added;
  } nearest{{0, 0}, {0, 0}, square(reach + margin), true};
  const double limit = nearest.squared;
  const auto consider = [&](const Point& own, const Point& other, bool is_beside) {
    const double squared = (own - other).squaredNorm();
    if (is_beside && squared < limit) contacts.push_back(contact_between(own, other, margin, facing));
    if (squared < nearest.squared) nearest = {own, other, squared, is_beside};
  };
  for_each_edge(outline, [&](const Segment& edge) {
    const double on_wall = nearest_share(edge.from, wall);
    consider(edge.from, wall.from + on_wall * (wall.to - wall.from), on_wall > 0 && on_wall < 1);
    for (const Point& end : {wall.from, wall.to}) {
      const double share = nearest_share(end, edge);
      if (share > 0 && share < 1) consider(edge.from + share * (edge.to - edge.from), end, true);
    }
  });
  if (!nearest.is_added) contacts.push_back(contact_between(nearest.own, nearest.other, margin, facing));
}

}  // namespace wend::detail
