#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/tool_move.hpp"
#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"

namespace wend {

/// The options of `plan_arm`.
struct ArmOptions {
  /// The clearance to keep from obstacles, and between links that are more than two joints apart, in metres. It tapers
  /// towards an end that has less, and is reduced everywhere if no path is found. For a hard limit, pad the arm.
  double margin = 0;
  bool shortcut = true;    ///< Whether the path is shortened before it is returned.
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
  // With plain braces, GCC 12 wrongly warns of an uninitialised token wherever `then` is given.
  Budget budget{.stop = StopToken{}};  ///< For all of the query's searches together. `good_enough` is refused.
  /// The moves that are to follow, in order. The plan ends in a state from which they can be made.
  std::vector<ToolMove> then{};
};

/// A state that reaches a goal.
struct GoalState {
  VectorX state;               ///< It is free, and keeps the limits and the path constraints.
  std::size_t goal_index = 0;  ///< Which goal of an `AnyOf` it reaches.
};

/// The result of `plan_arm`: a path whose every motion is proved free. Its cost is its length in joint space.
struct [[nodiscard]] ArmPlan : Result<Path<ArmMotion>> {
  /// The clearance that the path is proved to keep, up to the margin that was asked for. A gap that is narrower at the
  /// start or the goal may be narrower than this near that end.
  double margin = 0;
  std::string reason{};        ///< A message that says why there is no path.
  std::size_t goal_index = 0;  ///< Which goal of an `AnyOf` the path reaches.
};

}  // namespace wend
