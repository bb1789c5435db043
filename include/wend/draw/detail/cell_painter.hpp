#pragma once

#include <algorithm>
#include <concepts>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/draw/detail/axes.hpp"
#include "wend/worlds/grid_frame.hpp"

namespace wend::detail {

/// Paints sets of a grid's cells as runs along its rows, in the grid's own whole coordinates, which keeps
/// files small. A huge grid is painted in square blocks of cells; a block shows if any of its cells does.
class CellPainter {
 public:
  CellPainter(const GridFrame& frame, int width, int height, const Viewport& view)
      : frame_{frame}, width_{width}, height_{height}, block_{(max_of(width, height) + most_blocks - 1) / most_blocks} {
    const Point origin = view.to_pixels(frame_.to_world({0, 0}));
    const auto axis = [&](const Point& along) {
      const Point step = view.to_pixels(frame_.to_world(along)) - origin;
      return tick_label(step.x()) + ' ' + tick_label(step.y()) + ' ';
    };
    transform_ = "matrix(" + axis(Point(block_, 0)) + axis(Point(0, block_)) + svg_number(origin) + ")";
  }

  [[nodiscard]] Cell block_at(const Point& point) const {
    const Point place = (frame_.to_grid(point) / block_).cwiseMax(0.0).cwiseMin(1e9);
    return {static_cast<int>(place.x()), static_cast<int>(place.y())};
  }

  template <std::predicate<const Cell&> Chosen>
  [[nodiscard]] std::string paint_where(const Chosen& chosen, const std::string& color) const {
    std::vector<Cell> blocks;
    for (int top = 0; top < height_; top += block_) {
      for (int left = 0; left < width_; left += block_) {
        bool any = false;
        for (int y = top; y < min_of(top + block_, height_) && !any; ++y) {
          for (int x = left; x < min_of(left + block_, width_) && !any; ++x) any = chosen(Cell{x, y});
        }
        if (any) blocks.push_back({left / block_, top / block_});
      }
    }
    return paint(std::move(blocks), color);
  }

  [[nodiscard]] std::string paint(std::vector<Cell> blocks, const std::string& color) const {
    if (blocks.empty()) return "";
    const auto before = [](const Cell& a, const Cell& b) { return std::tie(a.y, a.x) < std::tie(b.y, b.x); };
    if (!std::is_sorted(blocks.begin(), blocks.end(), before)) std::sort(blocks.begin(), blocks.end(), before);
    std::string data;
    for (auto run = blocks.begin(); run != blocks.end();) {
      const auto gap = std::adjacent_find(run, blocks.end(),
                                          [](const Cell& a, const Cell& b) { return b.y != a.y || b.x > a.x + 1; });
      const auto last = gap == blocks.end() ? gap - 1 : gap;
      const std::string length = std::to_string(last->x - run->x + 1);
      data.append("M").append(std::to_string(run->x)).append(" ").append(std::to_string(run->y));
      data.append("h").append(length).append("v1h-").append(length).append("z");
      run = last + 1;
    }
    return element("path", {{"d", data}, {"fill", color}, {"transform", transform_}});
  }

 private:
  static constexpr int most_blocks = 2048;  ///< Along a side. A picture has fewer pixels than that.

  GridFrame frame_;
  int width_;
  int height_;
  int block_;  ///< The side of a block, in cells.
  std::string transform_;
};

}  // namespace wend::detail
