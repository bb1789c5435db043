#pragma once

#include <concepts>

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/geometry/pose3.hpp"

namespace wend {

/// A pose in the plane or in space.
template <typename P>
concept RigidPose = std::same_as<P, Pose> || std::same_as<P, Pose3>;

namespace detail {

[[nodiscard]] inline double slide_between(const Pose& a, const Pose& b) { return (b.position() - a.position()).norm(); }
[[nodiscard]] double slide_between(const Pose3& a, const Pose3& b);
[[nodiscard]] inline double turn_between(const Pose& a, const Pose& b) { return absolute_angle(b.heading - a.heading); }

[[nodiscard]] double turn_between(const Pose3& a, const Pose3& b);

[[nodiscard]] inline Pose blend(const Pose& a, const Pose& b, double share) {
  return pose_at(a.position() + share * (b.position() - a.position()),
                 wrap_angle(a.heading + share * wrap_angle(b.heading - a.heading)));
}

[[nodiscard]] Pose3 blend(const Pose3& a, const Pose3& b, double share);

}  // namespace detail

/// The motion of a rigid body that slides along a line while it turns at a steady rate, the short way round.
template <RigidPose P>
class Glide {
 public:
  using State = P;  ///< The type of its ends.

  /// `length` is the steering's distance between the two poses.
  Glide(const P& from, const P& to, double length) : from_{from}, to_{to}, length_{length} {}

  /// The state at its start.
  [[nodiscard]] const P& from() const { return from_; }

  /// The state at its end.
  [[nodiscard]] const P& to() const { return to_; }

  /// The length passed to the constructor.
  [[nodiscard]] double length() const { return length_; }

  /// The part between two lengths from its start.
  [[nodiscard]] Glide slice(double begin, double end) const { return {at(begin), at(end), end - begin}; }

  /// The state at a length `s` from its start.
  [[nodiscard]] P at(double s) const {
    if (s <= 0) return from_;
    return s >= length_ ? to_ : detail::blend(from_, to_, s / length_);
  }

  /// No point within `reach` of the reference point travels farther than this.
  [[nodiscard]] double travel(double reach) const {
    return detail::slide_between(from_, to_) + reach * detail::turn_between(from_, to_);
  }

 private:
  P from_;
  P to_;
  double length_;
};

/// Steering for a holonomic body in `SE2` or `SE3`. The length of a motion is √(slide² + (radius · turn)²).
class SlideAndTurn {
 public:
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// A radian of turning counts as a length of `radius`. The body's enclosing radius is a good choice.
  explicit SlideAndTurn(double radius) : radius_{detail::require_positive("SlideAndTurn: radius", radius)} {}

  /// The glide between two poses in the plane.
  [[nodiscard]] Glide<Pose> connect(const Pose& from, const Pose& to) const {
    return {detail::wrapped(from), detail::wrapped(to), distance(detail::wrapped(from), detail::wrapped(to))};
  }

  /// The glide between two poses in space.
  [[nodiscard]] Glide<Pose3> connect(const Pose3& from, const Pose3& to) const {
    return {from, to, distance(from, to)};
  }

  /// The length of `connect(from, to)`.
  template <RigidPose P>
  [[nodiscard]] double distance(const P& from, const P& to) const {
    return Point{detail::slide_between(from, to), radius_ * detail::turn_between(from, to)}.norm();
  }

  /// The same as `distance`, which is cheap.
  template <RigidPose P>
  [[nodiscard]] double lower_bound(const P& from, const P& to) const {
    return distance(from, to);
  }

  /// A point for nearest-neighbour search. Two such points are never farther apart than the lower bound.
  [[nodiscard]] Vector<4> embed(const Pose& pose) const { return detail::pose_embedding(pose, radius_); }

  /// The same in space. It uses the rotation matrix, since two quaternions stand for each rotation. Matrices that are a
  /// turn of θ apart differ by 2√2·sin(θ/2).
  [[nodiscard]] Vector<12> embed(const Pose3& pose) const;

 private:
  double radius_;
};

template <RigidPose P>
inline constexpr bool detail::is_straight<Glide<P>> = true;

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/steering/slide_and_turn-inl.hpp"
#endif
