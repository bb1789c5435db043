#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "wend/search/detail/grid/cell_search.hpp"

namespace wend::detail {

/// How a straight scan ends: after `steps`, either in a blocked cell or at a jump point, which has a forced neighbour.
struct ScanResult {
  int steps;
  bool blocked;
};

/// Scans a row of `bits` for the next obstacle or jump point, a machine word at a time.
template <bool forwards>
[[nodiscard]] ScanResult scan_row(const BitGrid& bits, BitGrid::Index at) {
  constexpr std::uint64_t reliable =
      forwards ? ~std::uint64_t{0} >> (64 - BitGrid::run) : ~std::uint64_t{0} << (64 - BitGrid::run);
  const auto word = [&](BitGrid::Index cell) { return forwards ? bits.ahead(cell) : bits.behind(cell); };
  const auto wall_ends = [](std::uint64_t side) { return ~side & (forwards ? side << 1 : side >> 1); };
  for (int done = 0;; done += BitGrid::run - 1, at += forwards ? BitGrid::run - 1 : 1 - BitGrid::run) {
    const std::uint64_t line = word(at);
    const std::uint64_t stops =
        (line | wall_ends(word(at - bits.stride())) | wall_ends(word(at + bits.stride()))) & reliable;
    if (stops == 0) continue;
    const int steps = forwards ? std::countr_zero(stops) : std::countl_zero(stops);
    return {done + steps, ((line >> (forwards ? steps : 63 - steps)) & 1) != 0};
  }
}

/// Jump point search (Harabor and Grastien, 2011), with the block-based scanning and the pruning of intermediate jump
/// points from their paper of 2014. No corners are cut.
template <ErasedObserver O>
class JumpPointSearch {
 public:
  explicit JumpPointSearch(CellSearch<O>& search) : search_{search}, columns_{*search.cells.columns} {}

  [[gnu::flatten]] Status run(std::vector<Cell>& path) {
    search_.begin(make_label(0), GridHeuristic::octile, usual_jump);
    const Status status = search_.run([&](Index at, const Cell& cell) { expand(at, cell); });
    if (status == Status::solved) path = search_.retrace(true);
    return status;
  }

 private:
  using Index = BitGrid::Index;

  /// The length, in cells, that most jumps stay under. It sizes the open list's buckets, and affects only speed.
  static constexpr double usual_jump = 32;

  void expand(Index at, const Cell& cell) {
    const std::uint64_t cost = cost_in(search_.table[at]);
    const std::size_t around = neighbor_mask(search_.rows, at);
    const unsigned worth_trying =
        allowed_[around] & (cost == 0 ? 0xff : onward_moves(move_in(search_.table[at]), around));
    // The move is a template argument, so that each scan is compiled for its own direction.
    if ((worth_trying & 0x01) != 0) reach<0>(cell, cost, jump<0>(cell));
    if ((worth_trying & 0x02) != 0) reach<1>(cell, cost, jump<1>(cell));
    if ((worth_trying & 0x04) != 0) reach<2>(cell, cost, jump<2>(cell));
    if ((worth_trying & 0x08) != 0) reach<3>(cell, cost, jump<3>(cell));
    if ((worth_trying & 0x10) != 0) follow_diagonal<4, 0, 1>(cell, cost);
    if ((worth_trying & 0x20) != 0) follow_diagonal<5, 2, 1>(cell, cost);
    if ((worth_trying & 0x40) != 0) follow_diagonal<6, 2, 3>(cell, cost);
    if ((worth_trying & 0x80) != 0) follow_diagonal<7, 0, 3>(cell, cost);
  }

  /// The natural and the forced neighbours after a move, a bit each. Any other neighbour is reached as cheaply without
  /// this cell. Diagonal move 4 + k lies between the straight moves k and k + 1.
  [[nodiscard]] static unsigned onward_moves(std::size_t move, std::size_t around) {
    const std::size_t left = (move + 1) % 4;
    const std::size_t right = (move + 3) % 4;
    if (!is_straight_move(move)) return 1U << move | 1U << (move - 4) | 1U << left;
    const auto wall_ended = [&](std::size_t side) {
      return static_cast<unsigned>(
          is_blocked_at(around, grid_moves[side].x - grid_moves[move].x, grid_moves[side].y - grid_moves[move].y));
    };
    return 1U << move | wall_ended(left) * (1U << left | 16U << move) |
           wall_ended(right) * (1U << right | 16U << right);
  }

  /// The number of steps along a straight move to the next jump point or the goal, or 0 at a dead end.
  template <std::size_t move>
  [[nodiscard]] int jump(const Cell& from) const {
    constexpr Cell step = grid_moves[move];
    constexpr bool forwards = step.x + step.y > 0;
    const auto scanned = [&] {
      return step.y == 0 ? scan_row<forwards>(search_.rows, search_.index(from))
                         : scan_row<forwards>(columns_, columns_.index(from.y, from.x));
    };
    ScanResult run = scanned();
    while (search_.cells.inflation != nullptr && inflate_along(from, after_move(from, move, run.steps)))
      run = scanned();
    const Cell& goal = search_.goal;
    if (step.y == 0 ? goal.y == from.y : goal.x == from.x) {
      const int to_goal = step.x * (goal.x - from.x) + step.y * (goal.y - from.y);
      if (to_goal > 0 && to_goal <= run.steps) return to_goal;
    }
    return run.blocked ? 0 : run.steps;
  }

  /// A disc's grid is inflated on demand. This inflates more of it if a scan ran beyond that part, and says whether it
  /// did.
  [[gnu::noinline]] bool inflate_along(const Cell& from, const Cell& to) const {
    const std::optional<Cell> lacking = search_.cells.first_lacking(from, to);
    if (!lacking || search_.meter.interrupted()) return false;
    search_.cells.need(*lacking);
    return true;
  }

  template <std::size_t move>
  void reach(const Cell& from, std::uint64_t cost, int steps) {
    if (steps == 0) return;
    const Cell cell = after_move(from, move, steps);
    const std::uint64_t total = cost + static_cast<std::uint64_t>(steps) * move_cost(move);
    const Index at = search_.index(cell);
    if (make_label(total) <= search_.table[at]) return;
    search_.open(at, cell, make_label(total, move), as_priority(total), GridHeuristic::octile);
  }

  template <std::size_t move, std::size_t along_x, std::size_t along_y>
  void follow_diagonal(Cell cell, std::uint64_t cost) {
    const BitGrid& rows = search_.rows;
    const Index offset = search_.offset(move);
    for (Index at = search_.index(cell) + offset;; at += offset) {
      if (after_move(cell, move) == search_.goal) {
        reach<move>(cell, cost, 1);
        return;
      }
      cell = after_move(cell, move);
      cost += diagonal_cost;
      const int x_steps = jump<along_x>(cell);
      const int y_steps = jump<along_y>(cell);
      if ((x_steps | y_steps) != 0) {
        // An intermediate jump point is labelled, so that the path can be retraced through it, but it is not queued.
        const std::uint64_t known = cost_in(search_.table[at]);
        if (known < cost) return;
        if (known > cost) search_.table.write(at, make_label(cost, move));
        reach<along_x>(cell, cost, x_steps);
        reach<along_y>(cell, cost, y_steps);
      }
      if ((int{rows.test(at + grid_moves[move].x)} | int{rows.test(at + offset - grid_moves[move].x)} |
           int{rows.test(at + offset)}) != 0)
        return;
    }
  }

  CellSearch<O>& search_;
  const BitGrid& columns_;
  const MoveTable& allowed_ = allowed_moves(Corners::never);
};

}  // namespace wend::detail
