#pragma once

#include <concepts>
#include <functional>
#include <tuple>
#include <utility>

#include "wend/core/detail/containment.hpp"
#include "wend/kinodynamic/detail/step_check.hpp"
#include "wend/kinodynamic/parts.hpp"
#include "wend/steering/dynamics.hpp"

namespace wend {

/// What a `System` must keep free: a `Placed` body, a `StateConstraint`, a body such as a `CertifiedChecker` takes, or
/// a collision checker for the system's own states.
template <typename P, typename State>
concept SystemPart =
    std::copy_constructible<P> && (detail::MeasuredPart<P, State> || requires(const P& part, const State& state) {
      { part.is_free(state) } -> std::same_as<bool>;
    });

/// Dynamics whose states are those of a space.
template <typename Y, typename Space>
concept DynamicsIn = std::same_as<typename Y::State, typename Space::State> && Value<typename Y::Control>;

/// A robot that has dynamics and no steering, in its world. It is to `plan_kinodynamic` and `control_rrt` what a
/// `Domain` is to the other planners.
template <StateSpace Space, DynamicsIn<Space> Y, SystemPart<typename Space::State>... Parts>
class System {
 public:
  using State = typename Space::State;  ///< The space's type of state.
  using Control = typename Y::Control;  ///< The dynamics' type of control.
  /// What a second costs, in a state and with a control.
  using RunningCost = std::function<double(const State&, const Control&)>;

  Space space;                 ///< The bounds on the states.
  Y dynamics;                  ///< How it moves, and the bounds on the controls.
  std::tuple<Parts...> parts;  ///< Its bodies and constraints, of which it may have none.
  RunningCost running_cost;    ///< Empty if the cost is the duration.

  /// It keeps copies of them all.
  System(Space its_space, Y its_dynamics, Parts... its_parts)
      : space{std::move(its_space)}, dynamics{std::move(its_dynamics)}, parts{std::move(its_parts)...} {}

  /// The same system, for which a trajectory costs the integral of `cost(state, control)` over time. That function must
  /// be smooth and above 0.
  [[nodiscard]] System with_cost(RunningCost cost) const {
    System other = *this;
    other.running_cost = std::move(cost);
    return other;
  }

  /// What a second costs. It throws if the running cost is not above 0.
  [[nodiscard]] double cost_rate(const State& state, const Control& control) const {
    return running_cost ? detail::require_positive("the running cost", running_cost(state, control)) : 1;
  }

  /// What it costs to hold a control for `dt` seconds along the motion that it causes, by Simpson's rule.
  template <Motion M>
  [[nodiscard]] double cost_of(const M& step, const Control& control, double dt) const {
    if (!running_cost) return dt;
    const auto rate = [&](const State& state) { return cost_rate(state, control); };
    return dt * (rate(step.from()) + 4 * rate(step.at(step.length() / 2)) + rate(step.to())) / 6;
  }

  /// Whether a state is in the space, and every part is free.
  [[nodiscard]] bool is_free(const State& state) const {
    return space.contains(state) && all_parts([&]<typename Part>(const Part& part) {
             if constexpr (detail::MeasuredPart<Part, State>)
               return detail::clearance_of(part, state, detail::tiny) > 0;
             else return part.is_free(state);
           });
  }

  /// Whether that holds all along the true curve of a step.
  template <int N, int M>
  [[nodiscard]] bool is_free(const Step<N, M>& step) const {
    if (!space.contains(step.from()) || !space.contains(step.to())) return false;
    const detail::StepInterval<Space, M> whole{&step, 0, step.duration(), step.from(), step.to()};
    return stays_in(space, whole) && all_parts([&](const auto& part) { return stays_free(part, whole); });
  }

  /// Whether it holds along a motion that the space and the parts can test themselves, such as a `Bicycle` makes.
  template <Motion M>
    requires detail::TestsExactly<Space, M> && (CollisionChecker<Parts, M> && ...)
  [[nodiscard]] bool is_free(const M& motion) const {
    return detail::holds_exactly(space, motion) && all_parts([&](const auto& part) { return part.is_free(motion); });
  }

 private:
  template <std::move_constructible Test>
  [[nodiscard]] bool all_parts(const Test& test) const {
    return std::apply([&](const Parts&... part) { return (test(part) && ...); }, parts);
  }
};

}  // namespace wend
