#pragma once

#include "wend/search/ara_star.hpp"
#include "wend/search/grid_astar.hpp"
#include "wend/search/jump_point_search.hpp"
#include "wend/search/theta_star.hpp"

namespace wend {

/// The grid searches, with their memory kept between queries. It refers to the grid, whose cells may change between
/// queries. Each thread needs its own.
///
/// Starts and goals are points in the world's frame. A path runs from the start itself, through the centres of cells,
/// to the goal itself. If a disc has no path through the centres, points between them are tried, down to a 32nd of a
/// cell. The status `no_path` is a proof.
class GridSearch {
 public:
  /// Memory is allocated as queries need it.
  explicit GridSearch(const OccupancyGrid& grid) : planner_{grid} {}
  explicit GridSearch(const OccupancyGrid&&) = delete;

  /// A* or weighted A*.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> astar(const Point& start, const Point& goal, const GridOptions& options = {},
                              O&& observer = {}) {
    return planner_.search<detail::GridMethod::astar>(start, goal, options, detail::erase_observer(observer));
  }

  /// Dijkstra's algorithm, which is A* with an `epsilon` of 0.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> dijkstra(const Point& start, const Point& goal, GridOptions options = {}, O&& observer = {}) {
    options.epsilon = 0;
    return astar(start, goal, options, observer);
  }

  /// ARA*, which improves the path of weight `first_epsilon` until the budget ends or the options' `epsilon` is
  /// reached.
  template <Observer O = NoObserver>
  BoundedResult<Path<Line<2>>> ara_star(const Point& start, const Point& goal, double first_epsilon,
                                        const GridOptions& options = {}, O&& observer = {}) {
    return detail::grid_ara_star(planner_, start, goal, first_epsilon, options, observer);
  }

  /// Jump point search, which is as exact as A* and much faster. It needs eight neighbours and `Corners::never`.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> jps(const Point& start, const Point& goal, const GridOptions& options = {}, O&& observer = {}) {
    return planner_.search<detail::GridMethod::jps>(start, goal, options, detail::erase_observer(observer));
  }

  /// Theta*, whose any-angle paths are nearly the shortest. It needs eight neighbours and `Corners::never`.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> theta_star(const Point& start, const Point& goal, const GridOptions& options = {},
                                   O&& observer = {}) {
    return planner_.search<detail::GridMethod::theta_star>(start, goal, options, detail::erase_observer(observer));
  }

  /// The time that its queries have spent on inflating the grid for a disc, which later queries need not repeat.
  [[nodiscard]] double preparation_seconds() const { return planner_.preparation_seconds(); }

 private:
  detail::GridPlanner planner_;
};

}  // namespace wend
