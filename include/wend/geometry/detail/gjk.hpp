#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>

#include "wend/geometry/detail/block.hpp"
#include "wend/geometry/detail/facet.hpp"

namespace wend::detail {

/// A support function returns the point of a convex set that lies farthest in a direction.
template <typename S>
concept Support = std::is_invocable_r_v<Triple<double>, const S&, const Triple<double>&>;

template <typename S>
concept ConvexShape = std::same_as<S, Block> || std::same_as<S, Facet>;

/// The radius by which a shape extends beyond its `support_point`.
[[nodiscard]] inline float ball_of(const Block& block) { return block.ball; }
[[nodiscard]] inline float ball_of(const Facet&) { return 0; }

[[nodiscard]] inline Triple<double> farthest(const Block& block, const Triple<double>& direction) {
  const Triple<double> own = block.frame.own_direction(direction);
  const double across = std::sqrt(own.x * own.x + own.y * own.y);
  const double rim = across > 0 ? block.disc / across : 0;
  const Triple<double> half = as<double>(block.half);
  return block.frame.outer_point(Triple<double>{std::copysign(half.x, own.x) + rim * own.x,
                                                std::copysign(half.y, own.y) + rim * own.y,
                                                std::copysign(half.z, own.z)});
}

[[nodiscard]] inline Triple<double> farthest(const Facet& facet, const Triple<double>& direction) {
  const Triple<float>& better = dot(facet[0], direction) > dot(facet[1], direction) ? facet[0] : facet[1];
  return as<double>(dot(better, direction) > dot(facet[2], direction) ? better : facet[2]);
}

/// The GJK algorithm (Gilbert, Johnson and Keerthi, 1988). It returns the unit normal of the best separating plane,
/// from one convex set towards another, or nothing if they come within `touching`. The gap along that normal is within
/// `tolerance` of their distance. The normal is only a suggestion: the proof measures the gap along it again.
template <Support From, Support To>
[[nodiscard, gnu::flatten]] std::optional<Triple<double>> way_apart(const From& from, const To& to, double touching,
                                                                    double tolerance) {
  const auto corner = [&](const Triple<double>& direction) { return to(-direction) - from(direction); };
  std::array<Triple<double>, 4> simplex{corner({1, 0, 0})};
  std::size_t size = 1;
  Foot nearest{simplex[0], 1};
  Triple<double> best{1, 0, 0};
  double widest = -infinity;
  constexpr int most_rounds = 40;  // Curved shapes converge slowly, and any normal is safe to return.
  for (int round = 0; round < most_rounds; ++round) {
    const double distance = norm(nearest.point);
    if (distance <= touching) return std::nullopt;
    const Triple<double> direction = 1 / distance * nearest.point;
    simplex[size] = corner(direction);
    const double gap = dot(direction, simplex[size]);
    if (gap > widest) {
      widest = gap;
      best = direction;
    }
    if (distance - widest <= tolerance) break;

    const auto at = [&](std::size_t index) { return Foot{simplex[index], 1U << index}; };
    Foot next = size == 1 ? foot_on_edge(at(0), at(1)) : foot_on_triangle(at(0), at(1), at(size));
    for (std::size_t other = 0; size == 3 && other < 2; ++other) {
      const Foot foot = foot_on_triangle(at(other), at(2), at(3));
      if (foot.is_nearer_than(next)) next = foot;
    }
    if (!next.is_nearer_than(nearest)) break;
    nearest = next;
    size = 0;
    for (LaneSet kept = nearest.corners; kept != 0; kept &= kept - 1) simplex[size++] = simplex[first_lane(kept)];
  }
  return best;
}

}  // namespace wend::detail
