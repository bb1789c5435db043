#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/core/detail/stopwatch.hpp"
#include "wend/worlds/detail/tile_cache.hpp"
#include "wend/worlds/detail/tiling.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend::detail {

/// A grid's obstacles inflated by a radius: the cells at whose centre a disc would touch one. The bits are computed
/// tile by tile, as `need` asks for them, and any other bits mean nothing. The grid must outlive it.
class Inflation {
 public:
  Inflation(const OccupancyGrid& grid, double radius, bool with_columns)
      : grid_{&grid},
        radius_{radius},
        revision_{grid.revision()},
        rows_{grid.width(), grid.height()},
        tiling_{{0, 0, grid.width() + 1, grid.height() + 1}},
        computed_{LatticeRange::of(tiling_.tiles())},
        surrounded_{computed_} {
    if (with_columns) columns_.emplace(grid.height(), grid.width());
    const double in_world = radius + 4 * rounding_slack(magnitude(grid.bounds()) + radius);
    const double reach = min_of<double>(in_world / grid.frame().resolution(), min_of(grid.width(), grid.height()));
    for (int rows = 0; rows <= std::lround(reach); ++rows) {
      const double gap = max_of(rows - 0.5, 0.0);
      half_widths_.push_back(static_cast<int>(std::lround(std::sqrt(max_of(reach * reach - gap * gap, 0.0)))));
    }
  }

  [[nodiscard]] const BitGrid& rows() const { return rows_; }
  [[nodiscard]] const BitGrid* columns() const { return columns_ ? &*columns_ : nullptr; }

  /// The time that it has spent on computing tiles.
  [[nodiscard]] double seconds() const { return making_.seconds; }

  [[nodiscard]] bool suits(double radius, bool with_columns) const {
    return radius == radius_ && (columns_ || !with_columns) && grid_->revision().continues(revision_);
  }

  /// Drops the tiles near what has changed in the grid, which it must suit.
  void follow() {
    for (const CellBox& changed : grid_->changed_cells_since(std::exchange(revision_, grid_->revision()))) {
      surrounded_.erase(LatticeRange::of(tiling_.tiles_near(changed, reach() + side)));
      computed_.erase(LatticeRange::of(tiling_.tiles_near(changed, reach())));
    }
  }

  /// Makes the bits valid within a tile's side of a cell of the grid or of its border.
  void need(const Cell& cell) {
    const Cell tile = Tiles::tile_of(cell);
    surrounded_.get({tile.x, tile.y}, [&] { return surround(tile); });
  }

  /// A cell in the box between two for which `need` has yet to be called, as near to the first as possible.
  [[nodiscard]] std::optional<Cell> first_lacking(const Cell& from, const Cell& to) {
    const Cell first = Tiles::tile_of(from);
    const Cell last = Tiles::tile_of(to);
    for (Cell tile = first;; tile = {first.x, tile.y + (last.y > first.y ? 1 : -1)}) {
      while (is_surrounded(tile) && tile.x != last.x) tile.x += last.x > first.x ? 1 : -1;
      if (!is_surrounded(tile)) return Cell{side * tile.x, side * tile.y};
      if (tile == last) return std::nullopt;
    }
  }

 private:
  static constexpr int side = BitGrid::run;  ///< So that each row of a tile is one word.
  using Tiles = Tiling<side>;
  using Tile = std::array<std::uint64_t, side>;

  /// The caches record only which tiles are done. The bits are in one `BitGrid`, so that a scan can cross tiles.
  struct Done {};

  [[nodiscard]] bool is_surrounded(const Cell& tile) const { return surrounded_.find({tile.x, tile.y}) != nullptr; }
  [[nodiscard]] int reach() const { return static_cast<int>(half_widths_.size()) - 1; }
  [[nodiscard]] static std::uint64_t ones(int count) { return (std::uint64_t{1} << std::clamp(count, 0, side)) - 1; }

  Done surround(const Cell& middle) {
    const Stopwatch stopwatch{making_};
    const Cell size{grid_->width(), grid_->height()};
    each_cell(tiling_.tiles_near(tiling_.cells_of(middle), 1), [&](const Cell& tile) {
      computed_.get({tile.x, tile.y}, [&] {
        make_tile(GridAccess::rows(*grid_), size, {side * tile.x, side * tile.y}, rows_);
        if (columns_)
          make_tile(GridAccess::columns(*grid_), {size.y, size.x}, {side * tile.y, side * tile.x}, *columns_);
        return Done{};
      });
    });
    return {};
  }

  /// Dilates the rows of `source`, the nearest first. In clutter that fills the tile before most rows are read.
  void make_tile(const BitGrid& source, const Cell& size, const Cell& corner, BitGrid& target) const {
    Tile tile{};
    const auto is_full = [&] {
      return std::all_of(tile.begin(), tile.end(), [](std::uint64_t row) { return row == ones(side); });
    };
    for (int turn = 0; turn < side + 2 * reach() && !is_full(); ++turn) {
      const int y = corner.y + side / 2 + (turn % 2 == 0 ? turn / 2 : -1 - turn / 2);
      if (y >= -1 && y <= size.y) spread_row(source, size.x, y, corner, tile);
    }
    for (int row = 0; row < min_of(side, size.y - corner.y); ++row)
      target.set(target.index(corner.x, corner.y + row), min_of(side, size.x - corner.x),
                 tile[static_cast<std::size_t>(row)]);
  }

  void spread_row(const BitGrid& source, int width, int y, const Cell& corner, Tile& tile) const {
    const int end = min_of(corner.x + side + reach(), width + 1);
    const int level = y - corner.y;
    for (int x = max_of(corner.x - reach(), -1); x < end; x += side) {
      BitGrid::any_run(source.ahead(source.index(x, y)) & ones(end - x), [&](int first, int last) {
        for (int row = max_of(level - reach(), 0); row < min_of(level + reach() + 1, side); ++row) {
          const int half_width = half_widths_[static_cast<std::size_t>(std::abs(row - level))];
          tile[static_cast<std::size_t>(row)] |=
              ones(x - corner.x + last + half_width) & ~ones(x - corner.x + first - half_width);
        }
        return false;
      });
    }
  }

  const OccupancyGrid* grid_;
  double radius_;
  Revision revision_;
  BitGrid rows_;
  std::optional<BitGrid> columns_;
  Tiles tiling_;
  TileCache<Done> computed_;
  TileCache<Done> surrounded_;  ///< The tiles whose eight neighbours are computed too.
  /// How many cells to either side a blocked cell blocks, in its own row and in each one farther off.
  std::vector<int> half_widths_;
  Stopwatch::Total making_;
};

}  // namespace wend::detail
