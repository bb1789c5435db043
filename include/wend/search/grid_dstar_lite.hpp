#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "wend/objectives/cell_costs.hpp"
#include "wend/search/detail/graph/dstar_lite.hpp"
#include "wend/search/detail/grid/cell_graph.hpp"
#include "wend/search/detail/grid/grid_planner.hpp"

namespace wend {

/// As in `GridOptions`.
struct GridDStarLiteOptions {
  int neighbors = 8;                 ///< 4 or 8.
  Corners corners = Corners::never;  ///< Whether a diagonal may pass a blocked cell.
  double radius = 0;                 ///< Of a disc robot, in the world's units.
  std::optional<CellCosts> costs{};  ///< Their map may change too.
};

/// D* Lite on a grid: the paths of `astar` to one goal, repaired as the start moves and the cells change. It finds out
/// by itself which did. It refers to the grid and the costs, which must outlive it.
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

  /// If the budget ends first, the next call goes on from there.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> query(const Point& start, const Budget& budget = {}, O&& observer = {}) {
    options_.budget = budget;
    return planner_.search_by(
        "GridDStarLite", detail::GridMethod::astar, start, goal_, options_, observer,
        [&](const detail::CellQuery& query) {
          // Kept only if nothing throws, which would leave it half repaired.
          std::unique_ptr<Kept> kept = caught_up(std::move(kept_), query);
          detail::CentreEvents<O> events{grid_->frame(), observer};
          detail::CellPath path = kept->search.run(
              query.start, query.meter, events,
              detail::ConnectivityWatch{query.cells, query.start, query.goal, detail::cuts_between_cells(options_)});
          kept_ = std::move(kept);
          return path;
        });
  }

 private:
  struct Estimate {
    GridHeuristic kind;
    double operator()(const Cell& from, const Cell& to) const { return detail::grid_distance(kind, from, to); }
  };

  /// Its parts refer to one another, so it stays put.
  struct Kept {
    detail::CellGraph graph;
    detail::DStarLiteSearch<detail::CellGraph, Estimate> search;
    Revision cells;
    Revision costs;

    Kept(const detail::CellQuery& query, const GridOptions& options)
        : graph{query.cells, options},
          search{graph,
                 query.goal,
                 {options.neighbors == 4 ? GridHeuristic::manhattan : GridHeuristic::octile},
                 options.objective.is_length() ? 64.0 * detail::straight_cost : infinity} {}
  };

  /// The cells whose steps may have changed. Nothing if beginning again is quicker, or is all that can be done.
  [[nodiscard]] std::optional<std::vector<CellBox>> changes_for(const Kept& kept) const {
    if (!grid_->revision().continues(kept.cells) || (costs_ != nullptr && !costs_->revision().continues(kept.costs)))
      return std::nullopt;
    const CellBox all = grid_->all_cells();
    const double radius = detail::min_of<double>(options_.radius / grid_->frame().resolution(), all.width);
    std::vector<CellBox> boxes = grid_->changed_cells_since(kept.cells);
    for (CellBox& box : boxes) box = detail::grown_within(box, radius > 0 ? 2 + static_cast<int>(radius) : 1, all);
    for (const Box& box : costs_ != nullptr ? costs_->changes_since(kept.costs) : std::vector<Box>{})
      boxes.push_back(detail::grown_within(detail::cells_under(box, grid_->frame(), all), 1, all));
    std::size_t count = 0;
    for (const CellBox& box : boxes) count += detail::count_of(box);
    return count < 8 * kept.search.size() + 10'000 ? std::optional{std::move(boxes)} : std::nullopt;
  }

  [[nodiscard]] std::unique_ptr<Kept> caught_up(std::unique_ptr<Kept> kept, const detail::CellQuery& query) const {
    if (const auto changes = kept && kept->search.goal() == query.goal ? changes_for(*kept) : std::nullopt) {
      kept->graph = {query.cells, options_};
      for (const CellBox& box : *changes)
        detail::each_cell(box, [&](const Cell& cell) { kept->search.update_vertex(cell); });
    } else {
      kept = std::make_unique<Kept>(query, options_);
    }
    kept->cells = grid_->revision();
    if (costs_ != nullptr) kept->costs = costs_->revision();
    return kept;
  }

  const OccupancyGrid* grid_;
  Point goal_;
  GridOptions options_;
  const CostMap* costs_;
  detail::GridPlanner planner_;
  std::unique_ptr<Kept> kept_;
};

}  // namespace wend
