#pragma once

#include <vector>

#include "wend/search/detail/grid/ara_star.hpp"
#include "wend/search/graph_search.hpp"

namespace wend {

/// Anytime Repairing A*, or ARA* (Likhachev, Gordon and Thrun, 2003), on any graph. It finds a path by weighted A* with
/// `first_epsilon`, and improves it until the budget ends or the cost is provably within the options' `epsilon` of the
/// optimum. The heuristic must be consistent. The observer also gets `Improved`.
template <Graph G, Goal<typename G::Vertex> Target = typename G::Vertex, Heuristic<typename G::Vertex> H,
          Observer O = NoObserver>
BoundedResult<std::vector<typename G::Vertex>> ara_star(const G& graph, const typename G::Vertex& start,
                                                        const Target& goal, const H& heuristic, double first_epsilon,
                                                        const SearchOptions& options = {}, O&& observer = {}) {
  const detail::EpsilonSchedule epsilons = detail::require_epsilons({first_epsilon, options.epsilon});
  detail::BudgetMeter meter{options.budget, detail::unlimited};
  if (const auto fault = detail::invalid_end(graph, start, goal)) return {{.status = *fault}};
  const auto to_go = [&](const typename G::Vertex& vertex) -> double { return heuristic(vertex); };
  return detail::search_ara_star(graph, start, detail::goal_test(graph, goal), to_go, epsilons, meter, observer);
}

/// ARA* on a grid. The bound applies to the part of the path between the centres of the first and the last cell.
template <Observer O = NoObserver>
BoundedResult<Path<Line<2>>> ara_star(const OccupancyGrid& grid, const Point& start, const Point& goal,
                                      double first_epsilon, const GridOptions& options = {}, O&& observer = {}) {
  detail::GridPlanner planner{grid};
  return detail::grid_ara_star(planner, start, goal, first_epsilon, options, observer);
}

}  // namespace wend
