#pragma once

#include <array>
#include <cstddef>
#include <limits>

#include "wend/geometry/detail/block.hpp"
#include "wend/geometry/detail/facet.hpp"

// The core of continuous collision detection: a bound on where a body can be during an interval of its motion, and the
// test of a separating plane against that bound. Each SIMD lane holds one interval.
namespace wend::detail {

/// A rigid body's spatial velocity, scaled by half the length of an interval. So `at(point)` is that point's
/// displacement from the middle of the interval to its end, to first order.
struct Twist {
  Triple<Lanes> spin;
  Triple<Lanes> drift;  ///< The velocity of the body's point at the origin.

  [[nodiscard]] Triple<Lanes> at(const Triple<Lanes>& point) const { return drift + cross(spin, point); }

  template <Real T>
  [[nodiscard]] Twist seen_from(const Frame3<T>& frame) const {
    return {frame.own_direction(spin), frame.own_direction(drift + cross(spin, frame.origin))};
  }

  friend Twist operator-(const Twist& a, const Twist& b) { return {a.spin - b.spin, a.drift - b.drift}; }
};

/// A bound on the rounding error of comparing two bodies, in metres, given the sum of their extents.
[[nodiscard]] inline float rounding_of_comparison(float extents) {
  constexpr float per_metre = 128 * float_rounding;
  constexpr float least = 1e-9F;  // A bound of 0 could leave intervals undecided, however short they were.
  return per_metre * extents + least;
}

/// The gap that a proof requires between two bodies, in metres.
struct Room {
  /// The two verdicts overlap by this share of `rounding`, and by `resolution` over this divisor.
  static constexpr float overlap = 0.25F;
  static constexpr float coarse_overlap_divisor = 10;

  float rounding = 0;  ///< A bound on the error of floats.
  float margin = 0;    ///< The clearance that the caller asks for.
  /// If this is positive, the proof is coarse: it does not descend into boxes this small, and runs no GJK on triangles.
  /// A gap of up to this size may then count as contact.
  float grain = 0;

  /// A wider gap than this is proved free.
  [[nodiscard]] float proved() const { return margin + rounding; }
  /// A narrower gap than this counts as contact. It exceeds `free_above()`, so the two verdicts overlap, and a short
  /// enough interval always gets one of them. That is why subdivision ends.
  [[nodiscard]] float touching() const { return margin + (1 + overlap) * rounding + grain / coarse_overlap_divisor; }
};

/// A conservative bound on one body's motion relative to another, over one interval in each lane. Take a point of the
/// body that is at p in the middle of the interval. Throughout the interval it stays within `remainder` of p + t
/// twists[0].at(p) + ..., for some value of each t between -1 and 1.
///
/// A motion has one twist, a cell of a `SelfCollisionTable` has two, and a fixed pose has none.
template <std::size_t Twists>
struct Passage {
  Frame3<Lanes> pose;  ///< In the middle of the interval.
  std::array<Twist, Twists> twists;
  float stray = 0;  ///< A bound on the Taylor remainder, in metres.
  Room room;
  Lanes spin;  ///< The sum of the norms of the twists' angular parts, in radians.

  /// How far the twists can move a point along a direction, times that direction's length.
  [[nodiscard]] Lanes sweep(const Triple<Lanes>& point, const Triple<Lanes>& direction) const {
    Lanes sum = 0;
    for (const Twist& twist : twists) sum = sum + absolute(dot(twist.at(point), direction));
    return sum;
  }

