#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "wend/collision/first_blocked.hpp"
#include "wend/navigation/detail/end_finder.hpp"
#include "wend/navigation/detail/replanning/search_backoff.hpp"
#include "wend/navigation/detail/route_planner.hpp"

namespace wend::detail::routing {

/// Adds the work of a route that was not taken to the figures of the one that was.
inline void add_work(const Route& other, Route& taken) {
  taken.stats.iterations += other.stats.iterations;
  taken.stats.nodes += other.stats.nodes;
  taken.stats.closed += other.stats.closed;
  taken.stats.seconds += other.stats.seconds;
  taken.preparation_seconds += other.preparation_seconds;
}

/// One robot on a map. It does what is common to all queries: it follows changes of the map, chooses free ends and a
/// `RoutePlanner`, and fills in the `Route`.
class NavigatorImpl {
 public:
  /// Makes a path through free knots: the start, any waypoints, and the goal.
  using Join = std::function<Result<Path<Curve>>(RoutePlanner&, const std::vector<Knot>&, BudgetMeter&)>;

  /// Those of the robot's `own` preferences that are not set are taken from the map's.
  NavigatorImpl(std::shared_ptr<MapState> map, const Robot& robot, const Preferences& own)
      : map_{std::move(map)},
        robot_{robot},
        preferences_{merged(own, map_->preferences)},
        checker_{map_->checker_for(robot)} {
    catch_up();
  }

  [[nodiscard]] const Robot& robot() const { return robot_; }
  [[nodiscard]] Box bounds() const { return bounds_of(map_->world); }

  [[nodiscard]] const TrafficRules& traffic() const { return map_->costs().traffic; }

  [[nodiscard]] const Preferences& own_preferences() const { return preferences_; }
  [[nodiscard]] const History<2>& map_changes() const { return map_->changes(); }
  [[nodiscard]] const Revision& last_opening() const { return map_->last_opening(); }
  [[nodiscard]] SearchBackoff& backoff() { return backoff_; }

  /// As of the last `catch_up`.
  [[nodiscard]] const RobotModel& model() const { return model_; }

  [[nodiscard]] double margin() const { return preferences_.margin.value_or(model_.margin); }

  [[nodiscard]] const RobotChecker& checker() const {
    map_->catch_up();
    return checker_;
  }

  /// The checker for a padded body, which may also have to stay within a scene's bounds. The padding need not.
  [[nodiscard]] RobotChecker checker_for(double padding, bool is_confined) const {
    return is_confined ? checker_.grown(padding).confined_to(confinement_for(padding)) : checker_.grown(padding);
  }

  void catch_up() {
    map_->catch_up();
    const Revision& now = map_->changes().now();
    if (now == revision_) return;
    const bool is_replaced = !now.continues(std::exchange(revision_, now));
    if (!is_replaced && robot_.reach() > 0) return;
    // The lengths of a robot of no size come from the world.
    const RobotModel before = std::exchange(model_, map_->model_for(robot_, preferences_));
    if (is_replaced || before.spacing != model_.spacing || before.margin != model_.margin) planners_.clear();
  }

  void prepare() {
    catch_up();
    planner(0, may_overhang()).prepare();
  }

  /// Whether the body reaches over a scene's bounds somewhere along a path.
  template <PlanarMotion M>
  [[nodiscard]] bool overhangs(const Path<M>& path) const {
    const std::optional<RobotChecker> alone = may_overhang() ? map_->checker_without_obstacles(robot_) : std::nullopt;
    return alone && first_blocked(alone->confined_to(confinement_for(0)), path).has_value();
  }

