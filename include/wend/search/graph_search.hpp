#pragma once

#include <type_traits>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/concepts.hpp"
#include "wend/core/detail/meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/search/detail/best_first.hpp"

namespace wend {

struct SearchOptions {
  double epsilon =
      1;  ///< The heuristic's weight: 0 is Dijkstra, 1 is A*, and above 1 the cost is at most ε times optimal.
  Budget budget{};
};

/// A* (Hart, Nilsson and Raphael, 1968) or weighted A* (Pohl, 1970) over any graph. A graph that
/// offers `contains(vertex)` gets its start and goal tested.
template <Graph G, Goal<typename G::Vertex> Target = typename G::Vertex, Heuristic<typename G::Vertex> H,
          Observer O = NoObserver>
Result<std::vector<typename G::Vertex>> astar(const G& graph, const typename G::Vertex& start, const Target& goal,
                                              const H& heuristic, const SearchOptions& options = {},
                                              O&& observer = {}) {
  using Vertex = typename G::Vertex;
  constexpr bool single_goal = SingleGoal<Target, Vertex>;
  using End = std::conditional_t<single_goal, Vertex, const Target&>;
  const End end = static_cast<End>(goal);
  detail::require_non_negative("astar: epsilon", options.epsilon);
  detail::Meter meter{options.budget, detail::unlimited};
  if constexpr (requires { graph.contains(start); }) {
    if (!graph.contains(start)) return {.status = Status::invalid_start};
    if constexpr (single_goal) {
      if (!graph.contains(end)) return {.status = Status::invalid_goal};
    }
  }
  const auto is_goal = [&](const Vertex& vertex) {
    if constexpr (single_goal) return detail::key_of(graph, vertex) == detail::key_of(graph, end);
    else return end.contains(vertex);
  };
  detail::BestFirst search{graph, [&](const Vertex& vertex) -> double { return heuristic(vertex); }, options.epsilon};
  search.add_root(start);
  return search.run(is_goal, meter, observer);
}

/// Dijkstra's algorithm (1959): A* with no heuristic.
template <Graph G, Goal<typename G::Vertex> Target = typename G::Vertex, Observer O = NoObserver>
Result<std::vector<typename G::Vertex>> dijkstra(const G& graph, const typename G::Vertex& start, const Target& goal,
                                                 const SearchOptions& options = {}, O&& observer = {}) {
  return astar(graph, start, goal, [](const typename G::Vertex&) { return 0.0; }, options, observer);
}

}  // namespace wend
