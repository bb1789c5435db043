#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/navigation/detail/navigator_impl.hpp"
#include "wend/navigation/detail/replanning/route_merger.hpp"
#include "wend/navigation/detail/waypoint_planner.hpp"

namespace wend::detail::routing {

/// What a route has yet to visit.
struct Destinations {
  std::vector<RouteWaypoint> waypoints;
  std::vector<Place> goals;
};

[[nodiscard]] inline Destinations destinations_of(const Itinerary& itinerary) {
  if (itinerary.goals.empty()) throw std::invalid_argument{"the itinerary has no goal"};
  Destinations all{{}, {itinerary.goals.begin(), itinerary.goals.end()}};
  for (const Waypoint& waypoint : itinerary.via) {
    all.waypoints.push_back({waypoint, all.waypoints.size() + 1});
    require_non_negative("waypoint " + std::to_string(all.waypoints.size()) + ": stop", waypoint.stop.value_or(0));
  }
  return all;
}

/// The knot of a robot that is under way. Its heading counts even if it is a disc, so that it need not stop to turn.
[[nodiscard]] inline Knot under_way(const Knot& found, const Place& here) {
  if (!found.any_heading) return moving_end(found.pose);
  return here.heading ? moving_end(pose_at(found.pose.position(), wrap_angle(*here.heading))) : found;
}

/// Plans through waypoints to the cheapest of several goals.
class ItineraryPlanner {
 public:
  /// A robot that is replanning gives the `rest` of its old path, which may be empty.
  ItineraryPlanner(NavigatorImpl& navigator, const Place& start, Destinations destinations, const RouteOptions& options,
                   const Path<Curve>* rest = nullptr)
      : navigator_{navigator}, start_{start}, destinations_{std::move(destinations)}, options_{options}, rest_{rest} {}

  /// It tries the goals from the nearest to the farthest, and skips any that is too far to be the cheapest.
  [[nodiscard]] Route plan() const {
    const BudgetMeter meter{options_.budget, unlimited, unlimited};
    const std::vector<Place>& goals = destinations_.goals;
    std::vector<std::size_t> order(goals.size());
    std::iota(order.begin(), order.end(), 0);
    std::sort(order.begin(), order.end(), [&](std::size_t a, std::size_t b) {
      return std::pair{least_cost(goals[a]), a} < std::pair{least_cost(goals[b]), b};
    });
    Route best = plan_to(order[0], options_);
    for (auto index = order.begin() + 1; index != order.end() && (!best || least_cost(goals[*index]) < best.cost);
         ++index) {
      RouteOptions options = options_;
      options.budget = meter.rest();
      Route other = plan_to(*index, options);
      if (std::pair{rank(other.status), other.cost} < std::pair{rank(best.status), best.cost}) std::swap(best, other);
      add_work(other, best);
    }
    if (!best && goals.size() > 1 && best.status != Status::invalid_start)
      best.reason = "none of the " + std::to_string(goals.size()) + " goals was reached: " + best.reason;
    best.options = options_;
    return best;
  }

 private:
  /// A failure that proves nothing outranks a proof, since the whole query is then not proved either.
  [[nodiscard]] static int rank(Status status) {
    return status == Status::solved ? 0 : status == Status::invalid_goal ? 3 : status == Status::no_path ? 2 : 1;
  }

  [[nodiscard]] double least_cost(const Place& goal) const {
    const Point& last =
        destinations_.waypoints.empty() ? start_.position : destinations_.waypoints.back().place.position;
    const double distance = (goal.position - last).norm() - options_.start_tolerance.distance -
                            options_.goal_tolerance.distance - options_.arrive_within.distance;
    return std::isfinite(distance) ? distance : infinity;
  }

  [[nodiscard]] Route plan_to(std::size_t goal_index, const RouteOptions& options) const {
    std::vector<RouteWaypoint> waypoints = destinations_.waypoints;
    std::vector<double> passed_at;
    const auto join = [&](RoutePlanner& planner, const std::vector<Knot>& found, BudgetMeter& meter) {
      std::vector<Knot> knots = found;
      const auto plan = [&] {
        WaypointPlanner through{planner, knots, options.arrive_within, meter};
        Result<Path<Curve>> result = through.plan();
        passed_at = through.passed_at();
        return result;
      };
      if (rest_ == nullptr) return plan();
      knots[0] = under_way(found[0], start_);
      // A car with a limit on its curvature rate first straightens its wheel, if there is room and a route from there.
      const RouteEvaluator evaluator = planner.evaluator_for(rest_->length());
      if (const std::optional<Curve> lead = RouteMerger{evaluator}.straightening(knots[0], *rest_)) {
        knots[0].pose = lead->to();
        if (const Result<Path<Curve>> onwards = plan()) {
          for (double& at : passed_at) at += lead->length();
          return evaluator.result_of(concatenated(Path{std::vector{*lead}}, onwards.path));
        }
        knots[0].pose = found[0].pose;
      }
      return plan();
    };
    Route route = navigator_.route(start_, waypoints, destinations_.goals[goal_index], options,
                                   rest_ != nullptr && navigator_.overhangs(*rest_), join);
    for (std::size_t index = 0; route && index < waypoints.size(); ++index) {
      waypoints[index].at = passed_at[index];
      waypoints[index].heading = route.path.at(passed_at[index]).heading;
    }
    if (!route && route.status != Status::invalid_start && route.status != Status::invalid_goal &&
        passed_at.size() < waypoints.size())
      route.reason =
          "waypoint " + std::to_string(waypoints[passed_at.size()].number) + " was not reached: " + route.reason;
    route.waypoints = std::move(waypoints);
    route.goals = destinations_.goals;
    route.goal_index = goal_index;
    return route;
  }

  NavigatorImpl& navigator_;
  Place start_;
  Destinations destinations_;
  RouteOptions options_;
  const Path<Curve>* rest_;
};

}  // namespace wend::detail::routing
