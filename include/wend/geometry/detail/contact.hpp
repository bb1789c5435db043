#pragma once

#include <cmath>

#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/geometry/shapes.hpp"

// The narrow phase in the plane: whether points, segments and arcs come within a margin of one another.
namespace wend::detail {

[[nodiscard]] inline double square(double value) { return value * value; }

/// How far along a segment, from 0 to 1, it comes nearest to a point.
[[nodiscard]] inline double nearest_share(const Point& point, const Segment& segment) {
  const Point along = segment.to - segment.from;
  const Point offset = point - segment.from;
  return min_of(max_of(offset.dot(along) / (along.squaredNorm() + tiny), 0.0), 1.0);
}

[[nodiscard]] inline double squared_distance(const Point& point, const Segment& segment) {
  const Point offset = point - segment.from;
  const Point foot = nearest_share(point, segment) * Point{segment.to - segment.from};
  return (offset - foot).squaredNorm();
}

/// Whether the ends of `b` lie on opposite sides of the line through `a`.
[[nodiscard]] inline bool straddles(const Segment& a, const Segment& b) {
  const Point along = a.to - a.from;
  return cross(along, b.from - a.from) * cross(along, b.to - a.from) < 0;
}

[[nodiscard]] inline double squared_distance(const Segment& a, const Segment& b) {
  // The boxes are tested for the sake of collinear segments, for which rounding decides the sides.
  if (straddles(a, b) && straddles(b, a) && overlap(box_around(a), box_around(b))) return 0;
  return min_of(min_of(squared_distance(a.from, b), squared_distance(a.to, b)),
                min_of(squared_distance(b.from, a), squared_distance(b.to, a)));
}

[[nodiscard]] inline bool within(const Point& point, const Segment& segment, double margin) {
  return squared_distance(point, segment) <= square(margin);
}

[[nodiscard]] inline bool within(const Segment& a, const Segment& b, double margin) {
  return overlap(box_around(a).grown(margin), box_around(b)) && squared_distance(a, b) <= square(margin);
}

/// Part of a circle, described from its middle so that very short arcs stay well conditioned.
struct Arc {
  Point centre;
  Point middle;     ///< From the centre to the arc's midpoint.
  Point half_turn;  ///< The cosine and sine of half of its angle. That half is below a right angle.

  [[nodiscard]] Point first() const { return centre + unrotated(middle, half_turn); }
  [[nodiscard]] Point last() const { return centre + rotated(middle, half_turn); }

  /// Whether the ray from the centre along `ray` meets the arc.
  [[nodiscard]] bool spans(const Point& ray) const {
    const double ahead = ray.dot(middle);
    return ahead > 0 && ahead * half_turn.y() >= std::abs(cross(middle, ray)) * half_turn.x();
  }
};

/// An arc lies in the triangle of its ends and the point where their tangents meet.
[[nodiscard]] inline Box box_around(const Arc& arc) {
  return merged(box_around(Segment{arc.first(), arc.last()}), Point{arc.centre + arc.middle / arc.half_turn.x()});
}

[[nodiscard]] inline bool within(const Arc& arc, const Segment& segment, double margin) {
  const double radius = arc.middle.norm();
  const Point from = segment.from - arc.centre;
  const Point to = segment.to - arc.centre;
  const double inner = square(max_of(radius - margin, 0.0));
  const double outer = square(radius + margin);
  if (max_of(from.squaredNorm(), to.squaredNorm()) < inner) return false;
  if (squared_distance(arc.centre, segment) > outer) return false;

  // The closest approach is at an end of the arc, at an end of the segment, at the foot of the
  // perpendicular from the centre, or where the two cross.
  if (within(arc.first(), segment, margin) || within(arc.last(), segment, margin)) return true;
  const auto near_arc = [&](const Point& point) {
    return point.squaredNorm() >= inner && point.squaredNorm() <= outer && arc.spans(point);
  };
  if (near_arc(from) || near_arc(to)) return true;

  const double length = (to - from).norm();
  if (length == 0) return false;
  const Point along = (to - from) / length;
  const double foot_at = -from.dot(along);
  const Point foot = from + foot_at * along;
  const auto on_segment = [&](double offset) { return foot_at + offset >= 0 && foot_at + offset <= length; };
  if (on_segment(0) && near_arc(foot)) return true;

  const double squared_half_chord = square(radius) - foot.squaredNorm();
  if (squared_half_chord < 0) return false;
  const double half_chord = std::sqrt(squared_half_chord);
  return (on_segment(half_chord) && arc.spans(foot + half_chord * along)) ||
         (on_segment(-half_chord) && arc.spans(foot - half_chord * along));
}

}  // namespace wend::detail
