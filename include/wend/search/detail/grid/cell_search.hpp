#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/search/detail/graph/bucket_queue.hpp"
#include "wend/search/detail/grid/moves.hpp"
#include "wend/search/detail/observers.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend::detail {

/// The most, in cells, by which one step to a neighbour raises the cost, rounded up.
inline constexpr double cells_per_step = 2;

/// The state and the main loop of one search between two cells, which A*, jump point search and Theta* share.
template <ErasedObserver O>
struct CellSearch {
  using Index = BitGrid::Index;

  GridCells cells;
  Cell start;
  Cell goal;
  const GridOptions& options;
  CellTable& table;
  BucketQueue& open_list;
  BudgetMeter& meter;
  const O& observer;

  const BitGrid& rows = *cells.rows;
  std::size_t reached = 0;
  std::size_t closed = 0;

  [[nodiscard]] Index index(const Cell& cell) const { return rows.index(cell.x, cell.y); }

  [[nodiscard]] Cell cell(Index index) const {
    const auto offset = static_cast<std::uint32_t>(index - rows.index(0, 0));
    const auto stride = static_cast<std::uint32_t>(rows.stride());
    return {static_cast<int>(offset % stride), static_cast<int>(offset / stride)};
  }

  [[nodiscard]] Index offset(std::size_t move) const { return grid_moves[move].y * rows.stride() + grid_moves[move].x; }

  /// The objective's cost from one centre to another, in units of a cell's side.
  [[nodiscard]] double cost_in_cells(const Cell& from, const Cell& to) const {
    constexpr double max_cost = 1e20;  // No sum of such steps overflows a label.
    const Line<2> step{cells.frame->centre(from), cells.frame->centre(to)};
    return min_of(cost_of_motion(options.objective, step) / cells.frame->resolution(), max_cost);
  }

  /// Opens the start. `span` is the most, in cells, that one expansion usually adds to the cost. An objective may add
  /// any amount.
  void begin(std::uint64_t start_label, GridHeuristic heuristic, double span) {
    table.reset(rows.size());
    table.write(index(start), start_label);
    reached = 1;
    open_list.reset(
        {options.epsilon * grid_distance(heuristic, start, goal), 0, static_cast<std::uint32_t>(index(start))},
        options.objective.is_length() ? span * straight_cost * (1 + options.epsilon) : infinity);
  }

  void open(Index at, const Cell& place, std::uint64_t word, double cost, GridHeuristic heuristic) {
    reached += table[at] == 0 ? 1U : 0U;
    table.write(at, word);
    const double to_go = grid_distance(heuristic, place, goal);
    // Tie-breaking. Octile and Manhattan estimates tie over whole regions, so preferring the cell nearest to the goal
    // saves much. Euclidean ones seldom tie, and there the goal is closed last among equals, as textbooks count.
    const double tie_break = heuristic == GridHeuristic::euclidean ? -to_go : to_go;
    open_list.push({cost + options.epsilon * to_go, static_cast<float>(tie_break), static_cast<std::uint32_t>(at)});
    if constexpr (std::invocable<O&, Opened<Point>>) observer(Opened<Point>{cells.frame->centre(place)});
  }

  /// Closes the best open cell and calls `expand(index, cell)` on it, until that is the goal.
  template <std::invocable<Index, const Cell&> Expand>
  Status run(const Expand& expand) {
    const Index target = index(goal);
    ConnectivityWatch regions{cells, start, goal, cuts_between_cells(options)};
    while (meter.allows(reached)) {
      const BucketQueue::Entry* const first =
          open_list.first([&](const BucketQueue::Entry& entry) { return table.is_closed(entry.id); });
      // An interrupted jump stops short, so an empty open list is then no proof.
      if (first == nullptr) return meter.interrupted() ? meter.reason() : Status::no_path;
      const Index next = first->id;
      open_list.drop_first();
      const Cell place = cell(next);
      table.close(next);
      ++closed;
      if constexpr (std::invocable<O&, Closed<Point>>) observer(Closed<Point>{cells.frame->centre(place)});
      if (next == target) return Status::solved;
      if (regions.is_disconnected()) return Status::no_path;
      cells.need(place);
      expand(next, place);
    }
    return meter.reason();
  }

  /// The cells from the start to the goal, found from the moves in their labels. A jump leads back to the first cell on
  /// its line that is cheap enough to be its origin.
  [[nodiscard]] std::vector<Cell> retrace(bool jumps) const {
    std::vector<Cell> path{goal};
    for (Index at = index(goal); at != index(start); path.push_back(cell(at))) {
      const std::size_t move = move_in(table[at]);
      std::uint64_t cost = cost_in(table[at]);
      do {
        at -= offset(move);
        cost -= move_cost(move);
      } while (jumps && cost_in(table[at]) > cost);
    }
    std::reverse(path.begin(), path.end());
    return path;
  }
};

}  // namespace wend::detail
