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
    return search_by(name, method, start, goal, options, observer, [&](const CellJob& job) {
      GridQuery<O> query{job.cells, job.start, job.goal, options, table_, open_, job.meter, observer};
      CellRoute route;
      if constexpr (method == GridMethod::astar) {
        if (!options.objective.is_length()) route.status = priced_grid_astar(query, route.path);
        else if (options.epsilon == 0) route.status = grid_astar<RoundedCosts>(query, route.path);
        else route.status = grid_astar<WholeCosts>(query, route.path);
      }
      if constexpr (method == GridMethod::jps) route.status = JumpPointSearch<O>{query}.run(route.path);
      if constexpr (method == GridMethod::theta_star) route.status = ThetaStar{query, *grid_}.run(route.path);
      route.stats = job.meter.stats(query.reached, query.closed);
      return route;
    });
  }

  /// The same round any search from cell to cell that moves as `method` does.
  template <Observer O, std::invocable<const CellJob&> Search>
  Result<Path<Line<2>>> search_by(std::string_view name, GridMethod method, const Point& start, const Point& goal,
                                  const GridOptions& options, O& observer, const Search& search) {
    validate(name, options, method);
    GridJob job{*grid_,
                start,
                goal,
                options,
                BudgetMeter{options.budget, unlimited, unlimited},
                GridSight{*grid_, options.radius}};
    if (!job.sees(start, start)) return {.status = Status::invalid_start};
    if (!job.sees(goal, goal)) return {.status = Status::invalid_goal};
    if (grid_->cell_at(start) == grid_->cell_at(goal) && job.sees(start, goal))
      return solved(options.objective, Path<Line<2>>{{{start, goal}}}, job.meter.stats(1, 1));

    GridRoute route = by_centres(job, at_centre_.at_centres(options.radius, method == GridMethod::jps), search);
    if (route.status == Status::no_path && options.radius > 0) route = between_centres(job, observer);
    if (!route) return {.status = route.status, .stats = route.stats};
    if (method == GridMethod::theta_star)
      pull_taut(route.path,
                [&](const Point& from, const Point& corner, const Point& to) { return job.may_cut(from, corner, to); });
    auto path = connect_all(Straight{}, route.path);
    return solved(options.objective, std::move(path), job.meter.stats(route.stats.nodes, route.stats.closed));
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

  template <std::invocable<const CellJob&> Search>
  GridRoute by_centres(GridJob& job, const GridCells& cells, const Search& search) {
    const GridFrame& frame = grid_->frame();
    const auto centre = [&](const Cell& cell) { return frame.centre(cell); };
    const auto entry = [&](const Point& end) {
      return way_in(end, grid_->cell_at(end).value_or(Cell{}), centre,
                    [&](const Cell& cell) { return !cells.is_blocked(cell) && job.sees(end, centre(cell)); });
    };
    const std::optional<Cell> first = entry(job.start);
    const std::optional<Cell> last = entry(job.goal);
    if (!first || !last) return job.failure(Status::no_path);

    const CellRoute route = search(CellJob{cells, *first, *last, job.meter});
    if (!route) return {.status = route.status, .stats = route.stats};
    return {
        .status = route.status, .path = job.points_of(route.path, centre, frame.resolution()), .stats = route.stats};
  }

  /// For a disc that has no way by the centres: a proof that it has none at all, or else ever finer points.
  template <Observer O>
  GridRoute between_centres(GridJob& job, O& observer) {
    const GridCells throughout = throughout_.throughout(job.options.radius);
    if (is_disconnected(job, throughout)) return job.failure(Status::no_path);
    return search_subcells(job, at_centre_.at_centres(job.options.radius), throughout, observer);
  }

  /// Whether no run of cells that may hold a free point joins the ends, or a fence stands between them.
  bool is_disconnected(GridJob& job, const GridCells& throughout) {
    ConnectivityTest regions{throughout, grid_->cell_at(job.start).value_or(Cell{}),
                             grid_->cell_at(job.goal).value_or(Cell{})};
    BudgetMeter meter = job.meter.inner();
    while (!regions.are_joined() && !meter.interrupted()) {
      if (regions.is_disconnected(2)) return true;
    }
    return job.sees.disc().is_disconnected({grid_->bounds(), job.start, {job.goal, 0}, full_effort, &meter});
  }

  const OccupancyGrid* grid_;
  CellTable table_;
  OpenList open_;
  DiscCells at_centre_;
  DiscCells throughout_;
};

}  // namespace wend::detail
