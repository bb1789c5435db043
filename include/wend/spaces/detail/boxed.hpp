#pragma once

#include <concepts>

namespace wend::detail {

/// Whether a space is made from its `bounds()` alone, so that one with smaller bounds is a part of it.
template <typename Space>
inline constexpr bool is_boxed = false;

}  // namespace wend::detail
