#pragma once

#include <concepts>
#include <cstddef>
#include <type_traits>

#include "wend/core/concepts.hpp"

namespace wend {

// Events refer to the planner's own data: copy what must outlast the call.

/// A search found a first or a better way to a vertex.
template <std::copyable V>
struct Opened {
  const V& vertex;  ///< Valid only during the call.
};

/// A search is done with a vertex.
template <std::copyable V>
struct Closed {
  const V& vertex;  ///< Valid only during the call.
};

/// A planner drew a sample.
template <Value State>
struct Sampled {
  const State& state;  ///< Valid only during the call.
};

/// A tree or a roadmap has a new edge.
template <Motion M>
struct EdgeAdded {
  const M& motion;  ///< Valid only during the call.
};

/// A node got a better parent: `motion` replaces the edge that ended where it ends.
template <Motion M>
struct Rewired {
  const M& motion;  ///< Valid only during the call.
};

/// An anytime planner has a first or a shorter path.
struct Improved {
  double cost = 0;             ///< Of the new path.
  double seconds = 0;          ///< Since the planner was called.
  std::size_t iterations = 0;  ///< Done so far.
};

namespace detail {

struct Callable {
  void operator()() const;
};

/// Its operator() is ambiguous exactly if `T` has one too, be it a template or overloaded.
template <typename T>
struct AlsoCallable : T, Callable {};

template <typename T>
concept CallableClass = std::is_class_v<T> && (std::is_final_v<T> || !requires { &AlsoCallable<T>::operator(); });

}  // namespace detail

/// A callable that watches a planner. It gets those events that it can be called with, and cannot change the result. An
/// empty class gets none. Any other type, such as a `Budget` in the wrong place, does not compile.
template <typename O>
concept Observer = std::is_empty_v<std::remove_cvref_t<O>> || detail::CallableClass<std::remove_cvref_t<O>> ||
                   std::is_function_v<std::remove_pointer_t<std::remove_cvref_t<O>>>;

/// The default observer. It gets no events, and costs nothing.
struct NoObserver {};

namespace detail {

template <Observer O, std::move_constructible Event>
void notify([[maybe_unused]] O& observer, [[maybe_unused]] const Event& event) {
  if constexpr (std::invocable<O&, const Event&>) observer(event);
}

}  // namespace detail
}  // namespace wend
