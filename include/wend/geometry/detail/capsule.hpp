#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "wend/geometry/detail/vec3.hpp"

namespace wend::detail {

/// What a quick test says of a shape, from the best to the worst.
enum class Proximity : std::uint8_t { apart, unsure, touching };

/// The volume that a ball sweeps along a segment, for tests against upright boxes.
class Capsule {
 public:
  /// A gap or an overlap of less than `doubt` is `unsure`. That must exceed the rounding of the floats.
  Capsule(const Vec3<float>& from, const Vec3<float>& to, float radius, float doubt)
      : middle_{0.5F * (from + to)}, half_{0.5F * (to - from)}, radius_{radius}, doubt_{doubt} {}

  /// The separating-axis test of the segment against a box that is grown by the radius. For SIMD boxes it gives the
  /// lanes that are apart.
  template <Real T>
  [[nodiscard, gnu::flatten]] auto is_apart_from(const Vec3<T>& centre, const Vec3<T>& half_size) const {
    const Vec3<T> offset = middle_ - centre;
    const Vec3<T> grown = half_size + growth_;
    const Vec3<T> along = absolute(offset) - span_ - grown;
    const Vec3<T> widths{grown.y * span_.z + grown.z * span_.y, grown.z * span_.x + grown.x * span_.z,
                         grown.x * span_.y + grown.y * span_.x};
    const Vec3<T> across = absolute(cross(offset, half_)) - widths;
    return greater(greater(greater(along.x, along.y), greater(along.z, across.x)), greater(across.y, across.z)) > T{0};
  }

  /// The squared distance to a box is convex and piecewise quadratic along the segment. Newton's method finds its least
  /// value, and its slope there bounds how much lower it could still be.
  [[nodiscard]] Proximity proximity(const Vec3<float>& centre, const Vec3<float>& half_size) const {
    constexpr int most_steps = 5;  // Each lands on the minimum of one piece, and two mostly do.
    const Vec3<float> offset = middle_ - centre;
    const auto beyond = [](float value, float limit) { return value - lesser(greater(value, -limit), limit); };
    float place = std::clamp(-dot(offset, half_) / greater(dot(half_, half_), 1e-30F), -1.0F, 1.0F);
    for (int step = 0; step < most_steps; ++step) {
      const Vec3<float> point = offset + place * half_;
      const Vec3<float> gap{beyond(point.x, half_size.x), beyond(point.y, half_size.y), beyond(point.z, half_size.z)};
      const float distance = norm(gap);
      if (distance < radius_ - doubt_) return Proximity::touching;
      const float slope = dot(gap, half_);
      if (distance * (distance - radius_ - doubt_) > std::abs(slope) + slope * place) return Proximity::apart;
      const Vec3<float> active{gap.x != 0 ? half_.x : 0, gap.y != 0 ? half_.y : 0, gap.z != 0 ? half_.z : 0};
      place = std::clamp(place - slope / greater(dot(active, active), 1e-30F), -1.0F, 1.0F);
    }
    return Proximity::unsure;
  }

 private:
  Vec3<float> middle_;
  Vec3<float> half_;  ///< From the middle to the end.
  Vec3<float> span_ = absolute(half_);
  float radius_;
  float doubt_;
  Vec3<float> growth_{radius_ + doubt_, radius_ + doubt_, radius_ + doubt_};
};

}  // namespace wend::detail
