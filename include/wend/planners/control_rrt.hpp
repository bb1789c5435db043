#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>
#include "wend/planners/detail/sampling.hpp"

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/observer.hpp"
#include "wend/core/path.hpp"
#include "wend/neighbors/detail/neighbor_index.hpp"
#include "wend/steering/detail/motion_splitter.hpp"
#include "wend/steering/dynamics.hpp"

namespace wend {

/// For `control_rrt`.
struct ControlRrtOptions {
  int controls = 25;        ///< Random controls tried for each sample.
  int steps = 5;            ///< How many time steps each is held for, at most.
  double dt = 0.1;          ///< The time step, in seconds.
  double goal_bias = 0.05;  ///< How often the goal is the target.
  std::uint64_t seed = 0;   ///< The same seed gives the same path.
  Budget budget{};          ///< By default 200,000 iterations.
};

/// A path with one motion for each time step, and the control that drives each.
template <Motion M, Value Control>
struct [[nodiscard]] ControlResult : Result<Path<M>> {
  std::vector<Control> controls{};  ///< One for each motion.
};

/// Dynamics whose steps are motions that the domain can check.
template <typename Y, typename D>
concept DynamicsFor =
    Dynamics<Y> && requires(const Y& dynamics, const typename D::State& state, const typename Y::Control& control) {
      { dynamics.step(state, control, 1.0) } -> std::same_as<typename D::Motion>;
    };

namespace detail {

template <Dynamics Y>
struct EmbeddingMetric {
  const Y* dynamics;

