#pragma once

#include <cmath>
#include <cstddef>

#include "wend/steering/detail/symmetries.hpp"

namespace wend::detail {

/// The left turn in [0, 2π) that an angle in (-2π, 2π) amounts to.
[[nodiscard]] inline PerSide left_turn(const PerSide& angle) { return angle + (pi - with_sign_of(angle + 0.0, pi)); }

/// Like `left_turn`, for an angle in (-2π, 4π).
[[nodiscard]] inline PerSide left_turn_within_laps(const PerSide& angle) {
  return left_turn(angle - pi - with_sign_of(angle - pi, pi));
}

/// The lengths of the three forward moves of a word and of its mirror image, in turning radii.
struct DubinsWord {
  PerSide first = infinity;
  PerSide middle = 0;
  PerSide last = 0;

  [[nodiscard]] PerSide length() const { return first + middle + last; }
};

/// Solves the Dubins words LSL, LSR and LRL, and with them their mirror images RSR, RSL and RLR.
class DubinsWords {
 public:
  explicit DubinsWords(const CarQuery& query)
      : tolerance_{query.tolerance},
        heading_{sides * query.heading},
        facing_{query.facing.x(), sides * query.facing.y()},
        to_left_{query.position.x() - facing_.y, sides * query.position.y() + facing_.x - 1},
        to_right_{query.position.x() + facing_.y, sides * query.position.y() - facing_.x - 1},
        turn_{greater(left_turn(heading_ + tolerance_) - tolerance_, 0)} {}

  /// The length of LSL, which needs no arc tangent. Every borderline case of the other words is also a case of this
  /// word, so only here must a rounding error be kept from adding a loop.
  [[nodiscard]] PerSide outer_length() const { return turn_ + loop() + gap_; }

  [[nodiscard]] DubinsWord left_straight_left() const {
    const PerSide extra = loop();
    PerSide first = left_turn(angles_of(to_left_.x, to_left_.y));
    for (std::size_t side = 0; side < PerSide::count; ++side) {
      const bool is_ahead = to_left_.x.of[side] > 0 && std::abs(to_left_.y.of[side]) <= tolerance_;
      if (extra.of[side] == 0 && first.of[side] > turn_.of[side]) first.of[side] = is_ahead ? 0 : turn_.of[side];
    }
    return {first, gap_, turn_ + extra - first};
  }

  /// The word SLS, which can spare a car that must not turn right a loop. It is not mirrored.
  [[nodiscard]] DubinsWord straight_left_straight() const {
    constexpr double min_sine = 1e-4;  // Between straights that are more nearly parallel, the word is ill conditioned.
    if (loop().of[0] == 0 || turn_.of[0] <= pi || facing_.y.of[0] > -min_sine) return {};
    const double last = to_left_.y.of[0] / facing_.y.of[0];
    return {to_left_.x - last * facing_.x, turn_, last};
  }

  [[nodiscard]] DubinsWord left_straight_right() const {
    const auto& [x, y] = to_right_;
    const PerSide squared_straight = x * x + y * y - 4;
    const PerSide straight = roots_of(squared_straight);
    const PerSide bearing = angles_of(x * straight - y * 2, x * 2 + y * straight);
    return {left_turn(bearing), where_positive(squared_straight + 4 * tolerance_, straight),
            left_turn(bearing - heading_)};
  }

  /// A cheap test that rules out LRL and RLR for most queries. Their middle arc is 2π - 2 asin(gap / 4) long, and the
  /// arc sine lies between its chord and its tangent.
  [[nodiscard]] bool three_arcs_may_win(double shortest) const {
    constexpr double slack = 1e-6;  // In radians, so that rounding cannot rule out a word that wins.
    const PerSide least_middle = 2 * pi - pi / 4 * gap_;
    const PerSide most_middle = 2 * pi - 0.5 * gap_;
    // The outer arcs add up to the change of heading plus the middle.
    const PerSide lap = pi + with_sign_of(heading_ + most_middle - (2 * pi - slack), pi);
    const PerSide outer = greater(heading_ + least_middle - lap, 0);
    return greater(gap_ - 4, least_middle + outer - shortest).least() < 0;
  }

  [[nodiscard]] DubinsWord left_right_left() const {
    const PerSide slack = 16 - squared_gap_;
    const PerSide half_middle = pi / 2 + angles_of(gap_, roots_of(slack));
    const PerSide bearing = angles_of(to_left_.x, to_left_.y);
    return {left_turn_within_laps(bearing + half_middle), where_positive(slack - tiny, 2 * half_middle),
            left_turn_within_laps(heading_ - bearing + half_middle)};
  }

 private:
  struct Way {
    PerSide x;
    PerSide y;
  };

  static constexpr PerSide sides{1, -1};

  /// The extra turning of LSL. It is 0 if the straight points somewhere between the two headings, and otherwise a whole
  /// turn. Cross products decide that without any angle.
  [[nodiscard]] PerSide loop() const {
    const auto& [x, y] = to_left_;
    const PerSide before_goal = x * facing_.y - y * facing_.x;
    const PerSide ahead = 0.5 * (x + x * facing_.x + y * facing_.y);
    const PerSide reflex = with_sign_of(turn_ - pi, infinity);
    const PerSide inside = greater(lesser(lesser(y, before_goal), ahead), lesser(greater(y, before_goal), reflex));
    return pi - with_sign_of(inside + tolerance_, pi);
  }

  double tolerance_;
  PerSide heading_;
  Way facing_;
  Way to_left_;  ///< From the centre of the start's left circle to that of the goal's.
  Way to_right_;
  PerSide turn_;
  PerSide squared_gap_ = to_left_.x * to_left_.x + to_left_.y * to_left_.y;
  PerSide gap_ = roots_of(squared_gap_);
};

}  // namespace wend::detail
