#pragma once

#include <concepts>
#include <span>
#include <utility>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"

namespace wend {

/// A motion costs its length. The default objective.
struct PathLength {
  /// The motion's length.
  template <Motion M>
  [[nodiscard]] static double cost(const M& motion) {
    return motion.length();
  }
};

namespace detail {

/// The objective's unit of cost for one of length. Planners divide costs by it, so that no motion costs less than its
/// length. Every cost in this namespace is so divided, and what reaches the user is multiplied again.
template <std::copyable O>
[[nodiscard]] double least_cost_per_length([[maybe_unused]] const O& objective) {
  if constexpr (requires { objective.least_cost_per_length(); })
    return require_positive("least_cost_per_length", objective.least_cost_per_length());
  else return 1;
}

template <std::copyable O>
[[nodiscard]] double gear_change_penalty([[maybe_unused]] const O& objective) {
  if constexpr (requires { objective.gear_change_penalty(); })
    return require_non_negative("gear_change_penalty", objective.gear_change_penalty()) /
           least_cost_per_length(objective);
  else return 0;
}

/// Whether an objective is known to add nothing to the length, so that a planner need not call it.
template <std::copyable O>
[[nodiscard]] bool is_length([[maybe_unused]] const O& objective) {
  if constexpr (requires { objective.is_length(); }) return objective.is_length();
  else return std::same_as<O, PathLength>;
}

/// The cost of a sequence of motions, and the gears that it begins and ends in: 1, -1, or 0 where they do not matter.
struct GearedCost {
  double cost = 0;
  int first_gear = 0;
  int last_gear = 0;
};

/// The cost of one sequence followed by another, with any change of gear between them.
template <std::copyable O>
[[nodiscard]] GearedCost joined(const O& objective, const GearedCost& a, const GearedCost& b) {
  return {a.cost + b.cost + (a.last_gear * b.first_gear < 0 ? gear_change_penalty(objective) : 0),
          a.first_gear != 0 ? a.first_gear : b.first_gear, b.last_gear != 0 ? b.last_gear : a.last_gear};
}

/// What a motion's changes of gear cost.
template <Motion M, Objective<M> O>
[[nodiscard]] GearedCost gears_of([[maybe_unused]] const O& objective, [[maybe_unused]] const M& motion) {
  GearedCost price;
  if constexpr (PiecewiseMotion<M>) {
    if (gear_change_penalty(objective) == 0) return price;
    for (const auto& piece : motion.pieces()) price = joined(objective, price, {0, gear_of(piece), gear_of(piece)});
  }
  return price;
}

/// The cost without changes of gear. Throws if the objective gives less than it promises.
template <Motion M, Objective<M> O>
[[nodiscard]] double cost_of_motion(const O& objective, const M& motion) {
  if (is_length(objective) || motion.length() == infinity) return motion.length();
  const double cost = objective.cost(motion);
  const double in_lengths = cost / least_cost_per_length(objective);
  require(in_lengths >= motion.length() * (1 - 1e-9) && cost < infinity, "the objective's cost of a motion", cost,
          "finite, and no less than the motion's length times least_cost_per_length(), which by default is 1");
  return in_lengths;
}

template <Motion M, Objective<M> O>
[[nodiscard]] GearedCost price_of(const O& objective, const M& motion) {
  GearedCost price = gears_of(objective, motion);
  price.cost += cost_of_motion(objective, motion);
  return price;
}

template <Motion M, Objective<M> O>
[[nodiscard]] GearedCost price_of(const O& objective, std::span<const M> motions) {
  GearedCost sum;
  for (const M& motion : motions) sum = joined(objective, sum, price_of(objective, motion));
  return sum;
}

template <Motion M, Objective<M> O>
[[nodiscard]] double cost_of_path(const O& objective, const Path<M>& path) {
  return price_of(objective, std::span{path.motions()}).cost;
}

}  // namespace detail

/// What a path's motions cost together, with its changes of gear.
template <Motion M, Objective<M> O>
[[nodiscard]] double total_cost(const O& objective, const Path<M>& path) {
  return detail::cost_of_path(objective, path) * detail::least_cost_per_length(objective);
}

namespace detail {

template <Motion M, Objective<M> O>
Result<Path<M>> solved(const O& objective, Path<M> path, const Stats& stats) {
  const double cost = total_cost(objective, path);
  return {.status = Status::solved, .path = std::move(path), .cost = cost, .stats = stats};
}

}  // namespace detail

}  // namespace wend