  [[nodiscard]] auto embed(const typename Y::State& state) const { return dynamics->embed(state); }
  [[nodiscard]] double distance(const typename Y::State& a, const typename Y::State& b) const {
    return (embed(a) - embed(b)).norm();
  }
  [[nodiscard]] static double lower_bound(const typename Y::State&, const typename Y::State&) { return 0; }
};

/// Not inlined: a compiler may round differently at each place that it inlines into, and a replayed step must be the
/// very one that was checked.
template <Dynamics Y>
[[gnu::noinline]] auto step_once(const Y& dynamics, const typename Y::State& from, const typename Y::Control& control,
                                 double dt) {
  return dynamics.step(from, control, dt);
}

/// A control, held from a node for some steps.
template <Value Control>
struct Rollout {
  NodeId parent;
  Control control;
  int steps;
};

/// Appends the motions of a rollout that sets out from `state`.
template <Dynamics Y, Motion M>
void replay(const Y& dynamics, typename Y::State state, const Rollout<typename Y::Control>& rollout, double dt,
            std::vector<M>& motions) {
  for (int step = 0; step < rollout.steps; ++step)
    state = motions.emplace_back(step_once(dynamics, state, rollout.control, dt)).to();
}

/// The way from the root to the newest node. `arrivals` has the rollout that led to each node but the root.
template <PlanningDomain D, DynamicsFor<D> Y>
[[nodiscard]] ControlResult<typename D::Motion, typename Y::Control> way_to_newest(
    const D& domain, const Y& dynamics, const NeighborIndex<typename D::State, EmbeddingMetric<Y>>& tree,
    const BlockVector<Rollout<typename Y::Control>>& arrivals, double dt, const Stats& stats) {
  std::vector<Rollout<typename Y::Control>> branch;
  for (std::size_t node = tree.size() - 1; node != 0; node = branch.back().parent) branch.push_back(arrivals[node - 1]);
  std::reverse(branch.begin(), branch.end());
  std::vector<typename D::Motion> motions;
  std::vector<typename Y::Control> controls;
  for (const Rollout<typename Y::Control>& part : branch) {
    replay(dynamics, tree.state(part.parent), part, dt, motions);
    controls.insert(controls.end(), static_cast<std::size_t>(part.steps), part.control);
  }
  return {solved(objective_of(domain), Path{std::move(motions)}, stats), std::move(controls)};
}

template <PlanningDomain D>
void require_control_options(const D& domain, const ControlRrtOptions& options) {
  require(options.controls >= 1, "control_rrt: controls", options.controls, "at least 1");
  require(options.steps >= 1, "control_rrt: steps", options.steps, "at least 1");
  require_positive("control_rrt: dt", options.dt);
  require_probability("control_rrt: goal_bias", options.goal_bias);
  if (!MotionSplitter{domain}.only_slices())
    throw std::invalid_argument{"control_rrt: its controls jump, so it cannot keep to a steering's sharpness"};
}

/// The best of some random rollouts from a node, cut at its best state: the first in the goal, or else the nearest to
/// `target`. Limits are tested at each step; collisions only for the steps that would lead to a new best.
template <PlanningDomain D, Goal<typename D::State> G, DynamicsFor<D> Y>
std::optional<Rollout<typename Y::Control>> best_rollout(const D& domain, const Query<D, G>& query, const Y& dynamics,
                                                         NodeId node, const typename D::State& from,
                                                         const typename D::State& target,
                                                         const ControlRrtOptions& options, Random& random,
                                                         BudgetMeter& meter, std::vector<typename D::Motion>& motions) {
  const auto aim = dynamics.embed(target);
  std::optional<Rollout<typename Y::Control>> best;
  double nearest = infinity;
  for (int attempt = 0; attempt < options.controls && !meter.interrupted(); ++attempt) {
    const typename Y::Control control = dynamics.random_control(random);
    motions.clear();
    std::size_t checked = 0;
    for (int steps = 1; steps <= options.steps; ++steps) {
      if (steps % 64 == 0 && meter.interrupted()) break;
      motions.push_back(step_once(dynamics, motions.empty() ? from : motions.back().to(), control, options.dt));
      const typename D::State reached = motions.back().to();
      if (!domain.space.contains(reached)) break;
      const bool arrived = query.is_goal(reached);
      const double distance = (dynamics.embed(reached) - aim).squaredNorm();
      if (!arrived && distance >= nearest) continue;
      while (checked < motions.size() && domain.is_free(motions[checked])) ++checked;
      if (checked < motions.size()) break;
      best = {node, control, steps};
      nearest = distance;
      if (arrived) return best;
    }
  }
  return best;
}

}  // namespace detail

/// An RRT that tries random controls (LaValle and Kuffner, 2001), for a robot that cannot be steered to a
/// chosen state; so the goal is a region. The domain gives the limits, the checker and the sampler.
template <PlanningDomain D, GoalRegion<typename D::State> G, DynamicsFor<D> Y, Observer O = NoObserver>
ControlResult<typename D::Motion, typename Y::Control> control_rrt(const D& domain, const typename D::State& start,
                                                                   const G& goal, const Y& dynamics,
                                                                   const ControlRrtOptions& options = {},
                                                                   O&& observer = {}) {
  using State = typename D::State;
  using Motion = typename D::Motion;
  detail::require_control_options(domain, options);
  detail::BudgetMeter meter{options.budget, 200'000, detail::default_nodes<D>};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {{.status = *fault}};
  if (query.is_goal(query.start()))
    return {detail::solved(detail::objective_of(domain), connect_all(domain.steering, std::vector{query.start()}),
                           meter.stats(1))};

  Random random{options.seed};
  detail::WindowedSampler sampler{domain, query};
  detail::NeighborIndex<State, detail::EmbeddingMetric<Y>> tree{{&dynamics}};
  detail::BlockVector<detail::Rollout<typename Y::Control>> arrivals;
  std::vector<Motion> motions;
  tree.add(query.start());

  while (meter.allows(tree.size())) {
    std::optional<State> target = query.aim(options.goal_bias, random);
    if (!target) target = sampler.next(domain, random);
    if (!target) continue;
    detail::notify(observer, Sampled<State>{*target});

    const detail::NodeId nearest = tree.nearest(*target, detail::Direction::to_query).id;
    const auto rollout = detail::best_rollout(domain, query, dynamics, nearest, tree.state(nearest), *target, options,
                                              random, meter, motions);
    if (!rollout) continue;
    motions.clear();
    detail::replay(dynamics, tree.state(nearest), *rollout, options.dt, motions);
    for (const Motion& motion : motions) detail::notify(observer, EdgeAdded<Motion>{motion});
    arrivals.push_back(*rollout);
    tree.add(motions.back().to());
    if (query.is_goal(motions.back().to()))
      return detail::way_to_newest(domain, dynamics, tree, arrivals, options.dt, meter.stats(tree.size()));
  }
  return {{.status = meter.reason(), .stats = meter.stats(tree.size())}};
}

}  // namespace wend
