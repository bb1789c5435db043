#pragma once

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/geometry/shapes.hpp"

#include <concepts>
#include <cstddef>

namespace wend::detail {

/// Asks whether a free start is cut off from every point of a goal, for a robot whose reference point must stay within
/// `bounds`.
struct DisconnectionQuery {
  Box bounds;
  Point start;
  Circle goal;
  std::size_t effort;  ///< How many walls and pairs of walls may be examined.
  BudgetMeter* meter;
};

template <typename C>
concept ProvesDisconnection = requires(const C& checker, const DisconnectionQuery& query) {
  { checker.is_disconnected(query) } -> std::same_as<bool>;
};

/// The most effort that a planner spends on a proof. It takes a few tenths of a second.
inline constexpr std::size_t max_disconnection_effort = 4'000'000;

/// Whether the checker can prove that a query has no path.
template <PlanningDomain D, Goal<typename D::State> G>
[[nodiscard]] bool is_disconnected(const D& domain, const Query<D, G>& query, BudgetMeter& meter,
                                   std::size_t effort = max_disconnection_effort) {
  if constexpr (ProvesDisconnection<decltype(D::checker)> && requires {
                  Box{domain.space.bounds()};
                  position_of(query.start());
                }) {
    const auto ask = [&](const Circle& goal) {
      return domain.checker.is_disconnected({domain.space.bounds(), position_of(query.start()), goal, effort, &meter});
    };
    if constexpr (Query<D, G>::single_goal) return ask({position_of(query.goal()), 0});
    if constexpr (std::same_as<G, NearPose> || std::same_as<G, NearPoint<2>>)
      return ask({position_of(query.goal().centre()), query.goal().radius()});
  }
  return false;
}

}  // namespace wend::detail
