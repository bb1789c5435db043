#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <queue>
#include <unordered_map>
#include <utility>

#include "wend/worlds/detail/grid_cells.hpp"

namespace wend::detail {

/// Tests whether two free cells are connected, by a flood fill from each in turn. It works a tile at a time, with a
/// machine word for each row. Its time is in proportion to the smaller component, and it keeps nothing that a change
/// could outdate.
class ConnectivityTest {
 public:
  /// With `diagonals`, cells that meet at a corner are joined.
  ConnectivityTest(const GridCells& cells, const Cell& from, const Cell& to, bool diagonals = false)
      : cells_{cells}, diagonals_{diagonals}, floods_{{{from, to}, {to, from}}} {}

  [[nodiscard]] bool are_joined() const { return are_joined_; }

  /// Fills at most so many more tiles. False is no proof of a path.
  [[nodiscard]] bool is_disconnected(std::size_t tiles) {
    for (std::size_t turn = 0; turn < tiles && !are_joined_ && !is_exhausted(); ++turn) advance(floods_[turn % 2]);
    return !are_joined_ && is_exhausted();
  }

 private:
  /// Tiles share their outer rows and columns, so any two cells that touch have a tile in common.
  static constexpr int side = BitGrid::run - 1;
  using Rows = std::array<std::uint64_t, side + 1>;

  struct Flood {
    Cell target;
    std::unordered_map<std::uint64_t, Rows> reached;
    std::queue<Cell> waiting;

    Flood(const Cell& source, const Cell& its_target) : target{its_target} {
      Rows seed{};
      seed[static_cast<std::size_t>(source.y % side)] = std::uint64_t{1} << (source.x % side);
      add_seeds({source.x / side, source.y / side}, seed);
    }

    Rows& at(const Cell& tile) {
      return reached[static_cast<std::uint64_t>(tile.y) << 32 | static_cast<std::uint64_t>(tile.x)];
    }

    void add_seeds(const Cell& tile, const Rows& more) {
      if (tile.x < 0 || tile.y < 0 || more == Rows{}) return;
      Rows& rows = at(tile);
      const Rows before = rows;
      for (std::size_t row = 0; row <= side; ++row) rows[row] |= more[row];
      if (rows != before) waiting.push(tile);
    }
  };

  [[nodiscard]] bool is_exhausted() const { return floods_[0].waiting.empty() || floods_[1].waiting.empty(); }

  void advance(Flood& flood) {
    const Cell tile = flood.waiting.front();
    flood.waiting.pop();
    Rows& reached = flood.at(tile);
    spread(reached, free_in(tile));
    const Cell& target = flood.target;
    are_joined_ = tile == Cell{target.x / side, target.y / side} &&
                  (reached[static_cast<std::size_t>(target.y % side)] >> (target.x % side) & 1) != 0;

    Rows left{};
    Rows right{};
    Rows below{};
    for (std::size_t row = 0; row <= side; ++row) {
      left[row] = (reached[row] & 1) << side;
      right[row] = reached[row] >> side;
    }
    below.back() = reached.front();
    flood.add_seeds({tile.x - 1, tile.y}, left);
    flood.add_seeds({tile.x + 1, tile.y}, right);
    flood.add_seeds({tile.x, tile.y - 1}, below);
    flood.add_seeds({tile.x, tile.y + 1}, {reached.back()});
  }

  [[nodiscard]] Rows free_in(const Cell& tile) const {
    const Cell corner{side * tile.x, side * tile.y};
    cells_.need(corner);
    Rows free{};
    for (int row = 0; row < min_of(side + 1, cells_.all.height - corner.y); ++row)
      free[static_cast<std::size_t>(row)] = ~cells_.rows->ahead(cells_.rows->index(corner.x, corner.y + row)) << 8 >> 8;
    return free;
  }

  /// Sweeps up and down until no more cells are reached.
  void spread(Rows& reached, const Rows& free) const {
    for (std::size_t row = 0; row <= side; ++row) reached[row] = along(reached[row], free[row]);
    const auto spread_to = [&](std::size_t from, std::size_t to) {
      const std::uint64_t fresh =
          (diagonals_ ? reached[from] << 1 | reached[from] | reached[from] >> 1 : reached[from]) & free[to] &
          ~reached[to];
      if (fresh != 0) reached[to] |= along(fresh, free[to]);
    };
    for (Rows before{}; std::exchange(before, reached) != reached;) {
      for (std::size_t row = 0; row < side; ++row) spread_to(row, row + 1);
      for (std::size_t row = side; row > 0; --row) spread_to(row, row - 1);
    }
  }

  /// The runs of `free` that hold a reached cell, by doubling strides (Kogge and Stone, 1973).
  [[nodiscard]] static std::uint64_t along(std::uint64_t reached, std::uint64_t free) {
    std::uint64_t upwards = free;
    std::uint64_t downwards = free;
    for (int stride = 1; stride < 64; stride *= 2) {
      reached |= (upwards & reached << stride) | (downwards & reached >> stride);
      upwards &= upwards << stride;
      downwards &= downwards >> stride;
    }
    return reached;
  }

  GridCells cells_;
  bool diagonals_;
  std::array<Flood, 2> floods_;
  bool are_joined_ = false;
};

/// Accompanies a search that is slow to end with flood fills that take a small share of its time.
class ConnectivityWatch {
 public:
  /// It floods once in `period` steps of the search.
  ConnectivityWatch(const GridCells& cells, const Cell& from, const Cell& to, bool diagonals,
                    std::size_t period = 65'536)
      : cells_{cells}, from_{from}, to_{to}, diagonals_{diagonals}, period_{period} {}

  /// Call this once for each step of the search.
  [[nodiscard]] bool is_disconnected() { return ++steps_ == period_ && look(); }

 private:
  [[gnu::noinline]] bool look() {
    steps_ = 0;
    if (!test_) test_.emplace(cells_, from_, to_, diagonals_);
    constexpr std::size_t tiles = 512;  // About a twentieth of the time of the default period's steps.
    return test_->is_disconnected(tiles);
  }

  GridCells cells_;
  Cell from_;
  Cell to_;
  bool diagonals_;
  std::size_t period_;
  std::size_t steps_ = 0;
  std::optional<ConnectivityTest> test_;
};

}  // namespace wend::detail
