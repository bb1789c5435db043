#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "wend/navigation/detail/optimisation/knot_path.hpp"

namespace wend::detail::routing {

/// The search directions of the pattern search: the ways in which a knot can be changed by a small step.
enum class KnotChange : std::uint8_t { across, along_in, along_out, radius, heading };

/// The turn at an inner knot of a path. It proposes changes to the knot that keep the straights on both sides of it
/// straight.
class KnotTurn {
 public:
  KnotTurn(const KnotPath& knot_path, std::size_t index)
      : knot_{knot_path.knots[index]},
        beside_{knot_path.knots[index - 1].pose.position(), knot_path.knots[index + 1].pose.position()} {
    const Leg& in = knot_path.legs[index - 1];
    const Leg& out = knot_path.legs[index];
    is_blocked_ = in.is_blocked || out.is_blocked;
    if (in.sequence.size == 0 || out.sequence.size == 0) return;
    in_ = in.sequence.all().back();
    out_ = out.sequence.all().front();
    const auto is_own = [&](const MoveSequence::Move& move) {
      return move.turn == 0 || std::abs(move.radius - knot_.radius) <= 1e-9 * knot_.radius;
    };
    is_simple_ = is_own(in_) && is_own(out_) && !in.reverses() && !out.reverses();
  }

  /// Whether the path turns one way into the knot and the other way out of it.
  [[nodiscard]] bool is_inflection() const { return is_simple_ && in_.turn * out_.turn < 0; }

  /// The knot moved to the middle of its turn, facing halfway between the two straights.
  [[nodiscard]] Knot aligned() const {
    if (!is_simple_) return knot_;
    const double turn = (out_.turn - in_.turn) / 2;
    return {advance(knot_.pose, is_inflection() ? 0 : std::copysign(knot_.radius, half_turn()) * turn, turn),
            knot_.radius};
  }

  /// There is none if that kind of change is of no use here.
  [[nodiscard]] std::optional<Knot> changed(KnotChange kind, double step, const RobotModel& model) const {
    const double half = half_turn();
    switch (kind) {
      case KnotChange::across: return shifted(pi / 2, step);
      case KnotChange::along_in:
        return is_simple_ ? shifted(-half, std::abs(half) < shallow_half_turn ? 2 * step : step) : rolled(in_, step);
      case KnotChange::along_out:
        if (!is_simple_) return rolled(out_, step);
        return std::abs(half) < slight_half_turn ? std::nullopt : std::optional{shifted(half, step)};
      case KnotChange::radius: return resized(2 * step, model);
      case KnotChange::heading:
        if (is_simple_ && !is_blocked_) break;
        return Knot{advance(aligned().pose, 0, step / model.preferred_radius), knot_.radius};
    }
    return std::nullopt;
  }

 private:
  /// In radians. Sliding a shallower turn along the path changes the cost little, so its steps are doubled.
  static constexpr double shallow_half_turn = 0.3;
  /// In radians. In a slighter turn, both straights point the same way and the radius hardly matters.
  static constexpr double slight_half_turn = 0.1;
  /// In preferred radii. A wider turn is no easier to drive.
  static constexpr double widest_radius = 4;

  [[nodiscard]] double half_turn() const { return is_simple_ ? (in_.turn + out_.turn) / 2 : 0; }

  /// The knot moved at an angle to its heading. Its heading turns as much as the straights on both sides will.
  [[nodiscard]] Knot shifted(double angle, double step) const {
    const Pose pose = aligned().pose;
    const Point shift = step * direction(pose.heading + angle);
    const auto turned = [&](const Point& pivot) {
      const Point arm = pose.position() - pivot;
      return cross(arm, shift) / (arm.squaredNorm() + step * step);
    };
    const double turn = is_simple_ ? (turned(beside_.from) + turned(beside_.to)) / 2 : 0;
    return {pose_at(pose.position() + shift, wrap_angle(pose.heading + turn)), knot_.radius};
  }

  /// Within a manoeuvre, a knot is moved along one of its own moves.
  [[nodiscard]] Knot rolled(const MoveSequence::Move& move, double step) const {
    return {advance(knot_.pose, step, move.travel == 0 ? 0 : step * move.turn / move.travel), knot_.radius};
  }

  [[nodiscard]] std::optional<Knot> resized(double change, const RobotModel& model) const {
    if (model.kinematics.has_curvature_rate_limit() ||
        (is_simple_ && std::abs(half_turn()) < slight_half_turn && knot_.radius >= model.preferred_radius))
      return std::nullopt;
    const double radius = model.usable_radius(min_of(knot_.radius + change, widest_radius * model.preferred_radius));
    return radius == knot_.radius ? std::nullopt : std::optional{Knot{aligned().pose, radius}};
  }

  Knot knot_;
  Segment beside_;  ///< The positions of the knots before and after this one.
  MoveSequence::Move in_{};
  MoveSequence::Move out_{};
  bool is_simple_ = false;  ///< Whether it is a straight, an arc of the knot's radius and a straight, all forwards.
  bool is_blocked_;
};

}  // namespace wend::detail::routing
