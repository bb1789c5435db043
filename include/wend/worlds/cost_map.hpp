#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/worlds/grid_frame.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// A cost map: a value of 0 or more for each cell of a grid, which says how much that place is to be avoided. It has
/// its own resolution and origin, and its value outside is 0.
class CostMap {
 public:
  /// From values row by row.
  template <NumberSpan Values>
  CostMap(int width, int height, const Values& values, const GridFrame& frame = {}) : CostMap{width, height, frame} {
    detail::require(std::ranges::size(values) == values_.size(), "the number of costs",
                    static_cast<double>(std::ranges::size(values)),
                    "width x height, " + std::to_string(values_.size()));
    auto value = std::ranges::begin(values);
    fill([&](Cell) { return static_cast<double>(*value++); });
  }

  /// From a matrix, in which matrix(y, x) is cell (x, y).
  template <EigenMatrix Matrix>
  explicit CostMap(const Matrix& matrix, const GridFrame& frame = {})
      : CostMap{static_cast<int>(matrix.cols()), static_cast<int>(matrix.rows()), frame} {
    const auto& values = matrix.eval();
    fill([&](Cell cell) { return static_cast<double>(values(cell.y, cell.x)); });
  }

  /// From a grid: each cell's occupancy divided by 100, and 0 where it is unknown.
  explicit CostMap(const OccupancyGrid& grid) : CostMap{grid.width(), grid.height(), grid.frame()} {
    fill([&](Cell cell) { return detail::max_of(grid.at(cell) / 100.0, 0.0); });
  }

  /// The number of columns.
  [[nodiscard]] int width() const { return width_; }

  /// The number of rows.
  [[nodiscard]] int height() const { return height_; }

  /// The whole map, as a box of cells.
  [[nodiscard]] CellBox all_cells() const { return {0, 0, width_, height_}; }

  /// Where it lies in the world.
  [[nodiscard]] const GridFrame& frame() const { return frame_; }

  /// Moves it in the world.
  void set_frame(const GridFrame& frame) {
    frame_ = frame;
    history_ = {};
  }

  /// The axis-aligned box around the cells.
  [[nodiscard]] Box bounds() const { return detail::box_around(frame_, width_, height_); }

  /// The greatest value.
  [[nodiscard]] double highest() const { return peaks_[1]; }

  /// A cell's value.
  [[nodiscard]] double at(const Cell& cell) const {
    return cell.x >= 0 && cell.y >= 0 && cell.x < width_ && cell.y < height_ ? values_[offset(cell)] : 0;
  }

  /// The value of the cell that a point of the world is in.
  [[nodiscard]] double value_at(const Point& point) const {
    const Point place = frame_.to_grid(point);
    if (!(place.x() >= 0 && place.y() >= 0 && place.x() < width_ && place.y() < height_)) return 0;
    return values_[offset({static_cast<int>(place.x()), static_cast<int>(place.y())})];
  }

  /// The exact mean of the values along a segment (Amanatides and Woo, 1987).
  [[nodiscard]] double mean_along(const Segment& segment) const {
    const Point from = frame_.to_grid(segment.from);
    const Point way = frame_.to_grid(segment.to) - from;
    auto [share, last_share] = shares_inside(from, way);
    if (!(share < last_share)) return 0;
    Crossings x{from.x(), way.x(), share, width_};
    Crossings y{from.y(), way.y(), share, height_};
    double sum = 0;
    while (share < last_share) {
      Crossings& first = x.next < y.next ? x : y;
      const double reached = std::clamp(first.next, share, last_share);
      // Rounding alone takes a diagonal into the cells beside it.
      if (reached - share > 1e-10) sum += (reached - share) * at({x.cell, y.cell});
      share = reached;
      first.cross();
    }
    return sum;
  }

  /// Changes one cell.
  void set(const Cell& cell, double value) { set_patch({cell.x, cell.y, 1, 1}, std::array{value}); }

