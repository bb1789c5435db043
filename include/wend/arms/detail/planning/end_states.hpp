#pragma once

#include <cstddef>
#include <string>

#include "wend/arms/detail/planning/contact_text.hpp"
#include "wend/arms/detail/planning/margin_checker.hpp"

// Validates the start and the goal of a query.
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

/// Why a start is invalid. If it is not, the message is empty, and the start has been added to the checker.
[[nodiscard]] inline std::string start_fault(const ArmChecker& whole, MarginChecker& checker, const VectorX& start) {
  constexpr double excess = 0.01;  // Over a hard limit, as a measured state may have, in radians or metres.
  const PreparedArm& arm = checker.arm();
  if (std::string reason = limit_violation(arm, arm.kinematic_tree.space(), "start", start, excess); !reason.empty())
    return reason;
  if (const std::string reason = arm.constraints.violation(start); !reason.empty()) return "at the start, " + reason;
  return has_free_base(whole) && checker.add_end(start)
             ? ""
             : "at the start, " + contact_in(arm.model, checker.scene(), whole, start);
}

}  // namespace wend::detail
