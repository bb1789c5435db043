#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "wend/navigation/detail/following/run.hpp"
#include "wend/navigation/detail/map/traffic_rules.hpp"

namespace wend::detail::following {

/// What the control law asks for, before the limits: a speed along an arc, and a turn rate on top of that.
struct Demand {
  double speed = 0;
  double curvature = 0;
  double spin = 0;

  [[nodiscard]] Demand slowed(double share) const { return {share * speed, curvature, share * spin}; }
};

/// The control law on one run. Steering is feedback over distance and not over time, so the robot keeps to its route at
/// any speed. The speed is the highest from which it can brake for all that lies ahead.
class RunTracker {
 public:
  RunTracker(const FollowingModel& model, const Navigator& navigator) : model_{model}, navigator_{navigator} {}

  /// For a robot with a pose and a speed at `s`, which must stop by `stop`.
  [[nodiscard]] Demand demand(const Run& run, const Pose& pose, double speed, double s, double stop) const {
    const Piece here = run.at(s);
    const Point offset = unrotated(pose.position() - here.start.position(), direction(here.start.heading));
    if (run.is_spin()) return spin(here, offset.x(), stop - s);

    // The sideways error is critically damped over this distance.
    const double heading_error = wrap_angle(pose.heading - run.eased_heading(s));
    const double distance = settling_distance(speed, offset.y(), heading_error);
    const double turn =
        -run.gear() * std::clamp(offset.y() / (2 * distance), -steepest_approach, steepest_approach) - heading_error;
    Demand demand{speed_limit(run, s, stop),
                  run.eased_curvature(s, speed * model_.period) + run.gear() * 2 * turn / distance};
    if (!model_.is_car()) {
      // A robot that turns in place slows for a large error of heading, and mends that without moving.
      demand.speed *= std::clamp(2 - 2 * std::abs(turn) / widest_turn, 0.0, 1.0);
      const double rate = model_.approach_speed(std::abs(turn), 0, model_.planned.max_turn_acceleration);
      demand.spin = std::copysign(max_of(rate - 2 * speed * std::abs(turn) / distance, 0.0), turn);
    }
    demand.speed *= run.gear();
    return demand;
  }

  /// The command nearest to a demand that keeps the limits.
  [[nodiscard]] Command command_for(const Demand& demand, const Command& last, double dt) const {
    const bool speeds_up = std::abs(demand.speed) > std::abs(last.speed) && demand.speed * last.speed >= 0;
    const double change = dt * (speeds_up ? model_.braking(demand.curvature) : model_.limits.max_acceleration);
    const double speed = std::clamp(demand.speed, last.speed - change, last.speed + change);
    return attainable_command({speed, speed * demand.curvature + demand.spin, demand.curvature}, last, model_.limits,
                              dt);
  }

 private:
  static constexpr double steepest_approach = 0.5;  ///< In radians, towards the route from beside it.
  static constexpr double widest_turn = 0.8;        ///< In radians: the error of heading at which it stands.
  /// In stop tolerances. It aims so far beyond a stop, or the last millimetres would take as long as the last
  /// decimetre.
  static constexpr double aim_beyond = 3;
  /// In seconds. The speed is at most the clearance over this, since errors grow with the speed.
  static constexpr double clearance_time = 0.2;

  /// It turns, and holds its place along its heading.
  [[nodiscard]] Demand spin(const Piece& here, double ahead, double left) const {
    const RobotChecker& checker = navigator_.checker();
    const double angle = (left + aim_beyond * model_.stop_tolerance) * std::abs(here.curvature);
    const double rate =
        min_of(model_.approach_speed(angle, 0, model_.planned.max_turn_acceleration), model_.planned.max_turn_rate,
               speed_for_clearance(here.start, model_.planned.max_turn_rate * checker.swing()) / checker.swing());
    const double speed = std::clamp(-ahead / model_.response_time(),
                                    navigator_.robot().is_forward_only() ? 0 : -model_.crawl, model_.crawl);
    return {std::abs(ahead) > 4 * model_.stop_tolerance ? speed : 0, 0, std::copysign(rate, here.curvature)};
  }

  /// It grows with the speed, so that a lag cannot make the robot weave. It is also long enough for steering of a
  /// limited rate to answer these errors.
  [[nodiscard]] double settling_distance(double speed, double aside, double turn) const {
    constexpr double response_times = 2;
    constexpr double radii_in_distance = 4;  // Over a shorter distance, noise would use up a car's steering reserve.
    constexpr double safety_factor = 8;      // The correction asks for only about an eighth of the rate.
    const RobotLimits& limits = model_.limits;
    const double lag =
        safety_factor * speed * max_of(1 / limits.max_curvature_rate, speed / limits.max_turn_acceleration);
    return max_of(max_of(model_.size / 3, limits.turning_radius / radii_in_distance),
                  response_times * model_.response_time() * speed,
                  max_of(std::cbrt(lag * std::abs(aside)), std::sqrt(lag * std::abs(turn) / 2)));
  }

  [[nodiscard]] double speed_for_clearance(const Pose& pose, double wanted) const {
    return max_of(navigator_.checker().clearance(pose, wanted * clearance_time) / clearance_time, model_.crawl);
  }

  [[nodiscard]] double speed_limit(const Run& run, double s, double stop) const {
    const double braking = model_.braking(run.at(s).curvature);
    const double horizon = model_.stopping_distance(model_.planned.max_speed, model_.planned.max_acceleration);
    double limit = min_of(run.speed_limit(model_, s, horizon),
                          model_.approach_speed(stop - s + aim_beyond * model_.stop_tolerance, 0, braking));

    // The stations stay in place as the robot moves, or the limit would jitter. It looks back as far as it may lag.
    constexpr double fewest_stations = 6;
    constexpr double most_stations = 32;
    const double spacing = std::clamp(model_.size / 2, horizon / most_stations, horizon / fewest_stations);
    auto station = static_cast<std::int64_t>(max_of(s - limit * FollowingModel::unknown_lag, run.begin()) / spacing);
    Pose from = run.at(static_cast<double>(station) * spacing).start;
    for (double ahead = -infinity; ahead < min_of(model_.stopping_distance(limit, braking), stop - s, 2 * horizon);
         ++station) {
      ahead = static_cast<double>(station + 1) * spacing - s;
      const Pose to = run.at(s + ahead).start;
      const double in_zone = navigator_.traffic().speed_limit({from.position(), to.position()}, 2 * model_.most_easing,
                                                              model_.limits.max_speed);
      limit = min_of(limit,
                     model_.approach_speed(ahead - spacing, min_of(in_zone, speed_for_clearance(to, limit)), braking));
      from = to;
    }
    return limit;
  }

  const FollowingModel& model_;
  const Navigator& navigator_;
};

}  // namespace wend::detail::following
