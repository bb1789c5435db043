#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>

#include "wend/steering/detail/word_table.hpp"

namespace wend::detail {

/// Solves the continuous-curvature words that are made of usual turns (see `TurnShape`).
///
/// The start fixes the centre of the first turn. The goal fixes four centres for the last turn, one for each side and
/// gear. So, as for a plain car, each word is solved from the vector between two centres. The words are listed one by
/// one rather than in a loop, so that their sides and gears are constants to the compiler.
class CircleWords {
 public:
  CircleWords(const TurnShape& shape, const CarQuery& query)
      : shape_{shape},
        goal_{symmetry_gears * query.position.x(), symmetry_sides * query.position.y()},
        facing_{query.facing.x(), symmetry_sides * symmetry_gears * query.facing.y()},
        heading_{symmetry_sides * symmetry_gears * query.heading},
        tolerance_{query.tolerance} {}

  void offer_shortest(bool reverses, ShortestWord& best) {
    add_straights(Transition::direct, Transition::direct);
    add_three_turns();
    if (reverses) add_cusps();
    table_.offer_shortest(reverses ? PerSymmetry::count : 2, shape_, best);
  }

 private:
  /// A vector in the plane, for each symmetry.
  struct Link {
    PerSymmetry x;
    PerSymmetry y;

    [[nodiscard]] PerSymmetry squared_norm() const { return x * x + y * y; }
    [[nodiscard]] PerSymmetry bearing() const { return angles_of(x, y); }
  };

  /// What lies between an outer turn and the straight: nothing, a cusp, or a cusp and a quarter turn to the other side.
  enum class Transition : std::uint8_t { direct, cusp, quarter };

  /// An outer turn and its transition, as seen from the straight.
  struct Approach {
    Transition transition;
    int side;             ///< The side of the outer turn.
    int flip;             ///< -1 if the outer turn and the straight are in different gears.
    double beyond;        ///< How far its centre is beyond the straight's end.
    double left;          ///< How far its centre is to the left of the straight.
    double fixed_turn;    ///< The change of heading that the transition itself makes.
    double fixed_length;  ///< The length without the outer turn's free angle.
  };

  /// The angles at the ends of a triangle's base. `slack` is negative if there is no such triangle.
  struct Triangle {
    PerSymmetry first;
    PerSymmetry last;
    PerSymmetry slack;
  };

  void add_cusps() {
    add_straights(Transition::direct, Transition::cusp);
    add_straights(Transition::cusp, Transition::direct);
    add_straights(Transition::direct, Transition::quarter);
    add_straights(Transition::quarter, Transition::direct);
    add_turn_between_straights(true, true);
    add_turn_between_straights(true, false);
    add_turn_between_straights(false, true);
    constexpr double max_distance = 2.5;  // In turning radii, beside two ramps. Farther goals never need these words.
    if (goal_.squared_norm().of[0] <= square(max_distance + 2 * shape_.ramp())) add_turns_with_cusps();
  }

  [[nodiscard]] Approach approach(int side, Transition kind) const {
    const double ramp = shape_.ramp();
    const Point& centre = shape_.centre();
    if (kind == Transition::direct) return {kind, side, 1, centre.x(), side * centre.y(), 0, ramp};
    if (kind == Transition::cusp) return {kind, side, -1, 0, static_cast<double>(side), ramp / 2, ramp};
    return {kind, side, -1, centre.x() + 2, -side * centre.y(), (pi + ramp) / 2, (pi + 3 * ramp) / 2};
  }

  /// The vector from a point in the start's frame to a point in the goal's frame.
  [[nodiscard]] Link link(const Point& from, const Point& to) const {
    return {goal_.x + to.x() * facing_.x - to.y() * facing_.y - from.x(),
            goal_.y + to.x() * facing_.y + to.y() * facing_.x - from.y()};
  }

  /// The vector from the centre of the first turn to that of the last.
  [[nodiscard]] Link link_to(int last_side, int last_gear) const {
    const Point& centre = shape_.centre();
    return link(centre, {-last_gear * centre.x(), last_side * centre.y()});
  }

  [[nodiscard]] static PerSymmetry within_a_lap(const PerSymmetry& angle, double fixed_turn) {
    return in_each(angle, fixed_turn, [](double own, double less) { return turn_within_a_lap(own - less); });
  }

  void add_straights(Transition head, Transition tail) {
    add_straight(approach(1, head), approach(1, tail));
    add_straight(approach(1, head), approach(-1, tail));
  }

  /// Adds the word turn, straight, turn, with a transition at each end of the straight.
  void add_straight(const Approach& head, const Approach& tail) {
    constexpr double max_overlap = 1.0 / 8;  // In ramps: how far below 0 rounding may take the straight.
    const int gear = head.flip;
    const int last_gear = gear * tail.flip;
    const Link way = link_to(tail.side, last_gear);
    const double across = tail.left - head.left;
    const PerSymmetry along = roots_of(way.squared_norm() - across * across);
    const PerSymmetry straight = along - (head.beyond + tail.beyond);
    const PerSymmetry heading = angles_of(gear * along * way.x + across * way.y, gear * along * way.y - across * way.x);
    const PerSymmetry first = within_a_lap(heading, head.fixed_turn);
    const PerSymmetry last = within_a_lap(tail.side * last_gear * (heading_ - heading), tail.fixed_turn);
    const double quarter = (pi - shape_.ramp()) / 2;
    table_.add({1, 1, head.flip > 0 ? 2 : 1, first});
    if (head.transition == Transition::quarter) table_.add({-1, gear, 1, quarter});
    table_.add({0, gear, 0, straight});
    if (tail.transition == Transition::quarter) table_.add({-tail.side, gear, 1, quarter});
    table_.add({tail.side, last_gear, tail.flip > 0 ? 2 : 1, last});
    table_.end_word(where_positive(straight + min_of(tolerance_, max_overlap * shape_.ramp()),
                                   first + straight + last + (head.fixed_length + tail.fixed_length)));
  }

