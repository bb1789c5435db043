#pragma once

#include <algorithm>
#include <concepts>
#include <vector>

#include "wend/collision/detail/obstacles.hpp"
#include "wend/collision/disc_checker.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/polygon.hpp"
#include "wend/steering/slide_and_turn.hpp"

namespace wend {

/// Exact continuous collision detection for a robot whose footprint is any simple polygon, along car curves. In a
/// `CertifiedChecker` it also checks a holonomic robot, which slides and turns. It refers to the world, which must
/// outlive it.
///
/// Seen from the body in the middle of a piece, each of its own points sweeps an arc or a segment, equally far either
/// way, and so does each point of the world. Contact always begins with a vertex on an edge. It is therefore enough to
/// test the middle pose, the tracks of the body's vertices against the walls, and the tracks of the walls' ends against
/// the body's edges.
template <PlanarWorld World>
class PolygonChecker {
 public:
  /// `outline` is in the robot's frame: x ahead, y to the left.
  PolygonChecker(const World& world, const Polygon& outline)
      : outline_{detail::require_outline(outline)},
        box_{detail::box_around(outline_)},
        reach_{enclosing_radius(outline_)},
        obstacles_{world} {}
  PolygonChecker(const World&&, const Polygon&) = delete;

  /// The footprint, in the robot's frame.
  [[nodiscard]] const Polygon& outline() const { return outline_; }

  /// A checker for the same robot that keeps `margin` more from every obstacle.
  [[nodiscard]] PolygonChecker grown(double margin) const {
    PolygonChecker wider = *this;
    wider.padding_ += detail::require_non_negative("margin", margin);
    return wider;
  }

  /// Whether the body touches nothing at a pose.
  [[nodiscard]] bool is_free(const Pose& pose) const;

  /// Whether the body touches nothing anywhere along a curve.
  [[nodiscard]] bool is_free(const Curve& curve) const;

  /// A lower bound on the distance to the nearest obstacle, which is exact near one. It is at most `enough`.
  [[nodiscard]] double clearance(const Pose& pose, double enough) const {
    constexpr double max_radii = 4;  // How far it looks for walls, in radii of the body. Looking farther is slow.
    const double known = obstacles_.known_clearance(pose.position()) - reach_ - margin_at(pose);
    if (known >= detail::min_of(enough, detail::rough_clearance_share * obstacles_.query_size()))
      return detail::min_of(known, enough);
    return gap(pose, detail::min_of(enough, obstacles_.query_size(), max_radii * reach_));
  }

  /// The exact distance to the nearest obstacle, or `most` if that is less. It examines all obstacles within `most`.
  [[nodiscard]] double gap(const Pose& pose, double most) const;

  /// No point of the body travels farther than this along `glide`.
  [[nodiscard]] double travel(const Glide<Pose>& glide) const { return glide.travel(reach_); }

  /// How far the body's points move when it turns by a radian in place.
  [[nodiscard]] double swing() const { return reach_; }

  /// A checker for the inscribed disc about the reference point, with `margin` taken off its radius.
  [[nodiscard]] DiscChecker<World> core(double margin) const {
    const double inscribed = detail::inscribed_radius(outline_);
    return {obstacles_, inscribed > 0 ? detail::max_of(inscribed + padding_ - margin, 0.0) : 0};
  }

  /// Internal: appends the contacts with the walls that are within `reach`.
  void find_contacts(const Pose& pose, double reach, std::vector<detail::PlanarContact>& contacts) const;

  /// Internal: whether it can prove that a query has no path, even for the inscribed disc.
  [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const {
    return detail::inscribed_radius(outline_) > 0 && core(0).is_disconnected(query);
  }

  /// Internal: a checker for the same robot, which must also stay inside a box.
  [[nodiscard]] PolygonChecker confined_to(const Box& box) const {
    PolygonChecker confined = *this;
    confined.obstacles_ = obstacles_.confined_to(box);
    return confined;
  }

  /// Internal: the middle of each range of headings at which the body is free at a position, however narrow it is.
  [[nodiscard]] std::vector<double> free_headings(const Point& position) const;

  /// The bounds of the world.
  [[nodiscard]] Box bounds() const { return obstacles_.world().bounds(); }

  /// The revision of the world.
  [[nodiscard]] const Revision& revision() const { return obstacles_.world().revision(); }

  /// Boxes around what has changed since a revision. A motion whose reference point avoids them is as free as it was.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const {
    return detail::grown(obstacles_.world().changes_since(revision), reach_ + padding_);
  }

 private:
  [[nodiscard]] double margin_at(const Pose& pose) const {
    return padding_ + detail::rounding_slack(detail::magnitude(pose.position()) + reach_);
  }

  /// A body that touches no wall is wholly inside an obstacle or wholly outside, so one vertex decides.
  [[nodiscard]] bool is_inside_obstacle(const Pose& pose) const {
    return obstacles_.is_inside_obstacle(pose.position() +
                                         detail::rotated(outline_.vertices.front(), detail::direction(pose.heading)));
  }

  /// Calls `test(wall, radius)` on the walls near `area` until it returns true. The walls and the area are in the frame
  /// of the body at `pose`.
  template <std::predicate<const Segment&, double> Test>
  [[nodiscard]] bool any_wall_near(const Pose& pose, const Box& area, const Test& test) const {
    const Point facing = detail::direction(pose.heading);
    const Point centre = pose.position() + detail::rotated(area.centre(), facing);
    const Point half = area.size() / 2;
    const Point extent{half.dot(facing.cwiseAbs()), half.reverse().dot(facing.cwiseAbs())};
    return obstacles_.any_wall({centre - extent, centre + extent}, [&](const detail::Wall& wall) {
      const Segment local{detail::unrotated(wall.segment.from - pose.position(), facing),
                          detail::unrotated(wall.segment.to - pose.position(), facing)};
      return detail::overlap(area.grown(wall.radius), detail::box_around(local)) && test(local, wall.radius);
    });
  }

  /// Whether the body at rest comes within `margin` of a wall.
  [[nodiscard]] bool covers(const Segment& wall, double margin) const {
    if (!detail::overlap(box_.grown(margin), detail::box_around(wall))) return false;
    return detail::encloses(outline_, wall.from) ||
           detail::any_edge(outline_, [&](const Segment& edge) { return detail::within(edge, wall, margin); });
  }

  /// Whether the moving body comes within `margin` of a wall. `track(point)` is the segment or arc that a point sweeps,
  /// in the body's frame at `middle`.
  template <std::invocable<const Point&> Track>
  [[nodiscard]] bool sweeps_a_wall(const Pose& middle, double margin, const Track& track) const {
    Box area = box_;
    for (const Point& vertex : outline_.vertices) area = detail::merged(area, detail::box_around(track(vertex)));
    area = area.grown(margin);
    return any_wall_near(middle, area, [&](const Segment& wall, double radius) {
      const auto vertex_hits = [&](const Point& vertex) {
        return detail::within(track(vertex), wall, margin + radius);
      };
      const auto end_hits = [&](const Point& end) {
        if (!area.grown(radius).contains(end)) return false;
        const auto path = track(end);
        return detail::any_edge(outline_,
                                [&](const Segment& edge) { return detail::within(path, edge, margin + radius); });
      };
      return covers(wall, margin + radius) ||
             std::any_of(outline_.vertices.begin(), outline_.vertices.end(), vertex_hits) || end_hits(wall.from) ||
             end_hits(wall.to);
    });
  }

  Polygon outline_;
  Box box_;
  double reach_;
  double padding_ = 0;
  detail::Obstacles<World> obstacles_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/collision/polygon_checker-inl.hpp"
#endif
