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
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/detail/cell_history.hpp"
#include "wend/worlds/detail/clearance_tiles.hpp"
#include "wend/worlds/grid_frame.hpp"
#include "wend/worlds/occupancy.hpp"

namespace wend {

/// Numbers side by side in memory: a span, a vector, an array.
template <typename R>
concept NumberSpan = std::ranges::contiguous_range<R> && std::is_arithmetic_v<std::ranges::range_value_t<R>>;

/// Any dense matrix, array or expression of Eigen's.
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

/// An occupancy grid: a world of square cells. A blocked cell is a closed square, and everything outside the grid is
/// blocked too.
///
/// Whatever refers to a grid sees a change from its next query on. A change that is refused leaves the grid as it was.
class OccupancyGrid {
 public:
  /// A grid whose cells are all free.
  OccupancyGrid(int width, int height, const GridFrame& frame = {}, const BlockingRule& rule = {})
      : OccupancyGrid{std::vector<Occupancy>(detail::require_grid_size(width, height)), width, height, frame, rule} {}

  /// From values row by row, where 0 is free and anything else is blocked.
  template <NumberSpan Cells>
  OccupancyGrid(int width, int height, const Cells& cells, const GridFrame& frame = {})
      : OccupancyGrid{require_count(width, height, std::ranges::size(cells)), height, frame} {
    auto cell = std::ranges::begin(cells);
    fill([&](Cell) { return *cell++ != 0 ? occupancy::occupied : occupancy::free; });
  }

  /// From a matrix, in which matrix(y, x) is cell (x, y), 0 is free and anything else is blocked.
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
    return {{data.begin(), data.end()}, require_count(static_cast<int>(width), rows, data.size()), rows, frame, rule};
  }

  /// From the bytes of a Nav2 costmap, as `set_costmap` takes them.
  [[nodiscard]] static OccupancyGrid from_costmap(std::uint32_t width, std::uint32_t height,
                                                  std::span<const std::uint8_t> costs, const GridFrame& frame,
                                                  const BlockingRule& rule = {.blocked_from = 100}) {
    detail::require_grid_size(width, height);
    const int rows = static_cast<int>(height);
    OccupancyGrid grid{require_count(static_cast<int>(width), rows, costs.size()), rows, frame, rule};
    grid.set_costmap(grid.all_cells(), costs);
    return grid;
  }

  /// The number of columns.
  [[nodiscard]] int width() const { return width_; }

  /// The number of rows.
  [[nodiscard]] int height() const { return height_; }

  /// The whole grid, as a box of cells.
  [[nodiscard]] CellBox all_cells() const { return {0, 0, width_, height_}; }

  /// Where it lies in the world.
  [[nodiscard]] const GridFrame& frame() const { return frame_; }

  /// Moves it in the world.
  void set_frame(const GridFrame& frame) {
    frame_ = frame;
    in_zone_.clear();
    free_without_zone_.clear();
    history_ = {};
  }

  /// The axis-aligned box around the grid.
  [[nodiscard]] Box bounds() const { return detail::box_around(frame_, width_, height_); }

  /// Whether a cell is one of the grid's.
  [[nodiscard]] bool contains(const Cell& cell) const {
    return cell.x >= 0 && cell.y >= 0 && cell.x < width_ && cell.y < height_;
  }

  /// Whether a cell is an obstacle, by the grid's rule.
  [[nodiscard]] bool is_blocked(const Cell& cell) const {
    return !contains(cell) || rows_.test(rows_.index(cell.x, cell.y));
  }

  /// A cell's occupancy; unknown outside the grid.
  [[nodiscard]] Occupancy at(const Cell& cell) const {
    return contains(cell) ? cells_[offset(cell)] : occupancy::unknown;
  }

  /// The cell that holds a point. There is none outside the grid, or for a NaN.
  [[nodiscard]] std::optional<Cell> cell_at(const Point& point) const {
    const Point place = frame_.to_grid(point);
    if (!(place.x() >= 0 && place.y() >= 0 && place.x() < width_ && place.y() < height_)) return std::nullopt;
    return Cell{static_cast<int>(place.x()), static_cast<int>(place.y())};
  }

