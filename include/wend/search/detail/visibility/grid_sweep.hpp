#pragma once

#include <bit>
#include <concepts>
#include <vector>

#include "wend/worlds/detail/bit_grid.hpp"
#include "wend/worlds/grid_frame.hpp"

namespace wend::detail {

/// A visibility sweep, which follows cones of sight from a viewpoint across a grid, a row at a time, as Anya does
/// (Harabor and others, 2016). Coordinates are the grid's. From a grid point it is exact: slopes are quotients of whole
/// numbers, and on any grid within the size limit two of them round alike only if they are equal.
class GridSweep {
 public:
  /// The rays whose slopes lie strictly between `low` and `high`. A slope is the change in x for each row.
  struct Cone {
    double low;
    double high;
    int row = 0;  ///< The next row that it crosses.
  };

  GridSweep(const BitGrid& rows, int width) : rows_{&rows}, width_{width} {}

  /// Calls `visit` on each grid point at which a wall narrows the cone. `first` is the free cell through which the cone
  /// leaves the viewpoint. `row_step` is 1 towards higher rows, and -1 towards lower ones.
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

  /// The grid line at which a cone enters a row, and the distance of a grid line from the viewpoint.
  [[nodiscard]] int entry_of(int row) const { return row_step_ > 0 ? row : row + 1; }
  [[nodiscard]] double depth_of(int line) const { return max_of(row_step_ * (line - viewpoint_.y()), 0.0); }

  /// The cells that a cone crosses in its row, and perhaps one more at either end. The border counts as a blocked cell.
  [[nodiscard]] Span span_of(const Cone& cone) const {
    constexpr double margin = 1e-6;  // In cells, against rounding.
    const double depth = depth_of(entry_of(cone.row));
    const double left = viewpoint_.x() + cone.low * depth + min_of(cone.low, 0.0);
    const double right = viewpoint_.x() + cone.high * depth + max_of(cone.high, 0.0);
    return {static_cast<int>(max_of(left + (1 - margin), 0.0)) - 1,
            static_cast<int>(min_of<double>(right + margin, width_)) + 1};
  }

  /// Clips a cone to the free cells of its row from `left` up to `right`, and queues the part that passes.
  template <std::invocable<const Cell&> Visit>
  void clip(const Cone& cone, int left, int right, const Visit& visit) {
    // A wall that the rays move away from clips them where they enter the row. Any other clips them where they leave
    // it.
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
  std::vector<Cone> cones_;  ///< The cones that are still to be followed.
};

}  // namespace wend::detail
