#pragma once

namespace wend::detail {

/// Whether a space is constructed from its `bounds()` alone, so that smaller bounds give a subset of it.
template <typename Space>
inline constexpr bool is_boxed = false;

}  // namespace wend::detail