  /// Adds the word straight, turn, straight, with a cusp at one end of the turn or at both.
  void add_turn_between_straights(bool first_cusp, bool last_cusp) {
    const Point& centre = shape_.centre();
    const Link way = link(first_cusp ? Point{0, 1} : centre, last_cusp ? Point{0, 1} : Point{-centre.x(), centre.y()});
    const int first_gear = first_cusp ? -1 : 1;
    const int last_gear = last_cusp ? -1 : 1;
    const int clothoids = int{!first_cusp} + int{!last_cusp};
    const PerSymmetry last = last_gear * in_each(way.y, facing_.y, [](double y, double sine) {
                               return y / std::copysign(std::abs(sine) + almost_zero, sine);
                             });
    const PerSymmetry first = first_gear * (way.x - last_gear * last * facing_.x);
    const PerSymmetry free_turn = within_a_lap(heading_, clothoids * shape_.ramp() / 2);
    constexpr double min_ramps = 1.0 / 16;  // A shorter straight at a cusp would only serve to turn the wheel for free.
    const double min_straight = min_ramps * shape_.ramp();
    const PerSymmetry length = first + free_turn + last + clothoids * shape_.ramp();
    table_.add({0, first_gear, 0, first});
    table_.add({1, 1, clothoids, free_turn});
    table_.add({0, last_gear, 0, last});
    table_.end_word(where_positive(first - (first_cusp ? min_straight : 0),
                                   where_positive(last - (last_cusp ? min_straight : 0), length)));
  }

  /// The distance between the centres of two turns to opposite sides, which meet either at a cusp or at zero curvature.
  [[nodiscard]] double gap(bool is_cusp) const { return is_cusp ? 2 : 2 * shape_.outer_radius(); }

  [[nodiscard]] static Triangle triangle_on(const Link& base, double first_side, double last_side) {
    const PerSymmetry squared = base.squared_norm();
    const double difference = first_side * first_side - last_side * last_side;
    const PerSymmetry squared_height =
        4 * first_side * first_side * squared - (squared + difference) * (squared + difference);
    const PerSymmetry height = roots_of(squared_height);
    const PerSymmetry first = angles_of(squared + difference, height);
    return {first, difference == 0 ? first : angles_of(squared - difference, height), squared_height - almost_zero};
  }

  /// Adds the words of three turns. Their centres form a triangle, on either side of its base.
  void add_triangles(const std::array<bool, 2>& cusps, const PerSymmetry& bearing, const Triangle& triangle) {
    for (const int bulge : {1, -1})
      add_turns<2>(cusps, {bearing + bulge * triangle.first, bearing - bulge * triangle.last}, triangle.slack);
  }

  void add_three_turns() {
    const Link way = link_to(1, 1);
    // Most goals are too far away for three turns, and leaving early saves much of the time.
    if (way.squared_norm().least() > square(2 * gap(false))) return;
    add_triangles({false, false}, way.bearing(), triangle_on(way, gap(false), gap(false)));
  }

  void add_turns_with_cusps() {
    const Link same_gear = link_to(1, 1);
    add_triangles({true, true}, same_gear.bearing(), triangle_on(same_gear, gap(true), gap(true)));

    const Link other_gear = link_to(1, -1);
    const PerSymmetry bearing = other_gear.bearing();
    const Triangle uneven = triangle_on(other_gear, gap(true), gap(false));
    add_triangles({true, false}, bearing, uneven);
    add_triangles({false, true}, bearing, {uneven.last, uneven.first, uneven.slack});

    // A turn, a cusp, two opposite turns and another cusp move the car sideways. The four centres form a Z.
    const Link other_side = link_to(-1, 1);
    const PerSymmetry across = other_side.bearing();
    const Triangle half = triangle_on(other_side, 2 * gap(true), gap(false));
    add_turns<3>({true, false, true}, {across + half.first, across - half.last, across + half.first}, half.slack);
  }

  /// Adds a word of turns to alternate sides. For each joint between two turns, `cusps` says whether the gear changes,
  /// and `bearings` gives the direction from one centre to the next.
  template <std::size_t joints>
  void add_turns(const std::array<bool, joints>& cusps, const std::array<PerSymmetry, joints>& bearings,
                 const PerSymmetry& slack) {
    PerSymmetry length = 0;
    PerSymmetry heading = 0;
    int side = 1;
    int gear = 1;
#pragma GCC unroll 4
    for (std::size_t index = 0; index <= joints; ++index, side = -side) {
      const bool to_cusp = index < joints && cusps[index];
      const int clothoids = int{index == 0 || !cusps[index - 1]} + int{!to_cusp};
      const PerSymmetry next =
          index == joints ? heading_ : bearings[index] + side * (pi / 2 - (to_cusp ? 0 : gear * shape_.slant()));
      const PerSymmetry free_turn =
          within_a_lap(side * gear * (next - heading), clothoids == 1 ? shape_.ramp() / 2 : 0);
      table_.add({side, gear, clothoids, free_turn});
      length = length + free_turn + (clothoids > 0 ? shape_.ramp() : 0);
      heading = next;
      gear = to_cusp ? -gear : gear;
    }
    table_.end_word(where_positive(slack, length));
  }

  static constexpr double almost_zero = 1e-200;  ///< Larger than `tiny`, so that a quotient by it cannot overflow.

  const TurnShape& shape_;
  Link goal_;
  Link facing_;
  PerSymmetry heading_;
  double tolerance_;
  WordTable table_;
};

}  // namespace wend::detail
