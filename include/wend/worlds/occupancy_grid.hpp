#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <ranges>
#include <span>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>
#include <wend/core/detail/hash.hpp>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/detail/tiling.hpp"
#include "wend/worlds/grid_frame.hpp"
#include "wend/worlds/occupancy.hpp"

namespace wend {

/// Numbers side by side in memory: a span, a vector, an array.
template <typename R>
concept NumberSpan = std::ranges::contiguous_range<R> && std::is_arithmetic_v<std::ranges::range_value_t<R>>;

template <typename M>
concept EigenMatrix = std::derived_from<M, Eigen::DenseBase<M>>;

namespace detail {

struct GridAccess;

template <typename T>
concept Number = std::is_arithmetic_v<T>;

inline std::size_t require_grid_size(double width, double height) {
  require(width >= 1, "the grid's width", width, "at least 1");
  require(height >= 1, "the grid's height", height, "at least 1");
  require(width * height <= static_cast<double>(limits::grid_cells), "the number of cells", width * height,
          "at most 268435456 (2^28)");
  return static_cast<std::size_t>(width * height);
}

}  // namespace detail

/// A world of square cells. A blocked cell is its closed square, and so is everything outside the grid.
class OccupancyGrid {
 public:
  /// All free.
  OccupancyGrid(int width, int height, const GridFrame& frame = {}, const BlockingRule& rule = {})
      : width_{width},
        height_{height},
        frame_{frame},
        rule_{rule},
        cells_(detail::require_grid_size(width, height), occupancy::free),
        rows_{width, height},
        columns_{height, width} {
    detail::require(rule.blocked_from >= 1 && rule.blocked_from <= 100, "blocked_from", rule.blocked_from,
                    "between 1 and 100");
  }

  /// Row by row; 0 is free and anything else blocked.
  template <NumberSpan Cells>
  OccupancyGrid(int width, int height, const Cells& cells, const GridFrame& frame = {})
      : OccupancyGrid{require_count(width, height, std::ranges::size(cells)), height, frame} {
    auto cell = std::ranges::begin(cells);
    fill([&](Cell) { return *cell++ != 0 ? occupancy::occupied : occupancy::free; });
  }

  /// matrix(y, x) is cell (x, y); 0 is free and anything else blocked.
  template <EigenMatrix Matrix>
  explicit OccupancyGrid(const Matrix& matrix, const GridFrame& frame = {})
      : OccupancyGrid{static_cast<int>(matrix.cols()), static_cast<int>(matrix.rows()), frame} {
    const auto& values = matrix.eval();
    fill([&](Cell cell) { return values(cell.y, cell.x) != 0 ? occupancy::occupied : occupancy::free; });
  }

  /// From the fields of a ROS `OccupancyGrid` message: `info.width`, `info.height`, `data`, and a
  /// frame of `info.resolution` and `info.origin`.
  [[nodiscard]] static OccupancyGrid from_ros(std::uint32_t width, std::uint32_t height,
                                              std::span<const Occupancy> data, const GridFrame& frame,
                                              const BlockingRule& rule = {}) {
    detail::require_grid_size(width, height);
    const int rows = static_cast<int>(height);
    OccupancyGrid grid{require_count(static_cast<int>(width), rows, data.size()), rows, frame, rule};
    grid.fill([&](Cell cell) { return data[grid.offset(cell)]; });
    return grid;
  }

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] const GridFrame& frame() const { return frame_; }
  void set_frame(const GridFrame& frame) {
    frame_ = frame;
    layout_print_ = layout_print();
  }

  /// The axis-aligned box around the grid.
  [[nodiscard]] Box bounds() const { return detail::box_around(frame_, width_, height_); }

  [[nodiscard]] bool contains(const Cell& cell) const {
    return cell.x >= 0 && cell.y >= 0 && cell.x < width_ && cell.y < height_;
  }
  [[nodiscard]] bool is_blocked(const Cell& cell) const {
    return !contains(cell) || rows_.test(rows_.index(cell.x, cell.y));
  }
  [[nodiscard]] Occupancy at(const Cell& cell) const {
    return contains(cell) ? cells_[offset(cell)] : occupancy::unknown;
  }

  /// Nothing outside the grid, or for a NaN.
  [[nodiscard]] std::optional<Cell> cell_at(const Point& point) const {
    const Point place = frame_.to_grid(point);
    if (!(place.x() >= 0 && place.y() >= 0 && place.x() < width_ && place.y() < height_)) return std::nullopt;
    return Cell{static_cast<int>(place.x()), static_cast<int>(place.y())};
  }

