#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "wend/arms/detail/kinematics/least_squares_ik.hpp"
#include "wend/arms/detail/planning/end_states.hpp"
#include "wend/arms/detail/planning/margin_checker.hpp"
#include "wend/core/detail/budget_meter.hpp"

namespace wend::detail {

/// The free states that reach a pose, and what is needed to explain why there are none.
struct PoseSolutions {
  std::vector<VectorX> states;
  std::optional<VectorX> colliding;  ///< A state that reaches the pose but collides.
  InverseKinematics::Residual closest;
};

/// Solves inverse kinematics with random restarts. The first attempt begins at the start.
[[nodiscard]] inline PoseSolutions solve_pose(const PreparedArm& arm, const JointSpace& space,
                                              const ArmChecker& checker, const VectorX& start, const PoseGoal& goal,
                                              std::uint64_t seed, BudgetMeter& meter) {
  constexpr int usual_attempts = 32;      // They give a choice of solutions.
  constexpr int most_attempts = 2000;     // It goes on so long only while it has none.
  constexpr double same_solution = 1e-3;  // In radians.
  const InverseKinematics solver{arm.model, space, goal};
  Random random{seed};
  PoseSolutions found;
  for (int attempt = 0; attempt < (found.states.empty() ? most_attempts : usual_attempts) && !meter.interrupted();
       ++attempt) {
    VectorX state = attempt == 0 ? start : space.from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(space.size()));
    // Joints that do not move the link keep their start values. Later attempts move them, in case they collide.
    if (attempt < usual_attempts) state = solver.with_others_from(start, state);
    const InverseKinematics::Residual residual = solver.solve(state);
    if (residual.distance + residual.angle < found.closest.distance + found.closest.angle) found.closest = residual;
    if (!residual.is_within) continue;
    state = nearest_equivalent(arm, space, start, state, true);
    const auto is_known = [&](const VectorX& other) { return (other - state).norm() < same_solution; };
    if (!checker.is_free(state)) found.colliding = state;
    else if (std::none_of(found.states.begin(), found.states.end(), is_known)) found.states.push_back(state);
  }
  return found;
}

/// Sorts goals by how much of the margin they lack, in quarters of it, and then by their distance from the start.
inline void sort_goals(const PreparedArm& arm, const Scene3& scene, const VectorX& start, double margin,
                       std::vector<VectorX>& goals) {
  std::vector<std::tuple<double, double, std::size_t>> order;
  for (const VectorX& goal : goals) {
    MarginChecker checker{arm, scene, {.margin = margin, .is_coarse = false}};
    const double quarters = margin > 0 && checker.add_end(goal) ? std::ceil(4 * checker.shortfall() / margin) : 0;
    order.emplace_back(quarters, (goal - start).norm(), order.size());
  }
  std::sort(order.begin(), order.end());
  std::vector<VectorX> sorted;
  for (const auto& [quarters, distance, index] : order) sorted.push_back(goals[index]);
  goals = std::move(sorted);
}

}  // namespace wend::detail
