#pragma once

#include <cmath>
#include <optional>
#include <string_view>
#include <utility>

#include "wend/navigation/detail/following/braking_check.hpp"
#include "wend/navigation/detail/following/route_keeper.hpp"
#include "wend/navigation/detail/following/run_tracker.hpp"
#include "wend/navigation/detail/following/state_estimator.hpp"

namespace wend::detail::following {

/// The follower's state machine. Not copyable: its parts refer to its model and its navigator.
class FollowerImpl {
 public:
  FollowerImpl(Navigator navigator, const FollowerOptions& options)
      : navigator_{std::move(navigator)}, options_{options}, model_{navigator_, options} {}
  FollowerImpl(const FollowerImpl&) = delete;
  FollowerImpl& operator=(const FollowerImpl&) = delete;

  [[nodiscard]] const RouteKeeper& keeper() const { return keeper_; }

  [[nodiscard]] Piece place() const {
    if (!keeper_.has_path()) return {estimator_.pose()};
    return keeper_.run().at(keeper_.run().project(estimator_.pose(), keeper_.progress()));
  }

  [[nodiscard]] bool needs_route() const {
    return !trip_.outcome &&
           (!keeper_.route() || !trip_.trouble.empty() || (keeper_.has_path() && keeper_.is_blocked()));
  }

  void follow(Route route) {
    keeper_.reset(std::move(route));
    trip_ = {};
    output_ = without_decision();
  }

  FollowerOutput update(double time, const Pose& pose, const Velocity& velocity) {
    if (const std::string_view fault = fault_in(time, pose, velocity); !fault.empty()) {
      time_.reset();
      command_ = {.curvature = command_.curvature};
      return {command_, FollowerState::failed, fault};
    }
    if (!time_) return begin(time, pose, velocity);
    const double dt = time - std::exchange(time_, time).value_or(time);
    if (dt == 0) return output_;
    // One late tick does not change the gains.
    model_.period = model_.period > 0 ? min_of(dt, 2 * model_.period) : dt;
    if (!estimator_.measure(time, dt, pose, velocity)) trip_.trouble = "the pose has jumped";
    output_ = decide(estimator_.predicted(time), min_of(dt, model_.period));
    command_ = output_.command;
    estimator_.record(time, command_);
    seconds_at_rest_ = command_.speed == 0 && command_.turn_rate == 0 ? seconds_at_rest_ + dt : 0;
    return output_;
  }

 private:
  static constexpr double cusp_pause = 0.2;  ///< In seconds: for how long the robot stands between two runs.
  static constexpr double retry_time = 1;    ///< In seconds, between plans that fail, and before it gives up a command.
  static constexpr int most_approaches = 4;  ///< To the goal.
  /// Deviations of the pose's error that the robot keeps from obstacles.
  static constexpr double deviations = 2.5;

  /// What holds for one route that was given.
  struct Trip {
    std::optional<FollowerState> outcome;  ///< Once it has arrived, or failed for good.
    std::string_view trouble;              ///< Why the robot must stop, and replan from its own pose.
    bool is_stopping = false;              ///< Whether it has reached the end of its run.
    double seconds_refused = 0;            ///< For how long no command has been safe.
    int approaches = 0;
    double last_plan = -infinity;
    bool was_at_rest = false;  ///< At the last plan.
    Pose planned_from;
    Revision planned_on;  ///< Of the world, at the last plan.
  };

  [[nodiscard]] std::string_view fault_in(double time, const Pose& pose, const Velocity& velocity) const {
    if (!std::isfinite(time)) return "the time is not finite";
    if (!is_finite(pose) || magnitude(pose.position()) > limits::coordinate) return "the pose is not finite";
    if (!(std::abs(velocity.speed) + std::abs(velocity.turn_rate) <= limits::coordinate))
      return "the velocity is not finite";
    return time_ && time < *time_ ? "the clock has gone back" : "";
  }

  /// The first tick keeps the measured velocity, since there is no step of time yet over which to change it.
  FollowerOutput begin(double time, const Pose& pose, const Velocity& velocity) {
    time_ = time;
    trip_.last_plan = -infinity;
    estimator_.reset(pose, velocity);
    const bool is_moving = keeper_.route() && !trip_.outcome && std::abs(velocity.speed) > model_.crawl;
    command_ = is_moving ? saturate({velocity.speed, velocity.turn_rate}, model_.limits)
                         : Command{.curvature = command_.curvature};
    seconds_at_rest_ = 0;
    estimator_.record(time, command_);
    return output_ = without_decision();
  }

