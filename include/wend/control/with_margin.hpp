#pragma once

#include <concepts>
#include <type_traits>
#include <utility>

#include "wend/core/detail/error.hpp"
#include "wend/core/result.hpp"

namespace wend {

/// The type of a checker whose robot has been grown. It is the checker's own type or one that it converts to, as
/// `PointChecker` does to `DiscChecker`.
template <typename C>
using Grown = decltype(std::declval<const C&>().grown(0.0));

/// A checker whose robot can be made larger all round.
template <typename C>
concept GrowableChecker = requires(const C& checker, double margin) {
  // A checker for the same robot that keeps `margin` more from every obstacle.
  checker.grown(margin);
  requires std::convertible_to<const C&, const Grown<C>&>;
};

/// Plans with a safety margin for tracking error, or with as much of it as there is room for. It calls `plan(checker)`
/// with the robot grown by `margin`, then by a half, a quarter, an eighth and none of it, and returns the first result
/// that is solved.
template <GrowableChecker Checker, std::invocable<const Grown<Checker>&> Plan>
std::invoke_result_t<const Plan&, const Grown<Checker>&> with_margin(const Checker& checker, double margin,
                                                                     const Plan& plan) {
  constexpr int max_tries = 4;  // With a margin above 0. Each is a whole search.
  detail::require_non_negative("margin", margin);
  for (int halvings = 0; margin > 0 && halvings < max_tries; ++halvings, margin /= 2) {
    auto result = plan(checker.grown(margin));
    if (result || result.status == Status::cancelled) return result;
  }
  return plan(static_cast<const Grown<Checker>&>(checker));
}

}  // namespace wend
