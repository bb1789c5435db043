#pragma once

#include <cmath>

#include "wend/collision/detail/disconnection_prover.hpp"
#include "wend/collision/detail/line_of_sight.hpp"
#include "wend/collision/detail/sweep.hpp"
#include "wend/collision/disc_checker.hpp"

namespace wend {

template <PlanarWorld World>
WEND_INLINE bool DiscChecker<World>::is_free(const Line<2>& line) const {
  if constexpr (std::same_as<World, OccupancyGrid>) {
    // Line of sight is tested first for a disc too. It is quick, and it ensures that the line lies within the grid.
    if (!detail::in_sight(obstacles_.world(), line.from(), line.to())) return false;
    if (radius_ == 0) return true;
  }
  const double length = line.length();
  if (!std::isfinite(length)) return false;
  const double margin = radius_ + detail::rounding_slack(detail::magnitude(line.from()) + length + radius_);
  const Point along = length > 0 ? Point{(line.to() - line.from()) / length} : Point{0, 0};
  const auto hits = [&](const Point& middle, double half) {
    return touches(Segment{middle - half * along, middle + half * along}, margin);
  };
  return !detail::sweep_hits<World>(obstacles_, line, 0, length, margin, infinity, hits) &&
         !obstacles_.is_inside_obstacle(line.from());
}

template <PlanarWorld World>
WEND_INLINE bool DiscChecker<World>::is_free(const Curve& curve) const {
  const double margin = radius_ + curve.tolerance();
  if (!std::isfinite(margin)) return false;
  if (curve.length() == 0) return is_free(curve.from()) && is_free(curve.to());
  if (obstacles_.is_inside_obstacle(curve.to().position())) return false;
  return !detail::curve_hits<World>(obstacles_, curve, 0, margin, [&](const detail::SweptPart& part) {
    const Point middle = part.middle.position();
    const Point facing = detail::direction(part.middle.heading);
    if (part.is_straight)
      return touches(Segment{middle - part.half_length * facing, middle + part.half_length * facing}, part.margin);
    const Point outwards = Point{facing.y(), -facing.x()} / part.curvature;
    return touches(detail::Arc{middle - outwards, outwards, part.half_turn()}, part.margin);
  });
}

template <PlanarWorld World>
WEND_INLINE double DiscChecker<World>::gap(const Pose& pose, double most) const {
  const Point centre = pose.position();
  if (obstacles_.known_clearance(centre) - radius_ >= most) return most;
  if (obstacles_.is_inside_obstacle(centre)) return 0;
  double gap = detail::min_of(most, detail::max_gap);
  const double margin = radius_ + detail::rounding_slack(detail::magnitude(centre) + radius_);
  const bool touching =
      obstacles_.any_wall(detail::box_around(centre).grown(margin + gap), [&](const detail::Wall& wall) {
        gap = detail::min_of(gap, std::sqrt(detail::squared_distance(centre, wall.segment)) - wall.radius - margin);
        return gap <= 0;
      });
  return touching ? 0 : gap;
}

template <PlanarWorld World>
WEND_INLINE void DiscChecker<World>::find_contacts(const Pose& pose, double reach,
                                                   std::vector<detail::PlanarContact>& contacts) const {
  const Point centre = pose.position();
  static_cast<void>(
      obstacles_.any_wall(detail::box_around(centre).grown(radius_ + reach), [&](const detail::Wall& wall) {
        const auto& [from, to] = wall.segment;
        const Point foot = from + detail::nearest_share(centre, wall.segment) * (to - from);
        const detail::PlanarContact contact =
            detail::contact_between({0, 0}, foot - centre, radius_ + wall.radius, {1, 0});
        if (contact.distance < reach) contacts.push_back(contact);
        return false;
      }));
}

template <PlanarWorld World>
WEND_INLINE bool DiscChecker<World>::is_disconnected(const detail::DisconnectionQuery& query) const {
  return detail::DisconnectionProver<World>{query, radius_}.proves_disconnection(obstacles_);
}

}  // namespace wend
