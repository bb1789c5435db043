#pragma once

#include <cmath>
#include <utility>

#include "wend/collision/detail/contact_headings.hpp"
#include "wend/collision/detail/sweep.hpp"
#include "wend/collision/polygon_checker.hpp"

namespace wend {

template <PlanarWorld World>
WEND_INLINE bool PolygonChecker<World>::is_free(const Pose& pose) const {
  if (!detail::is_finite(pose)) return false;
  const double margin = margin_at(pose);
  if (obstacles_.known_clearance(pose.position()) > reach_ + margin) return true;
  const auto touching = [&](const Segment& wall, double radius) { return covers(wall, margin + radius); };
  return !any_wall_near(pose, box_.grown(margin), touching) && !is_inside_obstacle(pose);
}

template <PlanarWorld World>
WEND_INLINE bool PolygonChecker<World>::is_free(const Curve& curve) const {
  const double margin = padding_ + curve.tolerance(reach_);
  // Most blocked curves are blocked at their end, which is the cheapest place to test.
  if (!std::isfinite(margin) || !is_free(curve.to())) return false;
  if (curve.length() == 0) return is_free(curve.from());
  return !detail::curve_hits<World>(obstacles_, curve, reach_, margin, [&](const detail::SweptPart& part) {
    if (part.is_straight) {
      const Point slide{part.half_length, 0};
      return sweeps_a_wall(part.middle, part.margin,
                           [&](const Point& point) { return Segment{point - slide, point + slide}; });
    }
    const Point centre{0, part.on_the_spot ? 0 : 1 / part.curvature};
    const Point half_turn = part.half_turn();
    return sweeps_a_wall(part.middle, part.margin,
                         [&](const Point& point) { return detail::Arc{centre, point - centre, half_turn}; });
  });
}

template <PlanarWorld World>
WEND_INLINE double PolygonChecker<World>::gap(const Pose& pose, double most) const {
  const double margin = margin_at(pose);
  if (obstacles_.known_clearance(pose.position()) - reach_ - margin >= most) return most;
  double gap = detail::min_of(most, detail::max_gap);
  const bool touching = any_wall_near(pose, box_.grown(margin + gap), [&](const Segment& wall, double radius) {
    if (!detail::overlap(box_.grown(margin + radius + gap), detail::box_around(wall))) return false;
    return detail::encloses(outline_, wall.from) || detail::any_edge(outline_, [&](const Segment& edge) {
             gap = detail::min_of(gap, std::sqrt(detail::squared_distance(edge, wall)) - radius - margin);
             return gap <= 0;
           });
  });
  return touching || is_inside_obstacle(pose) ? 0 : gap;
}

template <PlanarWorld World>
WEND_INLINE void PolygonChecker<World>::find_contacts(const Pose& pose, double reach,
                                                      std::vector<detail::PlanarContact>& contacts) const {
  const Point facing = detail::direction(pose.heading);
  static_cast<void>(any_wall_near(pose, box_.grown(padding_ + reach), [&](const Segment& wall, double radius) {
    detail::add_contacts(outline_, wall, padding_ + radius, facing, reach, contacts);
    return false;
  }));
}

template <PlanarWorld World>
WEND_INLINE std::vector<double> PolygonChecker<World>::free_headings(const Point& position) const {
  std::vector<double> contacts;
  const double margin = margin_at(detail::pose_of(position));
  static_cast<void>(
      obstacles_.any_wall(detail::box_around(position).grown(reach_ + margin), [&](const detail::Wall& wall) {
        detail::add_contact_headings(outline_, {wall.segment.from - position, wall.segment.to - position},
                                     wall.radius + margin, contacts);
        return contacts.size() > detail::max_contact_headings;
      }));
  return detail::middles_of_free_ranges(std::move(contacts),
                                        [&](double heading) { return is_free(detail::pose_at(position, heading)); });
}

}  // namespace wend
