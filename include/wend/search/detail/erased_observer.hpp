#pragma once

#include <concepts>
#include <functional>
#include <type_traits>

#include "wend/core/observer.hpp"

namespace wend::detail {

/// Any observer of a search in the plane, behind one type.
struct AnySearchObserver {
  std::function<void(const Opened<Point>&)> on_opened;
  std::function<void(const Closed<Point>&)> on_closed;

  void operator()(const Opened<Point>& event) const { on_opened(event); }
  void operator()(const Closed<Point>& event) const { on_closed(event); }
};

/// The two observer types for which the grid searches and the visibility graph are compiled.
template <typename O>
concept ErasedObserver = std::same_as<O, NoObserver> || std::same_as<O, AnySearchObserver>;

/// The result refers to the observer. A search that has no observer pays nothing.
template <Observer O>
[[nodiscard]] auto erase_observer([[maybe_unused]] O& observer) {
  if constexpr (std::same_as<std::remove_const_t<O>, NoObserver>) return NoObserver{};
  else
    return AnySearchObserver{[&observer](const Opened<Point>& event) { notify(observer, event); },
                             [&observer](const Closed<Point>& event) { notify(observer, event); }};
}

}  // namespace wend::detail
