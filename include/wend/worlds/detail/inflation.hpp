#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/core/detail/meter.hpp"
#include "wend/worlds/detail/tiling.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend::detail {

/// The cells at whose centre a disc would touch an obstacle. It is made a tile at a time, so it can be broken off
/// and taken up again, and after a change only the tiles near it are made again.
class Inflation {
 public:
  enum class Order : std::uint8_t { rows, columns };

  /// Of no use until `update` has returned true.
  Inflation(const OccupancyGrid& grid, double radius, Order order = Order::rows)
      : radius_{radius},
        order_{order},
        layout_{GridAccess::layout_print(grid)},
        size_{ordered({grid.width(), grid.height()})},
        bits_{size_.x, size_.y},
        tiling_{grid.width(), grid.height()},
        prints_{GridAccess::tile_prints(grid)},
        is_stale_(tiling_.size(), true),
        print_{GridAccess::fingerprint(grid)} {
    tiling_.each([&](const Cell& tile) { stale_.push_back(tile); });
    const double in_world = radius + 4 * rounding_slack(magnitude(grid.bounds()) + radius);
    const double reach = min_of<double>(in_world / grid.frame().resolution(), min_of(size_.x, size_.y));
    for (int rows = 0; rows <= std::lround(reach); ++rows) {
      const double gap = max_of(rows - 0.5, 0.0);
      half_widths_.push_back(static_cast<int>(std::lround(std::sqrt(max_of(reach * reach - gap * gap, 0.0)))));
    }
  }

  [[nodiscard]] bool suits(const OccupancyGrid& grid, double radius) const {
    return radius == radius_ && layout_ == GridAccess::layout_print(grid);
  }

  /// Follows a grid that it suits; false if it was interrupted.
  [[nodiscard]] bool update(const OccupancyGrid& grid, Meter& meter) {
    if (std::exchange(print_, GridAccess::fingerprint(grid)) != GridAccess::fingerprint(grid)) find_stale_tiles(grid);
    const BitGrid& source = order_ == Order::rows ? GridAccess::rows(grid) : GridAccess::columns(grid);
    for (; !stale_.empty() && !meter.interrupted(); stale_.pop_back()) {
      const Cell tile = ordered(stale_.back());
      make_tile(source, {tile.x * side, tile.y * side});
      is_stale_[tiling_.index(stale_.back())] = false;
    }
    return stale_.empty();
  }

  [[nodiscard]] const BitGrid& bits() const { return bits_; }

 private:
  static constexpr int side = Tiling::side;
  using Tile = std::array<std::uint64_t, side>;

  [[nodiscard]] Cell ordered(const Cell& cell) const { return order_ == Order::rows ? cell : Cell{cell.y, cell.x}; }
  [[nodiscard]] int reach() const { return static_cast<int>(half_widths_.size()) - 1; }
  [[nodiscard]] static std::uint64_t ones(int count) { return (std::uint64_t{1} << std::clamp(count, 0, side)) - 1; }

  void find_stale_tiles(const OccupancyGrid& grid) {
    tiling_.each([&](const Cell& tile) {
      const std::uint64_t print = GridAccess::tile_prints(grid)[tiling_.index(tile)];
      if (std::exchange(prints_[tiling_.index(tile)], print) == print) return;
      tiling_.around(tile, (reach() + side - 1) / side, [&](const Cell& touched) {
        if (!is_stale_[tiling_.index(touched)]) stale_.push_back(touched);
        is_stale_[tiling_.index(touched)] = true;
      });
    });
  }

  /// Spreads the rows of `source` nearest first, which in clutter fills the tile before most are read.
  void make_tile(const BitGrid& source, const Cell& corner) {
    Tile tile{};
    const auto is_full = [&] {
      return std::all_of(tile.begin(), tile.end(), [](std::uint64_t row) { return row == ones(side); });
    };
    for (int turn = 0; turn < side + 2 * reach() && !is_full(); ++turn) {
      const int y = corner.y + side / 2 + (turn % 2 == 0 ? turn / 2 : -1 - turn / 2);
      if (y >= -1 && y <= size_.y) spread_row(source, y, corner, tile);
    }
    for (int row = 0; row < min_of(side, size_.y - corner.y); ++row)
      bits_.set(bits_.index(corner.x, corner.y + row), min_of(side, size_.x - corner.x),
                tile[static_cast<std::size_t>(row)]);
  }

  void spread_row(const BitGrid& source, int y, const Cell& corner, Tile& tile) const {
    const int end = min_of(corner.x + side + reach(), size_.x + 1);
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

  double radius_;
  Order order_;
  std::uint64_t layout_;
  Cell size_;
  BitGrid bits_;
  Tiling tiling_;
  std::vector<std::uint64_t> prints_;
  std::vector<bool> is_stale_;
  std::vector<Cell> stale_;
  std::uint64_t print_;
  /// How many cells to either side a blocked cell blocks, in its own row and in each one farther off.
  std::vector<int> half_widths_;
};

}  // namespace wend::detail
