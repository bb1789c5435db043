#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "wend/collision/disc_checker.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/grid/astar.hpp"
#include "wend/search/detail/grid/grid_query.hpp"
#include "wend/search/detail/grid/jump_point_search.hpp"
#include "wend/search/detail/grid/subcell_search.hpp"
#include "wend/search/detail/grid/theta_star.hpp"
#include "wend/steering/straight.hpp"
#include "wend/worlds/distance_field.hpp"

namespace wend::detail {

enum class GridMethod : std::uint8_t { astar, jps, theta_star };

/// What every search of a grid does before and after its own loop: from points of the world to cells, and back.
class GridPlanner {
 public:
  explicit GridPlanner(const OccupancyGrid& grid) : grid_{&grid}, at_centre_{grid}, throughout_{grid} {}

  [[nodiscard]] double preparation_seconds() const {
    return at_centre_.preparation_seconds() + throughout_.preparation_seconds();
  }

  template <GridMethod method, Observer O>
  Result<Path<Line<2>>> search(std::string_view name, const Point& start, const Point& goal, const GridOptions& options,
                               O& observer) {
    return search_by(name, method, start, goal, options, observer, [&](const CellQuery& query) {
      CellSearch<O> cell_search{query.cells, query.start, query.goal, options, table_, open_, query.meter, observer};
      CellPath path;
      if constexpr (method == GridMethod::astar) {
        if (!options.objective.is_length()) path.status = priced_grid_astar(cell_search, path.path);
        else if (options.epsilon == 0) path.status = grid_astar<FloatCosts>(cell_search, path.path);
        else path.status = grid_astar<IntegerCosts>(cell_search, path.path);
      }
      if constexpr (method == GridMethod::jps) path.status = JumpPointSearch<O>{cell_search}.run(path.path);
      if constexpr (method == GridMethod::theta_star) path.status = ThetaStar{cell_search, *grid_}.run(path.path);
      path.stats = query.meter.stats(cell_search.reached, cell_search.closed);
      return path;
    });
  }

  /// The same round any search from cell to cell that moves as `method` does.
  template <Observer O, std::invocable<const CellQuery&> Search>
  Result<Path<Line<2>>> search_by(std::string_view name, GridMethod method, const Point& start, const Point& goal,
                                  const GridOptions& options, O& observer, const Search& search) {
    validate(name, options, method);
    GridQuery query{*grid_,
                    start,
                    goal,
                    options,
                    BudgetMeter{options.budget, unlimited, unlimited},
                    LineOfSight{*grid_, options.radius}};
    if (!query.sees(start, start)) return {.status = Status::invalid_start};
    if (!query.sees(goal, goal)) return {.status = Status::invalid_goal};
    if (grid_->cell_at(start) == grid_->cell_at(goal) && query.sees(start, goal))
      return solved(options.objective, Path<Line<2>>{{{start, goal}}}, query.meter.stats(1, 1));

    PointPath path = by_centres(query, at_centre_.at_centres(options.radius, method == GridMethod::jps), search);
    if (path.status == Status::no_path && options.radius > 0) path = between_centres(query, observer);
    if (!path) return {.status = path.status, .stats = path.stats};
    if (method == GridMethod::theta_star)
      pull_taut(path.path, [&](const Point& from, const Point& corner, const Point& to) {
        return query.may_cut(from, corner, to);
      });
    auto path = connect_all(Straight{}, path.path);
    return solved(options.objective, std::move(path), query.meter.stats(path.stats.nodes, path.stats.closed));
  }

 private:
  static void validate(std::string_view name, const GridOptions& options, GridMethod method) {
    const auto fail = [&](std::string_view why) {
      throw std::invalid_argument{std::string{name} + ": " + std::string{why}};
    };
    require(options.epsilon >= 0 && options.epsilon <= 1e6, "epsilon", options.epsilon, "between 0 and 1e6");
    require(options.neighbors == 4 || options.neighbors == 8, "neighbors", options.neighbors, "4 or 8");
    require_non_negative("radius", options.radius);
    if (method != GridMethod::astar && (options.neighbors != 8 || options.corners != Corners::never))
      fail("neighbors must be 8 and corners must be never");
    if (method == GridMethod::jps && !options.objective.is_length())
      fail("its jumps need every cell to cost the same, so it takes no objective; use astar");
    if (options.radius > 0 && options.corners != Corners::never)
      fail("corners must be never for a robot with a radius");
  }

  template <std::invocable<const CellQuery&> Search>
  PointPath by_centres(GridQuery& query, const GridCells& cells, const Search& search) {
    const GridFrame& frame = grid_->frame();
    const auto centre = [&](const Cell& cell) { return frame.centre(cell); };
    const auto entry = [&](const Point& end) {
      return entry_point(end, grid_->cell_at(end).value_or(Cell{}), centre,
                         [&](const Cell& cell) { return !cells.is_blocked(cell) && query.sees(end, centre(cell)); });
    };
    const std::optional<Cell> first = entry(query.start);
    const std::optional<Cell> last = entry(query.goal);
    if (!first || !last) return query.failure(Status::no_path);

    const CellPath path = search(CellQuery{cells, *first, *last, query.meter});
    if (!path) return {.status = path.status, .stats = path.stats};
    return {.status = path.status, .path = query.points_of(path.path, centre, frame.resolution()), .stats = path.stats};
  }

  /// For a disc that has no way by the centres: a proof that it has none at all, or else ever finer points.
  template <Observer O>
  PointPath between_centres(GridQuery& query, O& observer) {
    const GridCells throughout = throughout_.throughout(query.options.radius);
    if (is_disconnected(query, throughout)) return query.failure(Status::no_path);
    return search_subcells(query, at_centre_.at_centres(query.options.radius), throughout, observer);
  }

  /// Whether no run of cells that may hold a free point joins the ends, or a fence stands between them.
  bool is_disconnected(GridQuery& query, const GridCells& throughout) {
    ConnectivityTest regions{throughout, grid_->cell_at(query.start).value_or(Cell{}),
                             grid_->cell_at(query.goal).value_or(Cell{})};
    BudgetMeter meter = query.meter.inner();
    while (!regions.are_joined() && !meter.interrupted()) {
      if (regions.is_disconnected(2)) return true;
    }
    return query.sees.disc().is_disconnected({grid_->bounds(), query.start, {query.goal, 0}, full_effort, &meter});
  }

  const OccupancyGrid* grid_;
  CellTable table_;
  BucketQueue open_;
  DiscCells at_centre_;
  DiscCells throughout_;
};

}  // namespace wend::detail
