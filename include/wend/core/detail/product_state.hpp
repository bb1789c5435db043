#pragma once

#include <array>
#include <cstddef>
#include <tuple>
#include <utility>

#include "wend/core/concepts.hpp"

namespace wend::detail {

/// The vectors, one after another.
template <FixedVector... Parts>
[[nodiscard]] Vector<(int{Parts::RowsAtCompileTime} + ...)> concatenated(const Parts&... parts) {
  Vector<(int{Parts::RowsAtCompileTime} + ...)> whole;
  int offset = 0;
  ((whole.template segment<Parts::RowsAtCompileTime>(std::exchange(offset, offset + Parts::RowsAtCompileTime)) = parts),
   ...);
  return whole;
}

/// A state that is a tuple of its parts.
template <Value... Parts>
struct TupleState {
  using Type = std::tuple<Parts...>;

  [[nodiscard]] static Type joined(const Parts&... parts) { return {parts...}; }

  template <std::size_t Index>
  [[nodiscard]] static const std::tuple_element_t<Index, Type>& part(const Type& state) {
    return std::get<Index>(state);
  }
};

/// A state that is one vector of all the coordinates of its parts.
template <FixedVector... Parts>
struct StackedState {
  using Type = Vector<(int{Parts::RowsAtCompileTime} + ...)>;

  [[nodiscard]] static Type joined(const Parts&... parts) { return concatenated(parts...); }

  template <std::size_t Index>
  [[nodiscard]] static std::tuple_element_t<Index, std::tuple<Parts...>> part(const Type& state) {
    return state.template segment<sizes[Index]>(offset_of(Index));
  }

  [[nodiscard]] static constexpr int offset_of(std::size_t index) {
    return index == 0 ? 0 : offset_of(index - 1) + sizes[index - 1];
  }

  static constexpr std::array<int, sizeof...(Parts)> sizes{Parts::RowsAtCompileTime...};
};

template <Value... Parts>
[[nodiscard]] auto product_state() {
  if constexpr ((FixedVector<Parts> && ...)) return StackedState<Parts...>{};
  else return TupleState<Parts...>{};
}

/// How the state of a product space is made from the states of its factors.
template <Value... Parts>
using ProductState = decltype(product_state<Parts...>());

/// Calls `function` with the constants 0 to `Count - 1`, as one pack of arguments.
template <std::size_t Count, std::move_constructible Function>
[[nodiscard]] auto with_indices(const Function& function) {
  return [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    return function(std::integral_constant<std::size_t, Index>{}...);
  }(std::make_index_sequence<Count>{});
}

}  // namespace wend::detail
