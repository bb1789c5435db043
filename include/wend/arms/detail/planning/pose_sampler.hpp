#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wend/arms/detail/kinematics/simd_ik.hpp"
#include "wend/arms/detail/proof/prepared_arm.hpp"

namespace wend::detail {

/// Draws states in which some links are all in their regions, by inverse kinematics with random restarts.
class PoseSampler {
 public:
  /// The arm, the space and the start must outlive it.
  PoseSampler(const PreparedArm& arm, const JointSpace& space, const VectorX& start, std::span<const PoseGoal> poses)
      : arm_{&arm}, space_{&space}, start_{&start}, count_{poses.size()} {
    if (poses.empty()) throw std::invalid_argument{"the goal has no pose"};
    for (const PoseGoal& pose : poses) regions_.emplace_back(arm.model, pose, "the goal");
    regions_.insert(regions_.end(), arm.constraints.regions().begin(), arm.constraints.regions().end());
    if (count_ == 1 && regions_[0].is_one_pose() && !regions_[0].chain().steps().empty())
      chain_.emplace(regions_[0].chain(), space, arm.is_periodic);
  }

  /// The next batch. The first begins with a descent from the start. In it, joints that move none of the links keep
  /// their start values; later batches move them, in case they collide.
  [[nodiscard]] std::vector<VectorX> draw(Random& random) {
    constexpr int scalar_seeds = 32;
    constexpr int simd_solutions = 24;  // Nearly always enough for each of the eight that a usual arm has.
    constexpr int simd_rounds = 40;     // For each of those. A reachable pose seldom needs more.
    const bool is_first = batches_++ == 0;
    std::vector<VectorX> states;
    const auto keep = [&](VectorX& state) { return descend(state, states); };
    if (VectorX state = *start_; is_first) keep(state);
    if (chain_) {
      SimdIk search{*chain_, regions_[0].goal().pose, is_first ? *start_ : any_state(random, false), random};
      for (int found = 0; found < simd_solutions && search.search(simd_rounds, keep);) ++found;
      if (VectorX state = search.closest(); states.empty()) keep(state);
      return states;
    }
    for (int seed = 0; seed < scalar_seeds; ++seed) {
      VectorX state = any_state(random, is_first);
      keep(state);
    }
    return states;
  }

  [[nodiscard]] std::string links() const {
    std::vector<std::string> names;
    for (const PoseRegion& region : goals()) names.push_back(quoted_name(region.goal().link));
    return (count_ == 1 ? "link " : "links ") + in_a_list(names);
  }

  /// The nearest miss so far.
  [[nodiscard]] const PoseResidual& closest() const { return closest_; }

 private:
  [[nodiscard]] std::span<const PoseRegion> goals() const { return {regions_.data(), count_}; }

  [[nodiscard]] VectorX any_state(Random& random, bool keeps_others) const {
    VectorX state = space_->from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(space_->size()));
    for (int joint = 0; joint < state.size() && keeps_others; ++joint) {
      if (std::none_of(goals().begin(), goals().end(),
                       [&](const PoseRegion& region) { return region.chain().is_moved_by(joint); }))
        state[joint] = (*start_)[joint];
    }
    return state;
  }

  /// Adds the solution that a seed leads to, unless that is known. It aims inside the path constraints first, and then
  /// at the goal alone, which may lie near their edge.
  bool descend(VectorX& state, std::vector<VectorX>& states) {
    constexpr double same_solution = 1e-3;  // In radians.
    if (regions_.size() > count_ && !chain_) LeastSquaresIk{regions_, *space_}.solve(state, same_solution);
    const PoseResidual residual = LeastSquaresIk{goals(), *space_}.solve(state);
    if (residual.sum() < closest_.sum()) closest_ = residual;
    if (!residual.is_within) return false;
    state = nearest_equivalent(arm_->is_periodic, *space_, *start_, state, true);
    if (std::none_of(states.begin(), states.end(),
                     [&](const VectorX& other) { return (other - state).norm() < same_solution; }))
      states.push_back(state);
    return true;
  }

  const PreparedArm* arm_;
  const JointSpace* space_;
  const VectorX* start_;
  std::size_t count_;
  std::vector<PoseRegion> regions_;  ///< Those of the goal, and then the path constraints.
  std::optional<SimdChain> chain_;   ///< If the goal is one exact pose.
  PoseResidual closest_;
  std::size_t batches_ = 0;
};

}  // namespace wend::detail
