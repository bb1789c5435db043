#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {

/// A cell of a grid, by its column and its row, which count from 0.
struct Cell {
  int x = 0;  ///< The column.
  int y = 0;  ///< The row.
  friend bool operator==(const Cell&, const Cell&) = default;
};

/// Where a grid lies in the world.
class GridFrame {
 public:
  /// The frame of a matrix: cell centres lie on the integers, and pictures have the first row at the top.
  GridFrame() = default;

  /// The frame of a matrix whose first cell is (1, 1), as in MATLAB.
  [[nodiscard]] static GridFrame one_based() {
    GridFrame frame;
    frame.origin_ = {0.5, 0.5, 0};
    return frame;
  }

  /// The frame of a map: square cells of side `resolution`, drawn with y upwards. `origin` is the pose of the outer
  /// corner of cell (0, 0).
  GridFrame(double resolution, const Pose& origin)
      : resolution_{detail::require_positive("resolution", resolution)},
        origin_{origin},
        x_axis_{resolution * detail::direction(detail::require_finite("origin: the heading", origin.heading))},
        inverse_axis_{detail::direction(origin.heading) / resolution},
        rows_downwards_{false} {
    detail::require_coordinates("origin", origin.position());
    detail::require(resolution >= 1e-12 && resolution <= 1e6, "resolution", resolution, "between 1e-12 and 1e6");
  }

  /// The side of a cell, in the world's units.
  [[nodiscard]] double resolution() const { return resolution_; }

  /// Where grid coordinates (0, 0) are, and the way that the rows run.
  [[nodiscard]] const Pose& origin() const { return origin_; }

  /// Whether pictures show row 0 at the top, as a matrix is written.
  [[nodiscard]] bool rows_downwards() const { return rows_downwards_; }

  /// Converts a point to grid coordinates, in which cell (x, y) is the square from (x, y) to (x + 1, y + 1).
  [[nodiscard]] Point to_grid(const Point& point) const {
    return detail::unrotated(point - origin_.position(), inverse_axis_);
  }

  /// Converts a point from grid coordinates.
  [[nodiscard]] Point to_world(const Point& point) const {
    return origin_.position() + detail::rotated(point, x_axis_);
  }

  /// The centre of a cell, in the world.
  [[nodiscard]] Point centre(const Cell& cell) const { return to_world({cell.x + 0.5, cell.y + 0.5}); }

 private:
  double resolution_ = 1;
  Pose origin_{-0.5, -0.5, 0};
  Point x_axis_{1, 0};
  Point inverse_axis_{1, 0};
  bool rows_downwards_ = true;
};

namespace detail {

/// The axis-aligned box around so many cells.
[[nodiscard]] inline Box box_around(const GridFrame& frame, int width, int height) {
  Box box = box_around(frame.to_world({0, 0}));
  for (const Point& corner : {Point(width, 0), Point(0, height), Point(width, height)})
    box = merged(box, frame.to_world(corner));
  return box;
}

}  // namespace detail
}  // namespace wend
