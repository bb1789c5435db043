#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "wend/worlds/occupancy_grid.hpp"

namespace wend::detail {

/// The Euclidean distance transform, in linear time (Felzenszwalb and Huttenlocher, 2012): the squared distance from
/// the centre of each cell of a window to the nearest blocked cell, or to the window's edge. It is in half cells, which
/// makes it an integer.
class DistanceTransform {
 public:
  DistanceTransform(const OccupancyGrid& grid, const CellBox& window) : window_{window}, squares_(count_of(window)) {
    count_along_columns(grid);
    std::vector<Parabola> envelope;
    for (int y = 0; y < window_.height; ++y) spread_along(row(y), envelope);
  }

  [[nodiscard]] const CellBox& window() const { return window_; }
  [[nodiscard]] std::uint32_t& operator[](const Cell& cell) { return squares_[offset_in(window_, cell)]; }

  /// In cells.
  [[nodiscard]] double distance(const Cell& cell) const {
    return std::sqrt(static_cast<double>(squares_[offset_in(window_, cell)])) / 2;
  }

  [[nodiscard]] double farthest_in(const CellBox& box) const {
    std::uint32_t most = 0;
    each_cell(box, [&](const Cell& cell) { most = max_of(most, squares_[offset_in(window_, cell)]); });
    return std::sqrt(static_cast<double>(most)) / 2;
  }

 private:
  struct Parabola {
    std::int64_t site;
    std::int64_t height;
    std::int64_t first;  ///< The first place at which it is the lowest.

    [[nodiscard]] std::int64_t at(std::int64_t place) const { return height + (place - site) * (place - site); }
  };

  [[nodiscard]] std::span<std::uint32_t> row(int y) {
    return {&(*this)[{window_.x, window_.y + y}], static_cast<std::size_t>(window_.width)};
  }

  /// Leaves in each cell the number of rows to the nearest blocked cell of its column.
  void count_along_columns(const OccupancyGrid& grid) {
    for (int y = 0; y < window_.height; ++y) {
      const auto here = row(y);
      for (std::size_t x = 0; x < here.size(); ++x) {
        here[x] =
            grid.is_blocked({window_.x + static_cast<int>(x), window_.y + y}) ? 0 : 1 + (y == 0 ? 0 : row(y - 1)[x]);
      }
    }
    for (int y = window_.height - 1; y >= 0; --y) {
      const auto here = row(y);
      for (std::size_t x = 0; x < here.size(); ++x)
        here[x] = detail::min_of(here[x], 1 + (y + 1 == window_.height ? 0 : row(y + 1)[x]));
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

  CellBox window_;
  std::vector<std::uint32_t> squares_;
};

}  // namespace wend::detail
