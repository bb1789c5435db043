#pragma once

#include "wend/search/detail/grid/grid_planner.hpp"

namespace wend {

/// Theta*: paths at any angle, nearly the shortest. It needs eight neighbours and `Corners::never`.
template <Observer O = NoObserver>
Result<Path<Line<2>>> theta_star(const OccupancyGrid& grid, const Point& start, const Point& goal,
                                 const GridOptions& options = {}, O&& observer = {}) {
  return detail::GridPlanner{grid}.search<detail::GridMethod::theta_star>(start, goal, options,
                                                                          detail::erase_observer(observer));
}

}  // namespace wend
