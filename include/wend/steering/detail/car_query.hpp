#pragma once

#include <cmath>
#include <cstdint>

#include "wend/core/state.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend::detail {

/// A steering problem in normal form: the goal pose relative to a car at the origin that faces +x, in turning radii.
///
/// Every word starts on one of the start's two turning circles and ends on one of the goal's, so all words are solved
/// from the vectors between those centres. Only the words that start to the left are written out. The others are those
/// of the mirrored query.
struct CarQuery {
  Point position;
  Point facing;
  double heading;    ///< In [-π, π].
  double tolerance;  ///< Errors this small are due to rounding, in the input or here.

  [[nodiscard]] static CarQuery between(const Pose& from, const Pose& to, double radius) {
    const double turn = to.heading - from.heading;
    // In radians. Below it, a cast finds the nearest whole turn without a branch.
    constexpr double max_quick_angle = 20;
    constexpr double slack_share = 1.0 / 16;  // Of `rounding_slack`, which allows for far more operations than these.
    const double heading = std::abs(turn) < max_quick_angle
                               ? turn - 2 * pi * (static_cast<int>(turn * (0.5 / pi) + 4.5) - 4)
                               : wrap_angle(turn);
    const double scale = 1 / radius;
    const double size = max_of(magnitude(from.position()), magnitude(to.position()));
    return {unrotated((to.position() - from.position()) * scale, direction(from.heading)), direction(turn), heading,
            min_of(solving_tolerance(radius) + rounding_slack(size * scale) * slack_share, largest_solving_tolerance)};
  }

  [[nodiscard]] CarQuery mirrored() const {
    return {{position.x(), -position.y()}, {facing.x(), -facing.y()}, -heading, tolerance};
  }

  /// The vectors from the centre of the start's left circle to that of the goal's left or right circle.
  [[nodiscard]] Point left_to_left() const { return {position.x() - facing.y(), position.y() + facing.x() - 1}; }
  [[nodiscard]] Point left_to_right() const { return {position.x() + facing.y(), position.y() - facing.x() - 1}; }
};

[[nodiscard]] inline Word mirrored(Word word) {
  for (std::int8_t& turn : word.turns) turn = static_cast<std::int8_t>(-turn);
  return word;
}

/// Converts a word from turning radii to the world's units. Moves that are too short to affect the curve's end are
/// dropped, so that a rounding error does not count as a change of gear.
[[nodiscard]] inline Word scaled(Word word, const CarQuery& query, double radius) {
  // An error of heading moves the end by that much times the length that follows.
  constexpr double max_detour = 8;  // In turning radii: about the most that a word adds to the straight distance.
  const double negligible =
      query.tolerance / (max_detour + (std::abs(query.position.x()) + std::abs(query.position.y())));
  for (double& travel : word.travels) travel = std::abs(travel) < negligible ? 0 : travel * radius;
  return word;
}

}  // namespace wend::detail
