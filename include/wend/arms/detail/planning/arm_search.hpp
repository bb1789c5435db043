#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/arms/detail/planning/margin_checker.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/smoothing/shortcut.hpp"

namespace wend::detail {

/// A goal that consists of several states.
struct GoalSet {
  std::span<const VectorX> states;

  [[nodiscard]] bool contains(const VectorX& state) const {
    return std::find(states.begin(), states.end(), state) != states.end();
  }
  [[nodiscard]] VectorX sample(Random& random) const {
    return states[static_cast<std::size_t>(random.integer(0, static_cast<int>(states.size()) - 1))];
  }
};

/// Samples a corridor around the straight line to a goal. The corridor widens until it is the whole space. Joints that
/// need not move then mostly stay near their start, so the path is short even before it is shortened.
struct CorridorSampler {
  /// The corridor's least half-width in radians, and the samples that it takes for the greatest to grow by a radian.
  static constexpr double least_width = 1.25;
  static constexpr double samples_per_radian = 240;

  const VectorX* start;
  GoalSet goals;
  double drawn = 0;

  template <PlanningDomain D>
  [[nodiscard]] std::optional<VectorX> next(const D& domain, Random& random) {
    const double width = least_width + random.uniform() * drawn++ / samples_per_radian;
    const VectorX goal = goals.sample(random);
    const double along = random.uniform();
    VectorX state(start->size());
    for (int joint = 0; joint < state.size(); ++joint) {
      const auto [low, high] = domain.space.sampled(joint);
      const double middle = std::clamp((*start)[joint] + along * (goal[joint] - (*start)[joint]), low, high);
      state[joint] = random.uniform(max_of(middle - width, low), min_of(middle + width, high));
    }
    return state;
  }
};

/// The space of one search. A continuous joint is limited to half a turn beyond the ends. The space contains a start
/// that exceeds the limits, but no sample lies out there, so such a joint moves inwards.
[[nodiscard]] inline JointSpace space_around(const JointSpace& space, const VectorX& start,
                                             std::span<const VectorX> goals) {
  VectorX low = space.low();
  VectorX high = space.high();
  for (int joint = 0; joint < space.size(); ++joint) {
    if (!space.is_endless(joint)) continue;
    low[joint] = start[joint] - pi;
    high[joint] = start[joint] + pi;
    for (const VectorX& goal : goals) {
      low[joint] = min_of(low[joint], goal[joint] - pi);
      high[joint] = max_of(high[joint], goal[joint] + pi);
    }
  }
  return {low, high, KinematicTree::excess + max_of((low - start).cwiseMax(start - high).maxCoeff(), 0.0)};
}

/// The domain of one search. With path constraints it projects new nodes onto them, which makes RRT-Connect CBiRRT.
struct MarginDomain : Domain<JointSpace, Straight, MarginChecker, CorridorSampler> {
  [[nodiscard]] bool is_constrained() const { return !checker.arm().constraints.empty(); }
  [[nodiscard]] VectorX projected(const VectorX& state) const {
    return checker.arm().constraints.projected(state, space);
  }
};

/// Balanced RRT-Connect with a dynamic domain, which tries the straight line first.
[[nodiscard]] inline Result<Path<ArmMotion>> search_in(const MarginDomain& domain, std::uint64_t seed,
                                                       const Budget& budget) {
  constexpr double step = 1;                // In radians. A node that keeps failing takes shorter steps.
  constexpr double constrained_step = 0.5;  // A longer chord mostly bulges out of a cone of 0.1 rad.
  constexpr double domain_radius = 4;       // In radians. A node that has failed is tried only for samples this near.
  return rrt_connect(domain, *domain.sampler.start, domain.sampler.goals,
                     {.step = domain.is_constrained() ? constrained_step : step,
                      .seed = seed,
                      .budget = budget,
                      .domain_radius = domain_radius,
                      .balanced = true,
                      .straight_first = true});
}

/// Whether a joint has its start value in all the goals, so that it need not move unless it is in the way.
[[nodiscard]] inline bool is_idle(int joint, const VectorX& start, std::span<const VectorX> goals) {
  return std::all_of(goals.begin(), goals.end(),
                     [&](const VectorX& goal) { return std::abs(goal[joint] - start[joint]) <= JointSpace::rounding; });
}

/// Holds each idle joint still along a path, if the path stays free.
[[nodiscard]] inline Path<ArmMotion> with_idle_joints_still(const MarginChecker& checker, Path<ArmMotion> path) {
  const VectorX start = path.from();
  const VectorX goal = path.to();
  for (int joint = 0; joint < start.size(); ++joint) {
    if (!is_idle(joint, start, {&goal, 1})) continue;
    std::vector<VectorX> states = path.states();
    bool is_moved = false;
    for (std::size_t index = 1; index + 1 < states.size(); ++index)
      is_moved = std::exchange(states[index][joint], start[joint]) != start[joint] || is_moved;
    if (!is_moved) continue;
    if (Path<ArmMotion> still = connect_all(Straight{}, states); checker.is_free(still)) path = std::move(still);
  }
  return path;
}

/// Shortens a path. One that took many iterations to find wanders most, so it is shortened more finely.
[[nodiscard]] inline Path<ArmMotion> shorten_in(const MarginDomain& domain, const Path<ArmMotion>& path,
                                                std::size_t iterations, const Budget& budget) {
  constexpr double finest = 2e-4;  // The range of `least_gain`, which spans 100 to 10,000 iterations.
  constexpr double coarsest = 0.02;
  const double least_gain = std::clamp(2 / static_cast<double>(iterations + 1), finest, coarsest);
  return shortcut(domain, path, {.cut_corners = true, .budget = budget, .partial = true, .least_gain = least_gain});
}

}  // namespace wend::detail
