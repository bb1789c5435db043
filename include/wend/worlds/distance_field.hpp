#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/worlds/detail/inflation.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// The exact Euclidean distance from the centre of each cell to the nearest obstacle: the square of
/// a blocked cell, or the outside. Linear time (Felzenszwalb and Huttenlocher, 2012), four bytes a cell.
class DistanceField {
 public:
  explicit DistanceField(const OccupancyGrid& grid)
      : width_{grid.width()},
        height_{grid.height()},
        half_cell_{grid.frame().resolution() / 2},
        squares_(static_cast<std::size_t>(width_) * static_cast<std::size_t>(height_)) {
    count_along_columns(grid);
    std::vector<Parabola> envelope;
    for (int y = 0; y < height_; ++y) spread_along(row(y), envelope);
  }

  /// In the world's units; 0 for a blocked cell or one outside the grid.
  [[nodiscard]] double at(const Cell& cell) const {
    if (cell.x < 0 || cell.y < 0 || cell.x >= width_ || cell.y >= height_) return 0;
    return half_cell_ * std::sqrt(static_cast<double>(squares_[offset(cell.y) + static_cast<std::size_t>(cell.x)]));
  }

 private:
  /// Lengths are in half cells, which makes every squared distance an integer.
  struct Parabola {
    std::int64_t site;
    std::int64_t height;
    std::int64_t first;  ///< The first place at which it is the lowest.

    [[nodiscard]] std::int64_t at(std::int64_t place) const { return height + (place - site) * (place - site); }
  };

  [[nodiscard]] std::size_t offset(int y) const {
    return static_cast<std::size_t>(y) * static_cast<std::size_t>(width_);
  }
  [[nodiscard]] std::span<std::uint32_t> row(int y) {
    return {squares_.data() + offset(y), static_cast<std::size_t>(width_)};
  }

  /// Leaves in each cell the number of rows to the nearest blocked cell of its column.
  void count_along_columns(const OccupancyGrid& grid) {
    for (int y = 0; y < height_; ++y) {
      const auto here = row(y);
      for (std::size_t x = 0; x < here.size(); ++x) {
        here[x] = grid.is_blocked({static_cast<int>(x), y}) ? 0 : 1 + (y == 0 ? 0 : row(y - 1)[x]);
      }
    }
    for (int y = height_ - 1; y >= 0; --y) {
      const auto here = row(y);
      for (std::size_t x = 0; x < here.size(); ++x)
        here[x] = detail::min_of(here[x], 1 + (y + 1 == height_ ? 0 : row(y + 1)[x]));
    }
  }

  /// The nearest point of another column's square is on a line between columns, so the parabolas stand on those lines.
  static void spread_along(std::span<std::uint32_t> cells, std::vector<Parabola>& envelope) {
    const auto squared = [](std::int64_t rows) { return rows == 0 ? 0 : (2 * rows - 1) * (2 * rows - 1); };
    envelope.assign(1, {0, 0, 0});
    for (std::size_t line = 1; line <= cells.size(); ++line) {
      Parabola next{2 * static_cast<std::int64_t>(line),
                    line == cells.size() ? 0 : squared(detail::min_of(cells[line - 1], cells[line])), 0};
      while (next.at(envelope.back().first) < envelope.back().at(envelope.back().first)) envelope.pop_back();
      next.first = (next.at(0) - envelope.back().at(0)) / (2 * (next.site - envelope.back().site)) + 1;
      envelope.push_back(next);
    }
    std::size_t lowest = 0;
    for (std::size_t x = 0; x < cells.size(); ++x) {
      const auto centre = 2 * static_cast<std::int64_t>(x) + 1;
      while (lowest + 1 < envelope.size() && envelope[lowest + 1].first <= centre) ++lowest;
      cells[x] = static_cast<std::uint32_t>(detail::min_of(envelope[lowest].at(centre), squared(cells[x])));
    }
  }

  int width_;
  int height_;
  double half_cell_;
  std::vector<std::uint32_t> squares_;
};

/// The grid in which a cell is blocked if a disc of `radius` at its centre would touch an obstacle.
/// Such a disc is also free on every step between free centres that cuts no corner.
[[nodiscard]] inline OccupancyGrid inflate(const OccupancyGrid& grid, double radius) {
  detail::require_non_negative("inflate: radius", radius);
  detail::Inflation inflation{grid, radius};
  detail::Meter unbounded{{}, detail::unlimited};
  static_cast<void>(inflation.update(grid, unbounded));
  OccupancyGrid inflated{grid.width(), grid.height(), grid.frame()};
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      if (inflation.bits().test(inflation.bits().index(x, y))) inflated.set({x, y}, occupancy::occupied);
    }
  }
  return inflated;
}

}  // namespace wend
