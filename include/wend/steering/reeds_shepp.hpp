#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <tuple>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/steering/detail/car_query.hpp"

namespace wend {
namespace detail {

/// Every Reeds-Shepp word is a first arc, a middle, and a last arc. The middle carries the car from
/// the first turning circle to the last, so it depends only on the distance between their centres;
/// the two arcs then make up the headings, each in whichever gear is shorter. Ten middles, each
/// driven both ways and mirrored, cover all 48 words with two angles to find for each mirror image.
struct Middle {
  std::array<std::int8_t, 3> turns{};
  std::array<double, 3> travels{};
  double bearing = 0;  ///< Of the line between the centres, from the heading at the start of the middle.

  [[nodiscard]] double length() const { return std::abs(travels[0]) + std::abs(travels[1]) + std::abs(travels[2]); }
  [[nodiscard]] double turn() const { return turns[0] * travels[0] + turns[1] * travels[1] + turns[2] * travels[2]; }
};

/// The middles from a left circle to a left circle.
template <std::invocable<const Middle&> Visit>
void middles_to_left(double squared_gap, const Visit& visit) {
  const double gap = std::sqrt(squared_gap);
  visit(Middle{{0}, {gap}, 0});
  if (squared_gap <= 16) {
    const double half = angle_of(std::sqrt(16 - squared_gap), gap);
    visit(Middle{{-1}, {2 * half}, -half});
  }
  if (squared_gap >= 8) {
    const double tangent = std::sqrt(squared_gap - 4);
    const double slant = angle_of(tangent, 2);
    visit(Middle{{-1, 0}, {pi / 2, tangent - 2}, slant - pi / 2});
    visit(Middle{{0, -1}, {tangent - 2, pi / 2}, -slant});
  }
}

/// The middles from a left circle to a right circle.
template <std::invocable<const Middle&> Visit>
void middles_to_right(double squared_gap, const Visit& visit) {
  const double gap = std::sqrt(squared_gap);
  if (squared_gap < 4) {
    const double cosine = (gap + 2) / 4;
    const double arc = angle_of(cosine, std::sqrt(1 - cosine * cosine));
    visit(Middle{{-1, 1}, {arc, -arc}, -pi / 2 - arc});
    return;
  }
  const double tangent = std::sqrt(squared_gap - 4);
  const double slant = angle_of(tangent, 2);
  visit(Middle{{0}, {tangent}, -slant});
  visit(Middle{{-1, 0}, {pi / 2, gap - 2}, -pi / 2});
  visit(Middle{{0, 1}, {gap - 2, pi / 2}, 0});
  if (squared_gap >= 20) {
    visit(Middle{{-1, 0, 1}, {pi / 2, tangent - 4, pi / 2}, slant - pi / 2});
  } else {
    const double cosine = (20 - squared_gap) / 16;
    const double sine = std::sqrt(1 - cosine * cosine);
    const double arc = angle_of(cosine, sine);
    visit(Middle{{-1, 1}, {arc, arc}, angle_of(sine, cosine - 2)});
  }
}

/// A middle in a gear, and the changes of heading that are left to the first and the last arc.
struct Candidate {
  Middle middle;
  int last_turn = 1;
  double gear = 1;
  double first = 0;
  double last = 0;

  [[nodiscard]] double length() const { return arc_length(first) + middle.length() + arc_length(last); }

  [[nodiscard]] Word word() const {
    const auto& [turns, travels, bearing] = middle;
    return {{1, turns[0], turns[1], turns[2], static_cast<std::int8_t>(last_turn)},
            {wrap_angle(first), gear * travels[0], gear * travels[1], gear * travels[2], last_turn * wrap_angle(last)}};
  }

  /// |wrap_angle(turn)| for |turn| ≤ 4π, by folding.
  [[nodiscard]] static double arc_length(double turn) { return pi - std::abs(pi - std::abs(std::abs(turn) - 2 * pi)); }
};

/// Visits every word that starts with a left arc.
template <std::invocable<const Candidate&> Visit>
void left_candidates(const CarQuery& query, const Visit& visit) {
  const auto both_gears = [&](int last_turn, double bearing) {
    return [&visit, heading = query.heading, last_turn, bearing](const Middle& middle) {
      const double forward = bearing - middle.bearing;
      const double backward = bearing + middle.bearing + pi;
      visit(Candidate{middle, last_turn, 1, forward, heading - forward - middle.turn()});
      visit(Candidate{middle, last_turn, -1, backward, heading - backward + middle.turn()});
    };
  };
  // Circles that coincide or touch but for rounding do so exactly, or tiny manoeuvres would appear.
  const Point same = query.left_to_left().squaredNorm() <= square(query.tolerance) ? Point{0, 0} : query.left_to_left();
  const Point other = query.left_to_right();
  const double squared_gap = std::abs(other.squaredNorm() - 4) <= 4 * query.tolerance ? 4 : other.squaredNorm();
  middles_to_left(same.squaredNorm(), both_gears(1, angle_of(same)));
  middles_to_right(squared_gap, both_gears(-1, angle_of(other)));
}

}  // namespace detail

/// Shortest curves for a car that can reverse and has a minimum turning radius (Reeds and Shepp, 1990).
class ReedsShepp {
 public:
  static constexpr bool symmetric = true;

  explicit ReedsShepp(double turning_radius) : radius_{detail::require_positive("turning_radius", turning_radius)} {}

  [[nodiscard]] double turning_radius() const { return radius_; }
  [[nodiscard]] Point embed(const Pose& pose) const { return pose.position(); }
  [[nodiscard]] double lower_bound(const Pose& from, const Pose& to) const {
    return detail::car_lower_bound(from, to, radius_);
  }
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double length) const {
    return detail::too_far_sideways(from, to, radius_, length);
  }

  [[nodiscard, gnu::flatten]] double distance(const Pose& from, const Pose& to) const {
    const auto query = detail::CarQuery::between(from, to, radius_);
    double shortest = infinity;
    for (const detail::CarQuery& side : {query, query.mirrored()}) {
      detail::left_candidates(
          side, [&](const detail::Candidate& candidate) { shortest = std::min(shortest, candidate.length()); });
    }
    return radius_ * shortest;
  }

  /// Several curves are often equally short. Solving each pair in one order makes the way back retrace the way there.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const {
    const bool in_order = std::tie(from.x, from.y, from.heading) <= std::tie(to.x, to.y, to.heading);
    return in_order ? solve(from, to) : solve(to, from).reversed();
  }

 private:
  [[nodiscard, gnu::flatten]] Curve solve(const Pose& from, const Pose& to) const {
    const auto query = detail::CarQuery::between(from, to, radius_);
    detail::Candidate best;
    double shortest = infinity;
    bool mirror = false;
    for (const bool mirrored : {false, true}) {
      detail::left_candidates(mirrored ? query.mirrored() : query, [&](const detail::Candidate& candidate) {
        if (!(candidate.length() < shortest - 1e-13)) return;
        shortest = candidate.length();
        best = candidate;
        mirror = mirrored;
      });
    }
    return {from, to, radius_, detail::scaled(mirror ? detail::mirrored(best.word()) : best.word(), query, radius_)};
  }

  double radius_;
};

}  // namespace wend
