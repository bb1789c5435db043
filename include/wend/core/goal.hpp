#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/core/domain.hpp"

namespace wend {

/// A goal region: every point within `radius` of a centre.
template <int N>
class NearPoint {
 public:
  /// With a radius of 0, it is the centre alone.
  NearPoint(const Vector<N>& centre, double radius)
      : centre_{centre}, radius_{detail::require_non_negative("NearPoint: radius", radius)} {}

  /// The centre of the region.
  [[nodiscard]] const Vector<N>& centre() const { return centre_; }

  /// The radius of the region.
  [[nodiscard]] double radius() const { return radius_; }

  /// Whether a point is a goal.
  [[nodiscard]] bool contains(const Vector<N>& point) const { return (point - centre_).norm() <= radius_; }

  /// How far a point is from the nearest goal.
  [[nodiscard]] double distance(const Vector<N>& point) const {
    return detail::max_of(0.0, (point - centre_).norm() - radius_);
  }

  /// A uniformly random goal.
  [[nodiscard]] Vector<N> sample(Random& random) const {
    return radius_ == 0 ? centre_ : Vector<N>{centre_ + radius_ * random.in_unit_ball<N>()};
  }

 private:
  Vector<N> centre_;
  double radius_;
};

/// A goal region: every pose within `radius` of a pose's position and within `angle` of its heading.
class NearPose {
 public:
  /// `angle` is in radians, to either side.
  NearPose(const Pose& centre, double radius, double angle)
      : place_{centre.position(), detail::require_non_negative("NearPose: radius", radius)},
        heading_{wrap_angle(centre.heading)},
        angle_{detail::min_of(detail::require_non_negative("NearPose: angle", angle), pi)} {}

  /// The centre, with its heading wrapped.
  [[nodiscard]] Pose centre() const { return detail::pose_at(place_.centre(), heading_); }

  /// The radius of the region's positions.
  [[nodiscard]] double radius() const { return place_.radius(); }

  /// Whether a pose is a goal.
  [[nodiscard]] bool contains(const Pose& pose) const {
    return place_.contains(pose.position()) && detail::absolute_angle(pose.heading - heading_) <= angle_;
  }

  /// How far a pose's position is from that of the nearest goal.
  [[nodiscard]] double distance(const Pose& pose) const { return place_.distance(pose.position()); }

  /// A uniformly random goal.
  [[nodiscard]] Pose sample(Random& random) const {
    const Point position = place_.sample(random);
    return detail::pose_at(position, wrap_angle(heading_ + random.uniform(-angle_, angle_)));
  }

 private:
  NearPoint<2> place_;
  double heading_;
  double angle_;
};

/// The goal region of one position with any heading.
[[nodiscard]] inline NearPose any_heading(const Point& position) { return {detail::pose_at(position, 0), 0, pi}; }

}  // namespace wend
