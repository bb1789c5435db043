#pragma once

#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <numbers>
#include <vector>

#include "wend/search/detail/grid/cell_search.hpp"

namespace wend::detail {

/// Sums of doubles, kept as their bits. Dijkstra's algorithm has no estimate to settle ties, so it rounds as
/// a textbook's does, and closes the very same cells.
struct FloatCosts {
  static constexpr auto zero = std::bit_cast<std::uint64_t>(0x1p-60);

  [[nodiscard]] static double value(std::uint64_t cost) { return std::bit_cast<double>(zero + cost); }
  [[nodiscard]] static std::uint64_t plus(std::uint64_t cost, double more) {
    return std::bit_cast<std::uint64_t>(value(cost) + more) - zero;
  }
  [[nodiscard]] static std::uint64_t after(std::uint64_t cost, std::size_t move) {
    return plus(cost, move < 4 ? 1 : std::numbers::sqrt2);
  }
  [[nodiscard]] static double priority(std::uint64_t cost) { return value(cost) * std::bit_floor(straight_cost); }
};

template <typename C>
concept CostModel = std::same_as<C, IntegerCosts> || std::same_as<C, FloatCosts>;

/// A* from cell to cell. All eight neighbours are compared without a branch, and only those that
/// improve, usually one or two, are looked at further.
template <CostModel Costs, Observer O>
[[gnu::flatten]] Status grid_astar(CellSearch<O>& search, std::vector<Cell>& path) {
  const GridHeuristic heuristic = search.options.heuristic;
  const MoveTable& allowed = allowed_moves(search.options.corners);
  const unsigned offered = search.options.neighbors == 4 ? 0x0f : 0xff;
  std::array<BitGrid::Index, 8> offsets{};
  for (std::size_t move = 0; move < grid_moves.size(); ++move) offsets[move] = search.offset(move);

  search.begin(make_label(0), heuristic, 2);
  const Status status = search.run([&](BitGrid::Index at, const Cell& cell) {
    const std::uint64_t cost = cost_in(search.table[at]);
    unsigned better = 0;
#pragma GCC unroll 8
    for (std::size_t move = 0; move < 8; ++move) {
      better |= static_cast<unsigned>(make_label(Costs::after(cost, move)) > search.table[at + offsets[move]]) << move;
    }
    for (better &= offered & allowed[neighbor_mask(search.rows, at)]; better != 0; better &= better - 1) {
      const auto move = static_cast<std::size_t>(std::countr_zero(better));
      const std::uint64_t total = Costs::after(cost, move);
      search.open(at + offsets[move], {cell.x + grid_moves[move].x, cell.y + grid_moves[move].y},
                  make_label(total, move), Costs::priority(total), heuristic);
    }
  });
  if (status == Status::solved) path = search.retrace(false);
  return status;
}

/// The same for an objective, which is asked only about steps that would be of use at their bare length.
template <Observer O>
Status priced_grid_astar(CellSearch<O>& search, std::vector<Cell>& path) {
  const GridOptions& options = search.options;
  const unsigned offered = options.neighbors == 4 ? 0x0f : 0xff;
  search.begin(make_label(0), options.heuristic, 2);
  const Status status = search.run([&](BitGrid::Index at, const Cell& cell) {
    const std::uint64_t cost = cost_in(search.table[at]);
    for (unsigned open = offered & allowed_moves(options.corners)[neighbor_mask(search.rows, at)]; open != 0;
         open &= open - 1) {
      const auto move = static_cast<std::size_t>(std::countr_zero(open));
      const BitGrid::Index next = at + search.offset(move);
      if (make_label(FloatCosts::after(cost, move)) <= search.table[next]) continue;
      const Cell next_cell{cell.x + grid_moves[move].x, cell.y + grid_moves[move].y};
      const std::uint64_t total = FloatCosts::plus(cost, search.cost_in_cells(cell, next_cell));
      if (make_label(total) > search.table[next])
        search.open(next, next_cell, make_label(total, move), FloatCosts::value(total) * straight_cost,
                    options.heuristic);
    }
  });
  if (status == Status::solved) path = search.retrace(false);
  return status;
}

}  // namespace wend::detail
