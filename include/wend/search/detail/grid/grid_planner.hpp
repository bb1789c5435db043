#pragma once

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/graph/bucket_queue.hpp"
#include "wend/search/detail/grid/cell_table.hpp"
#include "wend/search/detail/observers.hpp"
#include "wend/search/grid_options.hpp"
#include "wend/worlds/detail/grid_cells.hpp"

namespace wend::detail {

enum class GridMethod : std::uint8_t { astar, jps, theta_star };

/// The part of a query that runs between two free cells.
struct CellQuery {
  GridCells cells;
  Cell start;
  Cell goal;
  BudgetMeter& meter;
};

using CellPath = Result<std::vector<Cell>>;

/// The steps that all grid searches share. It checks the options and the ends, inflates the grid for a disc, runs a
/// search from cell to cell, and turns the cells into a path in the world. It keeps its memory between queries.
class GridPlanner {
 public:
  explicit GridPlanner(const OccupancyGrid& grid) : grid_{&grid}, at_centre_{grid}, throughout_{grid} {}

  [[nodiscard]] double preparation_seconds() const {
    return at_centre_.preparation_seconds() + throughout_.preparation_seconds();
  }

  template <GridMethod method, ErasedObserver O>
  Result<Path<Line<2>>> search(const Point& start, const Point& goal, const GridOptions& options, const O& observer);

  /// Runs the caller's own search from cell to cell, which moves as `method` does. Errors begin with `name`.
  template <ErasedObserver O>
  Result<Path<Line<2>>> search_by(std::string_view name, GridMethod method, const Point& start, const Point& goal,
                                  const GridOptions& options, const O& observer,
                                  const std::function<CellPath(const CellQuery&)>& search_cells);

 private:
  const OccupancyGrid* grid_;
  CellTable table_;
  BucketQueue open_list_;
  DiscCells at_centre_;   ///< The cells at whose centres the disc collides.
  DiscCells throughout_;  ///< Cells in which it collides everywhere.
};

}  // namespace wend::detail

#ifndef WEND_COMPILED
#include "wend/search/detail/grid/grid_planner-inl.hpp"
#endif