  /// Finds free ends, has them joined, and reports the result. With `may_leave_bounds`, a scene's bounds are no wall
  /// for the body.
  Route route(const Place& start, const std::vector<RouteWaypoint>& waypoints, const Place& goal,
              const RouteOptions& options, bool may_leave_bounds, const Join& join) {
    if (robot_.is_car() && !start.heading) throw std::invalid_argument{"a car's start needs a heading"};
    require(options.budget.good_enough == 0, "budget: good_enough", options.budget.good_enough,
            "left at 0, since the navigator ends by itself");
    BudgetMeter meter{options.budget, unlimited, unlimited};
    require(options.padding >= 0 && options.padding <= limits::coordinate, "padding", options.padding,
            "between 0 and 1e15");
    require_tolerance("arrive_within", options.arrive_within);
    catch_up();

    const auto overhangs_at = [&](const Place& place) {
      return must_overhang(place, start, goal, options.padding, meter);
    };
    const bool is_confined = may_overhang() && !may_leave_bounds && !overhangs_at(start) && !overhangs_at(goal) &&
                             std::none_of(waypoints.begin(), waypoints.end(),
                                          [&](const RouteWaypoint& one) { return overhangs_at(one.place); });
    RoutePlanner& own = planner(options.padding, is_confined);
    const double prepared = own.preparation_seconds();
    const EndFinder::Setting setting =
        setting_for(checker_for(options.padding, is_confined), options.padding, start, goal);
    std::vector<Knot> knots = knots_of(waypoints, setting, meter);
    const RouteWaypoint* const blocked = knots.size() < waypoints.size() ? &waypoints[knots.size()] : nullptr;
    knots.emplace(knots.begin());
    knots.emplace_back();
    Route route{{.status = Status::invalid_goal}};
    if (blocked == nullptr) {
      route = {join_ends(EndFinder{setting, EndFinder::Role::start, start, options.start_tolerance},
                         EndFinder{setting, EndFinder::Role::goal, goal, options.goal_tolerance}, meter,
                         [&](const Knot& from, const Knot& to) {
                           knots.front() = from;
                           knots.back() = to;
                           return join(own, knots, meter);
                         })};
    }

    route.preparation_seconds = own.preparation_seconds() - prepared;
    route.stats = meter.stats(route.stats.nodes, meter.iterations());
    route.stats.seconds -= route.preparation_seconds;
    route.goal = goal;
    route.goals = {goal};
    route.options = options;
    route.history = {map_changes().now(), last_opening()};
    if (route) measure(route, start, goal);
    else if (blocked != nullptr)
      route.reason = "waypoint " + std::to_string(blocked->number) + ' ' + why_blocked(blocked->place, options.padding);
    else route.reason = reason_for(route.status, start, goal, options.padding);
    if (route.status == Status::no_path && traffic().is_directed()) route.reason += " that keeps to the one-way zones";
    if (route.status == Status::no_path && is_confined) route.reason += ", with the body inside the scene's bounds";
    return route;
  }

 private:
  /// Beyond so many planners, all are dropped. That bounds the memory if the padding keeps changing.
  static constexpr std::size_t most_planners = 8;

  /// The preferences that concern one robot. The costs and the zones stay in the map.
  [[nodiscard]] static Preferences merged(const Preferences& own, const Preferences& shared) {
    if (has_map_costs(own) || own.cost_scale != 1 || !own.keep_out.empty() || !own.zones.empty() || own.speed_mask)
      throw std::invalid_argument{
          "costs, cost_scale, keep_out, zones and speed_mask belong to a map: give them to the PreparedMap"};
    return {.margin = own.margin ? own.margin : shared.margin,
            .reverse_factor = own.reverse_factor ? own.reverse_factor : shared.reverse_factor,
            .gear_change_penalty = own.gear_change_penalty ? own.gear_change_penalty : shared.gear_change_penalty,
            .steering_reserve = own.steering_reserve ? own.steering_reserve : shared.steering_reserve};
  }

  /// Whether the body could reach over the world's bounds. Those of a grid are a wall anyway.
  [[nodiscard]] bool may_overhang() const { return std::holds_alternative<Scene>(map_->world) && robot_.reach() > 0; }

  /// The box that a confined body stays in. It is a little larger than the bounds, so that a body may meet them
  /// exactly.
  [[nodiscard]] Box confinement_for(double padding) const {
    constexpr double share_of_reach = 1e-6;
    constexpr double roundings = 16;
    return bounds().grown(padding + share_of_reach * robot_.reach() + roundings * rounding_slack(magnitude(bounds())));
  }

