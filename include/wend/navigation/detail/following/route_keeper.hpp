#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/collision/first_blocked.hpp"
#include "wend/navigation/detail/following/run.hpp"

namespace wend::detail::following {

/// The follower's route, its progress along that, and its replanning.
///
/// A replan begins on the route, where the robot could stop, and not at the measured pose. So noise never reaches the
/// planner, and the new route may begin in any way. The path that is followed is a lead up to there, and then the
/// route.
class RouteKeeper {
 public:
  RouteKeeper(const FollowingModel& model, Navigator& navigator) : model_{model}, navigator_{navigator} {}

  [[nodiscard]] const Route& route() const { return route_; }
  [[nodiscard]] Status status() const { return status_; }
  [[nodiscard]] std::size_t replans() const { return replans_; }

  /// Why the last plan failed; empty if it did not.
  [[nodiscard]] const std::string& reason() const { return reason_; }

  /// Whether there is a path to follow. All that follows needs one.
  [[nodiscard]] bool has_path() const { return !runs_.empty(); }
  [[nodiscard]] const Run& run() const { return runs_[run_]; }
  [[nodiscard]] bool is_last_run() const { return run_ + 1 == runs_.size(); }
  [[nodiscard]] double progress() const { return progress_; }
  [[nodiscard]] Pose end() const { return path_.to(); }
  [[nodiscard]] bool is_blocked() const { return blocked_ < infinity; }

  /// Where the robot must next stand: at the end of its run, or short of an obstacle with room to go round that.
  [[nodiscard]] double next_stop() const {
    return min_of(run().end(), blocked_ - min_of(navigator_.margin(), 2 * model_.size) - model_.limits.turning_radius);
  }

  /// Takes a new route. There is no path until `join` is called.
  void reset(Route route) {
    if (!route.goal) throw std::invalid_argument{"follow: the route has no goal; it must come from a navigator"};
    route_ = std::move(route);
    options_ = route_.options;
    status_ = route_.status;
    reason_ = route_.reason;
    replans_ = 0;
    runs_.clear();
  }

  /// Begins to follow the route from the place nearest to a pose. A robot that can first turns in place to face along
  /// it.
  void join(const Pose& pose, bool is_at_rest) {
    constexpr double least_turn = 0.1;  // In radians. Feedback mends less as the robot sets off.
    const bool is_round = !navigator_.robot().has_heading();
    const double progress = navigator_.progress(route_, is_round ? RouteEnd{pose.position()} : RouteEnd{pose});
    std::erase_if(route_.waypoints, [&](const RouteWaypoint& waypoint) {
      return !waypoint.place.stop && waypoint.at < progress - model_.size;
    });
    const double begin = route_.waypoints.empty() ? progress : min_of(progress, route_.waypoints.front().at);
    std::vector<Curve> lead;
    const Pose first = route_.path.at(begin);
    if (!model_.is_car() && is_at_rest && absolute_angle(first.heading - pose.heading) > least_turn &&
        (!is_round || begin < route_.path.length()))
      lead.push_back(turn(pose_at(first.position(), pose.heading), first.heading));
    lay_out(std::move(lead), begin, pose.heading);
  }

  void advance_to(const Pose& pose) {
    progress_ = run().project(pose, progress_);
    while (!route_.waypoints.empty() && !route_.waypoints.front().place.stop &&
           place_of(route_.waypoints.front()) <= progress_)
      route_.waypoints.erase(route_.waypoints.begin());
  }

  /// Goes on to the next run, or says that there is none.
  bool finish_run() {
    const double end = run().end() + rounding();
    const auto is_ahead = [&](const RouteWaypoint& waypoint) { return place_of(waypoint) > end; };
    route_.waypoints.erase(route_.waypoints.begin(),
                           std::find_if(route_.waypoints.begin(), route_.waypoints.end(), is_ahead));
    if (is_last_run()) return false;
    progress_ = runs_[++run_].begin();
    return true;
  }

  /// Checks the rest of the path, if the map has changed.
  void look() {
    const RobotChecker& checker = navigator_.checker();
    if (checker.revision() == seen_) return;
    seen_ = checker.revision();
    blocked_ = progress_ + wend::first_blocked(checker, path_.slice(progress_, path_.length())).value_or(infinity);
  }

  /// Replans from as far ahead as a robot with this speed needs to stop. It returns false if that must wait until a
  /// waypoint or a turn in place is behind it.
  bool replan_ahead(double speed, bool is_at_rest, double room) {
    const double from = replan_place(speed);
    if ((run().is_spin() && !is_at_rest) || from >= offset_ + route_.path.length() ||
        (!route_.waypoints.empty() && place_of(route_.waypoints.front()) < from + rounding()))
      return false;
    const auto plan = [&](const RouteOptions& options) {
      return from >= offset_ ? navigator_.replan_from(route_, from - offset_, options)
                             : navigator_.replan(route_, path_.at(from), options);
    };
    Route route = plan(options_for(is_at_rest && is_blocked(), is_blocked() ? room : 0));
    if (is_blocked() && !route && route.options.padding > options_.padding) route = plan(options_for(is_at_rest, 0));
    const bool is_same = route.is_kept && from >= offset_;
    if (!take(std::move(route))) return true;
    if (is_same) offset_ = from;
    else lay_out(path_.slice(progress_, from).motions(), 0, path_.at(from).heading);
    return true;
  }

