#pragma once

#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/grid_frame.hpp"

namespace wend::detail {

/// The cells that a search moves on. Only jump point search needs the columns.
struct GridCells {
  const GridFrame* frame;
  const BitGrid* rows;
  const BitGrid* columns = nullptr;

  [[nodiscard]] bool is_blocked(const Cell& cell) const { return rows->test(rows->index(cell.x, cell.y)); }
};

}  // namespace wend::detail