  RoutePlanner& planner(double padding, bool is_confined) {
    if (const auto known = planners_.find({padding, is_confined}); known != planners_.end()) return known->second;
    if (planners_.size() == most_planners) planners_.clear();
    const std::optional<Box> confinement = is_confined ? std::optional{confinement_for(padding)} : std::nullopt;
    return planners_
        .try_emplace({padding, is_confined}, *map_, model_.padded(padding), checker_for(padding, is_confined),
                     confinement)
        .first->second;
  }

  [[nodiscard]] EndFinder::Setting setting_for(const RobotChecker& checker, double padding, const Place& start,
                                               const Place& goal) const {
    return {checker, model_.padded(padding), bounds(), EndFinder::bearing_between(start, goal),
            [this](const Segment& way) { return map_->crosses_wall(way); }};
  }

  /// Whether the body is free at a place only by reaching over a scene's bounds.
  [[nodiscard]] bool must_overhang(const Place& place, const Place& start, const Place& goal, double padding,
                                   BudgetMeter& meter) const {
    const auto fits = [&](bool is_confined) {
      const EndFinder::Setting setting = setting_for(checker_for(padding, is_confined), padding, start, goal);
      return EndFinder{setting, EndFinder::Role::goal, place, {}}.find(meter).has_value();
    };
    return !fits(true) && fits(false);
  }

  /// A free knot for each waypoint, up to the first that is blocked. Even a disc keeps a waypoint's heading.
  [[nodiscard]] static std::vector<Knot> knots_of(const std::vector<RouteWaypoint>& waypoints,
                                                  const EndFinder::Setting& setting, BudgetMeter& meter) {
    std::vector<Knot> knots;
    for (const RouteWaypoint& waypoint : waypoints) {
      const Waypoint& place = waypoint.place;
      const std::optional<Knot> knot = EndFinder{setting, EndFinder::Role::goal, place, {}}.find(meter);
      if (!knot || !is_finite(place.pose())) break;
      knots.push_back(
          {place.heading ? wrapped(place.pose()) : knot->pose, 0, knot->any_heading && !place.heading, !place.stop});
    }
    return knots;
  }

  static void measure(Route& route, const Place& start, const Place& goal) {
    route.start_moved = (route.path.from().position() - start.position).norm();
    route.goal_moved = (route.path.to().position() - goal.position).norm();
    const Manoeuvres manoeuvres{route.path};
    route.length = manoeuvres.travel;
    route.reverse_length = manoeuvres.reversing;
  }

  [[nodiscard]] static std::string with_padding(double padding) {
    return padding > 0 ? " with " + to_text(padding) + " to spare" : "";
  }

  [[nodiscard]] std::string why_blocked(const Place& place, double padding) const {
    const bool would_fit = padding > 0 && bounds().contains(place.position) && checker_.is_free(place.pose());
    return would_fit ? to_text(place.position) + " does not hold the robot" + with_padding(padding)
                     : map_->why_blocked(robot_, place);
  }

  [[nodiscard]] std::string reason_for(Status status, const Place& start, const Place& goal, double padding) const {
    if (status == Status::invalid_start) return "start " + why_blocked(start, padding);
    if (status == Status::invalid_goal) return "goal " + why_blocked(goal, padding);
    if (status == Status::no_path) return "there is no way from the start to the goal" + with_padding(padding);
    return status == Status::cancelled ? "interrupted before a route was found"
                                       : "no route was found, which is no proof that there is none";
  }

  std::shared_ptr<MapState> map_;
  Robot robot_;
  Preferences preferences_;
  RobotChecker checker_;
  RobotModel model_;
  SearchBackoff backoff_;
  Revision revision_;  ///< Of the map's changes, at the last `catch_up`.
  std::map<std::pair<double, bool>, RoutePlanner>
      planners_;  ///< By their padding, and by whether the body is confined.
};

}  // namespace wend::detail::routing
