#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>

#include "wend/geometry/curve.hpp"
#include "wend/geometry/piece.hpp"

namespace wend::detail::routing {

/// A knot point of a route: a pose that it passes through, and the radius with which it turns there. With a radius of 0
/// it turns in place.
struct Knot {
  Pose pose;
  double radius = 0;
  bool any_heading = false;  ///< Only for an end: the robot may face whichever way the route does.
  bool is_moving = false;    ///< Only for an end: the robot passes it, so a turn in place there costs a stop.
};

/// An end that the robot passes without stopping.
[[nodiscard]] inline Knot moving_end(const Pose& pose) { return {.pose = pose, .is_moving = true}; }

/// The arcs, straights and turns in place between two knots, without their poses. That is cheaper to make and to cost
/// than a `Curve`, and most candidates are thrown away.
struct MoveSequence {
  struct Move {
    double travel = 0;  ///< Negative in reverse, and 0 for a turn in place.
    double turn = 0;    ///< In radians, anticlockwise.
    double radius = 0;
  };

  double heading = 0;  ///< The heading before the first move.
  std::array<Move, Word::capacity> moves{};
  std::size_t size = 0;
  std::shared_ptr<const Curve>
      whole{};  ///< Instead of `moves`, a curve that has clothoids or too many pieces for them.

  void add(double travel, double turn, double radius) {
    if (travel != 0 || turn != 0) moves[size++] = {travel, turn, radius};
  }

  [[nodiscard]] std::span<const Move> all() const { return {moves.data(), size}; }

  /// Visits the pieces of a `whole` curve too, as if its clothoids were arcs.
  template <std::invocable<const Move&> Visit>
  void each_move(const Visit& visit) const {
    for (const Move& move : all()) visit(move);
    if (!whole) return;
    for (const Piece& piece : whole->pieces()) visit(move_of(piece));
  }

  [[nodiscard]] static MoveSequence of(const Curve& curve) {
    MoveSequence sequence{curve.from().heading};
    const Pieces pieces = curve.pieces();
    if (pieces.size() > Word::capacity ||
        std::any_of(pieces.begin(), pieces.end(), [](const Piece& piece) { return piece.sharpness != 0; })) {
      sequence.whole = std::make_shared<const Curve>(curve);
      return sequence;
    }
    for (const Piece& piece : pieces) {
      const Move move = move_of(piece);
      sequence.add(move.travel, move.turn, move.radius);
    }
    return sequence;
  }

 private:
  [[nodiscard]] static Move move_of(const Piece& piece) {
    return {sign(piece.gear) * piece.travel(), piece.turn(),
            piece.on_the_spot || piece.peak_curvature() == 0 ? 0 : 1 / piece.peak_curvature()};
  }
};

/// The gears in which `CircleTangents` drives a path.
enum class TangentGears : std::uint8_t {
  forwards,
  backwards,
  mixed,  ///< The straight forwards, and each arc the shorter way round its circle, in whichever gear that takes.
};

/// The paths of an arc, a straight and an arc between two knots: the common tangents of their turning circles. These
/// are the CSC words of Dubins (1957), except that each end has its own radius.
class CircleTangents {
 public:
  /// A distance under `slack` is taken for rounding error.
  CircleTangents(const Knot& from, const Knot& to, TangentGears gears, double slack)
      : from_{from},
        to_{to},
        gear_{gears == TangentGears::backwards ? -1 : 1},
        backs_up_{gears == TangentGears::mixed},
        slack_{slack},
        way_{to.pose.position() - from.pose.position()},
        from_left_{gear_ * from.radius * direction(from.pose.heading + pi / 2)},
        to_left_{gear_ * to.radius * direction(to.pose.heading + pi / 2)} {}

  /// A side is 1 to turn anticlockwise, and -1 clockwise. A turn in place goes the shorter way.
  [[nodiscard]] std::optional<MoveSequence> with_sides(int first_side, int last_side) const {
    const Point between = way_ + last_side * to_left_ - first_side * from_left_;
    const double offset = last_side * to_.radius - first_side * from_.radius;
    const double squared_straight = between.squaredNorm() - offset * offset;
    if (squared_straight < 0) return std::nullopt;
    const double straight = std::sqrt(squared_straight);
    const double exact = angle_of(gear_ * unrotated(between, {straight, offset}));
    // A turn that is only rounding error would become a stop, or a whole loop, so it is dropped.
    const auto is_near = [&](double heading) {
      return absolute_angle(heading - exact) * (straight + std::abs(offset)) <= slack_;
    };
    const double heading = !from_.any_heading && is_near(from_.pose.heading) ? from_.pose.heading
                           : !to_.any_heading && is_near(to_.pose.heading)   ? to_.pose.heading
                                                                             : wrap_angle(exact);
    MoveSequence sequence{from_.any_heading ? heading : from_.pose.heading};
    add_turn(sequence, from_, first_side, heading - from_.pose.heading);
    sequence.add(straight > slack_ ? gear_ * straight : 0, 0, 0);
    add_turn(sequence, to_, last_side, to_.pose.heading - heading);
    return sequence;
  }

 private:
  static constexpr double negligible_turn = 1e-11;  ///< In radians: the rounding error of a few headings.

  void add_turn(MoveSequence& sequence, const Knot& knot, int side, double change) const {
    double turn = wrap_angle(change);
    if (knot.any_heading || std::abs(turn) < negligible_turn) return;
    if (knot.radius > 0 && turn * side < 0 && !backs_up_) turn += 2 * pi * side;
    sequence.add(gear_ * knot.radius * side * turn, turn, knot.radius);
  }

  const Knot& from_;
  const Knot& to_;
  int gear_;
  bool backs_up_;
  double slack_;
  Point way_;
  Point from_left_;
  Point to_left_;
};

}  // namespace wend::detail::routing