  /// Checkers and searches that refer to this grid see the change from their next query on.
  void set(const Cell& cell, Occupancy value) {
    if (!contains(cell)) {
      throw std::invalid_argument{"cell (" + std::to_string(cell.x) + ", " + std::to_string(cell.y) +
                                  ") is outside the grid of " + std::to_string(width_) + " x " +
                                  std::to_string(height_)};
    }
    write(cell, value);
  }

  /// With a plain number or a `bool`, 1 blocks, as it does in the constructors: one per cent is `Occupancy{1}`.
  /// Other numbers are occupancies, and 255 is the unsigned byte for unknown.
  template <detail::Number Value>
  void set(const Cell& cell, Value value) {
    const auto number = static_cast<double>(value);
    detail::require((number >= -1 && number <= 100 && number == std::trunc(number)) || number == 255, "an occupancy",
                    number, "a whole number between -1 and 100");
    set(cell, number == 1 ? occupancy::occupied : number == 255 ? occupancy::unknown : static_cast<Occupancy>(number));
  }

 private:
  friend struct detail::GridAccess;

  static int require_count(int width, int height, std::size_t count) {
    const std::size_t expected = detail::require_grid_size(width, height);
    detail::require(count == expected, "the number of values", static_cast<double>(count),
                    "width x height, " + std::to_string(expected));
    return width;
  }

  [[nodiscard]] std::size_t offset(const Cell& cell) const {
    return static_cast<std::size_t>(cell.y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(cell.x);
  }

  [[nodiscard]] std::uint64_t layout_print() const {
    const Pose& origin = frame_.origin();
    return detail::mixed(
        0, std::array{1.0 * width_, 1.0 * height_, frame_.resolution(), origin.x, origin.y, origin.heading});
  }

  template <std::invocable<Cell> Source>
  void fill(const Source& source) {
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) {
        if (const Occupancy value = source(Cell{x, y}); value != occupancy::free) write({x, y}, value);
      }
    }
  }

  void write(const Cell& cell, Occupancy value) {
    detail::require(value >= occupancy::unknown && value <= occupancy::occupied, "an occupancy", value,
                    "between -1 and 100");
    const bool blocked = value == occupancy::unknown ? !rule_.unknown_is_free : value >= rule_.blocked_from;
    cells_[offset(cell)] = value;
    if (blocked == rows_.test(rows_.index(cell.x, cell.y))) return;
    rows_.set(rows_.index(cell.x, cell.y), blocked);
    columns_.set(columns_.index(cell.y, cell.x), blocked);
    // Blocking and freeing a cell each mix in the same scrambled number, so equal grids have equal prints.
    const std::uint64_t print = detail::mixed(offset(cell));
    cells_print_ ^= print;
    tile_prints_[tiling_.index(detail::Tiling::tile_of(cell))] ^= print;
  }

  int width_;
  int height_;
  GridFrame frame_;
  BlockingRule rule_;
  std::vector<Occupancy> cells_;
  detail::BitGrid rows_;
  detail::BitGrid columns_;  ///< The transpose, for scanning along y a word at a time.
  detail::Tiling tiling_{width_, height_};
  std::vector<std::uint64_t> tile_prints_ = std::vector<std::uint64_t>(tiling_.size());
  std::uint64_t cells_print_ = 0;
  std::uint64_t layout_print_ = layout_print();
};

namespace detail {

/// What searches and checkers need of a grid, and users do not.
struct GridAccess {
  [[nodiscard]] static const BitGrid& rows(const OccupancyGrid& grid) { return grid.rows_; }
  [[nodiscard]] static const BitGrid& columns(const OccupancyGrid& grid) { return grid.columns_; }

  /// Tells whether what was computed from a grid still holds, after cells were set or another map was assigned.
  [[nodiscard]] static std::uint64_t fingerprint(const OccupancyGrid& grid) {
    return grid.cells_print_ ^ grid.layout_print_;
  }

  /// The same for the size and the frame alone, and for the cells of each tile.
  [[nodiscard]] static std::uint64_t layout_print(const OccupancyGrid& grid) { return grid.layout_print_; }
  [[nodiscard]] static const std::vector<std::uint64_t>& tile_prints(const OccupancyGrid& grid) {
    return grid.tile_prints_;
  }
};

}  // namespace detail
}  // namespace wend
