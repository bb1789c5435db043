#pragma once

#include <cstdint>

namespace wend {

using NodeId = std::uint32_t;                  ///< The number of a state in an index, a tree or a roadmap, from 0.
inline constexpr NodeId no_node = ~NodeId{0};  ///< The number that no state has.

}  // namespace wend