  /// The output while no time has passed since the first tick, or since a route was given.
  [[nodiscard]] FollowerOutput without_decision() const {
    const FollowerState state =
        trip_.outcome.value_or(keeper_.route() ? FollowerState::following : FollowerState::waiting);
    return {command_, state, state == FollowerState::waiting ? std::string_view{keeper_.reason()} : ""};
  }

  FollowerOutput decide(const Pose& pose, double dt) {
    if (trip_.outcome)
      return {braking(dt), *trip_.outcome,
              trip_.outcome == FollowerState::failed ? "it has missed the goal time and again" : ""};
    if (keeper_.route() && !keeper_.has_path()) keeper_.join(pose, command_.speed == 0);
    if (keeper_.has_path()) {
      keeper_.advance_to(pose);
      keeper_.look();
      if (trip_.trouble.empty() && has_left_route(pose)) trip_.trouble = "it has left its route";
    }
    replan(pose);
    if (!keeper_.has_path() || !trip_.trouble.empty()) return waiting(braking(dt), trip_.trouble);

    const double stop = keeper_.next_stop();
    const bool is_there = stop - keeper_.progress() <= model_.stop_tolerance;
    if (stop < keeper_.run().end() && (is_there || (is_at_rest() && stop - keeper_.progress() < model_.size / 2)))
      return waiting(braking(dt), "the route is blocked");
    trip_.is_stopping = trip_.is_stopping || is_there;
    if (!trip_.is_stopping) return drive(pose, dt);
    finish_run();
    return {braking(dt), trip_.outcome == FollowerState::arrived ? FollowerState::arrived : FollowerState::following,
            ""};
  }

  [[nodiscard]] FollowerOutput waiting(const Command& command, std::string_view cause) const {
    return {command, FollowerState::waiting, keeper_.reason().empty() ? cause : std::string_view{keeper_.reason()}};
  }

  [[nodiscard]] bool is_at_rest() const {
    return seconds_at_rest_ >= estimator_.latency() + FollowingModel::unknown_lag;
  }
  [[nodiscard]] double room() const { return deviations * estimator_.uncertainty(); }

  [[nodiscard]] bool has_left_route(const Pose& pose) const {
    constexpr double most_turn = 1;  // In radians.
    const Pose there = keeper_.run().at(keeper_.progress()).start;
    return (pose.position() - there.position()).norm() > model_.size + room() ||
           (navigator_.robot().has_heading() && absolute_angle(pose.heading - there.heading) > most_turn);
  }

  [[nodiscard]] bool is_near(const Pose& a, const Pose& b) const {
    return (a.position() - b.position()).norm() + model_.size * absolute_angle(a.heading - b.heading) <
           model_.size / 4 + 2 * room();
  }

  /// A plan that has failed is tried again only when something has changed.
  void replan(const Pose& pose) {
    if (!options_.replans || !keeper_.route().goal) return;
    const double waited = time_.value_or(0) - trip_.last_plan;
    const bool has_failed = keeper_.status() != Status::solved && trip_.last_plan > -infinity;
    const bool is_news = navigator_.checker().revision() != trip_.planned_on || (is_at_rest() && !trip_.was_at_rest) ||
                         (is_at_rest() && !is_near(trip_.planned_from, pose));
    const bool is_due = has_failed ? waited >= retry_time && (is_news || keeper_.status() == Status::invalid_start)
                                   : needs_route() || (waited + model_.period / 2) * options_.replan_rate >= 1;
    if (!is_due) return;
    if (keeper_.has_path() && trip_.trouble.empty()) {
      if (trip_.is_stopping || !keeper_.replan_ahead(std::abs(command_.speed), is_at_rest(), 2 * room())) return;
    } else {
      if (!is_at_rest() || (!trip_.trouble.empty() && waited < retry_time && trip_.was_at_rest)) return;
      keeper_.replan_from(pose, 2 * room(), trip_.trouble);
      if (keeper_.status() == Status::solved) {
        trip_.trouble = {};
        trip_.is_stopping = false;
      }
    }
    trip_.last_plan = time_.value_or(0);
    trip_.was_at_rest = is_at_rest();
    trip_.planned_from = pose;
    trip_.planned_on = navigator_.checker().revision();
  }

  /// It slows along the arc that it is on.
  [[nodiscard]] Command braking(double dt) const {
    const double share =
        max_of(0.0, 1 - dt * min_of(model_.limits.max_acceleration / std::abs(command_.speed),
                                    model_.limits.max_turn_acceleration / std::abs(command_.turn_rate)));
    return attainable_command({share * command_.speed, share * command_.turn_rate, command_.curvature}, command_,
                              model_.limits, dt);
  }

