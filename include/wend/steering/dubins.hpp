#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>

#include "wend/geometry/curve.hpp"
#include "wend/steering/detail/car_query.hpp"
#include "wend/steering/detail/car_steering.hpp"
#include "wend/steering/detail/dubins_words.hpp"

namespace wend {

/// The directions in which a car can steer.
enum class Turns : std::uint8_t {
  both_ways,  ///< Left and right.
  left_only,  ///< Left or straight on.
};

/// Shortest forward-only curves for a car with a minimum turning radius (Dubins, 1957).
/// Not symmetric: distance(a, b) and distance(b, a) usually differ.
/// It also has `turning_radius()`, `lower_bound()` and `embed()`.
class Dubins : public detail::CarSteering {
 public:
  /// The turning radius is that of the car's tightest turn.
  explicit Dubins(double turning_radius, Turns turns = Turns::both_ways) : CarSteering{turning_radius}, turns_{turns} {}

  /// The directions passed to the constructor.
  [[nodiscard]] Turns turns() const { return turns_; }

  /// The length of `connect(from, to)`, without making the curve.
  [[nodiscard, gnu::flatten]] double distance(const Pose& from, const Pose& to) const {
    const detail::DubinsWords words{detail::CarQuery::between(from, to, turning_radius())};
    if (turns_ == Turns::left_only)
      return turning_radius() * lesser(words.outer_length(), words.straight_left_straight().length()).of[0];
    double shortest = lesser(words.outer_length(), words.left_straight_right().length()).least();
    if (words.three_arcs_may_win(shortest))
      shortest = detail::min_of(shortest, words.left_right_left().length().least());
    return turning_radius() * shortest;
  }

  /// A cheap test that is true only if the distance exceeds `length`. Nearest-neighbour search uses it to skip poses.
  [[nodiscard, gnu::flatten]] bool surely_exceeds(const Pose& from, const Pose& to, double length) const {
    // A car that turns by an angle passes every heading on the way, which alone carries it along the chord of an arc.
    // The remaining length must cover the rest of the way, and only forwards unless it suffices for a loop. Lengths are
    // in turning radii, in the frame of the heading midway between the two.
    const double scale = 1 / turning_radius();
    const double turn = wrap_angle(to.heading - from.heading);
    const Point way =
        scale * detail::unrotated(to.position() - from.position(), detail::direction(from.heading + turn / 2));
    constexpr double min_slack = 1e-4;  // Well above the tolerance of the solver.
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

  /// The shortest curve from one pose to the other.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const {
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

 private:
  Turns turns_;
};

}  // namespace wend
