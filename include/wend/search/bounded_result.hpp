#pragma once

#include "wend/core/result.hpp"

namespace wend {

/// The answer of a search that knows how far from the best it may be.
template <std::semiregular P>
struct [[nodiscard]] BoundedResult : Result<P> {
  double bound = infinity;  ///< The cost is at most so many times the least that the graph allows.
};

}  // namespace wend
