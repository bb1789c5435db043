#pragma once

#include <optional>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/concepts.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/search/detail/best_first.hpp"

namespace wend {

/// The options of a search on any graph.
struct SearchOptions {
  /// The heuristic's weight: 0 is Dijkstra, 1 is A*, and above 1 the cost is at most ε times optimal.
  double epsilon = 1;
  Budget budget{};  ///< When to stop.
};

namespace detail {

/// The status for a start or a goal that the graph does not contain, if the graph can tell.
template <Graph G, Goal<typename G::Vertex> Target>
[[nodiscard]] std::optional<Status> invalid_end([[maybe_unused]] const G& graph,
                                                [[maybe_unused]] const typename G::Vertex& start,
                                                [[maybe_unused]] const Target& goal) {
  if constexpr (requires { graph.contains(start); }) {
    if (!graph.contains(start)) return Status::invalid_start;
    if constexpr (SingleGoal<Target, typename G::Vertex>) {
      if (!graph.contains(static_cast<typename G::Vertex>(goal))) return Status::invalid_goal;
    }
  }
  return std::nullopt;
}

/// A predicate for reaching the goal. It refers to the graph, and to the goal if that is a region.
template <Graph G, Goal<typename G::Vertex> Target>
[[nodiscard]] auto goal_test([[maybe_unused]] const G& graph, const Target& goal) {
  using Vertex = typename G::Vertex;
  if constexpr (SingleGoal<Target, Vertex>)
    return [&graph, end = static_cast<Vertex>(goal)](const Vertex& vertex) -> bool {
      return key_of(graph, vertex) == key_of(graph, end);
    };
  else return [&goal](const Vertex& vertex) { return goal.contains(vertex); };
}

}  // namespace detail

/// A* (Hart, Nilsson and Raphael, 1968) or weighted A* (Pohl, 1970) on any graph. Among vertices of equal priority,
/// tie-breaking prefers the one that is farthest from the start.
template <Graph G, Goal<typename G::Vertex> Target = typename G::Vertex, Heuristic<typename G::Vertex> H,
          Observer O = NoObserver>
Result<std::vector<typename G::Vertex>> astar(const G& graph, const typename G::Vertex& start, const Target& goal,
                                              const H& heuristic, const SearchOptions& options = {},
                                              O&& observer = {}) {
  detail::require_non_negative("astar: epsilon", options.epsilon);
  detail::BudgetMeter meter{options.budget, detail::unlimited};
  if (const auto fault = detail::invalid_end(graph, start, goal)) return {.status = *fault};
  detail::BestFirst search{graph, [&](const typename G::Vertex& vertex) -> double { return heuristic(vertex); },
                           options.epsilon};
  search.add_root(start);
  return search.run(detail::goal_test(graph, goal), meter, observer);
}

/// Dijkstra's algorithm (1959), which is A* with no heuristic.
template <Graph G, Goal<typename G::Vertex> Target = typename G::Vertex, Observer O = NoObserver>
Result<std::vector<typename G::Vertex>> dijkstra(const G& graph, const typename G::Vertex& start, const Target& goal,
                                                 const SearchOptions& options = {}, O&& observer = {}) {
  return astar(graph, start, goal, [](const typename G::Vertex&) { return 0.0; }, options, observer);
}

}  // namespace wend
