#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/detail/tile_cache.hpp"
#include "wend/worlds/detail/tiling.hpp"

namespace wend::detail {

/// For each cell of a grid, a lower bound on the distance from any of its points to a blocked cell: the broad phase of
/// a grid's collision checkers. The distances have a limited range, so that a change affects few tiles.
class ClearanceTiles {
 public:
  explicit ClearanceTiles(const CellBox& cells) : tiling_{cells}, tiles_{LatticeRange::of(tiling_.tiles())} {}

  /// In cells, rounded down to a half.
  [[nodiscard]] double at(const BitGrid& rows, const Cell& cell) const {
    const Cell index = Tiles::tile_of(cell);
    const Tile& tile = tiles_.get(
        {index.x, index.y}, [&] { return TileBuilder{rows, tiling_.cells_of(index), tiling_.cells().height}.make(); });
    return 0.5 * tile[static_cast<std::size_t>(cell.y) % side][static_cast<std::size_t>(cell.x) % side];
  }

  void prepare(const BitGrid& rows) const {
    each_cell(tiling_.tiles(),
              [&](const Cell& index) { static_cast<void>(at(rows, {Tiles::side * index.x, Tiles::side * index.y})); });
  }

  void forget(const CellBox& changed) { tiles_.erase(LatticeRange::of(tiling_.tiles_near(changed, range + 1))); }

 private:
  using Tiles = Tiling<64>;
  static constexpr std::size_t side = Tiles::side;
  /// In cells. Twice its square fits in 16 bits, which SIMD handles eight at a time.
  static constexpr int range = 127;

  using Tile = std::array<std::array<std::uint8_t, side>, side>;
  using Squares = std::array<std::int16_t, side>;

  /// The squared distances to the blocked cells of one row alone.
  struct Row {
    Squares squares;
    bool is_measured;
    bool is_clear;  ///< Nothing in it is within range.
  };

  /// For each row of a tile, it scans ever farther rows until none can hold a nearer obstacle.
  struct TileBuilder {
    const BitGrid& rows;
    CellBox cells;
    int height;
    std::vector<Row> known = std::vector<Row>(side + 2 * std::size_t{range});

    Tile make() {
      Tile tile{};
      for (int row = 0; row < cells.height; ++row) {
        const Squares squares = nearest_to(cells.y + row);
        std::transform(squares.begin(), squares.end(), tile[static_cast<std::size_t>(row)].begin(),
                       [](float square) { return static_cast<std::uint8_t>(2 * std::sqrt(square)); });
      }
      return tile;
    }

    Squares nearest_to(int y) {
      Squares best = row_at(y).squares;
      std::int16_t worst = range * range;
      for (int gap = 0; gap * gap < worst; ++gap) {
        const Row& above = row_at(y - gap - 1);
        const Row& below = row_at(y + gap + 1);
        if (above.is_clear && below.is_clear) continue;
        worst = 0;
        for (std::size_t x = 0; x < side; ++x) {
          best[x] = min_of(best[x], static_cast<std::int16_t>(min_of(above.squares[x], below.squares[x]) + gap * gap));
          worst = max_of(worst, best[x]);
        }
      }
      return best;
    }

    const Row& row_at(int y) {
      const int index = y - cells.y + range;
      Row& row = known[static_cast<std::size_t>(index)];
      if (!std::exchange(row.is_measured, true) && y >= 0 && y < height) measure(y, row);
      return row;
    }

    [[gnu::noinline]] void measure(int y, Row& row) const {
      for (int x = 0; x < cells.width;) {
        const BitGrid::Index at = rows.index(cells.x + x, y);
        const int behind = rows.free_behind(at - 1, range);
        const int ahead = rows.free_ahead(at, range + Tiles::side);
        row.is_clear = behind + ahead == 2 * range + Tiles::side;
        if (row.is_clear) {
          row.squares.fill(range * range);
          return;
        }
        for (int step = 0; step < min_of(ahead, cells.width - x); ++step) {
          const int gap = min_of(behind + step, ahead - 1 - step, range);
          row.squares[static_cast<std::size_t>(x) + static_cast<std::size_t>(step)] =
              static_cast<std::int16_t>(gap * gap);
        }
        x += ahead + min_of(std::countr_one(rows.ahead(at + ahead)), BitGrid::run);
      }
    }
  };

  Tiles tiling_;
  TileCache<Tile> tiles_;
};

}  // namespace wend::detail
