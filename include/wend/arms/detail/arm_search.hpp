#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/arms/detail/wary_checker.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/smoothing/shortcut.hpp"

namespace wend::detail {

/// Any of some states.
struct AnyState {
  std::span<const VectorX> states;

  [[nodiscard]] bool contains(const VectorX& state) const {
    return std::find(states.begin(), states.end(), state) != states.end();
  }
  [[nodiscard]] VectorX sample(Random& random) const {
    return states[static_cast<std::size_t>(random.integer(0, static_cast<int>(states.size()) - 1))];
  }
};

/// Samples in a corridor about the straight line to a goal, whose greatest width grows until it is the whole space.
/// Joints that need not move then mostly do not, so the path is short before it is shortened.
struct CorridorSampler {
  const VectorX* start;
  AnyState goals;
  double drawn = 0;

  template <PlanningDomain D>
  [[nodiscard]] std::optional<VectorX> next(const D& domain, Random& random) {
    const double width = 1.25 + random.uniform() * drawn++ / 240;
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

/// The limits, and for a joint that has none, half a turn beyond the ends. It holds a start beyond them, but no sample
/// lies there, so such a joint moves inwards.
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
  return {low, high, Linkage::excess + max_of((low - start).cwiseMax(start - high).maxCoeff(), 0.0)};
}

using WaryDomain = Domain<JointSpace, Straight, WaryChecker, CorridorSampler>;

[[nodiscard]] inline Result<Path<ArmMotion>> search_in(const WaryDomain& domain, std::uint64_t seed,
                                                       const Budget& budget) {
  return rrt_connect(
      domain, *domain.sampler.start, domain.sampler.goals,
      {.step = 1, .seed = seed, .budget = budget, .domain_radius = 4, .balanced = true, .straight_first = true});
}

/// Whether a joint is where it starts at all of some goals, so that it need not move unless it is in the way.
[[nodiscard]] inline bool is_idle(int joint, const VectorX& start, std::span<const VectorX> goals) {
  return std::all_of(goals.begin(), goals.end(),
                     [&](const VectorX& goal) { return std::abs(goal[joint] - start[joint]) <= JointSpace::rounding; });
}

/// The path with each idle joint held still, if it is free so.
[[nodiscard]] inline Path<ArmMotion> with_idle_joints_still(const WaryChecker& checker, Path<ArmMotion> path) {
  const VectorX start = path.from();
  const VectorX goal = path.to();
  for (int joint = 0; joint < start.size(); ++joint) {
    if (!is_idle(joint, start, {&goal, 1})) continue;
    std::vector<VectorX> states = path.states();
    bool moves = false;
    for (std::size_t index = 1; index + 1 < states.size(); ++index)
      moves = std::exchange(states[index][joint], start[joint]) != start[joint] || moves;
    if (!moves) continue;
    if (Path<ArmMotion> still = connect_all(Straight{}, states); checker.is_free(still)) path = std::move(still);
  }
  return path;
}

/// A path that was hard to find wanders most, and is given time in proportion.
[[nodiscard]] inline Path<ArmMotion> shorten_in(const WaryDomain& domain, const Path<ArmMotion>& path,
                                                std::size_t iterations, const Budget& budget) {
  const double least_gain = std::clamp(2 / static_cast<double>(iterations + 1), 2e-4, 0.02);
  return shortcut(domain, path, {.cut_corners = true, .budget = budget, .partial = true, .least_gain = least_gain});
}

}  // namespace wend::detail
