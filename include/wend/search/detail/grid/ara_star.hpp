#pragma once

#include <utility>
#include <vector>

#include "wend/search/detail/graph/ara_star.hpp"
#include "wend/search/detail/grid/cell_graph.hpp"
#include "wend/search/detail/grid/grid_planner.hpp"

namespace wend::detail {

template <Observer O>
BoundedResult<Path<Line<2>>> grid_ara_star(GridPlanner& planner, const Point& start, const Point& goal,
                                           double first_epsilon, const GridOptions& options, O& observer) {
  require_weights({first_epsilon, options.epsilon});
  if (options.heuristic == GridHeuristic::manhattan && options.neighbors == 8)
    throw std::invalid_argument{"ara_star: with 8 neighbors manhattan overestimates, which would make the bound false"};
  double bound = options.epsilon;
  auto found = planner.search_by(
      "ara_star", GridMethod::astar, start, goal, options, observer, [&](const CellJob& job) -> CellRoute {
        const CellGraph graph{job.cells, options};
        ConnectivityWatch regions{job.cells, job.start, job.goal, squeezes(options)};
        const auto to_go = [&](const Cell& cell) { return estimate(options.heuristic, cell, job.goal); };
        CentreEvents<O> events{*job.cells.frame, observer};
        BoundedResult<std::vector<Cell>> route = search_anytime(
            graph, job.start, [&](const Cell& cell) { return cell == job.goal; }, to_go,
            {first_epsilon, options.epsilon, graph.unit()}, job.meter, events, regions);
        if (route) bound = route.bound;
        return route;
      });
  if (!found) bound = infinity;
  return {std::move(found), bound};
}

}  // namespace wend::detail
