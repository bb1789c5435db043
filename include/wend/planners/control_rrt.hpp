#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/observer.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/sampling.hpp"
#include "wend/planners/detail/tree/control_tree.hpp"
#include "wend/steering/detail/motion_splitter.hpp"

namespace wend {

/// The options of `control_rrt`.
struct ControlRrtOptions {
  int controls = 25;        ///< The number of random controls that are tried for each sample.
  int steps = 5;            ///< The most time steps for which a control is held.
  double dt = 0.1;          ///< The time step, in seconds.
  double goal_bias = 0.05;  ///< The probability of aiming at the goal.
  std::uint64_t seed = 0;   ///< The same seed gives the same path.
  Budget budget{};          ///< When to stop. The default is 200,000 iterations.
};

/// A path with one motion for each time step, and the control that drives each.
template <Motion M, Value Control>
struct [[nodiscard]] ControlResult : Result<Path<M>> {
  std::vector<Control> controls{};  ///< One control for each motion.
};

/// Dynamics whose steps are motions that the domain can check.
template <typename Y, typename D>
concept DynamicsFor =
    Dynamics<Y> && requires(const Y& dynamics, const typename D::State& state, const typename Y::Control& control) {
      { dynamics.step(state, control, 1.0) } -> std::same_as<typename D::Motion>;
    };

/// A kinodynamic RRT (LaValle and Kuffner, 2001), which grows by forward propagation of random controls. It suits a
/// robot that cannot be steered to a chosen state, so the goal is a region. The domain gives the state limits, the
/// checker and the sampler.
template <PlanningDomain D, GoalRegion<typename D::State> G, DynamicsFor<D> Y, Observer O = NoObserver>
ControlResult<typename D::Motion, typename Y::Control> control_rrt(const D& domain, const typename D::State& start,
                                                                   const G& goal, const Y& dynamics,
                                                                   const ControlRrtOptions& options = {},
                                                                   O&& observer = {}) {
  using State = typename D::State;
  using Motion = typename D::Motion;
  constexpr std::size_t default_iterations = 200'000;
  detail::require(options.controls >= 1, "control_rrt: controls", options.controls, "at least 1");
  detail::require(options.steps >= 1, "control_rrt: steps", options.steps, "at least 1");
  detail::require_positive("control_rrt: dt", options.dt);
  detail::require_probability("control_rrt: goal_bias", options.goal_bias);
  if (!detail::MotionSplitter{domain}.only_slices())
    throw std::invalid_argument{"control_rrt: its controls jump, so it cannot keep to a steering's sharpness"};

  detail::BudgetMeter meter{options.budget, default_iterations, detail::default_nodes<D>};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {{.status = *fault}};
  if (query.is_goal(query.start())) return {detail::solved_at_start(domain, query, meter.stats(1))};

  Random random{options.seed};
  detail::WindowedSampler sampler{domain, query};
  detail::ControlTree tree{domain, dynamics, query.start(), options.dt, options.steps};

  while (meter.allows(tree.size())) {
    std::optional<State> target = query.aim(options.goal_bias, random);
    if (!target) target = sampler.next(domain, random);
    if (!target) continue;
    detail::notify(observer, Sampled<State>{*target});

    const auto rollout = tree.best_rollout(*target, query, options.controls, random, meter);
    if (!rollout) continue;

    const std::vector<Motion>& motions = tree.add(*rollout);
    for (const Motion& motion : motions) detail::notify(observer, EdgeAdded<Motion>{motion});
    if (query.is_goal(motions.back().to())) {
      auto [path, controls] = tree.path_to_newest();
      return {detail::solved(detail::objective_of(domain), std::move(path), meter.stats(tree.size())),
              std::move(controls)};
    }
  }
  return {{.status = meter.reason(), .stats = meter.stats(tree.size())}};
}

}  // namespace wend
