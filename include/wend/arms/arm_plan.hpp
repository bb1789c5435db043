#pragma once

#include <cstdint>
#include <string>

#include "wend/arms/arm_checker.hpp"
#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"

namespace wend {

/// For `plan_arm`.
struct ArmOptions {
  /// The room to keep from obstacles, and between links that are more than two joints apart. It narrows towards an end
  /// that has less, and everywhere if no path is found with it. For a hard limit, pad the arm.
  double margin = 0;
  bool shortcut = true;    ///< Whether the path is shortened before it is returned.
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
  Budget budget{};         ///< For all of the query's searches together. `good_enough` is refused.
};

/// A path whose every motion is proved free. Its cost is its length in joint space.
struct [[nodiscard]] ArmPlan : Result<Path<ArmMotion>> {
  /// The room that it is proved to keep, up to the margin that was asked for. Only a gap that is narrower at an end is
  /// narrower than this, near that end.
  double margin = 0;
  std::string reason{};  ///< Why there is no path, for a person.
};

}  // namespace wend
