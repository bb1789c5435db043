#pragma once

#include <concepts>

namespace wend::detail {

// In place of std::min and std::max, which do not compile after <windows.h> has made macros of those names.
// They choose as those do: the first of equals, and the first if either is a NaN.

template <std::totally_ordered T, std::same_as<T>... More>
[[nodiscard]] constexpr T min_of(T a, T b, More... more) {
  if constexpr (sizeof...(more) == 0) return b < a ? b : a;
  else return min_of(min_of(a, b), more...);
}

template <std::totally_ordered T, std::same_as<T>... More>
[[nodiscard]] constexpr T max_of(T a, T b, More... more) {
  if constexpr (sizeof...(more) == 0) return a < b ? b : a;
  else return max_of(max_of(a, b), more...);
}

}  // namespace wend::detail
