#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "wend/core/detail/error.hpp"
#include "wend/spaces/euclidean.hpp"
#include "wend/spaces/se2.hpp"
#include "wend/spaces/torus.hpp"

// How a lattice is laid over each kind of space.
namespace wend::detail {

struct Axis {
  double low = 0;
  double high = 0;
  double spacing = 1;
  int count = 1;
  bool wraps = false;

  [[nodiscard]] static Axis between(double low, double high, double spacing) {
    const double steps = std::floor((high - low) / spacing * (1 + 1e-12));
    require(steps < 1e9, "lattice: resolution", spacing, "large enough to give under 1e9 points along an axis");
    return {low, high, spacing, static_cast<int>(steps) + 1, false};
  }

  [[nodiscard]] static Axis around(int count) { return {-pi, pi, 2 * pi / count, count, true}; }

  [[nodiscard]] double at(int index) const { return min_of(low + index * spacing, high); }

  [[nodiscard]] int nearest(double value) const {
    const auto index = static_cast<int>(std::lround((value - low) / spacing));
    return wraps ? index % count : min_of(index, count - 1);
  }

  /// -1 past an end.
  [[nodiscard]] int shifted(int index, int by) const {
    if (wraps) return (index + by + count) % count;
    return index + by < count ? index + by : -1;
  }

  [[nodiscard]] bool adjacent(int a, int b) const { return a == b || shifted(a, 1) == b || shifted(b, 1) == a; }
};

template <int N>
using Axes = std::array<Axis, static_cast<std::size_t>(N)>;

template <int N>
[[nodiscard]] Axes<N> axes_of(const Euclidean<N>& space, double spacing, int /*angles*/) {
  Axes<N> axes;
  for (int axis = 0; axis < N; ++axis) {
    axes[static_cast<std::size_t>(axis)] = Axis::between(space.bounds().low[axis], space.bounds().high[axis], spacing);
  }
  return axes;
}

[[nodiscard]] inline Axes<3> axes_of(const SE2& space, double spacing, int angles) {
  const Axes<2> plane = axes_of(Euclidean{space.bounds()}, spacing, angles);
  return {plane[0], plane[1], Axis::around(angles)};
}

template <int N>
[[nodiscard]] Axes<N> axes_of(const Torus<N>&, double /*spacing*/, int angles) {
  Axes<N> axes;
  axes.fill(Axis::around(angles));
  return axes;
}

[[nodiscard]] inline Vector<3> coordinates_of(const Pose& pose) { return {pose.x, pose.y, pose.heading}; }

template <int N>
[[nodiscard]] Vector<N> coordinates_of(const Vector<N>& state) {
  return state;
}

}  // namespace wend::detail
