#pragma once

#include "wend/search/detail/grid/grid_planner.hpp"

namespace wend {

/// Jump point search (Harabor and Grastien, 2011), which finds paths as short as those of A*, much sooner. It needs
/// eight neighbours and `Corners::never`. For many queries on one grid, keep a `GridSearch`.
template <Observer O = NoObserver>
Result<Path<Line<2>>> jps(const OccupancyGrid& grid, const Point& start, const Point& goal,
                          const GridOptions& options = {}, O&& observer = {}) {
  return detail::GridPlanner{grid}.search<detail::GridMethod::jps>(start, goal, options,
                                                                   detail::erase_observer(observer));
}

}  // namespace wend
