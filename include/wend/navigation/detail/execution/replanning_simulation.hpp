#pragma once

#include <cmath>
#include <concepts>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/execution/sensors.hpp"
#include "wend/navigation/drive_route.hpp"
#include "wend/trajectory/detail/rerouting.hpp"

namespace wend::detail {

/// Drives a robot, looks round at each step, and thinks again after it has seen something new.
///
/// Of what it sees beyond its own body, a quarter may go by before it thinks, and half is for stopping. So a quarter is
/// left between it and anything that it has only just seen.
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
  Journey travel(const Place& start, const RobotChecker& truth, S& sensor) && {
    if (is_finite(start.pose())) sensor.look(start.position);
    take_news(sensor, 0);
    route_ = with_room([&](const RouteOptions& options) { return navigator_.plan(start, goal_, options); });
    if (!route_) return std::move(*this).ended({.status = route_.status});
    route_options_.start_tolerance = {};
    journey_.routes.push_back({route_});
    trajectory_ = time_scale(Path{with_turns(route_.path, start.heading, goal_.heading)}, with_headroom(options_));
    static_cast<void>(steps_in(trajectory_.duration(), options_.simulation.dt));  // Refuses a drive of too many steps.

    Simulator simulator{truth, trajectory_.at(0).pose(), options_.limits, options_.simulation};
    CurveFollower follower = make_follower();
    for (SimulatedStep thought{.pose = simulator.pose(), .command = {}};
         simulator.now() < trajectory_.duration() + (route_ ? options_.settle : 2) &&
         !options_.simulation.stop.stop_requested();) {
      simulator.step(follower);
      const auto [t, pose] = std::pair{simulator.now(), simulator.pose()};
      sensor.look(pose.position());
      const bool is_time = t >= thought.t + 1 || (pose.position() - thought.pose.position()).norm() >= sight_ / 4;
      if (!is_time || !take_news(sensor, t)) continue;
      thought = {t, pose, {}};
      if (route_ && t >= trajectory_.duration()) continue;  // It is there, and its follower remembers that.
      replan(t);
      follower = make_follower();
    }
    take_news(sensor, simulator.now());
    const Pose goal = route_ ? trajectory_.at(infinity).pose() : goal_.pose();
    return std::move(*this).ended(
        judged(trajectory_, std::move(simulator).finish(), goal, goal_.heading.has_value(), options_));
  }

 private:
  template <Sensor S>
  bool take_news(S& sensor, double t) {
    std::optional<Sighting> news = sensor.news(t);
    if (news) journey_.sightings.push_back(std::move(*news));
    return news.has_value();
  }

  [[nodiscard]] double allowance() const {
    const double wanted = min_of(tracking_allowance(navigator_.robot(), options_), sight_ / 8);
    // To two digits, since a person may be told of it.
    const double scale = std::pow(10.0, 1 - std::floor(std::log10(wanted)));
    return std::round(wanted * scale) / scale;
  }

  /// Plans with the allowance as padding. It takes half if there is no way else, and less only for an end that has no
  /// more.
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
            !robot.is_car() || robot.can_reverse(), options_};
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
