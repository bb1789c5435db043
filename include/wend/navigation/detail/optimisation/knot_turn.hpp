#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>

#include "wend/navigation/detail/optimisation/knot_path.hpp"

namespace wend::detail::routing {

/// The ways in which a knot can be changed a little.
enum class Nudge : std::uint8_t { across, along_in, along_out, radius, heading };

/// How a chain comes to a knot that is no end, and how it leaves.
class Bend {
 public:
  Bend(const Chain& chain, std::size_t index)
      : knot_{chain.knots[index]},
        beside_{chain.knots[index - 1].pose.position(), chain.knots[index + 1].pose.position()} {
    const Leg& in = chain.legs[index - 1];
    const Leg& out = chain.legs[index];
    is_blocked_ = in.is_blocked || out.is_blocked;
    if (in.sketch.size == 0 || out.sketch.size == 0) return;
    in_ = in.sketch.all().back();
    out_ = out.sketch.all().front();
    const auto is_own = [&](const Sketch::Move& move) {
      return move.turn == 0 || std::abs(move.radius - knot_.radius) <= 1e-9 * knot_.radius;
    };
    is_simple_ = is_own(in_) && is_own(out_) && !in.reverses() && !out.reverses();
  }

  /// Whether it turns one way into the knot and the other way out of it.
  [[nodiscard]] bool wiggles() const { return is_simple_ && in_.turn * out_.turn < 0; }

  /// The knot in the middle of its turn, facing halfway between the straights.
  [[nodiscard]] Knot aligned() const {
    if (!is_simple_) return knot_;
    const double turn = (out_.turn - in_.turn) / 2;
    return {advance(knot_.pose, wiggles() ? 0 : std::copysign(knot_.radius, half_turn()) * turn, turn), knot_.radius};
  }

  /// None if such a change is of no use here.
  [[nodiscard]] std::optional<Knot> nudged(Nudge nudge, double step, const Build& build) const {
    const double half = half_turn();
    switch (nudge) {
      case Nudge::across: return shifted(pi / 2, step);
      case Nudge::along_in:
        return is_simple_ ? shifted(-half, std::abs(half) < 0.3 ? 2 * step : step) : rolled(in_, step);
      case Nudge::along_out:
        if (!is_simple_) return rolled(out_, step);
        return std::abs(half) < 0.1 ? std::nullopt : std::optional{shifted(half, step)};
      case Nudge::radius: return resized(2 * step, build);
      case Nudge::heading:
        if (is_simple_ && !is_blocked_) break;
        return Knot{advance(aligned().pose, 0, step / build.easy), knot_.radius};
    }
    return std::nullopt;
  }

 private:
  [[nodiscard]] double half_turn() const { return is_simple_ ? (in_.turn + out_.turn) / 2 : 0; }

  /// At an angle to its heading, which turns as the straights on either side will.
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

  /// Within a manoeuvre, a knot goes on along one of its moves.
  [[nodiscard]] Knot rolled(const Sketch::Move& move, double step) const {
    return {advance(knot_.pose, step, move.travel == 0 ? 0 : step * move.turn / move.travel), knot_.radius};
  }

  [[nodiscard]] std::optional<Knot> resized(double change, const Build& build) const {
    if (build.kinematics.has_curvature_rate_limit() ||
        (is_simple_ && std::abs(half_turn()) < 0.1 && knot_.radius >= build.easy))
      return std::nullopt;
    const double radius = build.usable_radius(min_of(knot_.radius + change, 4 * build.easy));
    return radius == knot_.radius ? std::nullopt : std::optional{Knot{aligned().pose, radius}};
  }

  Knot knot_;
  Segment beside_;  ///< Where the knots before and after it are.
  Sketch::Move in_{};
  Sketch::Move out_{};
  bool is_simple_ = false;  ///< A straight, the knot's own turn, and a straight, all forwards.
  bool is_blocked_;
};

}  // namespace wend::detail::routing
