#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/search/detail/graph/ara_star.hpp"
#include "wend/search/detail/grid/cell_graph.hpp"
#include "wend/search/detail/grid/grid_planner.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend::detail {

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
        CentreEvents<O> events{*query.cells.frame, observer};
        BoundedResult<std::vector<Cell>> cells = search_ara_star(
            graph, query.start, [&](const Cell& cell) { return cell == query.goal; }, to_go,
            {first_epsilon, options.epsilon, graph.unit()}, query.meter, events, regions);
        if (cells) bound = cells.bound;
        return cells;
      });
  if (!found) bound = infinity;
  return {std::move(found), bound};
}

}  // namespace wend::detail
