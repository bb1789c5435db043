#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/navigation/detail/itinerary_planner.hpp"
#include "wend/navigation/detail/replanning/route_mender.hpp"

namespace wend::detail::routing {

/// One replan. It leads the robot onto its old route and mends that where the map has changed. It plans the whole
/// route afresh only if that fails, or if there is reason to think that another way has become better.
class Replanner {
 public:
  /// The robot is `here`, at about `progress` along the old route.
  Replanner(NavigatorImpl& navigator, const Route& old, const Place& here, double progress, const RouteOptions& options)
      : navigator_{navigator},
        old_{old},
        here_{here},
        progress_{progress},
        options_{options},
        rest_{old ? old.path.slice(progress, old.path.length()) : Path<Curve>{}},
        destinations_{old.waypoints, old.goals} {
    if (!old.goal) throw std::invalid_argument{"replan: the old route has no goal; it must come from a navigator"};
    // The caller may have changed the goal.
    destinations_.goals.resize(max_of(old.goals.size(), old.goal_index + 1), *old.goal);
    destinations_.goals[old.goal_index] = *old.goal;
    if (old)
      std::erase_if(destinations_.waypoints, [&](const RouteWaypoint& waypoint) { return waypoint.at < progress; });
  }

  [[nodiscard]] Route replan() const {
    const BudgetMeter meter{options_.budget, unlimited, unlimited};
    Route same_way = old_ ? mended() : Route{};
    const bool is_dearer = same_way.history.rise > navigator_.model().detour_length();
    if (same_way && !is_dearer && !navigator_.backoff().allows(may_have_shortcut(same_way))) return same_way;

    RouteOptions options = options_;
    options.budget = meter.rest();
    Route fresh = ItineraryPlanner{navigator_, here_, destinations_, options, &rest_}.plan();
    fresh.options = options_;
    const bool is_better =
        !same_way || (fresh && hysteresis * fresh.cost + navigator_.model().detour_length() < same_way.cost);
    if (same_way && !is_dearer) navigator_.backoff().record(is_better);
    if (is_better) std::swap(fresh, same_way);
    else same_way.history = {fresh.history.map, fresh.history.last_opening, 0, 0, same_way.history.keeps_its_way};
    add_work(fresh, same_way);
    return same_way;
  }

 private:
  /// The parts of a `Route` that mending decides.
  struct Mended {
    Result<Path<Curve>> result{.status = Status::budget_exhausted};
    std::vector<RouteWaypoint> waypoints{};
    RouteHistory history{};
    bool is_kept = false;
  };

  /// A new route must cost so many times less, and a detour less besides. So noise never switches between two ways.
  static constexpr double hysteresis = 1.1;

  /// Only a place that has been freed can make another way cheaper, and only if the route is far from straight.
  [[nodiscard]] bool may_have_shortcut(const Route& route) const {
    if (route.history.keeps_its_way || route.history.last_opening == navigator_.last_opening()) return false;
    return std::any_of(route.goals.begin(), route.goals.end(), [&](const Place& goal) {
      return hysteresis * (goal.position - here_.position).norm() + navigator_.model().detour_length() < route.cost;
    });
  }

  /// The old route from where the robot is, if it is free or can be mended locally.
  [[nodiscard]] Route mended() const {
    Mended mended;
    const auto join = [&](RoutePlanner& planner, const std::vector<Knot>& ends, BudgetMeter& meter) {
      mended = mended_between(planner, under_way(ends.front(), here_), ends.back(), meter);
      return mended.result;
    };
    Route route =
        navigator_.route(here_, {}, old_.goal.value_or(here_), options_, navigator_.overhangs(old_.path), join);
    if (!route) return route;
    route.history = mended.history;
    route.is_kept = mended.is_kept;
    route.waypoints = std::move(mended.waypoints);
    route.goals = destinations_.goals;
    route.goal_index = old_.goal_index;
    return route;
  }

