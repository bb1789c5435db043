#pragma once

#include <cmath>
#include <utility>

#include "wend/steering/detail/car_query.hpp"
#include "wend/steering/detail/smooth_word.hpp"

namespace wend::detail {

/// Solves the continuous-curvature words for a goal that is too near for two usual turns (see `TurnShape`), each of
/// which is about a ramp long however little it turns. Without these words such a goal would need a loop. Each is
/// driven in a single gear.
class NearWords {
 public:
  NearWords(const TurnShape& shape, const CarQuery& query, int gear, ShortestWord& best)
      : shape_{shape},
        goal_{gear * query.position.x(), query.position.y()},
        facing_{query.facing.x(), gear * query.facing.y()},
        heading_{gear * query.heading},
        tolerance_{query.tolerance},
        gear_{gear},
        best_{best} {}

  /// Offers a straight if the goal is straight ahead or at the start, and returns whether it is.
  bool offer_straight() {
    if (max_of(std::abs(goal_.y()), std::abs(heading_), -goal_.x()) > tolerance_) return false;
    const double length = goal_.x() > tolerance_ ? goal_.x() : 0;
    best_.offer(length, SmoothWord{}.add({0, gear_, 0, length}));
    return true;
  }

  /// Offers each of the other words, where it can be the shortest.
  void offer_for_near_goal() {
    for (const int side : {1, -1}) {
      const Point centre = mirrored(shape_.centre(), side);
      const Point link = goal_ + rotated({-centre.x(), centre.y()}, facing_) - centre;
      if (link.squaredNorm() <= square(2 * shape_.ramp() + tolerance_)) offer_one_turn(side, infinity);
    }
    offer_tightest_turns();
  }

  /// Offers one turn with a straight before and after it. The turn is as wide as fits, up to `widest` times the usual.
  void offer_one_turn(int side, double widest) {
    constexpr double min_cosine = 0.1;  // Near a half turn, straights cannot make up for a narrower turn.
    const double angle = turn_within_a_lap(side * heading_);
    const Point half = direction(angle / 2);
    const Point goal = unrotated(mirrored(goal_, side), half);
    // The second straight is longer than the first by this much.
    const double skew = std::abs(goal.y()) > tolerance_ ? goal.y() / half.y() : 0;
    const double room = goal.x() - std::abs(skew) * half.x();
    const double chord = half.x() > min_cosine ? min_of(room, widest * shape_.usual_chord(angle)) : room;
    const double spare = chord < room ? (room - chord) / (2 * half.x()) : 0;
    const double tightest = shape_.tightest_chord(angle);
    const double scale = std::abs(chord - tightest) <= tolerance_ ? 1 : chord / tightest;
    if (!(scale >= 1)) return;
    const double length = scale * shape_.tightest_length(angle);
    best_.offer(length + std::abs(skew) + 2 * spare, SmoothWord{}
                                                         .add({0, gear_, 0, spare + max_of(-skew, 0.0)})
                                                         .add({side, gear_, angle, length})
                                                         .add({0, gear_, 0, spare + max_of(skew, 0.0)}));
  }

 private:
  /// Offers a tightest turn, a straight and another tightest turn, where at least one of the turns is small.
  void offer_tightest_turns() {
    constexpr double max_straight = 2.25;    // In ramps. A longer straight leaves room for usual turns.
    constexpr double max_overlap = 1.0 / 8;  // In ramps: how far below 0 the first guess of the straight may be.
    const double ramp = shape_.ramp();
    for (const double total_turn : {heading_, heading_ - std::copysign(2 * pi, heading_)}) {
      const double turning = shape_.tightest_length(std::abs(total_turn));
      const double longest = min_of(max_straight * ramp + max_of(2 * ramp - turning, 0.0),
                                    best_.length() - turning - tightest_turn_penalty());
      if (longest < 0 || goal_.squaredNorm() > square(longest + min_of(turning, 2 * shape_.outer_radius()) + ramp))
        continue;
      const Point turn = tightest_displacement(total_turn);
      const auto refine = [&](double heading, const Point& left) {
        if (left.x() >= -max_overlap * ramp && left.x() <= longest && std::abs(left.y()) <= ramp * (left.x() + ramp))
          solve_tightest(total_turn, heading, left);
      };
      refine(0, goal_ - turn);
      refine(total_turn, unrotated(goal_, facing_) - mirrored(turn, -1));
    }
  }

  /// Usual turns are gentler than the tightest, so a word of tightest turns must be shorter by this much to win.
  [[nodiscard]] double tightest_turn_penalty() const {
    constexpr double penalty_in_ramps = 0.25;
    return penalty_in_ramps * shape_.ramp();
  }

  /// The displacement of the tightest turn by a signed angle, in the frame at its start.
  [[nodiscard]] Point tightest_displacement(double angle) const {
    return shape_.tightest_chord(std::abs(angle)) * mirrored(direction(std::abs(angle) / 2), angle);
  }

  [[nodiscard]] static Point mirrored(const Point& point, double side) {
    return {point.x(), side < 0 ? -point.y() : point.y()};
  }

  /// For a straight at `heading`, returns its length (x) and how far the car then ends to the right of the goal (y).
  [[nodiscard]] Point remainder_at(double total_turn, double heading) const {
    const Point first = tightest_displacement(heading);
    return unrotated(goal_, direction(heading)) - mirrored(first, -1) - tightest_displacement(total_turn - heading);
  }

  /// Finds the straight's heading by the secant method. Wherever the straight has a positive length, the miss falls as
  /// that heading rises.
  void solve_tightest(double total_turn, double heading, Point left) {
    constexpr double precision = 1e-14;  // Of the sideways miss, in turning radii.
    constexpr int max_rounds = 16;       // The method converges in far fewer if there is a root nearby.
    const double ramp = shape_.ramp();
    // A first guess, which the secants then replace.
    double slope = left.x() + min_of(ramp / 2, shape_.tightest_length(std::abs(total_turn)) / 4);
    for (int round = 0; std::abs(left.y()) > precision; ++round) {
      if (round == max_rounds || !(slope > 0) || left.x() < -ramp) return;
      const double step = left.y() / slope;
      heading += step;
      if (max_of(std::abs(heading), std::abs(total_turn - heading)) > 2 * pi) return;
      const double before = std::exchange(left, remainder_at(total_turn, heading)).y();
      slope = (before - left.y()) / step;
    }
    if (left.x() < -tolerance_) return;
    const SmoothWord word = SmoothWord{}
                                .add(tightest(heading))
                                .add({0, gear_, 0, max_of(left.x(), 0.0)})
                                .add(tightest(total_turn - heading));
    best_.offer(word.length() + tightest_turn_penalty(), word);
  }

  [[nodiscard]] SmoothMove tightest(double angle) const {
    return {angle < 0 ? -1 : 1, gear_, std::abs(angle), shape_.tightest_length(std::abs(angle))};
  }

  const TurnShape& shape_;
  Point goal_;  ///< For the reverse gear it is mirrored, so that the car always goes forwards.
  Point facing_;
  double heading_;
  double tolerance_;
  int gear_;
  ShortestWord& best_;
};

}  // namespace wend::detail
