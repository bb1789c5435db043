#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>

#include "wend/steering/detail/car_query.hpp"

namespace wend::detail {

/// The moves of a Reeds-Shepp word between its first and its last arc.
///
/// The middle carries the car from the first turning circle to the last, so it depends only on the distance between
/// their centres. The two arcs then make up the headings, each in whichever gear is shorter. Ten middles, each driven
/// in both gears and mirrored, cover all 48 words.
struct ReedsSheppMiddle {
  std::array<std::int8_t, 3> turns;
  std::array<double, 3> travels;
  double bearing;  ///< Of the line between the centres, relative to the heading at the middle's start.

  [[nodiscard]] double length() const { return std::abs(travels[0]) + std::abs(travels[1]) + std::abs(travels[2]); }
  [[nodiscard]] double turn() const { return turns[0] * travels[0] + turns[1] * travels[1] + turns[2] * travels[2]; }
};

/// A whole word: a middle in one gear, and the changes of heading that remain for the first and the last arc.
struct ReedsSheppWord {
  ReedsSheppMiddle middle{};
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

/// Solves the words of a query that start with a left arc.
class ReedsSheppWords {
 public:
  // This is most of the work. It is flattened for speed, and not inlined so that it is compiled only once.
  [[gnu::flatten, gnu::noinline]] explicit ReedsSheppWords(const CarQuery& query) : heading_{query.heading} {
    // Circles that coincide or touch but for rounding are made to do so exactly. Otherwise tiny manoeuvres would
    // appear.
    const Point to_left =
        query.left_to_left().squaredNorm() <= square(query.tolerance) ? Point{0, 0} : query.left_to_left();
    const Point to_right = query.left_to_right();
    left_bearing_ = angle_of(to_left);
    right_bearing_ = angle_of(to_right);
    add_middles_to_left(to_left.squaredNorm());
    left_count_ = count_;
    add_middles_to_right(std::abs(to_right.squaredNorm() - 4) <= 4 * query.tolerance ? 4 : to_right.squaredNorm());
  }

  template <std::invocable<const ReedsSheppWord&> Visit>
  void for_each(const Visit& visit) const {
    for (std::size_t index = 0; index < count_; ++index) {
      const ReedsSheppMiddle& middle = middles_[index];
      const int last_turn = index < left_count_ ? 1 : -1;
      const double bearing = index < left_count_ ? left_bearing_ : right_bearing_;
      const double forward = bearing - middle.bearing;
      const double backward = bearing + middle.bearing + pi;
      visit(ReedsSheppWord{middle, last_turn, 1, forward, heading_ - forward - middle.turn()});
      visit(ReedsSheppWord{middle, last_turn, -1, backward, heading_ - backward + middle.turn()});
    }
  }

 private:
  void add(const ReedsSheppMiddle& middle) { middles_[count_++] = middle; }

  /// Adds the middles that lead from a left circle to a left circle.
  void add_middles_to_left(double squared_gap) {
    const double gap = std::sqrt(squared_gap);
    add({{0}, {gap}, 0});
    if (squared_gap <= 16) {
      const double half = angle_of(std::sqrt(16 - squared_gap), gap);
      add({{-1}, {2 * half}, -half});
    }
    if (squared_gap >= 8) {
      const double tangent = std::sqrt(squared_gap - 4);
      const double slant = angle_of(tangent, 2);
      add({{-1, 0}, {pi / 2, tangent - 2}, slant - pi / 2});
      add({{0, -1}, {tangent - 2, pi / 2}, -slant});
    }
  }

  /// Adds the middles that lead from a left circle to a right circle.
  void add_middles_to_right(double squared_gap) {
    const double gap = std::sqrt(squared_gap);
    if (squared_gap < 4) {
      const double cosine = (gap + 2) / 4;
      const double arc = angle_of(cosine, std::sqrt(1 - cosine * cosine));
      add({{-1, 1}, {arc, -arc}, -pi / 2 - arc});
      return;
    }
    const double tangent = std::sqrt(squared_gap - 4);
    const double slant = angle_of(tangent, 2);
    add({{0}, {tangent}, -slant});
    add({{-1, 0}, {pi / 2, gap - 2}, -pi / 2});
    add({{0, 1}, {gap - 2, pi / 2}, 0});
    if (squared_gap >= 20) {
      add({{-1, 0, 1}, {pi / 2, tangent - 4, pi / 2}, slant - pi / 2});
    } else {
      const double cosine = (20 - squared_gap) / 16;
      const double sine = std::sqrt(1 - cosine * cosine);
      const double arc = angle_of(cosine, sine);
      add({{-1, 1}, {arc, arc}, angle_of(sine, cosine - 2)});
    }
  }

  double heading_;
  double left_bearing_;                      ///< Of the line from the start's left circle to the goal's left circle.
  double right_bearing_;                     ///< Of the line from the start's left circle to the goal's right circle.
  std::array<ReedsSheppMiddle, 8> middles_;  ///< Up to four that end on the left circle, then up to four on the right.
  std::size_t left_count_ = 0;
  std::size_t count_ = 0;
};

}  // namespace wend::detail
