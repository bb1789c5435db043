#pragma once

#include <array>
#include <cstddef>
#include <limits>

#include "wend/geometry/detail/rounded_box.hpp"
#include "wend/geometry/detail/triangle.hpp"

// The core of continuous collision detection: a bound on where a body can be during an interval of its motion, and the
// test of a separating plane against that bound. Each SIMD lane holds one interval.
namespace wend::detail {

/// A rigid body's spatial velocity, scaled by half the length of an interval. So `at(point)` is that point's
/// displacement from the middle of the interval to its end, to first order.
struct Twist {
  Vec3<SimdFloats> angular;
  Vec3<SimdFloats> linear;  ///< The velocity of the body's point at the origin.

  [[nodiscard]] Vec3<SimdFloats> at(const Vec3<SimdFloats>& point) const { return linear + cross(angular, point); }

  template <Real T>
  [[nodiscard]] Twist seen_from(const Frame3<T>& frame) const {
    return {frame.local_direction(angular), frame.local_direction(linear + cross(angular, frame.origin))};
  }

  friend Twist operator-(const Twist& a, const Twist& b) { return {a.angular - b.angular, a.linear - b.linear}; }
};

/// A bound on the rounding error of comparing two bodies, in metres, given the sum of their extents.
[[nodiscard]] inline float rounding_of_comparison(float extents) {
  constexpr float per_metre = 128 * float_rounding;
  constexpr float least = 1e-9F;  // A bound of 0 could leave intervals undecided, however short they were.
  return per_metre * extents + least;
}

/// The gap that a proof requires between two bodies, in metres.
struct RequiredGap {
  /// The two verdicts overlap by this share of `rounding`, and by `resolution` over this divisor.
  static constexpr float overlap = 0.25F;
  static constexpr float coarse_overlap_divisor = 10;

  float rounding = 0;  ///< A bound on the error of floats.
  float margin = 0;    ///< The clearance that the caller asks for.
  /// If this is positive, the proof is coarse: it does not descend into boxes this small, and runs no GJK on triangles.
  /// A gap of up to this size may then count as contact.
  float resolution = 0;

  /// A wider gap than this is proved free.
  [[nodiscard]] float free_above() const { return margin + rounding; }
  /// A narrower gap than this counts as contact. It exceeds `free_above()`, so the two verdicts overlap, and a short
  /// enough interval always gets one of them. That is why subdivision ends.
  [[nodiscard]] float contact_below() const {
    return margin + (1 + overlap) * rounding + resolution / coarse_overlap_divisor;
  }
};

/// A conservative bound on one body's motion relative to another, over one interval in each lane. Take a point of the
/// body that is at p in the middle of the interval. Throughout the interval, the point stays within `remainder` of
/// `p + t0 * twists[0].at(p) + t1 * twists[1].at(p) + ...`, for some t0, t1, ... between -1 and 1.
///
/// A motion has one twist, a cell of a `SelfCollisionTable` has two, and a fixed pose has none.
template <std::size_t Twists>
struct SweptMotion {
  Frame3<SimdFloats> pose;  ///< In the middle of the interval.
  std::array<Twist, Twists> twists;
  float remainder = 0;  ///< A bound on the Taylor remainder, in metres.
  RequiredGap required;
  SimdFloats rotation;  ///< The sum of the norms of the twists' angular parts, in radians.

  /// How far the twists can move a point along a direction, times that direction's length.
  [[nodiscard]] SimdFloats sweep(const Vec3<SimdFloats>& point, const Vec3<SimdFloats>& direction) const {
    SimdFloats sum = 0;
    for (const Twist& twist : twists) sum = sum + absolute(dot(twist.at(point), direction));
    return sum;
  }