  /// Changes one cell. It throws for one outside the grid.
  void set(const Cell& cell, Occupancy value) {
    if (!contains(cell)) {
      throw std::invalid_argument{"cell (" + std::to_string(cell.x) + ", " + std::to_string(cell.y) +
                                  ") is outside the grid of " + std::to_string(width_) + " x " +
                                  std::to_string(height_)};
    }
    if (overwrite(cell, detail::require_occupancy(value))) record({cell.x, cell.y, 1, 1});
  }

  /// Changes one cell to a plain number or a `bool`. Then 1 blocks, as it does in the constructors; one per cent is
  /// `Occupancy{1}`. Other numbers are occupancies, and 255 is the unsigned byte for unknown.
  template <detail::Number Value>
  void set(const Cell& cell, Value value) {
    const auto number = static_cast<double>(value);
    detail::require((number >= -1 && number <= 100 && number == std::trunc(number)) || number == 255, "an occupancy",
                    number, "a whole number between -1 and 100");
    set(cell, number == 1 ? occupancy::occupied : number == 255 ? occupancy::unknown : static_cast<Occupancy>(number));
  }

  /// Changes a rectangle of cells, given row by row as in a ROS `OccupancyGridUpdate`.
  void set_patch(const CellBox& patch, std::span<const Occupancy> values) {
    detail::require_patch(patch, all_cells(), values.size());
    for (const Occupancy value : values) detail::require_occupancy(value);
    rewrite(patch, [&](std::size_t index) { return values[index]; });
  }

  /// From the bytes of a Nav2 costmap, row by row: `all_cells()` of it, or a `CostmapUpdate`. 255 is unknown, and 254
  /// blocks. Lower costs are Nav2's inflation, which a checker of the true body has no need of, so they become
  /// occupancies that do not block. For a point that stands in for a body, give `lethal_from` as 253.
  void set_costmap(const CellBox& patch, std::span<const std::uint8_t> costs, int lethal_from = 254) {
    detail::require_patch(patch, all_cells(), costs.size());
    const std::array<Occupancy, 256> table = detail::costmap_table(rule_, lethal_from);
    rewrite(patch, [&](std::size_t index) { return table[costs[index]]; });
  }

  /// A value that stays equal for as long as nothing changes.
  [[nodiscard]] const Revision& revision() const { return history_.now(); }

