#pragma once

#include <concepts>
#include <stdexcept>
#include <string>
#include <variant>

#include "wend/navigation/robot.hpp"
#include "wend/steering/detail/vehicle_kinematics.hpp"
#include "wend/steering/reeds_shepp.hpp"
#include "wend/steering/smooth_reeds_shepp.hpp"

namespace wend {

/// The steering of a car or a differential drive. It is chosen at run time, so a planner is compiled once for them all.
/// It does not declare itself symmetric, so a roadmap or RRT* is quicker with `ReedsShepp` itself.
class RobotSteering {
 public:
  // NOLINTBEGIN(google-explicit-constructor): it stands for any of them.
  /// A car that only goes forwards.
  RobotSteering(const Dubins& steering) : choice_{steering} {}

  /// A car that reverses.
  RobotSteering(const ReedsShepp& steering) : choice_{steering} {}

  /// A robot that turns in place.
  RobotSteering(const DifferentialDrive& steering) : choice_{steering} {}

  /// A car that only goes forwards, with a limit on its curvature rate.
  RobotSteering(const SmoothDubins& steering) : choice_{steering} {}

  /// A car that reverses, with a limit on its curvature rate.
  RobotSteering(const SmoothReedsShepp& steering) : choice_{steering} {}
  // NOLINTEND(google-explicit-constructor)

  /// Internal: the steering that makes the shortest curves with these kinematics.
  [[nodiscard]] static RobotSteering with(const detail::VehicleKinematics& kinematics) {
    const double radius = kinematics.radius;
    if (kinematics.turns_in_place)
      return kinematics.reverses ? DifferentialDrive{radius} : DifferentialDrive{radius, infinity};
    if (kinematics.has_curvature_rate_limit() && kinematics.reverses)
      return SmoothReedsShepp{radius, kinematics.sharpness};
    if (kinematics.has_curvature_rate_limit()) return SmoothDubins{radius, kinematics.sharpness};
    if (kinematics.reverses) return ReedsShepp{radius};
    return Dubins{radius, kinematics.turns_right ? Turns::both_ways : Turns::left_only};
  }

  /// The minimum turning radius; 0 for a differential drive.
  [[nodiscard]] double turning_radius() const {
    return std::visit([](const Steering<Pose> auto& own) { return own.turning_radius(); }, choice_);
  }

  /// The limit on the curvature rate; infinite if there is none.
  [[nodiscard]] double sharpness() const { return kinematics().sharpness; }

  /// The chosen steering's curve.
  [[nodiscard]] Curve connect(const Pose& from, const Pose& to) const {
    return std::visit([&](const Steering<Pose> auto& own) { return own.connect(from, to); }, choice_);
  }

  /// The length of that motion.
  [[nodiscard]] double distance(const Pose& from, const Pose& to) const {
    return std::visit([&](const Steering<Pose> auto& own) { return own.distance(from, to); }, choice_);
  }

  /// An admissible estimate: cheap, and never above the distance.
  [[nodiscard]] double lower_bound(const Pose& from, const Pose& to) const {
    return std::visit([&](const Steering<Pose> auto& own) { return own.lower_bound(from, to); }, choice_);
  }

  /// A quick test: if it is true, the distance is above `length`.
  [[nodiscard]] bool surely_exceeds(const Pose& from, const Pose& to, double length) const {
    return std::visit(
        [&]<Steering<Pose> S>(const S& own) {
          if constexpr (std::same_as<S, DifferentialDrive>) return false;
          else return own.surely_exceeds(from, to, length);
        },
        choice_);
  }

  /// The point by which neighbours are found. Two are never farther apart than the lower bound.
  [[nodiscard]] static Point embed(const Pose& pose) { return pose.position(); }

  /// Internal: the moves that the robot can make.
  [[nodiscard]] detail::VehicleKinematics kinematics() const {
    return std::visit([](const Steering<Pose> auto& own) { return detail::VehicleKinematics::of(own); }, choice_);
  }

 private:
  std::variant<Dubins, ReedsShepp, DifferentialDrive, SmoothDubins, SmoothReedsShepp> choice_;
};

namespace detail {

/// Throws unless a robot's turning radius and limits suit its vehicle. For one that turns in place, `lever` is the
/// length that a radian of turning is worth.
[[nodiscard]] inline VehicleKinematics kinematics_of(const Robot& robot, double lever) {
  const VehicleModel& model = model_of(robot.vehicle);
  const auto refuse_if = [&](bool is_wrong, const char* cause) {
    if (is_wrong) throw std::invalid_argument{"the vehicle " + std::string{model.name} + cause};
  };
  refuse_if(robot.is_car() && !robot.turning_radius, " needs a turning_radius");
  refuse_if(!robot.is_car() && robot.turning_radius, " takes no turning_radius");
  refuse_if(!robot.is_car() && robot.max_curvature_rate, " takes no max_curvature_rate");
  refuse_if(!model.takes_sharpness() && robot.sharpness, " takes no sharpness");
  require_positive("max_lateral_acceleration", robot.max_lateral_acceleration.value_or(1));
  require_positive("max_curvature_rate", robot.max_curvature_rate.value_or(1));

  const double radius = robot.turning_radius ? Dubins{*robot.turning_radius}.turning_radius() : lever;
  return {.radius = radius,
          .reverses = robot.can_reverse(),
          .turns_right = model.turns_right,
          .turns_in_place = !robot.is_car(),
          .sharpness = robot.sharpness ? SmoothDubins{radius, *robot.sharpness}.sharpness() : infinity};
}

}  // namespace detail

}  // namespace wend