  /// Replans for a robot at rest that is not on its route. It keeps `room` from obstacles, or as much as it now has.
  /// If that fails, the reason begins with the `cause`.
  void replan_from(const Pose& pose, double room, std::string_view cause) {
    RouteOptions options = options_for(true, room);
    options.padding =
        min_of(options.padding, spare_share * navigator_.checker().gap(pose, options.padding / spare_share));
    if (take(navigator_.replan(route_, pose, options))) lay_out({}, 0, pose.heading);
    else if (!cause.empty()) reason_ = std::string{cause} + ", and " + reason_;
  }

 private:
  /// Each search of a robot under way may reach so many nodes, which leaves out the slow fallback planners. If that is
  /// not enough, it drives up to the obstacle, and searches on at rest.
  static constexpr std::size_t nodes_under_way = 4000;
  static constexpr std::size_t most_iterations = 100'000;  ///< About a second.
  static constexpr double spare_share = 0.9;  ///< Of a pose's clearance: padding with which it is surely free.

  [[nodiscard]] double rounding() const { return curve_rounding * (model_.size + path_.length()); }
  [[nodiscard]] double place_of(const RouteWaypoint& waypoint) const { return offset_ + waypoint.at; }

  /// Where the robot could stop at its ease, or at its next stop if that is nearer and hard braking reaches it.
  [[nodiscard]] double replan_place(double speed) const {
    const double braking = model_.braking(run().at(progress_).curvature);
    const double at_ease = max_of(progress_ + model_.stopping_distance(speed, braking), is_blocked() ? 0 : offset_);
    const double soonest = progress_ + speed * (model_.period + speed / (2 * braking));
    return min_of(max_of(min_of(at_ease, next_stop()), soonest), run().end());
  }

  [[nodiscard]] Curve turn(const Pose& from, double heading) const {
    return Curve{spin(from, wrap_angle(heading - from.heading), model_.size)};
  }

  [[nodiscard]] RouteOptions options_for(bool is_at_rest, double room) const {
    RouteOptions options = options_;
    options.start_tolerance = {};
    // Powers of two, since the navigator prepares its map for each padding.
    options.padding = room > options.padding ? std::exp2(std::ceil(std::log2(room)))
                                             : min_of(options.padding, route_.options.padding);
    options.budget.iterations = options.budget.iterations.value_or(most_iterations);
    if (!is_at_rest) options.budget.nodes = min_of(options.budget.nodes.value_or(nodes_under_way), nodes_under_way);
    return options;
  }

  bool take(Route route) {
    status_ = route.status;
    reason_ = route.reason;
    if (!route) return false;
    replans_ += route.is_kept ? 0U : 1U;
    route_ = std::move(route);
    return true;
  }

  /// The path is a lead, the route from `begin` on, and for a disc a last turn to the goal's heading.
  void lay_out(std::vector<Curve> curves, double begin, double heading) {
    offset_ = Path{curves}.length() - begin;
    for (const Curve& curve : route_.path.slice(begin, route_.path.length()).motions()) curves.push_back(curve);
    if (const std::optional<double> last = route_.goal.value_or(Place{}).heading;
        last && !navigator_.robot().has_heading()) {
      const Pose end = route_.path.to();
      curves.push_back(turn(begin < route_.path.length() ? end : pose_at(end.position(), heading), *last));
    }
    path_ = Path{std::move(curves)};
    std::vector<Stop> stops;
    for (const RouteWaypoint& waypoint : route_.waypoints) {
      if (waypoint.place.stop) stops.push_back({place_of(waypoint), *waypoint.place.stop});
    }
    runs_ = runs_of(model_, navigator_.checker(), path_, stops);
    run_ = 0;
    progress_ = 0;
    seen_ = {};
    look();
  }

  const FollowingModel& model_;
  Navigator& navigator_;
  Route route_;
  RouteOptions options_;  ///< Those of the route that was given.
  Status status_ = Status::no_path;
  std::string reason_ = "no route has been given";
  std::size_t replans_ = 0;

  Path<Curve> path_;
  double offset_ = 0;  ///< The length along the path at which the route begins.
  std::vector<Run> runs_;
  std::size_t run_ = 0;
  double progress_ = 0;
  double blocked_ = infinity;  ///< The length along the path at which it is blocked.
  Revision seen_;              ///< Of the world, when that was found.
};

}  // namespace wend::detail::following