  /// The same motion between two other frames, which are fixed to the moving body and to the still one. A null pointer
  /// leaves that frame as it is.
  [[nodiscard, gnu::flatten]] SweptMotion between(const Frame3<float>* moving, const Frame3<float>* still) const {
    SweptMotion motion = *this;
    if (moving != nullptr) motion.pose = pose.transform_frame(*moving);
    if (still == nullptr) return motion;
    motion.pose = still->local_frame(motion.pose);
    for (Twist& twist : motion.twists) twist = twist.seen_from(*still);
    return motion;
  }
};

/// For each lane, an upright box around all that a body sweeps, and around the gap that it requires.
struct SweptBounds {
  Vec3<SimdFloats> centre;
  Vec3<SimdFloats> half_size;

  /// The widest gap along an axis to another upright box. Where it is positive, the interval is free.
  [[nodiscard]] SimdFloats gap_to(const RoundedBox& upright) const {
    const Vec3<SimdFloats> gaps = absolute(centre - upright.centre()) - half_size - upright.half_size;
    return greater(greater(gaps.x, gaps.y), gaps.z) - upright.ball_radius;
  }
};

template <std::size_t Twists>
[[nodiscard, gnu::flatten]] SweptBounds swept_bounds(const RoundedBox& box, const SweptMotion<Twists>& motion) {
  const Frame3<SimdFloats> frame = motion.pose.transform_frame(box.frame);
  const SimdFloats around =
      motion.rotation * box.radius + (motion.remainder + box.ball_radius + motion.required.free_above());
  Vec3<SimdFloats> half_size{around + box.support<SimdFloats>({frame.x.x, frame.y.x, frame.z.x}),
                             around + box.support<SimdFloats>({frame.x.y, frame.y.y, frame.z.y}),
                             around + box.support<SimdFloats>({frame.x.z, frame.y.z, frame.z.z})};
  for (const Twist& twist : motion.twists) half_size = half_size + absolute(twist.at(frame.origin));
  return {frame.origin, half_size};
}

/// A moving shape's least coordinate along a unit normal: in the middle of the interval, and bounded throughout it.
struct MinProjection {
  SimdFloats at_middle;
  SimdFloats throughout;
};

template <std::size_t Twists>
[[nodiscard, gnu::flatten]] MinProjection min_projection(const RoundedBox& box, const SweptMotion<Twists>& motion,
                                                         const Vec3<SimdFloats>& normal) {
  const Vec3<SimdFloats> centre = motion.pose.transform_point(box.centre());
  const SimdFloats at_middle = dot(centre, normal) -
                               box.support(box.frame.local_direction(motion.pose.local_direction(normal))) -
                               box.ball_radius;
  return {at_middle, at_middle - motion.sweep(centre, normal) - motion.rotation * box.radius - motion.remainder};
}

template <std::size_t Twists>
[[nodiscard, gnu::flatten]] MinProjection min_projection(const Triangle& triangle, const SweptMotion<Twists>& motion,
                                                         const Vec3<SimdFloats>& normal) {
  MinProjection least{std::numeric_limits<float>::infinity(), std::numeric_limits<float>::infinity()};
  for (const Vec3<float>& corner : triangle) {
    const Vec3<SimdFloats> point = motion.pose.transform_point(corner);
    const SimdFloats height = dot(point, normal);
    least = {lesser(least.at_middle, height), lesser(least.throughout, height - motion.sweep(point, normal))};
  }
  return {least.at_middle, least.throughout - motion.remainder};
}

/// A still shape's greatest coordinate along a unit normal.
[[nodiscard, gnu::flatten]] inline SimdFloats max_projection(const RoundedBox& box, const Vec3<SimdFloats>& normal) {
  return dot(box.centre(), normal) + box.support(box.frame.local_direction(normal)) + box.ball_radius;
}

[[nodiscard, gnu::flatten]] inline SimdFloats max_projection(const Triangle& triangle, const Vec3<SimdFloats>& normal) {
  return greater(greater(dot(triangle[0], normal), dot(triangle[1], normal)), dot(triangle[2], normal));
}

/// The lanes in which a plane separates two shapes.
struct Separated {
  LaneMask throughout;  ///< During the whole interval, which is therefore free.
  LaneMask at_middle;   ///< In the middle, so a shorter interval about it would be free.
};

/// The result of `test_plane`.
struct PlaneTest {
  SimdFloats distance;  ///< A rough one between the boxes, by which the nearer of two is searched first.
  Separated apart;
  LaneMask touching;  ///< The inner radii show that the solids collide.
  LaneMask too_long;  ///< Shortening the interval would gain more than descending into smaller boxes.
};

/// A plane between two boxes. Its normal is not normalised, which saves a division, so `support` is scaled as it is.
struct TrialPlane {
  Vec3<SimdFloats> normal;  ///< From one box's closest point to the other's centre, or the reverse.
  SimdFloats length;        ///< Of the normal.
  SimdFloats support;       ///< How far that other box reaches along the normal, without its ball.
};

/// A lane is free if the gap along a plane's normal exceeds the distance that the motion can cover along it. `centre`
/// is that of the moving box, and `from_solid` bounds its distance from what the still box holds. `size` is the radius
/// of the larger of the boxes that can be split.
template <std::size_t Twists>
[[nodiscard]] PlaneTest judge_plane(const TrialPlane& plane, const RoundedBox& moving, const RoundedBox& still,
                                    const SweptMotion<Twists>& motion, const Vec3<SimdFloats>& centre,
                                    const SimdFloats& from_solid, float size) {
  const RequiredGap& required = motion.required;
  const auto& [normal, length, support] = plane;
  const SimdFloats sweep = motion.sweep(centre, normal) + length * (motion.rotation * moving.radius + motion.remainder);
  const SimdFloats gap = length * (length - (moving.ball_radius + still.ball_radius + required.free_above())) - support;
  const float overlap = RequiredGap::overlap * required.rounding;
  constexpr float size_to_sweep = 3;  // An interval is too long if it sweeps over a third of the radius.
  const LaneMask too_long = sweep > length * (size / size_to_sweep + overlap);
  const LaneMask touching = from_solid < moving.inner_radius + required.contact_below();
  return {length, {gap > sweep, gap > length * overlap}, touching, too_long};
}

/// The quick separating-plane test of two boxes. It tries one plane: that through the point of the still box closest to
/// the moving one's centre. `is_solid` says that the still box is the solid itself, and does not merely bound one.
template <std::size_t Twists>
[[nodiscard, gnu::flatten]] inline PlaneTest test_plane(const RoundedBox& moving, const RoundedBox& still,
                                                        bool is_solid, const SweptMotion<Twists>& motion) {
  const Vec3<SimdFloats> centre = motion.pose.transform_point(moving.centre());
  const Vec3<SimdFloats> own = still.frame.local_point(centre);
  const Vec3<SimdFloats> offset = still.offset_of(own);
  const Vec3<SimdFloats> normal = still.frame.transform_direction(offset);
  const TrialPlane plane{normal, norm(offset),
                         moving.support(moving.frame.local_direction(motion.pose.local_direction(normal)))};
  const SimdFloats from_solid =
      is_solid ? plane.length - still.depth_of(own) - still.ball_radius : norm(own) - still.inner_radius;
  return judge_plane(plane, moving, still, motion, centre, from_solid,
                     is_solid ? moving.radius : greater(moving.radius, still.radius));
}

/// The same for a still box that is upright and the smaller. The plane through the point of the moving box closest to
/// its centre then separates more often.
template <std::size_t Twists>
[[nodiscard, gnu::flatten]] inline PlaneTest test_plane_on_moving(const RoundedBox& moving, const RoundedBox& upright,
                                                                  const SweptMotion<Twists>& motion) {
  const Vec3<SimdFloats> own = moving.frame.local_point(motion.pose.local_point(upright.centre()));
  const Vec3<SimdFloats> offset = moving.offset_of(own);
  const Vec3<SimdFloats> normal = motion.pose.transform_direction(moving.frame.transform_direction(offset));
  const SimdFloats between_centres = norm(own);
  PlaneTest test =
      judge_plane({normal, norm(offset), upright.support(normal)}, moving, upright, motion,
                  motion.pose.transform_point(moving.centre()), between_centres - upright.inner_radius, moving.radius);
  test.distance = between_centres;
  return test;
}

}  // namespace wend::detail
