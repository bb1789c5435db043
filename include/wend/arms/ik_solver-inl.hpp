#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wend/arms/detail/joint_limits.hpp"
#include "wend/arms/detail/kinematics/least_squares_ik.hpp"
#include "wend/arms/detail/kinematics/simd_ik.hpp"
#include "wend/arms/ik_solver.hpp"

namespace wend {

struct IkSolver::Parts {
  JointSpace space;
  std::vector<bool> is_periodic;
  detail::PoseRegion region;
  detail::SimdChain chain{region.chain(), space, is_periodic};
  VectorX rest;

  /// Polishes a state, and returns whether it then reaches the pose. One that floats have found mostly does already.
  [[nodiscard]] bool polish(const Pose3& pose, VectorX& state) const {
    constexpr double precision = 1e-5;  // In metres and radians.
    state = state.cwiseMax(space.low()).cwiseMin(space.high());
    const Pose3 reached = region.chain().pose(state);
    const double angle = 2 * (reached.orientation.conjugate() * pose.orientation).vec().norm();
    if ((reached.position - pose.position).norm() < precision && angle < precision) return true;
    detail::PoseRegion target = region;
    target.move_to(pose);
    return detail::LeastSquaresIk{{&target, 1}, space}.solve(state, precision).is_within;
  }

  [[nodiscard]] std::optional<VectorX> search(const Pose3& pose, const VectorX& others, std::uint64_t seed) const {
    constexpr int most_rounds = 1000;  // About a thousand seeds, in half a millisecond.
    Random random{seed};
    std::optional<VectorX> found;
    detail::SimdIk{chain, pose, others, random}.search(most_rounds, [&](VectorX& state) {
      if (polish(pose, state)) found = state;
      return found.has_value();
    });
    return found;
  }
};

WEND_INLINE IkSolver::IkSolver(const Arm& arm, const std::string& link) {
  const detail::ArmModel& model = model_of(arm);
  detail::PoseRegion region{model, {link, {}}, "the pose"};
  if (region.chain().steps().empty())
    throw std::invalid_argument{"no planned joint moves link " + detail::quoted_name(link)};
  parts_ = std::make_shared<const Parts>(Parts{.space = arm.joint_space(),
                                               .is_periodic = periodic_variables(model),
                                               .region = std::move(region),
                                               .rest = model.held_state()});
}

WEND_INLINE std::optional<VectorX> IkSolver::solve(const Pose3& pose, std::uint64_t seed) const {
  return parts_->search(detail::require_pose("the pose", pose), parts_->rest, seed);
}

WEND_INLINE std::optional<VectorX> IkSolver::solve_from(const VectorX& state, const Pose3& pose,
                                                        std::uint64_t seed) const {
  detail::require_state(state, parts_->space.size());
  const Pose3 target = detail::require_pose("the pose", pose);
  if (VectorX nearby = state; parts_->polish(target, nearby)) return nearby;
  const std::optional<VectorX> found = parts_->search(target, state, seed);
  if (!found) return std::nullopt;
  return detail::nearest_equivalent(parts_->is_periodic, parts_->space, state, *found, true);
}

}  // namespace wend
