#pragma once

#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/path.hpp"

// What the planners need to know about the states at the ends of a query or of an edge.
namespace wend::detail {

/// The position of the robot's reference point in a state.
template <int N>
[[nodiscard]] Vector<N> reference_point(const Vector<N>& point) {
  return point;
}
[[nodiscard]] inline Point reference_point(const Pose& pose) { return pose.position(); }
template <Value State>
  requires requires(const State& state) { state.position.norm(); }
[[nodiscard]] decltype(State::position) reference_point(const State& state) {
  return state.position;
}

/// A path that costs no more than this is optimal but for rounding, so an anytime planner may stop.
template <PlanningDomain D, Goal<typename D::State> G>
[[nodiscard]] double optimal_cost_bound(const Query<D, G>& query) {
  constexpr double relative_rounding = 1e-12;
  return query.cost_to_go(query.start()) * (1 + relative_rounding);
}

/// The result of a query whose start is already in the goal: one motion of no length.
template <PlanningDomain D, Goal<typename D::State> G>
[[nodiscard]] Result<Path<typename D::Motion>> solved_at_start(const D& domain, const Query<D, G>& query,
                                                               const Stats& stats) {
  return solved(objective_of(domain), connect_all(domain.steering, std::vector{query.start()}), stats);
}

}  // namespace wend::detail
