#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/angle.hpp"
#include "wend/geometry/polygon.hpp"

// Finds the free headings of a polygon at a fixed position. The polygon can change between free and blocked only at a
// heading at which it makes contact, so one test decides each range between two such headings.

namespace wend::detail {

/// Each heading costs a collision check, so this bounds the work for a detailed outline among detailed walls.
inline constexpr std::size_t max_contact_headings = 100'000;

/// Calls `visit` with each angle at which a circle about the origin is `gap` from a segment, and perhaps with others.
template <std::invocable<double> Visit>
void for_each_angle_at_gap(double radius, const Segment& segment, double gap, const Visit& visit) {
  const auto either_side = [&](const Point& axis, double cosine) {
    if (!(std::abs(cosine) <= 1)) return;
    for (const double side : {-1.0, 1.0}) visit(angle_of(axis) + side * std::acos(cosine));
  };
  const Point normal = rotated((segment.to - segment.from).normalized(), {0, 1});
  for (const double side : {-1.0, 1.0}) either_side(normal, (normal.dot(segment.from) + side * gap) / radius);
  for (const Point& end : {segment.from, segment.to})
    either_side(end, (square(radius) + end.squaredNorm() - square(gap)) / (2 * radius * end.norm()));
}

/// Adds the headings at which a vertex of the outline is `gap` from the wall, or an end of the wall is `gap` from an
/// edge. The wall is given relative to the reference point.
inline void add_contact_headings(const Polygon& outline, const Segment& wall, double gap,
                                 std::vector<double>& headings) {
  for_each_edge(outline, [&](const Segment& edge) {
    for_each_angle_at_gap(edge.to.norm(), wall, gap,
                          [&](double angle) { headings.push_back(wrap_angle(angle - angle_of(edge.to))); });
    for (const Point& end : {wall.from, wall.to})
      for_each_angle_at_gap(end.norm(), edge, gap,
                            [&](double angle) { headings.push_back(wrap_angle(angle_of(end) - angle)); });
  });
}

/// The middle heading of each run of free ranges between the `contacts`.
template <std::predicate<double> IsFree>
[[nodiscard]] std::vector<double> middles_of_free_ranges(std::vector<double> contacts, const IsFree& is_free) {
  std::sort(contacts.begin(), contacts.end());
  if (contacts.empty()) contacts.push_back(-pi);
  contacts.push_back(contacts.front() + 2 * pi);
  std::vector<double> middles;
  std::size_t first = 0;
  for (std::size_t last = 0; last < contacts.size(); ++last) {
    if (last + 1 < contacts.size() && is_free((contacts[last] + contacts[last + 1]) / 2)) continue;
    const double middle = wrap_angle((contacts[first] + contacts[last]) / 2);
    if (first < last)
      middles.push_back(is_free(middle) ? middle : wrap_angle((contacts[first] + contacts[first + 1]) / 2));
    first = last + 1;
  }
  return middles;
}

}  // namespace wend::detail
