#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/search/detail/graph/ara_star.hpp"
#include "wend/search/detail/grid/cell_graph.hpp"
#include "wend/search/detail/grid/grid_planner.hpp"
#include "wend/search/graph_search.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend {
namespace detail {

/// ARA* on a grid, by the general search on a `CellGraph`.
template <Observer O>
BoundedResult<Path<Line<2>>> grid_ara_star(GridPlanner& planner, const Point& start, const Point& goal,
                                           double first_epsilon, const GridOptions& options, O& observer) {
  require_epsilons({first_epsilon, options.epsilon});
  if (options.heuristic == GridHeuristic::manhattan && options.neighbors == 8)
    throw std::invalid_argument{"ara_star: with 8 neighbors manhattan overestimates, which would make the bound false"};
  double bound = options.epsilon;
  auto found = planner.search_by(
      "ara_star", GridMethod::astar, start, goal, options, erase_observer(observer),
      [&](const CellQuery& query) -> CellPath {
        const CellGraph graph{query.cells, options};
        ConnectivityWatch regions{query.cells, query.start, query.goal, cuts_between_cells(options)};
        const auto to_go = [&](const Cell& cell) { return grid_distance(options.heuristic, cell, query.goal); };
        MappedObserver events{observer, [&](const Cell& cell) { return query.cells.frame->centre(cell); }};
        BoundedResult<std::vector<Cell>> cells = search_ara_star(
            graph, query.start, [&](const Cell& cell) { return cell == query.goal; }, to_go,
            {first_epsilon, options.epsilon, graph.unit() * least_cost_per_length(options.objective)}, query.meter,
            events, regions);
        if (cells) bound = cells.bound;
        return cells;
      });
  if (!found) bound = infinity;
  return {std::move(found), bound};
}

}  // namespace detail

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
