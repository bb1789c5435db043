#pragma once

#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "wend/objectives/cell_costs.hpp"
#include "wend/search/detail/graph/dstar_lite.hpp"
#include "wend/search/detail/grid/cell_graph.hpp"
#include "wend/search/detail/grid/grid_planner.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend {

/// The options of a `GridDStarLite`, which mean the same as in `GridOptions`.
struct GridDStarLiteOptions {
  int neighbors = 8;                 ///< The grid's connectivity: 4 or 8.
  Corners corners = Corners::never;  ///< Whether a diagonal may pass a blocked cell.
  double radius = 0;                 ///< The radius of a disc robot, in the world's units.
  std::optional<CellCosts> costs{};  ///< The costs of cells, whose map may change too.
};

/// D* Lite (Koenig and Likhachev, 2002) on a grid. It gives the paths of `astar` to one goal, and repairs its search as
/// the start moves and the cells change. It finds the changed cells by itself. It refers to the grid and the costs,
/// which must outlive it.
class GridDStarLite {
 public:
  /// Nothing is searched until the first query.
  GridDStarLite(const OccupancyGrid& grid, const Point& goal, const GridDStarLiteOptions& options = {})
      : grid_{&grid},
        goal_{goal},
        options_{.neighbors = options.neighbors, .corners = options.corners, .radius = options.radius},
        costs_{options.costs ? &options.costs->map() : nullptr},
        planner_{grid} {
    if (options.costs) options_.objective = *options.costs;
  }
  GridDStarLite(const OccupancyGrid&&, const Point&, const GridDStarLiteOptions& = {}) = delete;

  /// The cheapest path from `start`. If the budget ends first, the next call resumes the search.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> query(const Point& start, const Budget& budget = {}, O&& observer = {}) {
    options_.budget = budget;
    return planner_.search_by(
        "GridDStarLite", detail::GridMethod::astar, start, goal_, options_, detail::erase_observer(observer),
        [&](const detail::CellQuery& query) {
          // An exception would leave the search half repaired, so it is stored again only after success.
          std::unique_ptr<SearchState> state = updated(std::move(state_), query);
          detail::MappedObserver events{observer, [&](const Cell& cell) { return grid_->frame().centre(cell); }};
          detail::CellPath found = state->search.run(
              query.start, query.meter, events,
              detail::ConnectivityWatch{query.cells, query.start, query.goal, detail::cuts_between_cells(options_)});
          state_ = std::move(state);
          return found;
        });
  }

 private:
  struct Distance {
    GridHeuristic kind;
    double operator()(const Cell& from, const Cell& to) const { return detail::grid_distance(kind, from, to); }
  };

  /// What is kept between queries. It is held by pointer, because the search points to the graph.
  struct SearchState {
    /// The range of priorities, in cells, that the open list's buckets cover. It affects only speed.
    static constexpr double queue_span = 64;

    detail::CellGraph graph;
    detail::DStarLiteSearch<detail::CellGraph, Distance> search;
    Revision cells;
    Revision costs;

    SearchState(const detail::CellQuery& query, const GridOptions& options);
  };

  /// The cells whose edges may have changed. Empty if a new search would be quicker, or if the changes are unknown.
  [[nodiscard]] std::optional<std::vector<CellBox>> changed_cells(const SearchState& state) const;

  /// The state, brought up to date with the grid and the costs, or else a new one.
  std::unique_ptr<SearchState> updated(std::unique_ptr<SearchState> state, const detail::CellQuery& query) const;

  const OccupancyGrid* grid_;
  Point goal_;
  GridOptions options_;
  const CostMap* costs_;
  detail::GridPlanner planner_;
  std::unique_ptr<SearchState> state_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/search/grid_dstar_lite-inl.hpp"
#endif
