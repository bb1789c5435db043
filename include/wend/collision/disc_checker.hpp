#pragma once

#include <concepts>
#include <vector>

#include "wend/collision/detail/disconnection_query.hpp"
#include "wend/collision/detail/obstacles.hpp"
#include "wend/collision/detail/planar_contacts.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/detail/contact.hpp"
#include "wend/geometry/line.hpp"

namespace wend {

template <PlanarWorld World>
class PolygonChecker;

/// Exact continuous collision detection for a round robot, along lines and car curves. It refers to the world, which
/// must outlive it.
template <PlanarWorld World>
class DiscChecker {
 public:
  /// The reference point is the disc's centre.
  DiscChecker(const World& world, double radius) : DiscChecker{detail::Obstacles<World>{world}, radius} {}
  DiscChecker(const World&&, double) = delete;

  /// The disc's radius.
  [[nodiscard]] double radius() const { return radius_; }

  /// A checker for the same robot that keeps `margin` more from every obstacle.
  [[nodiscard]] DiscChecker grown(double margin) const {
    return {obstacles_, radius_ + detail::require_non_negative("margin", margin)};
  }

  /// Whether the disc touches nothing when its centre is at a point.
  [[nodiscard]] bool is_free(const Point& point) const { return is_free(Line<2>{point, point}); }

  /// Whether the disc touches nothing at a pose. The heading does not matter.
  [[nodiscard]] bool is_free(const Pose& pose) const { return is_free(pose.position()); }

  /// Whether the disc touches nothing anywhere along a line.
  [[nodiscard]] bool is_free(const Line<2>& line) const;

  /// Whether the disc touches nothing anywhere along a curve.
  [[nodiscard]] bool is_free(const Curve& curve) const;

  /// A lower bound on the distance to the nearest obstacle, which is exact near one. It is at most `enough`.
  [[nodiscard]] double clearance(const Pose& pose, double enough) const {
    const double known = obstacles_.known_clearance(pose.position()) - radius_;
    if (known >= detail::min_of(enough, detail::rough_clearance_share * obstacles_.query_size()))
      return detail::min_of(known, enough);
    return gap(pose, detail::min_of(enough, obstacles_.query_size()));
  }

  /// The exact distance to the nearest obstacle, or `most` if that is less. It examines all obstacles within `most`.
  [[nodiscard]] double gap(const Pose& pose, double most) const;

  /// How far the body's outline moves when it turns by a radian in place. For a disc that is 0.
  [[nodiscard]] static double swing() { return 0; }

  /// A checker for the disc with `margin` taken off its radius.
  [[nodiscard]] DiscChecker core(double margin) const { return {obstacles_, detail::max_of(radius_ - margin, 0.0)}; }

  /// Internal: appends a contact for each wall that is within `reach`.
  void find_contacts(const Pose& pose, double reach, std::vector<detail::PlanarContact>& contacts) const;

  /// Internal: whether it can prove that a query has no path.
  [[nodiscard]] bool is_disconnected(const detail::DisconnectionQuery& query) const;

  /// Internal: a checker for the same robot, which must also stay inside a box.
  [[nodiscard]] DiscChecker confined_to(const Box& box) const { return {obstacles_.confined_to(box), radius_}; }

  /// The bounds of the world.
  [[nodiscard]] Box bounds() const { return obstacles_.world().bounds(); }

  /// The revision of the world.
  [[nodiscard]] const Revision& revision() const { return obstacles_.world().revision(); }

  /// Boxes around what has changed since a revision. A motion whose reference point avoids them is as free as it was.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const {
    return detail::grown(obstacles_.world().changes_since(revision), radius_);
  }

 private:
  friend class PolygonChecker<World>;

  DiscChecker(const detail::Obstacles<World>& obstacles, double radius)
      : obstacles_{obstacles}, radius_{detail::require_non_negative("radius", radius)} {}

  /// Whether a segment or an arc comes within `margin` of a wall.
  template <std::copyable Track>
  [[nodiscard]] bool touches(const Track& track, double margin) const {
    const auto is_touched = [&](const detail::Wall& wall) {
      return detail::within(track, wall.segment, margin + wall.radius);
    };
    if constexpr (std::same_as<World, Scene> && std::same_as<Track, Segment>)
      return obstacles_.any_wall_along(track, margin, is_touched);
    else return obstacles_.any_wall(detail::box_around(track).grown(margin), is_touched);
  }

  detail::Obstacles<World> obstacles_;
  double radius_;
};

/// Exact continuous collision detection for a robot of no size.
template <PlanarWorld World>
class PointChecker : public DiscChecker<World> {
 public:
  /// The robot is a disc of radius 0.
  explicit PointChecker(const World& world) : DiscChecker<World>{world, 0} {}
  explicit PointChecker(const World&&) = delete;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/collision/disc_checker-inl.hpp"
#endif
