#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstdint>

#include "wend/steering/detail/car_query.hpp"

namespace wend::detail {

/// The moves of a Reeds-Shepp word between its first and its last arc.
///
/// The middle carries the car from the first turning circle to the last, so it depends only on the distance between
/// their centres. The two arcs then make up the headings, each in whichever gear is shorter. Ten middles, each driven
/// in both gears and mirrored, cover all 48 words.
struct ReedsSheppMiddle {
  std::array<std::int8_t, 3> turns{};
  std::array<double, 3> travels{};
  double bearing = 0;  ///< Of the line between the centres, relative to the heading at the middle's start.

  [[nodiscard]] double length() const { return std::abs(travels[0]) + std::abs(travels[1]) + std::abs(travels[2]); }
  [[nodiscard]] double turn() const { return turns[0] * travels[0] + turns[1] * travels[1] + turns[2] * travels[2]; }
};

/// Visits the middles that lead from a left circle to a left circle.
template <std::invocable<const ReedsSheppMiddle&> Visit>
void middles_to_left(double squared_gap, const Visit& visit) {
  const double gap = std::sqrt(squared_gap);
  visit(ReedsSheppMiddle{{0}, {gap}, 0});
  if (squared_gap <= 16) {
    const double half = angle_of(std::sqrt(16 - squared_gap), gap);
    visit(ReedsSheppMiddle{{-1}, {2 * half}, -half});
  }
  if (squared_gap >= 8) {
    const double tangent = std::sqrt(squared_gap - 4);
    const double slant = angle_of(tangent, 2);
    visit(ReedsSheppMiddle{{-1, 0}, {pi / 2, tangent - 2}, slant - pi / 2});
    visit(ReedsSheppMiddle{{0, -1}, {tangent - 2, pi / 2}, -slant});
  }
}

/// Visits the middles that lead from a left circle to a right circle.
template <std::invocable<const ReedsSheppMiddle&> Visit>
void middles_to_right(double squared_gap, const Visit& visit) {
  const double gap = std::sqrt(squared_gap);
  if (squared_gap < 4) {
    const double cosine = (gap + 2) / 4;
    const double arc = angle_of(cosine, std::sqrt(1 - cosine * cosine));
    visit(ReedsSheppMiddle{{-1, 1}, {arc, -arc}, -pi / 2 - arc});
    return;
  }
  const double tangent = std::sqrt(squared_gap - 4);
  const double slant = angle_of(tangent, 2);
  visit(ReedsSheppMiddle{{0}, {tangent}, -slant});
  visit(ReedsSheppMiddle{{-1, 0}, {pi / 2, gap - 2}, -pi / 2});
  visit(ReedsSheppMiddle{{0, 1}, {gap - 2, pi / 2}, 0});
  if (squared_gap >= 20) {
    visit(ReedsSheppMiddle{{-1, 0, 1}, {pi / 2, tangent - 4, pi / 2}, slant - pi / 2});
  } else {
    const double cosine = (20 - squared_gap) / 16;
    const double sine = std::sqrt(1 - cosine * cosine);
    const double arc = angle_of(cosine, sine);
    visit(ReedsSheppMiddle{{-1, 1}, {arc, arc}, angle_of(sine, cosine - 2)});
  }
}

/// A whole word: a middle in one gear, and the changes of heading that remain for the first and the last arc.
struct ReedsSheppWord {
  ReedsSheppMiddle middle;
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

  /// Computes |wrap_angle(turn)| without a branch, for |turn| ≤ 4π.
  [[nodiscard]] static double arc_length(double turn) { return pi - std::abs(pi - std::abs(std::abs(turn) - 2 * pi)); }
};

/// Visits every word that starts with a left arc.
template <std::invocable<const ReedsSheppWord&> Visit>
void for_each_left_word(const CarQuery& query, const Visit& visit) {
  const auto both_gears = [&](int last_turn, double bearing) {
    return [&visit, heading = query.heading, last_turn, bearing](const ReedsSheppMiddle& middle) {
      const double forward = bearing - middle.bearing;
      const double backward = bearing + middle.bearing + pi;
      visit(ReedsSheppWord{middle, last_turn, 1, forward, heading - forward - middle.turn()});
      visit(ReedsSheppWord{middle, last_turn, -1, backward, heading - backward + middle.turn()});
    };
  };
  // Circles that coincide or touch but for rounding are made to do so exactly. Otherwise tiny manoeuvres would appear.
  const Point same = query.left_to_left().squaredNorm() <= square(query.tolerance) ? Point{0, 0} : query.left_to_left();
  const Point other = query.left_to_right();
  const double squared_gap = std::abs(other.squaredNorm() - 4) <= 4 * query.tolerance ? 4 : other.squaredNorm();
  middles_to_left(same.squaredNorm(), both_gears(1, angle_of(same)));
  middles_to_right(squared_gap, both_gears(-1, angle_of(other)));
}

}  // namespace wend::detail