  /// The tracker's command, or a slower one from which the robot can stop.
  FollowerOutput drive(const Pose& pose, double dt) {
    const Run& run = keeper_.run();
    const Demand demand =
        held_back(tracker_.demand(run, pose, std::abs(command_.speed), keeper_.progress(), keeper_.next_stop()));
    if (must_steer_first(run, dt))
      return {tracker_.command_for({0, run.at(keeper_.progress()).curvature}, command_, dt), FollowerState::following,
              ""};

    for (const double share : {1.0, 0.5, 0.25, 0.1}) {
      const Command command = tracker_.command_for(demand.slowed(share), command_, dt);
      if (!can_stop(model_, navigator_.checker(), pose, command, room())) continue;
      trip_.seconds_refused = 0;
      return {command, FollowerState::following, ""};
    }
    if (is_at_rest()) trip_.seconds_refused += dt;
    if (trip_.seconds_refused < retry_time) return {braking(dt), FollowerState::following, ""};
    if (keeper_.is_last_run() && is_at_goal()) trip_.is_stopping = true;
    else trip_.trouble = "it is too near an obstacle to go on";
    return waiting(braking(dt), trip_.trouble);
  }

  /// The command does not run away from a robot that something holds back, so it sets off gently when it is let go.
  [[nodiscard]] Demand held_back(const Demand& demand) const {
    constexpr double slip = 1.25;  // By this factor a command may exceed the speed that it gives.
    const double lead = estimator_.latency() + 2 * model_.period;
    const auto held = [&](double wanted, double measured, double acceleration, double least) {
      const double most = max_of(slip * (wanted < 0 ? -measured : measured), 0.0) + max_of(acceleration * lead, least);
      return std::clamp(wanted, -most, most);
    };
    const auto& [speed, turn_rate] = estimator_.velocity();
    return {held(may_be_misaligned() ? std::clamp(demand.speed, -model_.crawl / 2, model_.crawl / 2) : demand.speed,
                 speed, model_.limits.max_acceleration, model_.crawl),
            demand.curvature,
            held(demand.spin, turn_rate, model_.limits.max_turn_acceleration, model_.crawl / model_.size)};
  }

  /// Whether slow steering may be far from where it was told to be, as it is after a safety stop that held it. That
  /// shows only once the car moves.
  [[nodiscard]] bool may_be_misaligned() const {
    constexpr double share_of_lock = 0.6;  // A lag of the steering stays below it.
    const double speed = std::abs(estimator_.velocity().speed);
    return model_.limits.max_curvature_rate < infinity &&
           (speed < model_.crawl / 4 ||
            std::abs(estimator_.understeer(command_.curvature)) * model_.limits.turning_radius > share_of_lock * speed);
  }

  /// A car with slow steering sets its wheel before it sets off.
  [[nodiscard]] bool must_steer_first(const Run& run, double dt) const {
    return command_.speed == 0 && keeper_.progress() - run.begin() < model_.size / 4 &&
           std::abs(run.at(keeper_.progress()).curvature - command_.curvature) > model_.limits.max_curvature_rate * dt;
  }

  /// The estimate has an error of its own, so it must be somewhat nearer than was asked.
  [[nodiscard]] bool is_at_goal() const {
    constexpr double least_share = 0.5;
    const auto& [distance, angle] = options_.arrival;
    const Pose& pose = estimator_.pose();
    const bool heading_matters = keeper_.route().goal.value_or(Place{}).heading.has_value();
    return (pose.position() - keeper_.end().position()).norm() <= max_of(distance - room(), least_share * distance) &&
           (!heading_matters || absolute_angle(pose.heading - keeper_.end().heading) <=
                                    max_of(angle - room() / model_.size, least_share * angle));
  }

  void finish_run() {
    // At the goal it also waits for the delay, and for the filter to settle.
    const double pause = keeper_.is_last_run() ? estimator_.latency() + 2 * FollowingModel::unknown_lag : cusp_pause;
    if (seconds_at_rest_ < pause + keeper_.run().pause) return;
    if (keeper_.finish_run()) trip_.is_stopping = false;
    else if (is_at_goal()) trip_.outcome = FollowerState::arrived;
    else if (++trip_.approaches == most_approaches) trip_.outcome = FollowerState::failed;
    else trip_.trouble = "it has missed the goal";
  }

  Navigator navigator_;
  FollowerOptions options_;
  FollowingModel model_;
  StateEstimator estimator_{model_};
  RouteKeeper keeper_{model_, navigator_};
  RunTracker tracker_{model_, navigator_};
  Trip trip_;
  std::optional<double> time_;  ///< Of the last good tick.
  Command command_;
  FollowerOutput output_{};
  double seconds_at_rest_ = 0;  ///< For how long the command has been to stand.
};

}  // namespace wend::detail::following
