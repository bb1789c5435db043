#pragma once

#include <concepts>
#include <cstddef>

#include "wend/core/detail/extremes.hpp"
#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/grid_frame.hpp"

namespace wend::detail {

/// A grid cut into square tiles, each row of which is one word of a `BitGrid`.
struct Tiling {
  static constexpr int side = BitGrid::run;

  Tiling(int width, int height) : across{(width + side - 1) / side}, down{(height + side - 1) / side} {}

  [[nodiscard]] std::size_t size() const { return index({0, down}); }
  [[nodiscard]] std::size_t index(const Cell& tile) const {
    return static_cast<std::size_t>(tile.y) * static_cast<std::size_t>(across) + static_cast<std::size_t>(tile.x);
  }
  [[nodiscard]] static Cell tile_of(const Cell& cell) { return {cell.x / side, cell.y / side}; }

  /// Calls `visit` on each tile within `reach` tiles of one.
  template <std::invocable<const Cell&> Visit>
  void around(const Cell& tile, int reach, const Visit& visit) const {
    for (int y = max_of(tile.y - reach, 0); y < min_of(tile.y + reach + 1, down); ++y) {
      for (int x = max_of(tile.x - reach, 0); x < min_of(tile.x + reach + 1, across); ++x) visit(Cell{x, y});
    }
  }

  template <std::invocable<const Cell&> Visit>
  void each(const Visit& visit) const {
    around({0, 0}, max_of(across, down), visit);
  }

  int across;
  int down;
};

}  // namespace wend::detail
