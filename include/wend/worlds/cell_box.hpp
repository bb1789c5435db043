#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <string>

#include "wend/worlds/grid_frame.hpp"

namespace wend {

/// A rectangle of cells from (x, y) on, as in the messages by which ROS updates a map.
struct CellBox {
  int x = 0;       ///< The first column.
  int y = 0;       ///< The first row.
  int width = 0;   ///< In columns.
  int height = 0;  ///< In rows.

  friend bool operator==(const CellBox&, const CellBox&) = default;
};

namespace detail {

[[nodiscard]] inline std::size_t count_of(const CellBox& box) {
  return static_cast<std::size_t>(box.width) * static_cast<std::size_t>(box.height);
}

/// With `margin` more cells on every side, but only those that `limit` holds.
[[nodiscard]] inline CellBox grown_within(const CellBox& box, int margin, const CellBox& limit) {
  const int x = max_of(box.x - margin, limit.x);
  const int y = max_of(box.y - margin, limit.y);
  return {x, y, min_of(box.x + box.width + margin, limit.x + limit.width) - x,
          min_of(box.y + box.height + margin, limit.y + limit.height) - y};
}

/// Row by row.
template <std::invocable<const Cell&> Visit>
void each_cell(const CellBox& box, const Visit& visit) {
  for (int y = box.y; y < box.y + box.height; ++y) {
    for (int x = box.x; x < box.x + box.width; ++x) visit(Cell{x, y});
  }
}

/// Where a cell comes among those of a box, row by row.
[[nodiscard]] inline std::size_t offset_in(const CellBox& box, const Cell& cell) {
  return count_of({.width = box.width, .height = cell.y - box.y}) + static_cast<std::size_t>(cell.x - box.x);
}

/// The cells of `limit` that a finite box of the world touches; perhaps none.
[[nodiscard]] inline CellBox cells_under(const Box& box, const GridFrame& frame, const CellBox& limit) {
  Box area = box_around(frame.to_grid(box.low));
  for (const Point& corner : outline_of(box).vertices) area = merged(area, frame.to_grid(corner));
  const auto line = [](double value, int first, int count) {
    return static_cast<int>(std::clamp<double>(value, first, first + count));
  };
  const int x = line(std::ceil(area.low.x()) - 1, limit.x, limit.width);
  const int y = line(std::ceil(area.low.y()) - 1, limit.y, limit.height);
  return {x, y, line(area.high.x() + 1, limit.x, limit.width) - x, line(area.high.y() + 1, limit.y, limit.height) - y};
}

/// The outline of some cells, in the world.
[[nodiscard]] inline Polygon outline_of(const CellBox& box, const GridFrame& frame) {
  Polygon outline = outline_of({Point(box.x, box.y), Point(box.x + box.width, box.y + box.height)});
  for (Point& corner : outline.vertices) corner = frame.to_world(corner);
  return outline;
}

/// Throws unless a patch lies within `whole`, and has `count` cells.
inline void require_patch(const CellBox& patch, const CellBox& whole, std::size_t count) {
  const auto size_of = [](const CellBox& box) {
    return std::to_string(box.width) + " x " + std::to_string(box.height);
  };
  const auto fail = [&](const std::string& cause) {
    throw std::invalid_argument{"the patch of " + size_of(patch) + " at cell (" + std::to_string(patch.x) + ", " +
                                std::to_string(patch.y) + ") " + cause};
  };
  if (patch.width < 0 || patch.height < 0) fail("has a negative size");
  if (patch.x < 0 || patch.y < 0 || patch.width > whole.width - patch.x || patch.height > whole.height - patch.y)
    fail("reaches outside the grid of " + size_of(whole));
  if (count != count_of(patch))
    fail("needs " + std::to_string(count_of(patch)) + " values, but has " + std::to_string(count));
}

}  // namespace detail

}  // namespace wend
