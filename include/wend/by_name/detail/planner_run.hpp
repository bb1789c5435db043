#pragma once

#include <string>
#include <variant>

#include "wend/by_name/detail/any_observer.hpp"
#include "wend/by_name/detail/deadline.hpp"
#include "wend/by_name/detail/planner_choice.hpp"
#include "wend/by_name/planner_options.hpp"
#include "wend/by_name/planner_result.hpp"
#include "wend/navigation/robot_objective.hpp"
#include "wend/planners/hybrid_astar.hpp"
#include "wend/planners/prm.hpp"
#include "wend/planners/rrt.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/planners/rrt_star.hpp"
#include "wend/sampling/halton.hpp"
#include "wend/sampling/lattice.hpp"
#include "wend/sampling/mixture.hpp"
#include "wend/sampling/obstacle_samplers.hpp"
#include "wend/search/lattice_search.hpp"
#include "wend/smoothing/shortcut.hpp"

// From a planner's name to its call, for any domain. The checker, sampler, objective and observer are all chosen at run
// time, so a planner is compiled only once for each kind of motion.

namespace wend::detail {

using AnySampler = MixtureSampler<UniformSampler, LatticeSampler, HaltonSampler, NearObstacleSampler, BridgeSampler>;

/// The two samplers that stay near obstacles leave half of the samples to the uniform one.
[[nodiscard]] inline AnySampler sampler_named(const std::string& name) {
  const auto weight = [&](const char* own) { return name == own ? 1.0 : 0.0; };
  return AnySampler{{weight("uniform") + weight("near-obstacle") + weight("bridge"), {}},
                    {weight("lattice"), {}},
                    {weight("halton"), HaltonSampler{}},
                    {weight("near-obstacle"), NearObstacleSampler{}},
                    {weight("bridge"), BridgeSampler{}}};
}

/// What all the queries of a `NamedPlanner` share.
struct PlannerSetup {
  PlannerEntry planner;
  std::variant<OccupancyGrid, Scene> world;
  Robot robot;
  Preferences preferences;
  /// It refers to the world above, so a setup must not move.
  RobotChecker checker = std::visit([this](const auto& own) { return RobotChecker{own, robot}; }, world);

  /// Whether the planner goes from cell to cell of a grid. Otherwise A* lays a lattice over the configuration space.
  [[nodiscard]] bool searches_cells() const {
    return planner.can_search_cells() && std::holds_alternative<OccupancyGrid>(world) && !robot.has_heading();
  }
};

/// One call of a planner, and the shortcut after it.
struct PlannerRun {
  const PlannerSetup& setup;
  const Place& start;
  const Place& goal;
  const PlannerOptions& options;
  const AnyObserver& observer;
  const RobotChecker& checker;  ///< The setup's, or that of the robot grown by a margin.
  Deadline deadline;

  [[nodiscard]] bool is(std::string_view name) const { return setup.planner.name == name; }

  /// The planner's budget.
  [[nodiscard]] Budget budget() const {
    constexpr double share_before_shortcut = 0.9;  // Shortening needs little of the time.
    return deadline.share(options.shortcut ? share_before_shortcut : 1);
  }

  /// The price of reversing for a planner's own options. One that the preferences give is in the objective instead.
  [[nodiscard]] double reverse_factor() const {
    constexpr double without_turning_radius = 8;  // Such a robot can turn round, so it should hardly ever reverse.
    if (setup.preferences.reverse_factor) return 1;
    return setup.robot.is_car() ? HybridAstarOptions{}.reverse_factor : without_turning_radius;
  }

  /// Clearance is measured from the robot itself, and never from the grown one.
  template <Motion M>
  [[nodiscard]] AnyObjective<M> objective() const {
    if (!setup.planner.optimises() && !options.shortcut) return {};
    return objective_for<M>(setup.checker, setup.preferences);
  }

  template <StateSpace Space, Steering<typename Space::State> S>
  [[nodiscard]] auto domain(const Space& space, const S& steering) const {
    return Domain{space, steering, checker, sampler_named(options.sampler),
                  objective<MotionOf<typename Space::State, S>>()};
  }

  /// The goal's pose, or its position with any heading.
  [[nodiscard]] NearPose goal_region() const {
    return goal.heading ? NearPose{goal.pose(), 0, 0} : any_heading(goal.position);
  }

  /// Whether the planner is one of those of `plan_with_neighborhoods`.
  [[nodiscard]] bool joins_neighborhoods() const {
    return is("rrt-star") || is("informed-rrt-star") || is("prm") || is("prm-star") || is("lazy-prm-star");
  }

  /// The planners that join each node to a whole neighbourhood: RRT* and the roadmaps.
  template <PlanningDomain D, SampleableGoal<typename D::State> G>
  [[nodiscard]] Result<Path<typename D::Motion>> plan_with_neighborhoods(const D& domain, const typename D::State& from,
                                                                         const G& to) const {
    const RrtStarOptions tree{
        .step = options.step, .goal_bias = options.goal_bias, .seed = options.seed, .budget = budget()};
    const PrmOptions roadmap{.seed = options.seed, .budget = budget()};
    if (is("rrt-star")) return rrt_star(domain, from, to, tree, observer);
    if (is("informed-rrt-star")) return informed_rrt_star(domain, from, to, tree, observer);
    if (is("prm")) return prm(domain, from, to, roadmap, observer);
    if (is("prm-star")) return prm_star(domain, from, to, roadmap, observer);
    return lazy_prm_star(domain, from, to, roadmap, observer);
  }

  /// The planners that take any domain. The lattice needs one goal state, where the others take a region.
  template <LatticeDomain D, SampleableGoal<typename D::State> G>
  [[nodiscard]] Result<Path<typename D::Motion>> plan_in(const D& domain, const typename D::State& from, const G& to,
                                                         const typename D::State& goal_state) const {
    if (joins_neighborhoods()) return plan_with_neighborhoods(domain, from, to);
    if (is("rrt")) return rrt(domain, from, to, {options.step, options.goal_bias, options.seed, budget()}, observer);
    if (is("rrt-connect")) return rrt_connect(domain, from, to, {options.step, options.seed, budget()}, observer);
    const double epsilon = is("dijkstra") ? 0 : options.epsilon.value_or(1);
    return astar(domain, from, goal_state, {.epsilon = epsilon, .resolution = options.resolution, .budget = budget()},
                 observer);
  }

  /// The result, after the shortcut if the options ask for one.
  template <PlanningDomain D>
  [[nodiscard]] PlannerResult finish(const D& domain, const Result<Path<typename D::Motion>>& found) const {
    if (!found || !options.shortcut) return {{found.status, found.path, found.cost, found.stats}};
    constexpr double radii_per_gear_change = 0.5;  // A cut that saves less than this is not worth a cusp.
    const double radius = setup.robot.turning_radius.value_or(0);
    const Path path =
        shortcut(domain, found.path,
                 {.cut_corners = true,
                  .gear_change_penalty = setup.preferences.gear_change_penalty ? 0 : radii_per_gear_change * radius,
                  .reverse_factor = reverse_factor(),
                  .budget = deadline.time_left(),
                  .trades = false});
    return {{found.status, path, total_cost(domain.objective, path), found.stats}, found.path};
  }
};

/// Runs the planner for a car or a differential drive.
[[nodiscard]] PlannerResult plan_on_wheels(const PlannerRun& run);

}  // namespace wend::detail
