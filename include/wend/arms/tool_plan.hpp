#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "wend/arms/arm_checker.hpp"
#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"

namespace wend {

namespace detail {
struct ToolTrace;
}  // namespace detail

/// The options of `plan_tool_move`.
struct ToolOptions {
  std::uint64_t seed = 0;  ///< It chooses the other motions of a redundant arm's elbow, if the first is stuck.
  Budget budget{};         ///< An iteration tries one chord. `nodes` and `good_enough` are refused.
};

/// What stopped a tool short of the end of its move.
enum class ToolStop : std::uint8_t {
  none,         ///< It arrived, or the start was invalid, or the budget ended.
  contact,      ///< The arm would collide.
  joint_limit,  ///< A joint is at its limit.
  reach,        ///< No state puts the link farther along.
  singularity,  ///< Some state does, but the arm would have to jump to it.
  constraint,   ///< A path constraint would be broken.
};

/// The result of `plan_tool_move`: a free path in joint space, all along which the link keeps its tolerances.
struct [[nodiscard]] ToolPlan : Result<Path<ArmMotion>> {
  double share = 0;                                  ///< How much of the move could be made, from 0 to 1.
  double distance = 0;                               ///< The same along the curve, in metres.
  ToolStop stop = ToolStop::none;                    ///< Why it could go no farther.
  std::string reason{};                              ///< A message that says all that.
  std::shared_ptr<const detail::ToolTrace> trace{};  ///< Internal: the curve, for `time_scale`.
};

}  // namespace wend
