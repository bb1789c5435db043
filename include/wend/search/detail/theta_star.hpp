#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "wend/collision/detail/grid_sight.hpp"
#include "wend/search/detail/grid_query.hpp"
#include "wend/search/detail/polyline.hpp"

namespace wend::detail {

// Two quick proofs that a point or a disc can go straight between centres. Each lays free lines round the line, too
// close together for a blocked cell to fit inside.

/// The line passes between the two neighbours that `to` is entered by, and both are known to be seen from `from`.
template <std::predicate<const Cell&> IsSeen>
[[nodiscard]] bool is_fenced_in(const GridCells& cells, const Cell& from, const Cell& to, const IsSeen& is_seen) {
  const Cell diagonal{to.x + (to.x > from.x ? -1 : 1), to.y + (to.y > from.y ? -1 : 1)};
  const Cell beside{diagonal.x, to.y};
  const Cell below{to.x, diagonal.y};
  return is_seen(std::abs(to.x - from.x) > std::abs(to.y - from.y) ? beside : below) && is_seen(diagonal) &&
         !cells.is_blocked(beside) && !cells.is_blocked(below);
}

/// Each point of the line is in a square of four free centres.
[[nodiscard]] inline bool runs_between_free_centres(const GridCells& cells, const Cell& from, const Cell& to) {
  while (const std::optional<Cell> lacking = cells.first_lacking(from, to)) cells.need(*lacking);
  return rows_are_clear(*cells.rows, from.x + 0.5, from.y + 0.5, to.x + 0.5, to.y + 0.5, 0.5);
}

/// Theta* (Nash, Daniel, Koenig and Felner, 2007): A* in which a cell's parent may be any cell that it
/// sees. A label holds a parent, and a cost as a float, which only ranks paths and never measures one.
///
/// A cell looks back at most 128 cells, or long aisles would take quadratic time. The caller pulls the path taut.
template <Observer O, Sight Sees>
Status search_any_angle(GridQuery<O>& query, const Sees& sees, std::vector<Cell>& path) {
  using Index = BitGrid::Index;
  const auto label_of = [](double cost, Index parent) {
    return std::uint64_t{0x7fffffff - std::bit_cast<std::uint32_t>(static_cast<float>(cost))} << 32 |
           static_cast<std::uint64_t>(parent);
  };
  const auto cost_at = [&](Index at) -> double {
    return std::bit_cast<float>(static_cast<std::uint32_t>(~query.table[at] >> 32) & 0x7fffffff);
  };
  const auto parent_of = [&](Index at) { return static_cast<Index>(query.table[at] & 0xffffffff); };
  const GridFrame& frame = *query.cells.frame;
  const MoveTable& allowed = allowed_moves(Corners::never);

  const auto is_seen = [&](const Cell& from, const Cell& to) {
    const auto is_child = [&](const Cell& cell) { return parent_of(query.index(cell)) == query.index(from); };
    return is_fenced_in(query.cells, from, to, is_child) ||
           (query.options.radius > 0 && runs_between_free_centres(query.cells, from, to)) ||
           sees(frame.centre(from), frame.centre(to));
  };

  query.begin(label_of(0, query.index(query.start)), GridHeuristic::euclidean, 2);
  const Status status = query.run([&](Index at, const Cell& cell) {
    const Index parent = parent_of(at);
    const Cell parent_cell = query.cell(parent);
    for (unsigned open = allowed[surroundings(query.rows, at)]; open != 0; open &= open - 1) {
      const auto move = static_cast<std::size_t>(std::countr_zero(open));
      const Index next = at + query.offset(move);
      const Cell next_cell{cell.x + moves[move].x, cell.y + moves[move].y};
      const double sight = estimate(GridHeuristic::euclidean, parent_cell, next_cell);
      const double direct = cost_at(parent) + sight;
      if (label_of(direct, 0) <= query.table[next]) continue;
      bool seen = sight <= 128.0 * straight_cost && is_seen(parent_cell, next_cell);
      double cost = seen ? direct : cost_at(at) + static_cast<double>(cost_of(move));
      if (!query.options.objective.is_length()) {
        const double stepped = cost_at(at) + straight_cost * query.cost_in_cells(cell, next_cell);
        cost = seen ? cost_at(parent) + straight_cost * query.cost_in_cells(parent_cell, next_cell) : infinity;
        seen = cost <= stepped * (1 + 1e-6);
        if (!seen) cost = stepped;
      }
      if (label_of(cost, 0) > query.table[next])
        query.open(next, next_cell, label_of(cost, seen ? parent : at), cost, GridHeuristic::euclidean);
    }
  });
  if (status != Status::solved) return status;

  path = {query.goal};
  for (Index at = query.index(query.goal); at != parent_of(at); at = parent_of(at))
    path.push_back(query.cell(parent_of(at)));
  std::reverse(path.begin(), path.end());
  return status;
}

}  // namespace wend::detail