  /// Boxes of the world that hold every cell whose value has changed.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const {
    return history_.since(revision, frame_);
  }

  /// Boxes that hold every cell that has changed.
  [[nodiscard]] std::vector<CellBox> changed_cells_since(const Revision& revision) const {
    return history_.cells_since(revision, all_cells());
  }

  /// Internal: how often a blocked cell has been freed.
  [[nodiscard]] std::uint64_t openings() const { return openings_; }

 private:
  friend struct detail::GridAccess;

  OccupancyGrid(std::vector<Occupancy> cells, int width, int height, const GridFrame& frame, const BlockingRule& rule)
      : width_{width}, height_{height}, frame_{frame}, rule_{rule}, cells_{std::move(cells)} {
    detail::require(rule.blocked_from >= 1 && rule.blocked_from <= 100, "blocked_from", rule.blocked_from,
                    "between 1 and 100");
    for (int y = 0; y < height; ++y) {
      for (int x = 0; x < width; x += 64) {
        const CellBox part{x, y, detail::min_of(64, width - x), 1};
        static constexpr std::array<Occupancy, 64> all_free{};
        if (std::memcmp(&cells_[offset({x, y})], all_free.data(), detail::count_of(part)) != 0)
          detail::each_cell(part, [&](const Cell& cell) { write(cell, detail::require_occupancy(at(cell))); });
      }
    }
  }

  static int require_count(int width, int height, std::size_t count) {
    const std::size_t expected = detail::require_grid_size(width, height);
    detail::require(count == expected, "the number of values", static_cast<double>(count),
                    "width x height, " + std::to_string(expected));
    return width;
  }

  [[nodiscard]] std::size_t offset(const Cell& cell) const { return detail::offset_in(all_cells(), cell); }

  template <std::invocable<Cell> Source>
  void fill(const Source& source) {
    for (int y = 0; y < height_; ++y) {
      for (int x = 0; x < width_; ++x) {
        if (const Occupancy value = source(Cell{x, y}); value != occupancy::free) write({x, y}, value);
      }
    }
  }

  /// `source` gives the value for each place in the patch.
  template <std::invocable<std::size_t> Source>
  void rewrite(const CellBox& patch, const Source& source) {
    detail::rewrite_patch(
        patch, [&](const Cell& cell) { return overwrite(cell, source(detail::offset_in(patch, cell))); },
        [&](const CellBox& changed) { record(changed); });
  }

  /// Returns whether the cell changed.
  bool overwrite(const Cell& cell, Occupancy value) {
    if (!in_zone_.empty() && in_zone_[offset(cell)]) {
      free_without_zone_[offset(cell)] = !blocks(value);
      return false;
    }
    if (value == cells_[offset(cell)]) return false;
    write(cell, value);
    return true;
  }

  void record(const CellBox& changed) {
    clearances_.forget(changed);
    history_.record(changed);
  }

  [[nodiscard]] bool blocks(Occupancy value) const {
    return value == occupancy::unknown ? !rule_.unknown_is_free : value >= rule_.blocked_from;
  }

  void write(const Cell& cell, Occupancy value) {
    const bool blocked = blocks(value);
    cells_[offset(cell)] = value;
    if (blocked == rows_.test(rows_.index(cell.x, cell.y))) return;
    openings_ += blocked ? 0 : 1;
    rows_.set(rows_.index(cell.x, cell.y), blocked);
    columns_.set(columns_.index(cell.y, cell.x), blocked);
  }

  int width_;
  int height_;
  GridFrame frame_;
  BlockingRule rule_;
  std::vector<Occupancy> cells_;
  std::vector<bool> in_zone_;            ///< The cells of keep-out zones. It is empty until there is one.
  std::vector<bool> free_without_zone_;  ///< Whether a cell would be free if it were not in a zone.
  detail::BitGrid rows_{width_, height_};
  detail::BitGrid columns_{height_, width_};  ///< The transpose, for scanning along y a word at a time.
  detail::ClearanceTiles clearances_{all_cells()};
  detail::CellHistory history_;
  std::uint64_t openings_ = 0;
};

namespace detail {

/// What searches, checkers and readers need of a grid, and users do not.
struct GridAccess {
  [[nodiscard]] static const BitGrid& rows(const OccupancyGrid& grid) { return grid.rows_; }
  [[nodiscard]] static const BitGrid& columns(const OccupancyGrid& grid) { return grid.columns_; }
  [[nodiscard]] static const ClearanceTiles& clearances(const OccupancyGrid& grid) { return grid.clearances_; }

  /// Takes over width x height values, so that a huge map is not in memory twice.
  [[nodiscard]] static OccupancyGrid adopt(std::vector<Occupancy> cells, int width, int height, const GridFrame& frame,
                                           const BlockingRule& rule) {
    return {std::move(cells), width, height, frame, rule};
  }

  /// Makes some cells a keep-out zone, which later writes leave blocked. It returns whether any changed, and the caller
  /// must then `record` that.
  static bool add_zone(OccupancyGrid& grid, const CellBox& box) {
    grid.in_zone_.resize(grid.cells_.size());
    grid.free_without_zone_.resize(grid.cells_.size());
    bool changed = false;
    each_cell(box, [&](const Cell& cell) {
      const std::size_t offset = grid.offset(cell);
      grid.in_zone_[offset] = true;
      if (grid.blocks(grid.cells_[offset])) return;
      grid.free_without_zone_[offset] = changed = true;
      grid.write(cell, occupancy::occupied);
    });
    return changed;
  }

  static void record(OccupancyGrid& grid, const CellBox& changed) { grid.record(changed); }

  /// Whether a cell is blocked by a real obstacle, and not only by a keep-out zone.
  [[nodiscard]] static bool is_wall(const OccupancyGrid& grid, const Cell& cell) {
    return grid.is_blocked(cell) &&
           (!grid.contains(cell) || grid.in_zone_.empty() || !grid.free_without_zone_[grid.offset(cell)]);
  }
};

}  // namespace detail
}  // namespace wend
