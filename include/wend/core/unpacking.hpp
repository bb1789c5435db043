#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>

namespace wend::detail {

/// A struct that has gained members since a release names those that it had, by `released_members(value)`. Structured
/// bindings then still unpack to just those.
template <typename T>
concept Grew = requires(T& value) { T::released_members(value); };

template <Grew T>
using ReleasedMembers = decltype(T::released_members(std::declval<T&>()));

}  // namespace wend::detail

namespace wend {

/// Lets a struct that has grown unpack to the members that it had. Structured bindings call it.
template <std::size_t index, std::destructible T>
  requires detail::Grew<std::remove_cvref_t<T>>
[[nodiscard]] std::tuple_element_t<index, detail::ReleasedMembers<std::remove_reference_t<T>>> get(T&& value) {
  return std::get<index>(value.released_members(value));
}

}  // namespace wend

// NOLINTBEGIN(bugprone-std-namespace-modification): the standard asks for these two, for a type of one's own.
template <wend::detail::Grew T>
  requires(!std::is_const_v<T>)
struct std::tuple_size<T> : std::tuple_size<wend::detail::ReleasedMembers<T>> {};

template <std::size_t index, wend::detail::Grew T>
  requires(!std::is_const_v<T>)
struct std::tuple_element<index, T>
    : std::remove_reference<std::tuple_element_t<index, wend::detail::ReleasedMembers<T>>> {};

// NOLINTEND(bugprone-std-namespace-modification)
