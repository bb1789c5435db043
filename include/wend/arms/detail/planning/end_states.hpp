#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "wend/arms/detail/proof/prepared_arm.hpp"

// Validates the start and the goal of a query, and chooses the whole turns of periodic joints.
namespace wend::detail {

/// A message that names the first joint that exceeds a limit by more than `excess`. It is empty if none does.
[[nodiscard]] inline std::string limit_violation(const PreparedArm& arm, const JointSpace& space,
                                                 const std::string& end, const VectorX& state, double excess) {
  if (state.size() != space.size()) {
    reject("the number of values in the " + end, static_cast<double>(state.size()),
           std::to_string(space.size()) + ", one for each planned joint");
  }
  for (int index = 0; index < space.size(); ++index) {
    const double low = max_of(space.low()[index], -arm.largest_value());
    const double high = min_of(space.high()[index], arm.largest_value());
    if (state[index] >= low - excess && state[index] <= high + excess) continue;
    const Joint& joint = arm.model.joints[arm.model.planned()[static_cast<std::size_t>(index)]];
    const std::string passed =
        "at the " + end + ", joint " + quoted_name(joint.name) + " is " + to_text(state[index], 7);
    if (arm.model.passive.contains(joint.name) && low == high)
      return passed + ", but it is passive, and stays at " + to_text(low, 7);
    const bool is_soft = low == joint.soft_low || high == joint.soft_high;
    const bool is_narrowed = low != joint.low || high != joint.high;
    return passed + ", but its " + (is_soft && is_narrowed ? "soft " : "") + "limits are " + to_text(low, 7) + " to " +
           to_text(high, 7) +
           (is_narrowed && !is_soft && !space.is_endless(index) ? ", for the sake of a joint that mimics it" : "");
  }
  return "";
}

/// Whether a whole turn of a planned joint leaves every link where it was.
[[nodiscard]] inline bool is_periodic(const PreparedArm& arm, int variable) {
  return std::all_of(arm.kinematic_tree.parts().begin(), arm.kinematic_tree.parts().end(),
                     [&](const RigidPart& part) { return part.drive.variable != variable || part.is_periodic(); });
}

/// The same pose of the arm, with whole turns added to bring each continuous joint nearest to the start. With
/// `all_joints`, revolute joints are turned too, within their limits.
[[nodiscard]] inline VectorX nearest_equivalent(const PreparedArm& arm, const JointSpace& space, const VectorX& start,
                                                VectorX goal, bool all_joints) {
  for (int joint = 0; joint < space.size(); ++joint) {
    if (!(all_joints || space.is_endless(joint)) || !is_periodic(arm, joint)) continue;
    const double fewest = std::ceil((space.low()[joint] - goal[joint]) / (2 * pi));
    const double most = std::floor((space.high()[joint] - goal[joint]) / (2 * pi));
    goal[joint] += 2 * pi * max_of(min_of(std::round((start[joint] - goal[joint]) / (2 * pi)), most), fewest);
  }
  return goal;
}

/// Adds copies of the goals in which some continuous joints take the long way round. The first goals have priority.
inline void add_long_ways(const PreparedArm& arm, const JointSpace& space, const VectorX& start,
                          std::vector<VectorX>& goals) {
  constexpr std::size_t most = 64;  // Each continuous joint doubles the number of goals.
  for (std::size_t goal = 0, short_ways = goals.size(); goal < short_ways; ++goal) {
    std::vector<VectorX> ways{goals[goal]};
    for (int joint = 0; joint < start.size() && goals.size() + 2 * ways.size() <= most + 1; ++joint) {
      if (!space.is_endless(joint) || !is_periodic(arm, joint)) continue;
      for (std::size_t index = 0, count = ways.size(); index < count; ++index) {
        ways.push_back(ways[index]);
        ways.back()[joint] += ways[0][joint] > start[joint] ? -2 * pi : 2 * pi;
      }
    }
    goals.insert(goals.end(), ways.begin() + 1, ways.end());
  }
}

}  // namespace wend::detail
