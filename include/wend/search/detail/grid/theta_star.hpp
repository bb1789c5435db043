#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/collision/detail/line_of_sight.hpp"
#include "wend/search/detail/grid/cell_search.hpp"

namespace wend::detail {

/// Lazy Theta* (Nash, Koenig and Tovey, 2010): A* in which a cell's parent may be any cell in its line of sight. The
/// line of sight is assumed until the cell is closed. A label holds the parent, and the cost as a float, which only
/// ranks paths and never measures one.
///
/// Lines of sight are short, and the caller pulls the path taut. Longer ones give paths that are no shorter.
template <ErasedObserver O>
class ThetaStar {
 public:
  ThetaStar(CellSearch<O>& search, const OccupancyGrid& grid) : search_{search}, grid_{grid} {}

  Status run(std::vector<Cell>& path) {
    search_.begin(label_of(0, search_.index(search_.start)), GridHeuristic::euclidean, cells_per_step);
    const Status status = search_.run([&](Index at, const Cell& cell) {
      confirm_parent(at, cell);
      expand(at, cell);
    });
    if (status != Status::solved) return status;

    confirm_parent(search_.index(search_.goal), search_.goal);
    path = {search_.goal};
    for (Index at = search_.index(search_.goal); at != parent_of(at); at = parent_of(at))
      path.push_back(search_.cell(parent_of(at)));
    std::reverse(path.begin(), path.end());
    return status;
  }

 private:
  using Index = BitGrid::Index;

  /// The longest line of sight: 32 cells. It is under the side of a tile, within which a disc's grid is already
  /// inflated around a closed cell.
  static constexpr double max_sight_line = 32.0 * straight_cost;
  /// The line from the parent wins over a step if it costs no more but for the rounding of floats.
  static constexpr double float_rounding = 1e-6;

  [[nodiscard]] static std::uint64_t label_of(double cost, Index parent) {
    return std::uint64_t{0x7fffffff - std::bit_cast<std::uint32_t>(static_cast<float>(cost))} << 32 |
           static_cast<std::uint64_t>(parent);
  }
  [[nodiscard]] double cost_at(Index at) const {
    return std::bit_cast<float>(static_cast<std::uint32_t>(~search_.table[at] >> 32) & 0x7fffffff);
  }
  [[nodiscard]] Index parent_of(Index at) const { return static_cast<Index>(search_.table[at] & 0xffffffff); }

  /// The objective's cost of a straight line, with `straight_cost` for a cell's side.
  [[nodiscard]] double cost_between(const Cell& from, const Cell& to) const {
    return is_length_ ? grid_distance(GridHeuristic::euclidean, from, to)
                      : straight_cost * search_.cost_in_cells(from, to);
  }

  /// Calls `visit(index, cell)` on each neighbour that a step leads to, of those whose label passes a test.
  template <std::predicate<Index> Test, std::invocable<Index, const Cell&> Visit>
  void each_step(Index at, const Cell& cell, const Test& test, const Visit& visit) const {
    unsigned chosen = 0;
#pragma GCC unroll 8
    for (std::size_t move = 0; move < 8; ++move)
      chosen |= static_cast<unsigned>(test(at + search_.offset(move))) << move;
    for (chosen &= allowed_[neighbor_mask(search_.rows, at)]; chosen != 0; chosen &= chosen - 1) {
      const auto move = static_cast<std::size_t>(std::countr_zero(chosen));
      visit(at + search_.offset(move), after_move(cell, move));
    }
  }

  [[gnu::flatten]] void expand(Index at, const Cell& cell) {
    const Index parent = parent_of(at);
    const Cell parent_cell = search_.cell(parent);
    // A neighbour that already has this parent cannot gain, unless a step can be cheaper than the line.
    const auto may_gain = [&](Index next) {
      return (int{!search_.table.is_closed(next)} & int{!is_length_ || parent_of(next) != parent}) != 0;
    };
    each_step(at, cell, may_gain, [&](Index next, const Cell& next_cell) {
      const double sight = grid_distance(GridHeuristic::euclidean, parent_cell, next_cell);
      if (label_of(cost_at(parent) + sight, 0) <= search_.table[next]) return;
      const double direct = sight <= max_sight_line ? cost_at(parent) + cost_between(parent_cell, next_cell) : infinity;
      const double stepped = is_length_ && direct < infinity ? direct : cost_at(at) + cost_between(cell, next_cell);
      const bool goes_direct = direct <= stepped * (1 + float_rounding);
      const double cost = goes_direct ? direct : stepped;
      if (label_of(cost, 0) > search_.table[next])
        search_.open(next, next_cell, label_of(cost, goes_direct ? parent : at), cost, GridHeuristic::euclidean);
    });
  }

  /// If a cell that is being closed does not see its parent, the best of its closed neighbours becomes the parent.
  void confirm_parent(Index at, const Cell& cell) {
    if (parent_of(at) == at || sees(search_.cell(parent_of(at)), cell)) return;
    std::uint64_t best = 0;
    each_step(
        at, cell, [&](Index other) { return search_.table.is_closed(other); },
        [&](Index other, const Cell& from) {
          best = max_of(best, label_of(cost_at(other) + cost_between(from, cell), other));
        });
    search_.table.write(at, best | CellTable::closed);
  }

  /// The line-of-sight test. In open space one look-up of the clearance settles it. Elsewhere each point of a disc's
  /// line must lie in a square of four free centres, in which no obstacle is nearer than at a corner. That refuses a
  /// few free lines, and is far quicker than the exact test.
  [[nodiscard]] bool sees(const Cell& from, const Cell& to) const {
    constexpr double clearance_margin = 0.01;  // In cells, against rounding.
    constexpr double half_width = 0.495;  // In cells. Just under a half, so a line along a row needs only that row.
    const double side = grid_.frame().resolution();
    const double reach =
        grid_distance(GridHeuristic::euclidean, from, to) / (2.0 * straight_cost) + search_.options.radius / side;
    const Cell middle{(from.x + to.x) / 2, (from.y + to.y) / 2};
    if (GridAccess::clearances(grid_).at(GridAccess::rows(grid_), middle) > reach + clearance_margin) return true;
    if (search_.options.radius == 0) return in_sight(grid_, grid_.frame().centre(from), grid_.frame().centre(to));
    return rows_are_clear(search_.rows, from.x + 0.5, from.y + 0.5, to.x + 0.5, to.y + 0.5, half_width);
  }

  CellSearch<O>& search_;
  const OccupancyGrid& grid_;
  const MoveTable& allowed_ = allowed_moves(Corners::never);
  bool is_length_ = search_.options.objective.is_length();
};

}  // namespace wend::detail
