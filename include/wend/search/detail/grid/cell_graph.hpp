#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>

#include "wend/search/detail/grid/moves.hpp"

namespace wend::detail {

/// A grid's free cells as a `Graph`, for ARA* and D* Lite. Costs are whole numbers, with `straight_cost` for a cell's
/// side, so that equal paths tie exactly. It refers to the options.
class CellGraph {
 public:
  using Vertex = Cell;
  static constexpr bool symmetric = true;  ///< D* Lite therefore needs an objective that costs the same both ways.

  CellGraph(const GridCells& cells, const GridOptions& options)
      : cells_{cells},
        allowed_{&allowed_moves(options.corners)},
        enabled_{enabled_moves(options)},
        objective_{&options.objective} {}

  /// The cost in the world's units of a cost of 1 in the graph.
  [[nodiscard]] double unit() const { return cells_.frame->resolution() / straight_cost; }

  /// The keys of each square of 16 x 16 cells are consecutive, so that they fill one page of `VertexIds`.
  [[nodiscard]] std::size_t key(const Cell& cell) const {
    const std::size_t square = offset_in({.width = (cells_.all.width >> 4) + 1}, {cell.x >> 4, cell.y >> 4});
    return square << 8 | static_cast<std::size_t>((cell.y & 15) << 4 | (cell.x & 15));
  }
  [[nodiscard]] std::size_t key_count() const { return key({0, cells_.all.height + 16}); }

  template <std::invocable<const Cell&, double> Visit>
  void successors(const Cell& from, const Visit& visit) const {
    const std::size_t around = neighbor_mask(cells_, from);
    for (unsigned open = is_blocked_at(around, 0, 0) ? 0 : enabled_ & (*allowed_)[around]; open != 0;
         open &= open - 1) {
      const auto move = static_cast<std::size_t>(std::countr_zero(open));
      const Cell to = after_move(from, move);
      const double length = as_priority(move_cost(move));
      visit(to, objective_->is_length() ? length : max_of(length, objective_cost(from, to)));
    }
  }

 private:
  [[nodiscard, gnu::noinline]] double objective_cost(const Cell& from, const Cell& to) const {
    return std::round(cost_of_motion(*objective_, Line<2>{cells_.frame->centre(from), cells_.frame->centre(to)}) /
                      unit());
  }

  GridCells cells_;
  const MoveTable* allowed_;
  unsigned enabled_;
  const AnyObjective<Line<2>>* objective_;
};

}  // namespace wend::detail
