#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "wend/search/detail/grid/cell_table.hpp"
#include "wend/search/grid_options.hpp"
#include "wend/worlds/detail/grid_cells.hpp"
#include "wend/worlds/grid_frame.hpp"

// The eight moves of a grid, their costs, and when each is allowed.
namespace wend::detail {

/// The costs of a straight and a diagonal move. They are integers, so that equal paths tie exactly, and their ratio is
/// within 1e-17 of √2.
inline constexpr std::uint64_t straight_cost = 543'339'720;
inline constexpr std::uint64_t diagonal_cost = 768'398'401;

/// The straight moves come first.
inline constexpr std::array<Cell, 8> grid_moves{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}};

[[nodiscard]] constexpr bool is_straight_move(std::size_t move) { return move < 4; }

[[nodiscard]] constexpr std::uint64_t move_cost(std::size_t move) {
  return is_straight_move(move) ? straight_cost : diagonal_cost;
}

[[nodiscard]] constexpr Cell after_move(const Cell& cell, std::size_t move, int steps = 1) {
  return {cell.x + steps * grid_moves[move].x, cell.y + steps * grid_moves[move].y};
}

/// A bit for each move of a 4-connected or an 8-connected grid.
[[nodiscard]] inline unsigned enabled_moves(const GridOptions& options) {
  return options.neighbors == 4 ? 0x0fU : 0xffU;
}

/// Converts by way of a signed integer, which takes one instruction.
[[nodiscard]] inline double as_priority(std::uint64_t cost) {
  return static_cast<double>(static_cast<std::int64_t>(cost));
}

/// A label packs a cell's cost and the move that reached it into one word, which is larger for a cheaper cell. So one
/// comparison with the table tells whether a cell is new or improved, and not closed.
[[nodiscard]] constexpr std::uint64_t make_label(std::uint64_t cost, std::size_t move = 0) {
  return (CellTable::closed - 8 - (cost << 3)) | move;
}
[[nodiscard]] constexpr std::uint64_t cost_in(std::uint64_t label) { return (~label & ~CellTable::closed) >> 3; }
[[nodiscard]] constexpr std::size_t move_in(std::uint64_t label) { return label & 7; }

/// The 3 x 3 cells around a cell as nine bits, row by row. A bit is set where the cell is blocked.
[[nodiscard]] inline std::size_t neighbor_mask(const BitGrid& rows, BitGrid::Index cell) {
  return (rows.ahead(cell - rows.stride() - 1) & 7) | (rows.ahead(cell - 1) & 7) << 3 |
         (rows.ahead(cell + rows.stride() - 1) & 7) << 6;
}

[[nodiscard]] inline std::size_t neighbor_mask(const GridCells& cells, const Cell& cell) {
  cells.need(cell);
  return neighbor_mask(*cells.rows, cells.rows->index(cell.x, cell.y));
}

[[nodiscard]] constexpr bool is_blocked_at(std::size_t mask, int x, int y) {
  return ((mask >> (3 * y + x + 4)) & 1) != 0;
}

/// For each neighbour mask, a bit for each move that the corner rule allows.
using MoveTable = std::array<std::uint8_t, 512>;

[[nodiscard]] inline MoveTable make_move_table(Corners rule) {
  MoveTable table{};
  for (std::size_t around = 0; around < table.size(); ++around) {
    for (std::size_t move = 0; move < grid_moves.size(); ++move) {
      const auto [x, y] = grid_moves[move];
      const int beside = int{is_blocked_at(around, x, 0)} + int{is_blocked_at(around, 0, y)};
      if (!is_blocked_at(around, x, y) && beside <= static_cast<int>(rule))
        table[around] |= static_cast<std::uint8_t>(1 << move);
    }
  }
  return table;
}

[[nodiscard]] inline const MoveTable& allowed_moves(Corners rule) {
  static const std::array<MoveTable, 3> tables{make_move_table(Corners::never), make_move_table(Corners::no_squeeze),
                                               make_move_table(Corners::allow)};
  return tables.at(static_cast<std::size_t>(rule));
}

/// Whether a step may pass between two blocked cells, and so join regions that straight steps do not.
[[nodiscard]] inline bool cuts_between_cells(const GridOptions& options) {
  return options.corners == Corners::allow && options.neighbors == 8;
}

/// The heuristic's distance between two cells, with `straight_cost` for a cell's side.
[[nodiscard]] inline double grid_distance(GridHeuristic heuristic, const Cell& from, const Cell& to) {
  const double x = std::abs(to.x - from.x);
  const double y = std::abs(to.y - from.y);
  if (heuristic == GridHeuristic::euclidean) return straight_cost * std::sqrt(x * x + y * y);
  if (heuristic == GridHeuristic::manhattan) return straight_cost * (x + y);
  return straight_cost * max_of(x, y) + (diagonal_cost - straight_cost) * min_of(x, y);
}

}  // namespace wend::detail
