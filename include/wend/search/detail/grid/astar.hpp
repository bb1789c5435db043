#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "wend/search/detail/grid/cell_search.hpp"

namespace wend::detail {

/// A floating-point path cost, in cells, stored as an integer that sorts the same way and fits in a label.
struct FloatCost {
  /// Stands for a cost of 0. Counting from it frees the three high bits that a label needs.
  static constexpr auto zero = std::bit_cast<std::uint64_t>(0x1p-60);

  [[nodiscard]] static double value(std::uint64_t cost) { return std::bit_cast<double>(zero + cost); }
  [[nodiscard]] static std::uint64_t plus(std::uint64_t cost, double more) {
    return std::bit_cast<std::uint64_t>(value(cost) + more) - zero;
  }
};

/// The search of `grid_astar`. The kind of sum is fixed at compile time, since testing it for each cell costs up to a
/// fifth.
template <bool is_integer, ErasedObserver O>
[[gnu::flatten]] Status run_grid_astar(CellSearch<O>& search) {
  const GridHeuristic heuristic = search.options.heuristic;
  const bool by_length = is_integer || search.options.objective.is_length();
  // Dijkstra's priorities are scaled by a power of two, which rounds nothing.
  const auto float_scale = static_cast<double>(by_length ? std::bit_floor(straight_cost) : straight_cost);
  const MoveTable& allowed = allowed_moves(search.options.corners);
  const unsigned enabled = enabled_moves(search.options);

  search.begin(make_label(0), heuristic, cells_per_step);
  return search.run([&](BitGrid::Index at, const Cell& cell) {
    const std::uint64_t cost = cost_in(search.table[at]);
    const auto cost_after = [cost](std::size_t move) {
      if constexpr (is_integer) return cost + move_cost(move);
      else return FloatCost::plus(cost, is_straight_move(move) ? 1 : std::numbers::sqrt2);
    };

    // All eight neighbours are compared without a branch. Usually only one or two can be improved.
    unsigned improved = 0;
#pragma GCC unroll 8
    for (std::size_t move = 0; move < grid_moves.size(); ++move) {
      improved |= static_cast<unsigned>(make_label(cost_after(move)) > search.table[at + search.offset(move)]) << move;
    }

    improved &= enabled & allowed[neighbor_mask(search.rows, at)];
    while (improved != 0) {
      const auto move = static_cast<std::size_t>(std::countr_zero(improved));
      improved &= improved - 1;  // Cleared first, so that the next turn need not wait for this one.
      const Cell next = after_move(cell, move);
      std::uint64_t total = cost_after(move);
      if (!by_length) {
        total = FloatCost::plus(cost, search.cost_in_cells(cell, next));
        if (make_label(total) <= search.table[at + search.offset(move)]) continue;
      }
      const double priority = is_integer ? as_priority(total) : FloatCost::value(total) * float_scale;
      search.open(at + search.offset(move), next, make_label(total, move), priority, heuristic);
    }
  });
}

/// A* (Hart, Nilsson and Raphael, 1968) from cell to cell.
///
/// Lengths are summed as integers, so that equal paths tie exactly and the heuristic can break the tie. An objective's
/// costs are summed as floating-point numbers. So are those of Dijkstra's algorithm, which has no heuristic, and which
/// then closes the very cells that a textbook implementation does.
template <ErasedObserver O>
Status grid_astar(CellSearch<O>& search, std::vector<Cell>& path) {
  const bool is_integer = search.options.objective.is_length() && search.options.epsilon != 0;
  const Status status = is_integer ? run_grid_astar<true>(search) : run_grid_astar<false>(search);
  if (status == Status::solved) path = search.retrace(false);
  return status;
}

}  // namespace wend::detail
