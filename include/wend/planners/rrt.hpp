#pragma once

#include <cstdint>
#include <optional>

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/observer.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/sampling.hpp"
#include "wend/planners/detail/tree/tree.hpp"

namespace wend {

/// The options of `rrt`.
struct RrtOptions {
  /// The length of the longest new motion. The default is a twentieth of the distance across the sampled region.
  std::optional<double> step{};
  double goal_bias = 0.05;  ///< The probability of aiming at the goal.
  std::uint64_t seed = 0;   ///< The same seed gives the same path.
  Budget budget{};          ///< When to stop.
};

/// RRT, the rapidly-exploring random tree (LaValle, 1998). It is probabilistically complete, but its path is not short.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> rrt(const D& domain, const typename D::State& start, const G& goal,
                                     const RrtOptions& options = {}, O&& observer = {}) {
  using State = typename D::State;
  using Motion = typename D::Motion;
  detail::require_step("rrt: step", options.step);
  detail::require_probability("rrt: goal_bias", options.goal_bias);
  detail::BudgetMeter meter{options.budget, detail::default_samples, detail::default_nodes<D>};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};

  Random random{options.seed};
  detail::WindowedSampler sampler{domain, query, options.step};
  detail::Tree tree{domain, Direction::to_query};
  const NodeId root = tree.add_root(query.start());
  if (query.is_goal(query.start()))
    return detail::solved(detail::objective_of(domain), tree.path_to(root), meter.stats(1));

  while (meter.allows(tree.size())) {
    std::optional<State> target = query.aim(options.goal_bias, random);
    if (!target) target = sampler.next(domain, random);
    if (!target) continue;
    detail::notify(observer, Sampled<State>{*target});

    const NodeId nearest = tree.nearest(*target);
    const Motion motion = tree.step_towards(nearest, *target, sampler.step());
    if (motion.to() == motion.from() || !domain.is_free(motion)) continue;

    const NodeId node = tree.add(nearest, motion);
    detail::notify(observer, EdgeAdded<Motion>{motion});
    if (query.is_goal(motion.to()))
      return detail::solved(detail::objective_of(domain), tree.path_to(node), meter.stats(tree.size()));
  }
  return {.status = meter.reason(), .stats = meter.stats(tree.size())};
}

}  // namespace wend
