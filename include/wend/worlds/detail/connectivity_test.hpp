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

/// Finds out whether two free cells are in one region, by flooding from both in turn, a tile at a time and a word to a
/// row. So it costs what the smaller region does, and keeps nothing that a change could outdate.
class ConnectivityTest {
 public:
  /// With `diagonals`, cells that meet at a corner are joined.
  ConnectivityTest(const GridCells& cells, const Cell& from, const Cell& to, bool diagonals = false)
      : cells_{cells}, diagonals_{diagonals}, floods_{{{from, to}, {to, from}}} {}

  [[nodiscard]] bool are_joined() const { return are_joined_; }

  /// Floods at most so many more tiles. False is no proof of a way.
  [[nodiscard]] bool is_disconnected(std::size_t tiles) {
    for (std::size_t turn = 0; turn < tiles && !are_joined_ && !is_dry(); ++turn) advance(floods_[turn % 2]);
    return !are_joined_ && is_dry();
  }

 private:
  /// Tiles share their outer rows and columns, so any two cells that touch have a tile in common.
  static constexpr int side = BitGrid::run - 1;
  using Rows = std::array<std::uint64_t, side + 1>;

  struct Flood {
    Cell target;
    std::unordered_map<std::uint64_t, Rows> wet;
    std::queue<Cell> waiting;

    Flood(const Cell& source, const Cell& its_target) : target{its_target} {
      Rows spring{};
      spring[static_cast<std::size_t>(source.y % side)] = std::uint64_t{1} << (source.x % side);
      pour({source.x / side, source.y / side}, spring);
    }

    Rows& at(const Cell& tile) {
      return wet[static_cast<std::uint64_t>(tile.y) << 32 | static_cast<std::uint64_t>(tile.x)];
    }

    void pour(const Cell& tile, const Rows& more) {
      if (tile.x < 0 || tile.y < 0 || more == Rows{}) return;
      Rows& rows = at(tile);
      const Rows before = rows;
      for (std::size_t row = 0; row <= side; ++row) rows[row] |= more[row];
      if (rows != before) waiting.push(tile);
    }
  };

  [[nodiscard]] bool is_dry() const { return floods_[0].waiting.empty() || floods_[1].waiting.empty(); }

  void advance(Flood& flood) {
    const Cell tile = flood.waiting.front();
    flood.waiting.pop();
    Rows& wet = flood.at(tile);
    spread(wet, free_in(tile));
    const Cell& target = flood.target;
    are_joined_ = tile == Cell{target.x / side, target.y / side} &&
                  (wet[static_cast<std::size_t>(target.y % side)] >> (target.x % side) & 1) != 0;

    Rows left{};
    Rows right{};
    Rows below{};
    for (std::size_t row = 0; row <= side; ++row) {
      left[row] = (wet[row] & 1) << side;
      right[row] = wet[row] >> side;
    }
    below.back() = wet.front();
    flood.pour({tile.x - 1, tile.y}, left);
    flood.pour({tile.x + 1, tile.y}, right);
    flood.pour({tile.x, tile.y - 1}, below);
    flood.pour({tile.x, tile.y + 1}, {wet.back()});
  }

  [[nodiscard]] Rows free_in(const Cell& tile) const {
    const Cell corner{side * tile.x, side * tile.y};
    cells_.need(corner);
    Rows free{};
    for (int row = 0; row < min_of(side + 1, cells_.all.height - corner.y); ++row)
      free[static_cast<std::size_t>(row)] = ~cells_.rows->ahead(cells_.rows->index(corner.x, corner.y + row)) << 8 >> 8;
    return free;
  }

  /// Sweeps up and down until nothing more gets wet.
  void spread(Rows& wet, const Rows& free) const {
    for (std::size_t row = 0; row <= side; ++row) wet[row] = along(wet[row], free[row]);
    const auto seep = [&](std::size_t from, std::size_t to) {
      const std::uint64_t fresh =
          (diagonals_ ? wet[from] << 1 | wet[from] | wet[from] >> 1 : wet[from]) & free[to] & ~wet[to];
      if (fresh != 0) wet[to] |= along(fresh, free[to]);
    };
    for (Rows before{}; std::exchange(before, wet) != wet;) {
      for (std::size_t row = 0; row < side; ++row) seep(row, row + 1);
      for (std::size_t row = side; row > 0; --row) seep(row, row - 1);
    }
  }

  /// The runs of `free` that hold a wet cell, by doubling strides (Kogge and Stone, 1973).
  [[nodiscard]] static std::uint64_t along(std::uint64_t wet, std::uint64_t free) {
    std::uint64_t upwards = free;
    std::uint64_t downwards = free;
    for (int stride = 1; stride < 64; stride *= 2) {
      wet |= (upwards & wet << stride) | (downwards & wet >> stride);
      upwards &= upwards << stride;
      downwards &= downwards >> stride;
    }
    return wet;
  }

  GridCells cells_;
  bool diagonals_;
  std::array<Flood, 2> floods_;
  bool are_joined_ = false;
};

/// Joins a search that is slow to end with floods that take a small share of its time.
class ConnectivityWatch {
 public:
  /// It floods once in `period` steps of the search.
  ConnectivityWatch(const GridCells& cells, const Cell& from, const Cell& to, bool diagonals,
                    std::size_t period = 65'536)
      : cells_{cells}, from_{from}, to_{to}, diagonals_{diagonals}, period_{period} {}

  /// To be asked once for each step.
  [[nodiscard]] bool is_disconnected() { return ++steps_ == period_ && look(); }

 private:
  [[gnu::noinline]] bool look() {
    steps_ = 0;
    if (!test_) test_.emplace(cells_, from_, to_, diagonals_);
    return test_->is_disconnected(512);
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
