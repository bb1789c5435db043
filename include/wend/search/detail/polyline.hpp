#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/state.hpp"

namespace wend::detail {

/// Whether a robot can go straight from one point to another.
template <typename S>
concept Sight = std::predicate<const S&, const Point&, const Point&>;

/// Drops the corners that can be cut. A pass at most halves them, so that its sight lines add up to about the length.
template <std::predicate<const Point&, const Point&, const Point&> MayCut>
void pull_taut(std::vector<Point>& points, const MayCut& may_cut) {
  for (bool shortened = true; shortened;) {
    std::vector<Point> kept{points.front()};
    for (std::size_t next = 1; next < points.size(); ++next) {
      if (next + 1 < points.size() && may_cut(kept.back(), points[next], points[next + 1])) ++next;
      kept.push_back(points[next]);
    }
    shortened = kept.size() < points.size();
    points = std::move(kept);
  }
}

/// Where a path's last point lies before the lattice point that it is reached from, goes to it directly. If that
/// corner cannot be cut whole, it is cut by one `step`.
template <Sight Sees>
void unhook_end(std::vector<Point>& points, double step, const Sees& sees) {
  while (points.size() > 2) {
    const auto corner = points.end() - 2;
    const Point arrival = *corner - corner[-1];
    if (arrival.normalized().dot((points.back() - *corner).normalized()) > 1e-6) return;
    if (sees(corner[-1], points.back())) {
      points.erase(corner);
      continue;
    }
    const Point earlier = *corner - step * arrival.normalized();
    if (arrival.norm() < 1.5 * step || !sees(earlier, points.back())) return;
    *corner = earlier;
  }
}

}  // namespace wend::detail
