#pragma once

#include <cstddef>

#include "wend/worlds/cell_box.hpp"

namespace wend::detail {

/// The division of a grid into square tiles.
template <int Side>
class Tiling {
 public:
  static constexpr int side = Side;

  explicit Tiling(const CellBox& cells)
      : cells_{cells}, tiles_{0, 0, (cells.width + side - 1) / side, (cells.height + side - 1) / side} {}

  [[nodiscard]] const CellBox& cells() const { return cells_; }
  [[nodiscard]] const CellBox& tiles() const { return tiles_; }
  [[nodiscard]] std::size_t size() const { return count_of(tiles_); }
  [[nodiscard]] std::size_t index(const Cell& tile) const { return offset_in({.width = tiles_.width}, tile); }
  [[nodiscard]] static Cell tile_of(const Cell& cell) { return {cell.x / side, cell.y / side}; }
  [[nodiscard]] CellBox cells_of(const Cell& tile) const {
    return grown_within({side * tile.x, side * tile.y, side, side}, 0, cells_);
  }

  /// The tiles that have a cell within `reach` of a box, along both axes.
  [[nodiscard]] CellBox tiles_near(const CellBox& box, int reach) const {
    const auto [x, y, width, height] = grown_within(box, reach, cells_);
    return {x / side, y / side, (x + width - 1) / side - x / side + 1, (y + height - 1) / side - y / side + 1};
  }

 private:
  CellBox cells_;
  CellBox tiles_;
};

}  // namespace wend::detail
