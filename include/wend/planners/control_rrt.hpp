#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/observer.hpp"
#include "wend/core/path.hpp"
#include "wend/kinodynamic/detail/sampled_dynamics.hpp"
#include "wend/kinodynamic/system.hpp"
#include "wend/planners/detail/sampling.hpp"
#include "wend/planners/detail/tree/control_tree.hpp"
#include "wend/steering/detail/motion_splitter.hpp"

namespace wend {

/// The options of `control_rrt`.
struct ControlRrtOptions {
  int controls = 25;           ///< The number of random controls that are tried for each sample.
  int steps = 5;               ///< The most time steps for which a control is held.
  std::optional<double> dt{};  ///< The time step, in seconds. The default is 0.1, or that of `DiscreteDynamics`.
  double goal_bias = 0.05;     ///< The probability of aiming at the goal.
  std::uint64_t seed = 0;      ///< The same seed gives the same path.
  Budget budget{};             ///< When to stop. The default is 200,000 iterations.
};

/// A path with one motion for each time step, and the control that drives each. It is a `ControlledPath`, unless it is
/// made of a car's curves, which that car's steering may shorten.
template <Motion M, Value Control>
struct [[nodiscard]] ControlResult : Result<std::conditional_t<std::same_as<M, Curve>, Path<M>, ControlledPath<M>>> {
  std::vector<Control> controls{};  ///< One control for each motion.
};

/// Dynamics for the robot of a domain: an `Ode` or `DiscreteDynamics` with its states, or dynamics whose steps are its
/// motions.
template <typename Y, typename D>
concept DynamicsFor = std::same_as<typename Y::State, typename D::State> &&
                      (detail::VectorDynamics<Y> || (Dynamics<Y> && std::same_as<StepOf<Y>, typename D::Motion>));

namespace detail {

inline constexpr double default_control_dt = 0.1;  ///< In seconds.

/// The main loop of `control_rrt`. `robot` checks the steps, and `sample(random)` gives a target, if any.
template <FreeSpace Robot, FreeSpace Ends, GoalRegion<typename Robot::State> G, typename Y,
          std::invocable<Random&> Sample, Observer O>
auto grow_by_controls(const Robot& robot, const Query<Ends, G>& query, const Y& given_dynamics, const Sample& sample,
                      const ControlRrtOptions& options, O& observer) {
  using State = typename Robot::State;
  using Sampling = SampledDynamicsOf<decltype(robot.space), Y>;
  using Motion = StepOf<Sampling>;
  using Found = ControlResult<Motion, typename Y::Control>;
  constexpr std::size_t default_iterations = 200'000;
  constexpr std::size_t node_bytes = 3 * sizeof(State) + sizeof(typename Y::Control) + 100;  // With its index.
  constexpr std::size_t default_nodes = 500'000'000 / node_bytes;
  require(options.controls >= 1, "control_rrt: controls", options.controls, "at least 1");
  require(options.steps >= 1, "control_rrt: steps", options.steps, "at least 1");
  require_probability("control_rrt: goal_bias", options.goal_bias);
  const double dt = time_step("control_rrt: dt", own_step_of(given_dynamics), options.dt, default_control_dt);

  BudgetMeter meter{options.budget, default_iterations, default_nodes};
  if (const auto fault = query.fault()) return Found{{.status = *fault}};
  const Sampling dynamics = sampled_dynamics(robot.space, given_dynamics, query.start());
  Random random{options.seed};
  const auto solved = [&](std::vector<Motion> motions, std::vector<typename Y::Control> controls, std::size_t nodes) {
    return Found{detail::solved(decltype(Found::path){std::move(motions)}, meter.stats(nodes)), std::move(controls)};
  };
  if (query.is_goal(query.start()))
    return solved({dynamics.step(query.start(), dynamics.random_control(random), 0)}, {}, 1);

  ControlTree tree{robot, dynamics, query.start(), dt, options.steps};
  while (meter.allows(tree.size())) {
    std::optional<State> target = query.aim(options.goal_bias, random);
    if (!target) target = sample(random);
    if (!target) continue;
    notify(observer, Sampled<State>{*target});

    const auto rollout = tree.best_rollout(*target, query, options.controls, random, meter);
    if (!rollout) continue;

    const std::vector<Motion>& motions = tree.add(*rollout);
    for (const Motion& motion : motions) notify(observer, EdgeAdded<Motion>{motion});
    if (query.is_goal(motions.back().to())) {
      auto [path, controls] = tree.path_to_newest();
      return solved(std::move(path), std::move(controls), tree.size());
    }
  }
  return Found{{.status = meter.reason(), .stats = meter.stats(tree.size())}};
}

/// What `control_rrt` returns for some dynamics in a space.
template <StateSpace Space, typename Y>
using ControlResultOf = ControlResult<StepOf<SampledDynamicsOf<Space, Y>>, typename Y::Control>;

}  // namespace detail

/// A kinodynamic RRT (LaValle and Kuffner, 2001), which grows by forward propagation of random controls. It stops at
/// its first path, and the goal is a region. `plan_kinodynamic` ends on a state, and optimises. The cost is the path's
/// length, or the integral of any running cost.
template <StateSpace Space, typename Y, typename... Parts, GoalRegion<typename Space::State> G, Observer O = NoObserver>
detail::ControlResultOf<Space, Y> control_rrt(const System<Space, Y, Parts...>& system,
                                              const typename Space::State& start, const G& goal,
                                              const ControlRrtOptions& options = {}, O&& observer = {}) {
  const auto sample = [&](Random& random) {
    return system.space.from_unit_cube(random.in_unit_cube<Space::dimension>());
  };
  auto result =
      detail::grow_by_controls(system, detail::Query{system, start, goal}, system.dynamics, sample, options, observer);
  if (result && system.running_cost) {
    const double dt =
        detail::time_step("dt", detail::own_step_of(system.dynamics), options.dt, detail::default_control_dt);
    result.cost = 0;
    for (std::size_t step = 0; step < result.controls.size(); ++step)
      result.cost += system.cost_of(result.path.motions()[step], result.controls[step], dt);
  }
  return result;
}

/// The same for the robot of a domain, which gives the space, the checker, the sampler and the objective. Its steering
/// only measures distances, and the cost of an `Ode`'s path is that of the steering's motions between its states.
template <PlanningDomain D, GoalRegion<typename D::State> G, DynamicsFor<D> Y, Observer O = NoObserver>
detail::ControlResultOf<decltype(D::space), Y> control_rrt(const D& domain, const typename D::State& start,
                                                           const G& goal, const Y& dynamics,
                                                           const ControlRrtOptions& options = {}, O&& observer = {}) {
  if (!detail::MotionSplitter{domain}.only_slices())
    throw std::invalid_argument{"control_rrt: its controls jump, so it cannot keep to a steering's sharpness"};
  const detail::Query query{domain, start, goal};
  detail::WindowedSampler sampler{domain, query};
  const auto sample = [&](Random& random) { return sampler.next(domain, random); };
  if constexpr (detail::VectorDynamics<Y>) {
    auto result = detail::grow_by_controls(System{domain.space, dynamics, domain.checker}, query, dynamics, sample,
                                           options, observer);
    if (result)
      result.cost = total_cost(detail::objective_of(domain), connect_all(domain.steering, result.path.states()));
    return result;
  } else {
    auto result = detail::grow_by_controls(domain, query, dynamics, sample, options, observer);
    if (result) result.cost = total_cost(detail::objective_of(domain), result.path);
    return result;
  }
}

}  // namespace wend
