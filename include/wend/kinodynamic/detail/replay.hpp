#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "wend/kinodynamic/detail/problem.hpp"
#include "wend/kinodynamic/rollout.hpp"

// The only way in which a solution is made: its controls are applied to the true dynamics, and every step is checked.
namespace wend::detail {

/// How far from the goal a solution may end, in units.
inline constexpr double goal_tolerance = 1e-4;

/// Where to aim: at the goal, or just beside it if it lies on a bound that a rollout must not cross.
template <AnyKinodynamicProblem Problem>
[[nodiscard]] typename Problem::State aim_of(const Problem& problem) {
  const auto& [low, high] = problem.model.ranges();
  const typename Problem::State inset = goal_tolerance / 2 * problem.unit;
  typename Problem::State aim = problem.goal;
  for (int axis = 0; axis < Problem::n; ++axis) {
    if (!Problem::Dynamics::is_angle(axis))
      aim[axis] = min_of(max_of(aim[axis], low[axis] + inset[axis]), high[axis] - inset[axis]);
  }
  return aim;
}

/// The rollout of `count` controls from the start, if it reaches the goal and is free. `control_at(index, state)` gives
/// each control, which must be within the bounds.
template <AnyKinodynamicProblem Problem, std::regular_invocable<std::size_t, const typename Problem::State&> ControlAt>
[[nodiscard]] std::optional<KinodynamicResult<Problem::n, Problem::m>> replayed(const Problem& problem,
                                                                                std::size_t count,
                                                                                const ControlAt& control_at) {
  KinodynamicResult<Problem::n, Problem::m> result{{{problem.start}, {}, {0}}, Status::solved};
  std::vector<Step<Problem::n, Problem::m>> steps;
  for (std::size_t index = 0; index < count; ++index) {
    result.controls.push_back(control_at(index, result.states.back()));
    steps.push_back(problem.model.step(result.states.back(), result.controls.back(), problem.dt));
    if (!problem.system.space.contains(steps.back().to())) return std::nullopt;
    result.states.push_back(steps.back().to());
    result.times.push_back(static_cast<double>(index + 1) * problem.dt);
  }
  result.gap = Problem::Dynamics::difference(result.states.back(), problem.goal).cwiseAbs();
  if (!(result.gap.cwiseQuotient(problem.unit).maxCoeff() <= goal_tolerance)) return std::nullopt;

  double cost = 0;
  for (std::size_t index = 0; index < count; ++index) {
    if (!problem.system.is_free(steps[index])) return std::nullopt;
    cost += problem.system.cost_of(steps[index], result.controls[index], problem.dt);
  }
  result.cost = problem.system.running_cost ? cost : result.duration();
  return result;
}

}  // namespace wend::detail
