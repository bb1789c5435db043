#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>

#include "wend/geometry/detail/rounded_box.hpp"
#include "wend/geometry/detail/triangle.hpp"

namespace wend::detail {

/// A support function returns the point of a convex set that lies farthest in a direction.
template <typename S>
concept SupportFunction = std::is_invocable_r_v<Vec3<double>, const S&, const Vec3<double>&>;

template <typename S>
concept ConvexShape = std::same_as<S, RoundedBox> || std::same_as<S, Triangle>;

/// The radius by which a shape extends beyond its `support_point`.
[[nodiscard]] inline float ball_radius_of(const RoundedBox& box) { return box.ball_radius; }
[[nodiscard]] inline float ball_radius_of(const Triangle&) { return 0; }

[[nodiscard]] inline Vec3<double> support_point(const RoundedBox& box, const Vec3<double>& direction) {
  const Vec3<double> own = box.frame.local_direction(direction);
  const double across = std::sqrt(own.x * own.x + own.y * own.y);
  const double rim = across > 0 ? box.disc_radius / across : 0;
  const Vec3<double> half = as<double>(box.half_size);
  return box.frame.transform_point(Vec3<double>{std::copysign(half.x, own.x) + rim * own.x,
                                                std::copysign(half.y, own.y) + rim * own.y,
                                                std::copysign(half.z, own.z)});
}

[[nodiscard]] inline Vec3<double> support_point(const Triangle& triangle, const Vec3<double>& direction) {
  const Vec3<float>& better = dot(triangle[0], direction) > dot(triangle[1], direction) ? triangle[0] : triangle[1];
  return as<double>(dot(better, direction) > dot(triangle[2], direction) ? better : triangle[2]);
}

/// The GJK algorithm (Gilbert, Johnson and Keerthi, 1988). It returns the unit normal of the best separating plane,
/// from one convex set towards another, or nothing if they come within `touching`. The gap along that normal is within
/// `tolerance` of their distance. The normal is only a suggestion: the proof measures the gap along it again.
template <SupportFunction From, SupportFunction To>
[[nodiscard, gnu::flatten]] std::optional<Vec3<double>> separating_direction(const From& from, const To& to,
                                                                             double touching, double tolerance) {
  const auto corner = [&](const Vec3<double>& direction) { return to(-direction) - from(direction); };
  std::array<Vec3<double>, 4> simplex{corner({1, 0, 0})};
  std::size_t size = 1;
  ClosestPoint nearest{simplex[0], 1};
  Vec3<double> best{1, 0, 0};
  double widest = -infinity;
  constexpr int most_rounds = 40;  // Curved shapes converge slowly, and any normal is safe to return.
  for (int round = 0; round < most_rounds; ++round) {
    const double distance = norm(nearest.point);
    if (distance <= touching) return std::nullopt;
    const Vec3<double> direction = 1 / distance * nearest.point;
    simplex[size] = corner(direction);
    const double gap = dot(direction, simplex[size]);
    if (gap > widest) {
      widest = gap;
      best = direction;
    }
    if (distance - widest <= tolerance) break;

    const auto at = [&](std::size_t index) { return ClosestPoint{simplex[index], 1U << index}; };
    ClosestPoint next = size == 1 ? closest_on_edge(at(0), at(1)) : closest_on_triangle(at(0), at(1), at(size));
    for (std::size_t other = 0; size == 3 && other < 2; ++other) {
      const ClosestPoint closest = closest_on_triangle(at(other), at(2), at(3));
      if (closest.is_nearer_than(next)) next = closest;
    }
    if (!next.is_nearer_than(nearest)) break;
    nearest = next;
    size = 0;
    for (LaneMask kept = nearest.corners; kept != 0; kept &= kept - 1) simplex[size++] = simplex[first_lane(kept)];
  }
  return best;
}

}  // namespace wend::detail
