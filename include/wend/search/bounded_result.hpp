#pragma once

#include "wend/core/result.hpp"

namespace wend {

/// The result of a bounded-suboptimal search, such as ARA*.
template <std::semiregular P>
struct [[nodiscard]] BoundedResult : Result<P> {
  double bound = infinity;  ///< The cost is at most this many times the least that the graph allows.
};

}  // namespace wend
