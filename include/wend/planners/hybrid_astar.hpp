#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/endpoints.hpp"
#include "wend/planners/detail/hybrid_astar/bidirectional_search.hpp"

namespace wend {

/// The options of `hybrid_astar`.
struct HybridAstarOptions {
  double epsilon = 1.5;          ///< The heuristic's weight.
  std::optional<double> step{};  ///< The length of a move. The default is about a third of the turning radius.
  /// The length that a change of gear is worth. The default is two steps.
  std::optional<double> gear_change_penalty{};
  double reverse_factor = 1.25;  ///< The factor on the length of a move in reverse.
  Budget budget{};               ///< An iteration closes one pose. The default is 300,000.
};

namespace detail {

/// The default length of a motion primitive, which suits both the turning radius and the distance to the goal.
template <CarDomain D, SampleableGoal<Pose> G>
[[nodiscard]] double default_primitive_length(const D& domain, const Query<D, G>& query) {
  constexpr double min_steps_to_goal = 4;     // A near goal is not reached in one move.
  constexpr double max_steps_to_goal = 300;   // A distant goal does not take too many.
  constexpr double min_steps_per_radian = 3;  // At full lock.
  constexpr double max_steps_per_radian = 16;

  // For a car that cannot reverse, a goal just beside or behind it is not near.
  const VehicleKinematics kinematics = VehicleKinematics::of(domain.steering);
  Random random{0};
  const std::optional<Pose> goal =
      kinematics.reverses || kinematics.turns_in_place ? std::nullopt : query.free_goal(random);
  const double loop = goal ? min_of(domain.steering.distance(query.start(), *goal), 2 * kinematics.radius) : 0;
  const double distance = max_of(query.cost_to_go(query.start()), loop);

  // A limit on curvature rate calls for longer moves, because each move on the way to full lock multiplies the poses.
  const double radius = kinematics.min_useful_radius();
  const double half_ramp = min_of(0.5 / (kinematics.sharpness * radius), radius / 2);
  return max_of(std::clamp(distance / min_steps_to_goal, radius / max_steps_per_radian, radius / min_steps_per_radian),
                distance / max_steps_to_goal, half_ramp);
}

}  // namespace detail

/// Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2008), which finds a short, drivable path to the exact goal with
/// few changes of gear. It serves Ackermann cars and differential drives, and is deterministic. It adds the options'
/// costs for reversing and gear changes to the domain's objective, but the result's cost leaves them out.
///
/// The status `no_path` is a proof. A search that only runs out of poses refines its resolution, and in the end reports
/// `budget_exhausted`.
template <CarDomain D, SampleableGoal<Pose> G = Pose, Observer O = NoObserver>
Result<Path<Curve>> hybrid_astar(const D& domain, const Pose& start, const G& goal,
                                 const HybridAstarOptions& options = {}, O&& observer = {}) {
  constexpr std::size_t default_iterations = 300'000;
  constexpr std::size_t default_nodes = 3'000'000;  // About 500 MB.
  constexpr double steps_per_gear_change = 2;       // The default penalty.

  if (options.step) detail::require_positive("hybrid_astar: step", *options.step);
  detail::require_non_negative("hybrid_astar: epsilon", options.epsilon);
  const auto gears = [&](double default_penalty) {
    const double penalty = options.gear_change_penalty.value_or(default_penalty);
    return Driving{{options.reverse_factor, detail::require_non_negative("gear_change_penalty", penalty)}};
  };
  static_cast<void>(gears(0));  // Rejects bad options before anything else is tested.
  detail::BudgetMeter meter{options.budget, default_iterations, default_nodes};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};
  if (query.is_goal(query.start())) return detail::solved_at_start(domain, query, meter.stats(1, 1));

  const double step = options.step ? *options.step : detail::default_primitive_length(domain, query);
  const auto search = [&](double length) {
    const Driving costs = gears(steps_per_gear_change * length);
    return detail::BidirectionalSearch<D, G, O>{domain, query, options.epsilon, length, costs, meter, observer}.run();
  };
  Result<Path<Curve>> found = search(step);

  // A path with many cusps may waste room at each of them. If it was found quickly, shorter steps are tried too.
  constexpr std::size_t many_cusps = 6;
  constexpr std::size_t quick_iterations = 1000;
  constexpr double finer_step = 0.6;  // As a share of the first step.
  if (options.step || found.path.cusps() < many_cusps || meter.iterations() > quick_iterations ||
      meter.satisfied_by(found.cost))
    return found;
  Result<Path<Curve>> finer = search(finer_step * step);
  const double cost_of_step = step * detail::least_cost_per_length(detail::objective_of(domain));
  if (finer && finer.path.cusps() < found.path.cusps() && finer.cost < found.cost + cost_of_step) return finer;
  found.stats = finer.stats;
  return found;
}

}  // namespace wend
