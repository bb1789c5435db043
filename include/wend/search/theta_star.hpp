#pragma once

#include "wend/search/detail/grid/grid_planner.hpp"

namespace wend {

/// Theta* (Nash, Daniel, Koenig and Felner, 2007), which finds any-angle paths that are nearly the shortest. It needs
/// eight neighbours and `Corners::never`. For many queries on one grid, keep a `GridSearch`.
template <Observer O = NoObserver>
Result<Path<Line<2>>> theta_star(const OccupancyGrid& grid, const Point& start, const Point& goal,
                                 const GridOptions& options = {}, O&& observer = {}) {
  return detail::GridPlanner{grid}.search<detail::GridMethod::theta_star>(start, goal, options,
                                                                          detail::erase_observer(observer));
}

}  // namespace wend
