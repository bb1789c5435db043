#pragma once

#include <cmath>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/execution/driving_rules.hpp"
#include "wend/navigation/detail/execution/sensors.hpp"
#include "wend/navigation/drive_route.hpp"
#include "wend/trajectory/detail/rerouting.hpp"

namespace wend::detail {

/// Simulates a robot that senses at each step, and replans after it has seen a change.
///
/// Of the distance that it sees beyond its own body, it may travel a quarter before it replans, and it needs a half to
/// stop. So a quarter is left between it and anything that it has only just seen.
class ReplanningSimulation {
 public:
  ReplanningSimulation(Navigator& navigator, const Place& goal, const JourneyOptions& options)
      : navigator_{navigator},
        goal_{goal},
        sight_{options.sensor_range - navigator.robot().reach()},
        route_options_{options.route},
        options_{options_for(navigator.robot(), options.drive)} {
    require(sight_ > 0 && options.sensor_range <= limits::coordinate, "sensor_range", options.sensor_range,
            "more than the body's reach, " + to_text(navigator.robot().reach()) + ", and at most 1e15");
    if (options_.start_heading || options_.goal_heading)
      throw std::invalid_argument{
          "a journey takes its headings from its start and its goal, not from start_heading and goal_heading"};
    const double dt = options_.simulation.dt;
    options_.speed =
        min_of(options_.speed, sight_ / (dt + std::sqrt(dt * dt + sight_ / with_headroom(options_).max_acceleration)));
    journey_.sensor_range = options.sensor_range;
  }

  template <Sensor S>
  Journey run(const Place& start, const RobotChecker& truth, S& sensor) && {
    if (is_finite(start.pose())) sensor.look(start.position);
    record_sighting(sensor, 0);
    route_ = with_room([&](const RouteOptions& options) { return navigator_.plan(start, goal_, options); });
    if (!route_) return std::move(*this).ended({.status = route_.status});
    route_options_.start_tolerance = {};
    journey_.routes.push_back({route_});
    trajectory_ = time_scale(Path{with_turns(route_.path, start.heading, goal_.heading)}, with_headroom(options_));
    static_cast<void>(steps_in(trajectory_.duration(), options_.simulation.dt));  // Refuses a drive of too many steps.

    Simulator simulator{truth, trajectory_.at(0).pose(), options_.limits, options_.simulation};
    CurveFollower follower = make_follower();
    for (SimulatedStep last_replan{.pose = simulator.pose(), .command = {}};
         simulator.now() < trajectory_.duration() + (route_ ? options_.settle : seconds_after_stop) &&
         !options_.simulation.stop.stop_requested();) {
      simulator.step(follower);
      const auto [t, pose] = std::pair{simulator.now(), simulator.pose()};
      sensor.look(pose.position());
      const bool is_time = t >= last_replan.t + replanning_period ||
                           (pose.position() - last_replan.pose.position()).norm() >= sight_ / 4;
      if (!is_time || !record_sighting(sensor, t)) continue;
      last_replan = {t, pose, {}};
      if (route_ && t >= trajectory_.duration()) continue;  // It has arrived, and its controller is settling.
      replan(t);
      follower = make_follower();
    }
    record_sighting(sensor, simulator.now());
    const Pose goal = route_ ? trajectory_.at(infinity).pose() : goal_.pose();
    return std::move(*this).ended(
        evaluate_drive(trajectory_, std::move(simulator).finish(), goal, goal_.heading.has_value(), options_));
  }

 private:
  static constexpr double replanning_period = 1;  ///< In seconds, at most: a slow robot also reacts soon.
  /// For which a robot that is shut in is simulated, to show it at rest.
  static constexpr double seconds_after_stop = 2;

  template <Sensor S>
  bool record_sighting(S& sensor, double t) {
    std::optional<Sighting> sighting = sensor.take_sighting(t);
    if (sighting) journey_.sightings.push_back(std::move(*sighting));
    return sighting.has_value();
  }

  /// The padding for tracking error. It takes at most half of the quarter of the sight that is left over.
  [[nodiscard]] double allowance() const {
    const double wanted = min_of(tracking_allowance(navigator_.robot(), options_), sight_ / 8);
    // Rounded to two digits, since a message may quote it.
    const double scale = std::pow(10.0, 1 - std::floor(std::log10(wanted)));
    return std::round(wanted * scale) / scale;
  }

  /// Plans with the allowance as padding. It halves that if there is no other way, and goes lower only for an end that
  /// has less room.
  template <std::invocable<const RouteOptions&> Plan>
  [[nodiscard]] Route with_room(const Plan& plan) const {
    RouteOptions options = route_options_;
    Route route;
    for (const double share : {1.0, 0.5, 0.25, 0.125, 0.0}) {
      options.padding = max_of(route_options_.padding, share * allowance());
      route = plan(options);
      const bool is_an_end = route.status == Status::invalid_start || route.status == Status::invalid_goal;
      if (route || options.padding == route_options_.padding || (share < 1 && !is_an_end)) break;
    }
    return route;
  }

  void replan(double t) {
    const Rerouting rerouting{trajectory_, t, with_headroom(options_)};
    route_ =
        with_room([&](const RouteOptions& options) { return navigator_.replan(route_, rerouting.from(), options); });
    if (!route_.is_kept) journey_.routes.back().until = min_of(journey_.routes.back().until, t);
    if (route_ && !route_.is_kept) journey_.routes.push_back({route_, t});
    rerouting.apply(route_ ? with_turns(route_.path, rerouting.from().heading, goal_.heading) : std::vector<Curve>{},
                    trajectory_);
  }

  [[nodiscard]] CurveFollower make_follower() const {
    const Pose end = trajectory_.at(infinity).pose();
    const Robot& robot = navigator_.robot();
    return {trajectory_, route_ && can_settle(navigator_, end) ? std::optional{end} : std::nullopt,
            !robot.is_forward_only(), options_};
  }

  Journey ended(DriveResult result) && {
    if (result.status != Status::cancelled) result.status = route_.status;
    result.arrived = result.arrived && route_;
    static_cast<DriveResult&>(journey_) = std::move(result);
    journey_.reason = (journey_.routes.empty() || route_ ? "" : "the robot stopped: ") + route_.reason;
    return std::move(journey_);
  }

  Navigator& navigator_;
  Place goal_;
  double sight_;
  RouteOptions route_options_;
  DriveOptions options_;
  Route route_;
  Trajectory trajectory_;
  Journey journey_;
};

}  // namespace wend::detail
