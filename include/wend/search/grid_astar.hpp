#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/search/grid_query.hpp"

namespace wend::detail {

/// A* from cell to cell. All eight neighbours are compared without a branch, and only those that
/// improve, usually one or two, are looked at further.
template <Observer O>
[[gnu::flatten]] Status grid_astar(GridQuery<O>& query, std::vector<Cell>& path) {
  const GridHeuristic heuristic = query.options.heuristic;
  const MoveTable& allowed = allowed_moves(query.options.corners);
  const unsigned offered = query.options.neighbors == 4 ? 0x0f : 0xff;
  std::array<BitGrid::Index, 8> offsets{};
  for (std::size_t move = 0; move < moves.size(); ++move) offsets[move] = query.offset(move);

  query.begin(label(0), heuristic, 2);
  const Status status = query.run([&](BitGrid::Index at, const Cell& cell) {
    const std::uint64_t cost = cost_in(query.table[at]);
    unsigned better = 0;
#pragma GCC unroll 8
    for (std::size_t move = 0; move < 8; ++move) {
      better |= static_cast<unsigned>(label(cost + cost_of(move)) > query.table[at + offsets[move]]) << move;
    }
    for (better &= offered & allowed[surroundings(query.rows, at)]; better != 0; better &= better - 1) {
      const auto move = static_cast<std::size_t>(std::countr_zero(better));
      const std::uint64_t total = cost + cost_of(move);
      query.open(at + offsets[move], {cell.x + moves[move].x, cell.y + moves[move].y}, label(total, move),
                 static_cast<double>(static_cast<std::int64_t>(total)), heuristic);
    }
  });
  if (status == Status::solved) path = query.retrace();
  return status;
}

}  // namespace wend::detail
