#pragma once

#include <cmath>
#include <cstddef>

#include "wend/steering/detail/car_query.hpp"
#include "wend/steering/detail/dubins_words.hpp"
#include "wend/steering/dubins.hpp"

namespace wend {

// Inlining the whole solver makes it a fifth faster. It is then large, so it is not inlined into its callers.
[[gnu::flatten, gnu::noinline]] WEND_INLINE double Dubins::distance(const Pose& from, const Pose& to) const {
  const detail::DubinsWords words{detail::CarQuery::between(from, to, turning_radius())};
  if (turns_ == Turns::left_only)
    return turning_radius() * lesser(words.outer_length(), words.straight_left_straight().length()).of[0];
  double shortest = lesser(words.outer_length(), words.left_straight_right().length()).least();
  if (words.three_arcs_may_win(shortest)) shortest = detail::min_of(shortest, words.left_right_left().length().least());
  return turning_radius() * shortest;
}

[[gnu::flatten, gnu::noinline]] WEND_INLINE bool Dubins::surely_exceeds(const Pose& from, const Pose& to,
                                                                        double length) const {
  // A car that turns by an angle passes every heading on the way, which alone carries it along the chord of an arc.
  // The remaining length must cover the rest of the way, and only forwards unless it suffices for a loop. Lengths are
  // in turning radii, in the frame of the heading midway between the two.
  const double scale = 1 / turning_radius();
  const double turn = wrap_angle(to.heading - from.heading);
  const Point way =
      scale * detail::unrotated(to.position() - from.position(), detail::direction(from.heading + turn / 2));
  constexpr double min_slack = 1e-4;  // In turning radii, and well above the tolerance of the solver.
  const double slack = min_slack + detail::rounding_slack(detail::magnitude(from.position()) * scale);
  const double arc = length * scale + slack;
  const double beyond_a_loop = arc + std::abs(turn) - 2 * pi;
  if (beyond_a_loop < 0 && 4 * (std::abs(way.y()) - slack) > arc * arc - turn * turn) return true;

  const Point chord{2 * std::abs(detail::direction(turn / 2).y()), 0};
  const double rest = (way - chord).norm();
  if (beyond_a_loop >= 0) return rest > arc - std::abs(turn) && (way + chord).norm() > beyond_a_loop;
  const double least_cosine = 1 - arc * arc / 8;
  return rest > arc - std::abs(turn) || way.x() - chord.x() + slack < rest * least_cosine;
}

WEND_INLINE Curve Dubins::connect(const Pose& from, const Pose& to) const {
  const auto query = detail::CarQuery::between(from, to, turning_radius());
  detail::Word best;
  double shortest = infinity;
  const auto consider = [&](int first, int middle, int last, const detail::DubinsWord& word) {
    for (std::size_t side = 0; side < (turns_ == Turns::left_only ? 1U : 2U); ++side) {
      if (!(word.length().of[side] < shortest)) continue;
      shortest = word.length().of[side];
      best = {{static_cast<std::int8_t>(first), static_cast<std::int8_t>(middle), static_cast<std::int8_t>(last)},
              {word.first.of[side], word.middle.of[side], word.last.of[side]}};
      if (side == 1) best = detail::mirrored(best);
    }
  };
  const detail::DubinsWords words{query};
  consider(1, 0, 1, words.left_straight_left());
  if (turns_ == Turns::left_only) {
    consider(0, 1, 0, words.straight_left_straight());
  } else {
    consider(1, 0, -1, words.left_straight_right());
    if (words.three_arcs_may_win(shortest)) consider(1, -1, 1, words.left_right_left());
  }
  return {from, to, turning_radius(), detail::scaled(best, query, turning_radius())};
}

}  // namespace wend
