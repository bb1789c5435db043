#pragma once

#include "wend/search/ara_star.hpp"
#include "wend/search/grid_astar.hpp"
#include "wend/search/jump_point_search.hpp"
#include "wend/search/theta_star.hpp"

namespace wend {

/// Searches on one grid, keeping their memory between queries. It refers to the grid, whose cells may
/// change between queries. Each thread needs its own.
///
/// Starts and goals are points of the world. A path runs from the start itself, by the centres of
/// cells, to the goal itself. A disc that has no way by the centres is given points between them, down to a 32nd of
/// a cell. `no_path` is a proof.
class GridSearch {
 public:
  /// Memory is taken as queries need it.
  explicit GridSearch(const OccupancyGrid& grid) : planner_{grid} {}
  explicit GridSearch(const OccupancyGrid&&) = delete;

  /// A* or weighted A*.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> astar(const Point& start, const Point& goal, const GridOptions& options = {},
                              O&& observer = {}) {
    return planner_.search<detail::GridMethod::astar>(start, goal, options, detail::erase_observer(observer));
  }

  /// A* with an `epsilon` of 0.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> dijkstra(const Point& start, const Point& goal, GridOptions options = {}, O&& observer = {}) {
    options.epsilon = 0;
    return astar(start, goal, options, observer);
  }

  /// ARA*: weighted A* with `first_epsilon`, improved until the budget ends or the options' `epsilon` is reached.
  template <Observer O = NoObserver>
  BoundedResult<Path<Line<2>>> ara_star(const Point& start, const Point& goal, double first_epsilon,
                                        const GridOptions& options = {}, O&& observer = {}) {
    return detail::grid_ara_star(planner_, start, goal, first_epsilon, options, observer);
  }

  /// Jump point search: paths as short as those of A*, much sooner. It needs eight neighbours and `Corners::never`.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> jps(const Point& start, const Point& goal, const GridOptions& options = {}, O&& observer = {}) {
    return planner_.search<detail::GridMethod::jps>(start, goal, options, detail::erase_observer(observer));
  }

  /// Theta*: paths at any angle, nearly the shortest. It needs eight neighbours and `Corners::never`.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> theta_star(const Point& start, const Point& goal, const GridOptions& options = {},
                                   O&& observer = {}) {
    return planner_.search<detail::GridMethod::theta_star>(start, goal, options, detail::erase_observer(observer));
  }

  /// How much of all its queries' time went on fitting the grid to a disc, which later queries are spared.
  [[nodiscard]] double preparation_seconds() const { return planner_.preparation_seconds(); }

 private:
  detail::GridPlanner planner_;
};

}  // namespace wend
