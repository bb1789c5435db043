#pragma once

#include <array>
#include <cstddef>
#include <limits>

#include "wend/geometry/detail/block.hpp"
#include "wend/geometry/detail/facet.hpp"

namespace wend::detail {

/// How far a rigid body would carry each of its points, if it kept its present speeds.
struct Twist {
  Triple<Lanes> spin;
  Triple<Lanes> drift;  ///< Of its point at the origin.

  [[nodiscard]] Triple<Lanes> at(const Triple<Lanes>& point) const { return drift + cross(spin, point); }

  template <Real T>
  [[nodiscard]] Twist seen_from(const Frame3<T>& frame) const {
    return {frame.own_direction(spin), frame.own_direction(drift + cross(spin, frame.origin))};
  }

  friend Twist operator-(const Twist& a, const Twist& b) { return {a.spin - b.spin, a.drift - b.drift}; }
};

/// More than the comparison of two bodies rounds off, by the sum of their extents. It is never 0, so that every stretch
/// is decided.
[[nodiscard]] inline float rounding_of_comparison(float extents) { return 128 * float_rounding * extents + 1e-9F; }

/// The gap that a proof demands.
struct Room {
  float rounding = 0;  ///< More than floats can be wrong by.
  float margin = 0;
  /// If positive, the proof is hasty: boxes this small are not opened, and a plane is not sought for a triangle, so a
  /// gap of up to this much may count as contact too.
  float grain = 0;

  [[nodiscard]] float proved() const { return margin + rounding; }
  /// A gap under this counts as contact. It is above `proved()`, so that a short enough stretch is always decided.
  [[nodiscard]] float touching() const { return margin + 1.25F * rounding + grain / 10; }
};

/// A short stretch of one body's motion in each lane, as another body sees it. At every moment of the stretch, the
/// point that is at p in its middle is within `stray` of p + t twists[0].at(p) + ..., with each t between -1 and 1.
template <std::size_t Twists>
struct Passage {
  Frame3<Lanes> pose;  ///< In the middle.
  std::array<Twist, Twists> twists;
  float stray = 0;
  Room room;
  Lanes spin;  ///< The sum of the lengths of the twists' spins.

  /// How far the twists can carry a point along a direction, times that direction's length.
  [[nodiscard]] Lanes sweep(const Triple<Lanes>& point, const Triple<Lanes>& direction) const {
    Lanes sum = 0;
    for (const Twist& twist : twists) sum = sum + absolute(dot(twist.at(point), direction));
    return sum;
  }

  /// The same, for a frame that the moving body carries, as seen from one that the other has.
  [[nodiscard, gnu::flatten]] Passage between(const Frame3<float>* moving, const Frame3<float>* still) const {
    Passage passage = *this;
    if (moving != nullptr) passage.pose = pose.outer_frame(*moving);
    if (still == nullptr) return passage;
    passage.pose = still->own_frame(passage.pose);
    for (Twist& twist : passage.twists) twist = twist.seen_from(*still);
    return passage;
  }
};

/// Where a moving shape begins along a unit direction: in the middle of the stretch, and at the least throughout it.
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

/// Where a still shape ends along a unit direction.
[[nodiscard, gnu::flatten]] inline Lanes highest(const Block& block, const Triple<Lanes>& normal) {
  return dot(block.centre(), normal) + block.reach(block.frame.own_direction(normal)) + block.ball;
}

[[nodiscard, gnu::flatten]] inline Lanes highest(const Facet& facet, const Triple<Lanes>& normal) {
  return greater(greater(dot(facet[0], normal), dot(facet[1], normal)), dot(facet[2], normal));
}

/// The lanes in which a plane is between two shapes.
struct Parting {
  LaneSet throughout;
  LaneSet midway;  ///< In the middle of the stretch, so that a short enough one would be apart throughout.
};

/// What one plane shows of two blocks: the plane through the still one's point nearest to the moving one's centre.
struct Glance {
  Lanes distance;  ///< From that point to the centre, any ball left out.
  Parting apart;
  LaneSet touching;  ///< What is known to be in one block lies in the other.
  LaneSet hurried;   ///< Smaller blocks would gain less than a shorter stretch.
};

/// `is_solid` says that the still block is a solid itself, and not a bound.
template <std::size_t Twists>
[[nodiscard, gnu::flatten]] inline Glance glance(const Block& moving, const Block& still, bool is_solid,
                                                 const Passage<Twists>& passage) {
  const Room& room = passage.room;
  const Triple<Lanes> centre = passage.pose.outer_point(moving.centre());
  const Triple<Lanes> own = still.frame.own_point(centre);
  const Triple<Lanes> offset = still.offset_of(own);
  // The normal is as long as the distance, and so is every term below, which spares a division.
  const Triple<Lanes> normal = still.frame.outer_direction(offset);
  const Lanes distance = norm(offset);
  const Lanes reach = moving.reach(moving.frame.own_direction(passage.pose.own_direction(normal)));
  const Lanes sweep = passage.sweep(centre, normal) + distance * (passage.spin * moving.radius + passage.stray);
  const Lanes gap = distance * (distance - (moving.ball + still.ball + room.proved())) - reach;

  const Lanes from_solid = is_solid ? distance - still.depth_of(own) - still.ball : norm(own) - still.inner;
  const float size = is_solid ? moving.radius : greater(moving.radius, still.radius);
  const LaneSet touching = from_solid < moving.inner + room.touching();
  return {distance,
          {gap > sweep, gap > distance * (room.rounding / 4)},
          touching,
          sweep > distance * (size / 3 + room.rounding / 4)};
}

}  // namespace wend::detail
