#pragma once

#include <algorithm>
#include <bit>
#include <concepts>
#include <cstdint>
#include <vector>

#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/grid_frame.hpp"

namespace wend::detail {

/// Follows the lines of sight from an eye across a grid, a row at a time, as Anya does (Harabor and others, 2016).
/// Coordinates are the grid's. From a point of the lattice it is exact: slopes are quotients of whole numbers, which
/// round alike if they are equal, and on no grid within the limit round alike if they are not.
class GridSweep {
 public:
  /// The lines whose slopes lie strictly between two. A slope is how far x goes for each row.
  struct Cone {
    double low;
    double high;
    int row = 0;  ///< The next that it crosses.
  };

  GridSweep(const BitGrid& rows, int width) : rows_{&rows}, width_{width} {}

  /// Calls `visit` on each point of the lattice at which a wall narrows the cone. `first` is the free cell by which the
  /// cone leaves the eye, and `way` is 1 or -1, towards higher rows or lower ones.
  template <std::invocable<const Cell&> Visit>
  void run(const Point& viewpoint, const Cell& first, int row_step, Cone cone, const Visit& visit) {
    viewpoint_ = viewpoint;
    row_step_ = row_step;
    cone.row = first.y;
    const BitGrid::Index at = rows_->index(first.x, first.y);
    clip(cone, first.x + 1 - rows_->free_behind(at, width_), first.x + rows_->free_ahead(at, width_), visit);
    while (!cones_.empty()) {
      cone = cones_.back();
      cones_.pop_back();
      Span span = span_of(cone);
      for (; !rows_->any(rows_->index(span.begin, cone.row), span.end - span.begin); span = span_of(cone))
        cone.row += row_step;
      for (int x = span.begin; x < span.end;) {
        const BitGrid::Index cell = rows_->index(x, cone.row);
        const int free = rows_->free_ahead(cell, span.end - x);
        if (free > 0) clip(cone, x, x + free, visit);
        x += free > 0 ? free + 1 : min_of(std::countr_one(rows_->ahead(cell)), BitGrid::run);
      }
    }
  }

 private:
  struct Span {
    int begin;
    int end;
  };

  /// The line of the lattice at which a cone enters a row, and how far that is from the eye.
  [[nodiscard]] int entry_of(int row) const { return row_step_ > 0 ? row : row + 1; }
  [[nodiscard]] double depth_of(int line) const { return max_of(row_step_ * (line - viewpoint_.y()), 0.0); }

  /// The cells of its row that a cone crosses, and perhaps one more at either end. Outside the grid, one blocked cell.
  [[nodiscard]] Span span_of(const Cone& cone) const {
    const double depth = depth_of(entry_of(cone.row));
    const double left = viewpoint_.x() + cone.low * depth + min_of(cone.low, 0.0);
    const double right = viewpoint_.x() + cone.high * depth + max_of(cone.high, 0.0);
    return {static_cast<int>(max_of(left + (1 - 1e-6), 0.0)) - 1,
            static_cast<int>(min_of<double>(right + 1e-6, width_)) + 1};
  }

  /// Sends on what of a cone gets through the free cells of its row from `left` up to `right`.
  template <std::invocable<const Cell&> Visit>
  void clip(const Cone& cone, int left, int right, const Visit& visit) {
    // A wall that the lines move away from is in their way as they enter the row; any other, as they leave it.
    const int entry = entry_of(cone.row);
    const Cell left_edge{left, left > viewpoint_.x() ? entry : entry + row_step_};
    const Cell right_edge{right, right < viewpoint_.x() ? entry : entry + row_step_};
    const double low = (left - viewpoint_.x()) / depth_of(left_edge.y);
    const double high = (right - viewpoint_.x()) / depth_of(right_edge.y);
    const Cone rest{max_of(cone.low, low), min_of(cone.high, high), cone.row + row_step_};
    if (low > cone.low && low < (left_edge.y == entry ? cone.high : rest.high)) visit(left_edge);
    if (high < cone.high && high > (right_edge.y == entry ? cone.low : rest.low)) visit(right_edge);
    if (rest.low < rest.high) cones_.push_back(rest);
  }

  const BitGrid* rows_;
  int width_;
  Point viewpoint_{0, 0};
  int row_step_ = 1;
  std::vector<Cone> cones_;  ///< Still to be followed.
};

}  // namespace wend::detail