  /// Changes a rectangle of cells, given row by row. A patch that is refused leaves the map as it was.
  template <NumberSpan Values>
  void set_patch(const CellBox& patch, const Values& values) {
    detail::require_patch(patch, all_cells(), std::ranges::size(values));
    const auto value_for = [&](const Cell& cell) {
      return static_cast<double>(std::ranges::data(values)[detail::offset_in(patch, cell)]);
    };
    detail::each_cell(patch, [&](const Cell& cell) { require_cost(cell, value_for(cell)); });
    detail::rewrite_patch(
        patch,
        [&](const Cell& cell) { return std::exchange(values_[offset(cell)], value_for(cell)) != value_for(cell); },
        [&](const CellBox& changed) {
          find_highest(changed);
          history_.record(changed);
        });
  }

  /// A value that stays equal for as long as nothing changes.
  [[nodiscard]] const Revision& revision() const { return history_.now(); }

  /// Boxes of the world that hold every cell that has changed.
  [[nodiscard]] std::vector<Box> changes_since(const Revision& revision) const {
    return history_.since(revision, frame_);
  }

 private:
  /// Where a segment crosses the lines between cells along one axis, as shares of its length.
  struct Crossings {
    int cell;
    int step;
    double stride;
    double next;

    Crossings(double from, double way, double share, int size)
        : cell{static_cast<int>(std::clamp(from + share * way, 0.0, size - 1.0))},
          step{way > 0 ? 1 : -1},
          stride{1 / std::abs(way)},
          next{way == 0 ? infinity : (cell + (way > 0 ? 1 : 0) - from) / way} {}

    void cross() {
      cell += step;
      next += stride;
    }
  };

  CostMap(int width, int height, const GridFrame& frame)
      : width_{width}, height_{height}, frame_{frame}, values_(detail::require_grid_size(width, height)) {}

  [[nodiscard]] std::size_t offset(const Cell& cell) const { return detail::offset_in(all_cells(), cell); }

  [[nodiscard]] std::pair<double, double> shares_inside(const Point& from, const Point& way) const {
    const Point size(width_, height_);
    std::pair<double, double> shares{0, 1};
    for (int axis = 0; axis < 2; ++axis) {
      if (way[axis] == 0 && from[axis] >= 0 && from[axis] < size[axis]) continue;
      if (!(std::abs(way[axis]) > 0)) return {};
      const double low = -from[axis] / way[axis];
      const double high = (size[axis] - from[axis]) / way[axis];
      shares = {detail::max_of(shares.first, detail::min_of(low, high)),
                detail::min_of(shares.second, detail::max_of(low, high))};
    }
    return shares;
  }

  static double require_cost(const Cell& cell, double value) {
    if (!(value >= 0 && value <= 1e12))
      detail::reject("the cost of cell (" + std::to_string(cell.x) + ", " + std::to_string(cell.y) + ")", value,
                     "between 0 and 1e12");
    return value;
  }

  template <std::invocable<Cell> Source>
  void fill(const Source& source) {
    detail::each_cell(all_cells(), [&](const Cell& cell) { values_[offset(cell)] = require_cost(cell, source(cell)); });
    find_highest(all_cells());
  }

  void find_highest(const CellBox& changed) {
    detail::each_cell(tiling_.tiles_near(changed, 0), [&](const Cell& tile) {
      std::size_t node = tiling_.size() + tiling_.index(tile);
      peaks_[node] = 0;
      detail::each_cell(tiling_.cells_of(tile),
                        [&](const Cell& cell) { peaks_[node] = detail::max_of(peaks_[node], values_[offset(cell)]); });
      for (node /= 2; node > 0; node /= 2) peaks_[node] = detail::max_of(peaks_[2 * node], peaks_[2 * node + 1]);
    });
  }

  int width_;
  int height_;
  GridFrame frame_;
  std::vector<double> values_;
  detail::Tiling<8> tiling_{all_cells()};
  /// A binary tree whose leaves are the tiles' highest values, and whose root is node 1.
  std::vector<double> peaks_ = std::vector<double>(2 * tiling_.size());
  detail::CellHistory history_;
};

}  // namespace wend
