#pragma once

#include <cstddef>
#include <optional>

#include "wend/core/result.hpp"
#include "wend/core/stop_token.hpp"

namespace wend {

/// The termination condition of a planner. With neither `iterations` nor `seconds`, each planner has an iteration limit
/// of its own.
struct Budget {
  std::optional<std::size_t> iterations{};  ///< The most iterations of the planner's main loop.
  std::optional<double> seconds{};          ///< The most wall-clock time, from the call on.
  std::optional<std::size_t> nodes{};       ///< The most nodes, which bounds memory. Each planner has a default.
  StopToken stop{};                         ///< Lets another thread cancel the planner.
  double good_enough = 0;                   ///< An anytime planner stops at this cost.
};

}  // namespace wend
