#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/state.hpp"

namespace wend::detail {

/// A test of line of sight: whether a robot can go straight from one point to another.
template <typename S>
concept Sight = std::predicate<const S&, const Point&, const Point&>;

/// Shortens a polyline by removing vertices (string pulling). `cut(before, vertex, after)` says whether a vertex may
/// go, and may then update `after`. A pass removes at most every second vertex, so the lines that it tests add up to
/// about the polyline's length.
template <std::copyable Vertex, std::predicate<const Vertex&, const Vertex&, Vertex&> Cut>
void pull_taut(std::vector<Vertex>& vertices, const Cut& cut) {
  // A vertex that had to stay is not tested again until one of its neighbours has gone.
  std::vector<bool> is_settled(vertices.size());
  for (std::size_t before = 0; std::exchange(before, vertices.size()) != vertices.size();) {
    std::size_t last = 0;
    for (std::size_t next = 1; next < vertices.size(); ++next) {
      const bool is_cut =
          next + 1 < vertices.size() && !is_settled[next] && cut(vertices[last], vertices[next], vertices[next + 1]);
      if (is_cut) is_settled[last] = false;
      vertices[++last] = vertices[is_cut ? ++next : next];
      is_settled[last] = !is_cut;
    }
    vertices.erase(vertices.begin() + static_cast<std::ptrdiff_t>(last + 1), vertices.end());
  }
}

/// Removes the hook that a path has where its last point lies before the lattice point from which it is reached. If the
/// whole corner cannot be cut, it is cut by one `step`.
template <Sight Sees>
void unhook_end(std::vector<Point>& points, double step, const Sees& sees) {
  constexpr double right_angle_cosine = 1e-6;  // A right angle counts as a hook, whichever way rounding falls.
  while (points.size() > 2) {
    const auto corner = points.end() - 2;
    const Point arrival = *corner - corner[-1];
    if (arrival.normalized().dot((points.back() - *corner).normalized()) > right_angle_cosine) return;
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
