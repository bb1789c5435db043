#pragma once

#include <concepts>
#include <functional>
#include <type_traits>

#include "wend/core/observer.hpp"

namespace wend::detail {

/// An observer that passes on events about vertices as events about the states that `state_of` gives for them.
template <Observer O, std::copy_constructible StateOf>
class MappedObserver {
 public:
  MappedObserver(O& observer, StateOf state_of) : observer_{observer}, state_of_{state_of} {}

  template <template <typename> class Event, typename Vertex>
  void operator()(const Event<Vertex>& event) const {
    notify(observer_, Event<decltype(state_of_(event.vertex))>{state_of_(event.vertex)});
  }
  void operator()(const Improved& event) const { notify(observer_, event); }

 private:
  O& observer_;
  StateOf state_of_;
};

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
  if constexpr (std::same_as<std::remove_const_t<O>, NoObserver>) {
    return NoObserver{};
  } else {
    return AnySearchObserver{[&observer](const Opened<Point>& event) { notify(observer, event); },
                             [&observer](const Closed<Point>& event) { notify(observer, event); }};
  }
}

}  // namespace wend::detail
