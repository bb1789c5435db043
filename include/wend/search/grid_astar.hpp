#pragma once

#include "wend/search/detail/grid/grid_planner.hpp"

namespace wend {

/// A* (Hart, Nilsson and Raphael, 1968) or weighted A* on a grid. For many queries on one grid, keep a `GridSearch`.
template <Observer O = NoObserver>
Result<Path<Line<2>>> astar(const OccupancyGrid& grid, const Point& start, const Point& goal,
                            const GridOptions& options = {}, O&& observer = {}) {
  return detail::GridPlanner{grid}.search<detail::GridMethod::astar>(start, goal, options,
                                                                     detail::erase_observer(observer));
}

/// Dijkstra's algorithm on a grid, which is A* with an `epsilon` of 0.
template <Observer O = NoObserver>
Result<Path<Line<2>>> dijkstra(const OccupancyGrid& grid, const Point& start, const Point& goal,
                               GridOptions options = {}, O&& observer = {}) {
  options.epsilon = 0;
  return astar(grid, start, goal, options, observer);
}

}  // namespace wend
