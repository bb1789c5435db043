#pragma once

#include <cstddef>
#include <optional>

#include "wend/core/result.hpp"
#include "wend/core/stop_token.hpp"

namespace wend {

/// When to stop. With neither `iterations` nor `seconds`, each planner has an iteration limit of its own.
struct Budget {
  std::optional<std::size_t> iterations{};  ///< Of the planner's main loop.
  std::optional<double> seconds{};          ///< By the clock, from the call on.
  std::optional<std::size_t> nodes{};       ///< Bounds memory; each planner has a default.
  StopToken stop{};                         ///< By which another thread cancels.
  double good_enough = 0;                   ///< An anytime planner stops at this cost.
};

}  // namespace wend
