#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/arms/detail/arm_model.hpp"
#include "wend/spaces/joint_space.hpp"

namespace wend::detail {

/// Hard limits are where a joint can be. Soft ones, which lie within them, are where a plan may take it.
enum class JointLimits : std::uint8_t { hard, soft };

/// Narrows a leader's range so that a mimic stays within its own. Limits that would leave at most one value are
/// ignored, because exporters write such limits as placeholders.
inline void narrow_for_mimic(double& low, double& high, const JointDrive& drive, double mimic_low, double mimic_high) {
  const double at_low = (mimic_low - drive.offset) / drive.multiplier;
  const double at_high = (mimic_high - drive.offset) / drive.multiplier;
  const double new_low = max_of(low, min_of(at_low, at_high));
  const double new_high = min_of(high, max_of(at_low, at_high));
  if (new_high - new_low <= JointSpace::rounding || !std::isfinite(new_high - new_low)) return;
  low = new_low;
  high = new_high;
}

/// The limits of the planned joints, which a state may exceed by `excess`.
[[nodiscard]] inline JointSpace joint_limits(const ArmModel& model, JointLimits kind, double excess) {
  const std::vector<std::size_t> planned = model.planned();
  require(!planned.empty() && std::ssize(planned) <= limits::dimensions, "the number of joints to plan for",
          static_cast<double>(planned.size()), "from 1 to 32");
  VectorX low = VectorX::Constant(std::ssize(planned), -infinity);
  VectorX high = -low;
  for (int variable = 0; variable < low.size(); ++variable) {
    const Joint& joint = model.joints[planned[static_cast<std::size_t>(variable)]];
    if (joint.type == JointType::continuous) continue;
    low[variable] = kind == JointLimits::soft ? max_of(joint.low, joint.soft_low) : joint.low;
    high[variable] = kind == JointLimits::soft ? min_of(joint.high, joint.soft_high) : joint.high;
  }

  const std::vector<JointDrive> drives = model.drives();
  for (std::size_t index = 0; index < drives.size(); ++index) {
    const Joint& joint = model.joints[index];
    const JointDrive& drive = drives[index];
    if (!joint.mimic || joint.type == JointType::continuous || drive.variable < 0 || drive.multiplier == 0) continue;
    narrow_for_mimic(low[drive.variable], high[drive.variable], drive, joint.low, joint.high);
    if (kind == JointLimits::soft)
      narrow_for_mimic(low[drive.variable], high[drive.variable], drive, joint.soft_low, joint.soft_high);
  }
  return {low, high, excess};
}

/// The same space, except that each joint for which `is_pinned` holds is fixed at its value in `state`.
template <std::predicate<int> IsPinned>
[[nodiscard]] JointSpace pinned(const JointSpace& space, const VectorX& state, double excess,
                                const IsPinned& is_pinned) {
  VectorX low = space.low();
  VectorX high = space.high();
  for (int joint = 0; joint < space.size(); ++joint) {
    if (is_pinned(joint)) low[joint] = high[joint] = state[joint];
  }
  return {low, high, excess};
}

/// The space that a plan may use: the soft limits, with the passive joints fixed at `start`.
[[nodiscard]] inline JointSpace planning_limits(const ArmModel& model, const JointSpace& soft, const VectorX& start) {
  if (model.passive.empty()) return soft;
  const std::vector<std::size_t> planned = model.planned();
  return pinned(soft, start, JointSpace::rounding, [&](int variable) {
    return model.passive.contains(model.joints[planned[static_cast<std::size_t>(variable)]].name);
  });
}

/// A space whose limits are widened to hold a state, such as a start beyond the soft limits.
[[nodiscard]] inline JointSpace including(const JointSpace& space, const VectorX& state) {
  return {space.low().cwiseMin(state), space.high().cwiseMax(state)};
}

/// For each planned joint, whether a whole turn of it leaves every link where it was.
[[nodiscard]] inline std::vector<bool> periodic_variables(const ArmModel& model) {
  std::vector<bool> is_periodic(model.planned().size(), true);
  const std::vector<JointDrive> drives = model.drives();
  for (std::size_t joint = 0; joint < drives.size(); ++joint) {
    const auto& [variable, multiplier, offset] = drives[joint];
    if (variable >= 0 && (model.joints[joint].type == JointType::prismatic || multiplier != std::round(multiplier)))
      is_periodic[static_cast<std::size_t>(variable)] = false;
  }
  return is_periodic;
}

/// The same pose of the arm, with whole turns added to bring each continuous joint nearest to the start. With
/// `all_joints`, revolute joints are turned too, within their limits.
[[nodiscard]] inline VectorX nearest_equivalent(const std::vector<bool>& is_periodic, const JointSpace& space,
                                                const VectorX& start, VectorX goal, bool all_joints) {
  for (int joint = 0; joint < space.size(); ++joint) {
    if (!(all_joints || space.is_endless(joint)) || !is_periodic[static_cast<std::size_t>(joint)]) continue;
    const double fewest = std::ceil((space.low()[joint] - goal[joint]) / (2 * pi));
    const double most = std::floor((space.high()[joint] - goal[joint]) / (2 * pi));
    goal[joint] += 2 * pi * max_of(min_of(std::round((start[joint] - goal[joint]) / (2 * pi)), most), fewest);
  }
  return goal;
}

}  // namespace wend::detail