  /// The same motion between two other frames, which are fixed to the moving body and to the still one. A null pointer
  /// leaves that frame as it is.
  [[nodiscard, gnu::flatten]] Passage between(const Frame3<float>* moving, const Frame3<float>* still) const {
    Passage passage = *this;
    if (moving != nullptr) passage.pose = pose.outer_frame(*moving);
    if (still == nullptr) return passage;
    passage.pose = still->own_frame(passage.pose);
    for (Twist& twist : passage.twists) twist = twist.seen_from(*still);
    return passage;
  }
};

/// A moving shape's least coordinate along a unit normal: in the middle of the interval, and bounded throughout it.
struct Lowest {
  Lanes midway;
  Lanes ever;
};

template <std::size_t Twists>
[[nodiscard, gnu::flatten]] Lowest lowest(const Block& block, const Passage<Twists>& passage,
                                          const Triple<Lanes>& normal) {
  const Triple<Lanes> centre = passage.pose.outer_point(block.centre());
  const Lanes midway =
      dot(centre, normal) - block.reach(block.frame.own_direction(passage.pose.own_direction(normal))) - block.ball;
  return {midway, midway - passage.sweep(centre, normal) - passage.spin * block.radius - passage.stray};
}

template <std::size_t Twists>
[[nodiscard, gnu::flatten]] Lowest lowest(const Facet& facet, const Passage<Twists>& passage,
                                          const Triple<Lanes>& normal) {
  Lowest least{std::numeric_limits<float>::infinity(), std::numeric_limits<float>::infinity()};
  for (const Triple<float>& corner : facet) {
    const Triple<Lanes> point = passage.pose.outer_point(corner);
    const Lanes height = dot(point, normal);
    least = {lesser(least.midway, height), lesser(least.ever, height - passage.sweep(point, normal))};
  }
  return {least.midway, least.ever - passage.stray};
}

/// A still shape's greatest coordinate along a unit normal.
[[nodiscard, gnu::flatten]] inline Lanes highest(const Block& block, const Triple<Lanes>& normal) {
  return dot(block.centre(), normal) + block.reach(block.frame.own_direction(normal)) + block.ball;
}

[[nodiscard, gnu::flatten]] inline Lanes highest(const Facet& facet, const Triple<Lanes>& normal) {
  return greater(greater(dot(facet[0], normal), dot(facet[1], normal)), dot(facet[2], normal));
}

/// The lanes in which a plane separates two shapes.
struct Parting {
  LaneSet throughout;  ///< During the whole interval, which is therefore free.
  LaneSet midway;      ///< In the middle, so a shorter interval about it would be free.
};

/// The result of `test_plane`.
struct Glance {
  Lanes distance;  ///< From the still box to the moving one's centre, without their balls.
  Parting apart;
  LaneSet touching;  ///< The inner radii show that the solids collide.
  LaneSet hurried;   ///< Shortening the interval would gain more than descending into smaller boxes.
};

/// The quick separating-plane test of two boxes. It tries one plane: that through the point of the still box closest to
/// the moving one's centre. A lane is free if the gap along the normal exceeds the distance that the motion can cover
/// along it. `is_solid` says that the still box is the solid itself, and does not merely bound one.
template <std::size_t Twists>
[[nodiscard, gnu::flatten]] inline Glance glance(const Block& moving, const Block& still, bool is_solid,
                                                 const Passage<Twists>& passage) {
  const Room& room = passage.room;
  const Triple<Lanes> centre = passage.pose.outer_point(moving.centre());
  const Triple<Lanes> own = still.frame.own_point(centre);
  const Triple<Lanes> offset = still.offset_of(own);
  // The normal is not normalised, so every term below is scaled by the distance. That saves a division.
  const Triple<Lanes> normal = still.frame.outer_direction(offset);
  const Lanes distance = norm(offset);
  const Lanes reach = moving.reach(moving.frame.own_direction(passage.pose.own_direction(normal)));
  const Lanes sweep = passage.sweep(centre, normal) + distance * (passage.spin * moving.radius + passage.stray);
  const Lanes gap = distance * (distance - (moving.ball + still.ball + room.proved())) - reach;

  const Lanes from_solid = is_solid ? distance - still.depth_of(own) - still.ball : norm(own) - still.inner;
  const float size = is_solid ? moving.radius : greater(moving.radius, still.radius);
  const float overlap = Room::overlap * room.rounding;
  constexpr float size_to_sweep = 3;  // An interval is too long if it sweeps over a third of the radius.
  const LaneSet touching = from_solid < moving.inner + room.touching();
  return {
      distance, {gap > sweep, gap > distance * overlap}, touching, sweep > distance * (size / size_to_sweep + overlap)};
}

}  // namespace wend::detail
