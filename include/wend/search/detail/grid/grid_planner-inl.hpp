#pragma once

#include <concepts>
#include <stdexcept>
#include <string>

#include "wend/search/detail/grid/astar.hpp"
#include "wend/search/detail/grid/grid_planner.hpp"
#include "wend/search/detail/grid/jump_point_search.hpp"
#include "wend/search/detail/grid/subcell_search.hpp"
#include "wend/search/detail/grid/theta_star.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail {

inline void require_grid_options(std::string_view name, const GridOptions& options, GridMethod method) {
  const auto fail = [&](const char* why) { throw std::invalid_argument{std::string{name} + ": " + why}; };
  require(options.epsilon >= 0 && options.epsilon <= 1e6, "epsilon", options.epsilon, "between 0 and 1e6");
  require(options.neighbors == 4 || options.neighbors == 8, "neighbors", options.neighbors, "4 or 8");
  require_non_negative("radius", options.radius);
  if (method != GridMethod::astar && (options.neighbors != 8 || options.corners != Corners::never))
    fail("neighbors must be 8 and corners must be never");
  if (method == GridMethod::jps && !options.objective.is_length())
    fail("its jumps need every cell to cost the same, so it takes no objective; use astar");
  if (options.radius > 0 && options.corners != Corners::never) fail("corners must be never for a robot with a radius");
}

/// Joins each end to the centre of a free cell, and searches between those two.
template <std::invocable<const CellQuery&> Search>
PointPath search_centres(GridQuery& query, const GridCells& cells, const Search& search_cells) {
  const auto centre = [&](const Cell& cell) { return cells.frame->centre(cell); };
  const auto entry = [&](const Point& end) {
    return entry_point(end, query.grid.cell_at(end).value_or(Cell{}), centre,
                       [&](const Cell& cell) { return !cells.is_blocked(cell) && query.sees(end, centre(cell)); });
  };
  const std::optional<Cell> first = entry(query.start);
  const std::optional<Cell> last = entry(query.goal);
  if (!first || !last) return query.failure(Status::no_path);

  const CellPath found = search_cells(CellQuery{cells, *first, *last, query.meter});
  if (!found) return {.status = found.status, .stats = found.stats};
  return {.status = found.status,
          .path = query.points_of(found.path, centre, cells.frame->resolution()),
          .stats = found.stats};
}

template <GridMethod method, ErasedObserver O>
Result<Path<Line<2>>> GridPlanner::search(const Point& start, const Point& goal, const GridOptions& options,
                                          const O& observer) {
  constexpr std::string_view name = method == GridMethod::astar ? "astar"
                                    : method == GridMethod::jps ? "jps"
                                                                : "theta_star";
  return search_by(name, method, start, goal, options, observer, [&](const CellQuery& query) {
    CellSearch<O> state{query.cells, query.start, query.goal, options, table_, open_list_, query.meter, observer};
    CellPath found;
    if constexpr (method == GridMethod::astar) found.status = grid_astar(state, found.path);
    if constexpr (method == GridMethod::jps) found.status = JumpPointSearch<O>{state}.run(found.path);
    if constexpr (method == GridMethod::theta_star) found.status = ThetaStar{state, *grid_}.run(found.path);
    found.stats = query.meter.stats(state.reached, state.closed);
    return found;
  });
}

template <ErasedObserver O>
Result<Path<Line<2>>> GridPlanner::search_by(std::string_view name, GridMethod method, const Point& start,
                                             const Point& goal, const GridOptions& options, const O& observer,
                                             const std::function<CellPath(const CellQuery&)>& search_cells) {
  require_grid_options(name, options, method);
  GridQuery query{*grid_, start, goal, options};
  if (!query.sees(start, start)) return {.status = Status::invalid_start};
  if (!query.sees(goal, goal)) return {.status = Status::invalid_goal};
  if (grid_->cell_at(start) == grid_->cell_at(goal) && query.sees(start, goal))
    return solved(options.objective, Path<Line<2>>{{{start, goal}}}, query.meter.stats(1, 1));

  PointPath found =
      search_centres(query, at_centre_.at_centres(options.radius, method == GridMethod::jps), search_cells);
  if (found.status == Status::no_path && options.radius > 0) {
    // A disc may still fit between the centres, unless it can be proved not to.
    const GridCells throughout = throughout_.throughout(options.radius);
    found = query.is_disconnected(throughout)
                ? query.failure(Status::no_path)
                : search_subcells(query, at_centre_.at_centres(options.radius), throughout, observer);
  }
  if (!found) return {.status = found.status, .stats = found.stats};

  if (method == GridMethod::theta_star)
    pull_taut(found.path,
              [&](const Point& from, const Point& corner, const Point& to) { return query.may_cut(from, corner, to); });
  auto path = connect_all(Straight{}, found.path);
  return solved(options.objective, std::move(path), query.meter.stats(found.stats.nodes, found.stats.closed));
}

}  // namespace wend::detail
