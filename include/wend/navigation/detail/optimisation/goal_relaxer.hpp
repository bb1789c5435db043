#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/cost/route_evaluator.hpp"
#include "wend/navigation/detail/optimisation/path_places.hpp"
#include "wend/navigation/route.hpp"

namespace wend::detail::routing {

[[nodiscard]] inline bool is_within(const Tolerance& tolerance, const Knot& goal, const Pose& pose) {
  return (pose.position() - goal.pose.position()).norm() <= tolerance.distance &&
         (goal.any_heading || absolute_angle(pose.heading - goal.pose.heading) <= tolerance.angle);
}

/// Lets a route end near its goal, where that saves a loop, a turn in place or a change of gear. It leaves the route at
/// each of several places, and tries a single leg from there to each of some poses about the goal.
class GoalRelaxer {
 public:
  using Found = Result<Path<Curve>>;

  GoalRelaxer(const RouteEvaluator& evaluator, const Knot& goal, const Tolerance& tolerance)
      : evaluator_{evaluator}, model_{evaluator.model()}, goal_{goal}, tolerance_{tolerance} {}

  /// `exact` is the result for the goal itself. If that is not solved, a leg from the start may still be.
  [[nodiscard]] Found relaxed(const Knot& start, const Found& exact, BudgetMeter& meter) && {
    const Path<Curve> path = exact ? exact.path : Path{std::vector{Curve{Piece{start.pose}}}};
    if (exact) {
      exact_.emplace(path);
      if (exact_->cusps == 0 && exact_->spinning == 0 && exact_->turning <= pi) return exact;
      least_cost_ = evaluator_.shaping_cost(path);
    }
    const std::vector<double> joints = joints_of(model_, path);
    for (auto joint = joints.end() - min_of(std::ssize(joints), most_departures); joint != joints.end(); ++joint) {
      if (!meter.interrupted()) leave_at(path.slice(0, *joint));
    }
    return best_ ? evaluator_.result_of(*best_) : exact;
  }

 private:
  static constexpr std::ptrdiff_t most_departures = 8;  ///< The last joints. A manoeuvre has seldom more.
  /// The cost of missing the goal, for each unit of distance. It is above 1, so that stopping short gains nothing.
  static constexpr double miss_cost = 3;

  void leave_at(const Path<Curve>& head) {
    const Pose from = head.to();
    const double head_cost = evaluator_.shaping_cost(head);
    consider(head);
    const double ahead = (goal_.pose.position() - from.position()).dot(direction(from.heading));
    if (const Curve straight{Piece{from, max_of(ahead, 0.0)}};
        is_within(tolerance_, goal_, straight.to()) && evaluator_.leg_planner().is_free(straight))
      consider(concatenated(head, Path{std::vector{straight}}));

    const bool spins = model_.kinematics.turns_in_place && head.length() == 0;
    for (const double radius :
         {model_.preferred_radius, model_.min_radius * (1 + model_.steering_reserve), model_.min_radius}) {
      for (Knot end : ends_) {
        end.radius = end.any_heading ? 0 : radius;
        const double bound =
            least_cost_ - head_cost - miss_cost * displacement(model_, {goal_.pose, 0, true}, end.pose);
        if (const auto leg = evaluator_.leg_planner().free_leg({from, spins && end.any_heading ? 0 : radius}, end,
                                                               model_.reverses_freely, bound))
          consider(concatenated(head, *leg));
      }
    }
  }

  void consider(Path<Curve> path) {
    if (!is_within(tolerance_, goal_, path.to()) || (exact_ && !Manoeuvres{path}.are_fewer_than(*exact_))) return;
    const double cost = evaluator_.shaping_cost(path) + miss_cost * displacement(model_, goal_, path.to());
    if (cost >= least_cost_) return;
    least_cost_ = cost;
    best_ = std::move(path);
  }

  /// The goal and two rings about it, each with several headings and with any.
  [[nodiscard]] std::vector<Knot> ends_near_goal() const {
    constexpr int spokes = 8;
    constexpr double outermost = 0.9;  // Of the tolerance, which leaves a little for a later replan.
    std::vector<Knot> ends;
    for (int index = 0; index <= (tolerance_.distance > 0 ? 2 * spokes : 0); ++index) {
      const double share = index == 0 ? 0 : index <= spokes ? outermost / 3 : outermost;
      const Point position =
          goal_.pose.position() + share * tolerance_.distance * direction(goal_.pose.heading + 2 * pi * index / spokes);
      ends.push_back({pose_at(position, goal_.pose.heading), 0, true});
      if (goal_.any_heading) continue;
      for (const double turn : {0.0, -outermost / 3, outermost / 3, -outermost, outermost})
        ends.push_back({pose_at(position, wrap_angle(goal_.pose.heading + turn * min_of(tolerance_.angle, pi)))});
    }
    return ends;
  }

  const RouteEvaluator& evaluator_;
  const RobotModel& model_;
  Knot goal_;
  Tolerance tolerance_;
  std::vector<Knot> ends_ = ends_near_goal();
  std::optional<Manoeuvres> exact_;
  double least_cost_ = infinity;
  std::optional<Path<Curve>> best_;
};

}  // namespace wend::detail::routing