  [[nodiscard]] Mended mended_between(RoutePlanner& planner, const Knot& start, const Knot& goal,
                                      BudgetMeter& meter) const {
    const RouteEvaluator evaluator = planner.evaluator_for(old_.path.length());
    std::vector<RouteWaypoint> waypoints = destinations_.waypoints;
    std::optional<Path<Curve>> path = joined(evaluator, start, goal);
    if (!path || !planner.can_drive(*path) || !locate(planner.model(), *path, waypoints)) return {};
    RouteMender mender{planner, *path, waypoints, start, goal, meter};
    if (!mender.unblock()) return {};

    const double expected = old_.cost - cost_behind(evaluator);
    Result<Path<Curve>> result = evaluator.result_of(*path);
    RouteHistory history = old_.history;
    const Revision seen = std::exchange(history.map, navigator_.map_changes().now());
    if (seen != history.map && !mender.has_changed()) {
      const double more_for_clearance = result.cost - expected - (path->length() - rest_.length());
      history.crowding = max_of(history.crowding + more_for_clearance, 0.0);
      if (history.crowding > RouteMender::least_improvement * planner.model().detour_length()) {
        mender.move_away_from(navigator_.map_changes().since(seen));
        if (mender.has_changed()) result = evaluator.result_of(*path);
        history.crowding = 0;
      }
    }
    history.rise = max_of(history.rise + result.cost - expected, 0.0);
    return {std::move(result), std::move(waypoints), history, !mender.has_changed()};
  }

  /// What the old route costs up to the robot. A cost is sampled along each piece, so slices do not add up exactly.
  /// This one does, with the rest, and so rounding never builds up to a reason to search.
  [[nodiscard]] double cost_behind(const RouteEvaluator& evaluator) const {
    const double end = progress_ + piece_from(old_.path, progress_).distance;
    return evaluator.result_of(old_.path.slice(0, end)).cost -
           evaluator.result_of(old_.path.slice(progress_, end)).cost;
  }

  /// The rest of the old path, from the robot's own pose, if it still leads to the goal.
  [[nodiscard]] std::optional<Path<Curve>> joined(const RouteEvaluator& evaluator, const Knot& start,
                                                  const Knot& goal) const {
    constexpr double rounding = 1e-9;  // Of a heading.
    const Tolerance arrival{options_.arrive_within.distance, options_.arrive_within.angle + rounding};
    const auto is_near_goal = [&](const Pose& pose) { return is_within(arrival, goal, pose); };
    if (!is_near_goal(rest_.to())) return std::nullopt;
    // If any heading will do, a robot that is at its goal has no reason to turn.
    if (goal.any_heading && destinations_.waypoints.empty() &&
        (start.pose.position() - goal.pose.position()).norm() <= 1e-9 * evaluator.model().detour_length())
      return Path{std::vector{Curve{Piece{start.pose}}}};
    return RouteMerger{evaluator}.merged(start, rest_, is_near_goal);
  }

  NavigatorImpl& navigator_;
  const Route& old_;
  Place here_;
  double progress_;
  RouteOptions options_;
  Path<Curve> rest_;
  Destinations destinations_;
};

/// How far along a route a robot is. It counts as past a waypoint only if it is on the route beyond that.
[[nodiscard]] inline double progress_of(const RobotModel& model, const Route& route, const Place& here) {
  if (!route || !is_finite(here.pose())) return 0;
  const Knot knot{wrapped(here.pose()), 0, !here.heading};
  const double beside = model.half_width + model.spacing;
  const double anywhere = nearest_place(model, route.path, knot, 0, route.path.length(), beside / 2);
  if (route.waypoints.empty() || displacement(model, knot, route.path.at(anywhere)) <= 2 * beside) return anywhere;
  return nearest_place(model, route.path, knot, 0, route.waypoints.front().at, beside / 2);
}

}  // namespace wend::detail::routing
