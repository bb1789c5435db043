#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/geometry/polygon.hpp"
#include "wend/worlds/cell_box.hpp"

namespace wend::detail {

/// Finds the cells of a grid that shapes cover any part of, by scan lines. It calls `visit` with boxes one row high,
/// which may overlap. A shape that ends on a line of the grid does not spill over it. One of no thickness may lie along
/// such a line, so it covers what it touches.
template <std::invocable<const CellBox&> Visit>
class Rasteriser {
 public:
  Rasteriser(const GridFrame& frame, const CellBox& cells, Visit visit)
      : frame_{frame}, cells_{cells}, visit_{std::move(visit)} {}

  void operator()(const Segment& segment) {
    add_edge(frame_.to_grid(segment.from), frame_.to_grid(segment.to), -overlap);
  }
  void operator()(const Box& box) { (*this)(outline_of(box)); }
  void operator()(const Polygon& polygon) { add_outline(polygon.vertices); }

  void operator()(const Circle& circle) {
    const Point centre = frame_.to_grid(circle.centre);
    const double radius = circle.radius / frame_.resolution();
    const double inset = 2 * radius < thinnest ? -overlap : overlap;
    const auto [first, end] = rows_between(centre.y() - radius, centre.y() + radius, inset);
    for (int y = first; y < end; ++y) {
      const double gap = max_of(y + inset - centre.y(), centre.y() - (y + 1 - inset), 0.0);
      const double half = std::sqrt(max_of(radius * radius - gap * gap, 0.0));
      add_run(y, centre.x() - half, centre.x() + half, inset);
    }
  }

  /// The cells that its edges pass through, and those whose centres it winds round.
  void add_outline(std::span<const Point> vertices) {
    Box extent = box_around(vertices.front());
    for (const Point& vertex : vertices) extent = merged(extent, vertex);
    const double inset = extent.size().minCoeff() < thinnest * frame_.resolution() ? -overlap : overlap;

    crossings_.clear();
    Point from = frame_.to_grid(vertices.back());
    for (const Point& vertex : vertices) {
      const Point to = frame_.to_grid(vertex);
      add_edge(from, to, inset);
      const int end = row(std::ceil(max_of(from.y(), to.y()) - 0.5));
      for (int y = row(std::ceil(min_of(from.y(), to.y()) - 0.5)); y < end; ++y)
        crossings_.emplace_back(y, x_at(from, to, y + 0.5), to.y() > from.y() ? 1 : -1);
      from = to;
    }

    std::sort(crossings_.begin(), crossings_.end());
    int winding = 0;
    double last = 0;
    for (const auto& [y, x, turn] : crossings_) {
      if (winding != 0) add_run(y, last, x, 0.5);
      winding += turn;
      last = x;
    }
  }

 private:
  /// In cells: how far into one a shape must reach, which allows for rounding.
  static constexpr double overlap = 1e-4;
  static constexpr double thinnest = 1e-3;  ///< In cells: a shape that is thinner has no thickness.

  [[nodiscard]] static double x_at(const Point& from, const Point& to, double y) {
    return from.x() + (to.x() - from.x()) * std::clamp((y - from.y()) / (to.y() - from.y()), 0.0, 1.0);
  }

  [[nodiscard]] int row(double y) const { return static_cast<int>(std::clamp<double>(y, 0, cells_.height)); }

  /// The first and one past the last of the rows that a range reaches into by `inset`.
  [[nodiscard]] std::pair<int, int> rows_between(double low, double high, double inset) const {
    return {row(std::ceil(low - 1 + inset)), row(std::floor(high - inset) + 1)};
  }

  void add_run(int y, double low, double high, double inset) {
    const auto column = [&](double x) { return static_cast<int>(std::clamp<double>(x, 0, cells_.width)); };
    const int first = column(std::ceil(low - 1 + inset));
    if (const int end = column(std::floor(high - inset) + 1); first < end) visit_(CellBox{first, y, end - first, 1});
  }

  void add_edge(const Point& from, const Point& to, double inset) {
    const auto [first, end] = rows_between(min_of(from.y(), to.y()), max_of(from.y(), to.y()), inset);
    const bool is_level = from.y() == to.y();
    for (int y = first; y < end; ++y) {
      const double a = is_level ? from.x() : x_at(from, to, y + inset);
      const double b = is_level ? to.x() : x_at(from, to, y + 1 - inset);
      add_run(y, min_of(a, b), max_of(a, b), inset);
    }
  }

  GridFrame frame_;
  CellBox cells_;
  Visit visit_;
  std::vector<std::tuple<int, double, int>> crossings_;  ///< Of edges with the middles of rows: y, x, and up or down.
};

}  // namespace wend::detail
