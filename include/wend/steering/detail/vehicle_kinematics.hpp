#pragma once

#include <algorithm>
#include <concepts>

#include "wend/core/concepts.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/steering/detail/motion_splitter.hpp"
#include "wend/steering/differential_drive.hpp"
#include "wend/steering/dubins.hpp"
#include "wend/steering/smooth_dubins.hpp"

namespace wend::detail {

/// The kinematic constraints of a wheeled vehicle, as read from its steering.
struct VehicleKinematics {
  double radius;  ///< The minimum turning radius, or the lever of a differential drive.
  bool reverses;
  bool turns_right = true;
  bool turns_in_place = false;
  double sharpness = infinity;

  template <Steering<Pose> S>
  [[nodiscard]] static VehicleKinematics of(const S& steering) {
    if constexpr (requires { VehicleKinematics{steering.kinematics()}; }) return steering.kinematics();
    else if constexpr (std::derived_from<S, DifferentialDrive>)
      return {steering.lever(), steering.reverses(), true, true};
    else if constexpr (requires { steering.turns(); })
      return {steering.turning_radius(), SymmetricSteering<S>, steering.turns() == Turns::both_ways};
    else if constexpr (CurvatureRateSteering<S>)
      return {steering.turning_radius(), SymmetricSteering<S>, true, false, steering.sharpness()};
    else return {steering.turning_radius(), SymmetricSteering<S>};
  }

  [[nodiscard]] bool has_curvature_rate_limit() const { return sharpness < infinity; }
  [[nodiscard]] CurvatureRateLimit rate_limit() const { return {sharpness, radius}; }

  /// The radius of the tightest arcs that the limit on curvature rate leaves useful.
  [[nodiscard]] double min_useful_radius() const { return useful_radius(radius, sharpness); }

  [[nodiscard]] bool can_drive(const Curve& curve) const {
    const Pieces pieces = curve.pieces();
    return std::all_of(pieces.begin(), pieces.end(), [&](const Piece& piece) {
      if (piece.gear == Gear::reverse && !reverses) return false;
      return turns_in_place || (!piece.on_the_spot && piece.peak_curvature() * radius <= 1 + curve_rounding &&
                                (turns_right || min_of(piece.curvature, piece.last_curvature()) >= 0));
    });
  }

  /// The shortest curve that never reverses.
  [[nodiscard]] Curve forwards(const Pose& from, const Pose& to) const {
    if (turns_in_place) return DifferentialDrive{radius, infinity}.connect(from, to);
    if (has_curvature_rate_limit()) return SmoothDubins{radius, sharpness}.connect(from, to);
    return Dubins{radius, turns_right ? Turns::both_ways : Turns::left_only}.connect(from, to);
  }
};

}  // namespace wend::detail
