#pragma once

#include <cstddef>

#include "wend/search/grid_dstar_lite.hpp"

namespace wend {

WEND_INLINE GridDStarLite::SearchState::SearchState(const detail::CellQuery& query, const GridOptions& options)
    : graph{query.cells, options},
      search{graph,
             query.goal,
             {options.neighbors == 4 ? GridHeuristic::manhattan : GridHeuristic::octile},
             options.objective.is_length() ? queue_span * detail::straight_cost : infinity} {}

WEND_INLINE std::optional<std::vector<CellBox>> GridDStarLite::changed_cells(const SearchState& state) const {
  // Repairing pays only up to this many changed cells for each vertex of the search, plus a number that is always
  // quick.
  constexpr std::size_t updates_per_vertex = 8;
  constexpr std::size_t free_updates = 10'000;

  if (!grid_->revision().continues(state.cells) || (costs_ != nullptr && !costs_->revision().continues(state.costs)))
    return std::nullopt;
  const CellBox all = grid_->all_cells();
  const double radius = detail::min_of<double>(options_.radius / grid_->frame().resolution(), all.width);
  std::vector<CellBox> boxes = grid_->changed_cells_since(state.cells);
  for (CellBox& box : boxes) box = detail::grown_within(box, radius > 0 ? 2 + static_cast<int>(radius) : 1, all);
  for (const Box& box : costs_ != nullptr ? costs_->changes_since(state.costs) : std::vector<Box>{})
    boxes.push_back(detail::grown_within(detail::cells_under(box, grid_->frame(), all), 1, all));

  std::size_t count = 0;
  for (const CellBox& box : boxes) count += detail::count_of(box);
  return count < updates_per_vertex * state.search.size() + free_updates ? std::optional{std::move(boxes)}
                                                                         : std::nullopt;
}

WEND_INLINE std::unique_ptr<GridDStarLite::SearchState> GridDStarLite::updated(std::unique_ptr<SearchState> state,
                                                                               const detail::CellQuery& query) const {
  if (const auto changes = state && state->search.goal() == query.goal ? changed_cells(*state) : std::nullopt) {
    state->graph = {query.cells, options_};
    for (const CellBox& box : *changes)
      detail::each_cell(box, [&](const Cell& cell) { state->search.update_vertex(cell); });
  } else {
    state = std::make_unique<SearchState>(query, options_);
  }
  state->cells = grid_->revision();
  if (costs_ != nullptr) state->costs = costs_->revision();
  return state;
}

}  // namespace wend
