#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/detail/inverse_kinematics.hpp"
#include "wend/core/detail/meter.hpp"

namespace wend::detail {

/// "'a' touches 'b'"; empty if nothing does. A thing that is picked up or put down is apt to rest on an obstacle.
[[nodiscard]] inline std::string contact_in(const ArmModel& model, const ArmChecker& checker, const VectorX& state) {
  const std::optional<NamePair> pair = checker.contact(state);
  if (!pair) return "";
  const auto& [link, other] = *pair;
  const std::optional<std::size_t> index = model.find_link(link);
  const bool may_rest = index && model.is_attached[*index] && !model.find_link(other);
  return quoted_name(link) + " touches " + (other.empty() ? "an obstacle" : quoted_name(other)) +
         (may_rest ? "; if it rests there, raise it by a millimetre" : "");
}

/// Names the first joint that passes a limit by more than `excess`; empty if none does.
[[nodiscard]] inline std::string limit_passed(const PreparedArm& arm, const std::string& end, const VectorX& state,
                                              double excess) {
  const JointSpace& space = arm.linkage.space();
  if (state.size() != space.size()) {
    reject("the number of values in the " + end, static_cast<double>(state.size()),
           std::to_string(space.size()) + ", one for each planned joint");
  }
  for (int index = 0; index < space.size(); ++index) {
    const double low = max_of(space.low()[index], -arm.largest_value());
    const double high = min_of(space.high()[index], arm.largest_value());
    if (state[index] >= low - excess && state[index] <= high + excess) continue;
    const Joint& joint = arm.model.joints[arm.model.planned()[static_cast<std::size_t>(index)]];
    return "at the " + end + ", joint " + quoted_name(joint.name) + " is " + to_text(state[index], 7) +
           ", but its limits are " + to_text(low, 7) + " to " + to_text(high, 7);
  }
  return "";
}

/// Whether a whole turn of a planned joint leaves every link where it was.
[[nodiscard]] inline bool repeats(const PreparedArm& arm, int variable) {
  return std::all_of(arm.linkage.parts().begin(), arm.linkage.parts().end(),
                     [&](const Part& part) { return part.drive.variable != variable || part.repeats(); });
}

/// The same pose of the arm, with whole turns added to bring each joint nearest to the start. Joints that have limits
/// are turned too, within them, if the goal is not given by its values.
[[nodiscard]] inline VectorX wound_towards(const PreparedArm& arm, const VectorX& start, VectorX goal,
                                           bool all_joints) {
  const JointSpace& space = arm.linkage.space();
  for (int joint = 0; joint < space.size(); ++joint) {
    if (!(all_joints || space.is_endless(joint)) || !repeats(arm, joint)) continue;
    const double fewest = std::ceil((space.low()[joint] - goal[joint]) / (2 * pi));
    const double most = std::floor((space.high()[joint] - goal[joint]) / (2 * pi));
    goal[joint] += 2 * pi * max_of(min_of(std::round((start[joint] - goal[joint]) / (2 * pi)), most), fewest);
  }
  return goal;
}

/// Adds the goals, the first ones first, with some of their endless joints going the long way round; up to 64 in all.
inline void add_long_ways(const PreparedArm& arm, const VectorX& start, std::vector<VectorX>& goals) {
  constexpr std::size_t most = 64;
  for (std::size_t goal = 0, short_ways = goals.size(); goal < short_ways; ++goal) {
    std::vector<VectorX> ways{goals[goal]};
    for (int joint = 0; joint < start.size() && goals.size() + 2 * ways.size() <= most + 1; ++joint) {
      if (!arm.linkage.space().is_endless(joint) || !repeats(arm, joint)) continue;
      for (std::size_t index = 0, count = ways.size(); index < count; ++index) {
        ways.push_back(ways[index]);
        ways.back()[joint] += ways[0][joint] > start[joint] ? -2 * pi : 2 * pi;
      }
    }
    goals.insert(goals.end(), ways.begin() + 1, ways.end());
  }
}

/// Free states that reach a pose, the nearest to the start first; or why there are none.
struct PoseSolutions {
  std::vector<VectorX> states;
  std::string reason;
};

/// It descends from the start, and then from random states: 32 if that finds some, and up to 2,000.
[[nodiscard]] inline PoseSolutions solve_pose(const PreparedArm& arm, const ArmChecker& checker, const VectorX& start,
                                              const PoseGoal& goal, std::uint64_t seed, Meter& meter) {
  const InverseKinematics solver{arm.model, goal};
  Random random{seed};
  PoseSolutions found;
  InverseKinematics::Miss closest;
  for (int attempt = 0; attempt < (found.states.empty() ? 2000 : 32) && !meter.interrupted(); ++attempt) {
    VectorX state =
        attempt == 0
            ? start
            : arm.linkage.space().from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(static_cast<int>(start.size())));
    // Joints that do not move the link stay where they are, unless they are in the way.
    if (attempt < 32) state = solver.with_others_from(start, state);
    const InverseKinematics::Miss miss = solver.descend(state);
    if (miss.distance + miss.angle < closest.distance + closest.angle) closest = miss;
    if (!miss.is_within) continue;
    state = wound_towards(arm, start, state, true);
    const auto is_known = [&](const VectorX& other) { return (other - state).norm() < 1e-3; };
    if (std::string contact = contact_in(arm.model, checker, state); !contact.empty())
      found.reason = std::move(contact);
    else if (std::none_of(found.states.begin(), found.states.end(), is_known)) found.states.push_back(state);
  }
  std::vector<std::pair<double, std::size_t>> order;
  for (const VectorX& state : found.states) order.emplace_back((state - start).norm(), order.size());
  std::sort(order.begin(), order.end());
  std::vector<VectorX> sorted;
  for (const auto& [distance, index] : order) sorted.push_back(found.states[index]);
  if (!sorted.empty()) return {sorted, ""};
  const std::string subject = "link " + quoted_name(goal.link);
  if (!found.reason.empty())
    return {{}, "every way found to bring " + subject + " to the goal pose collides; in one, " + found.reason};
  return {{},
          subject + " cannot reach the goal pose; the closest it came was " + to_text(closest.distance, 2) + " m and " +
              to_text(closest.angle, 2) + " rad away"};
}

}  // namespace wend::detail
