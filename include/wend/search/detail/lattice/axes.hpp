#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/spaces/euclidean.hpp"
#include "wend/spaces/joint_space.hpp"
#include "wend/spaces/se2.hpp"
#include "wend/spaces/torus.hpp"

// How a lattice is laid over each kind of space.
namespace wend::detail {

/// The spacing of a lattice, its number of angles, and where it lies.
template <int N>
struct LatticeLayout {
  double spacing = 1;
  int angles = 1;
  /// A point of the lattice. Without one, the lattice begins at the space's low corner.
  std::optional<Coordinates<N>> anchor{};
};

/// The evenly spaced points along one coordinate.
struct LatticeAxis {
  static constexpr double max_points = 1e9;  ///< An index must fit in an int.

  double low = 0;
  double high = 0;
  double spacing = 1;
  int count = 1;
  bool wraps = false;

  [[nodiscard]] static LatticeAxis between(double low, double high, double spacing) {
    constexpr double relative_rounding = 1e-12;  // Keeps the last point if it lies on `high`.
    const double steps = std::floor((high - low) / spacing * (1 + relative_rounding));
    require(steps < max_points, "lattice: resolution", spacing, "large enough to give under 1e9 points along an axis");
    return {low, high, spacing, static_cast<int>(steps) + 1, false};
  }

  /// An axis that has a point at `anchor`, and at most `reach` points on either side of it.
  [[nodiscard]] static LatticeAxis through(double anchor, double low, double high, double spacing, double reach) {
    const double first = anchor - spacing * min_of(std::floor((anchor - low) / spacing), reach);
    return between(max_of(first, low), min_of(anchor + spacing * reach, high), spacing);
  }

  [[nodiscard]] static LatticeAxis around(int count) { return {-pi, pi, 2 * pi / count, count, true}; }

  [[nodiscard]] double at(int index) const { return min_of(low + index * spacing, high); }

  [[nodiscard]] int nearest(double value) const {
    const auto index = static_cast<int>(std::lround(std::clamp((value - low) / spacing, 0.0, max_points)));
    return wraps ? index % count : min_of(index, count - 1);
  }

  /// The index one step up or down, or -1 beyond an end.
  [[nodiscard]] int shifted(int index, int by) const {
    if (wraps) return (index + by + count) % count;
    return index + by < count ? index + by : -1;
  }

  [[nodiscard]] bool adjacent(int a, int b) const { return a == b || shifted(a, 1) == b || shifted(b, 1) == a; }
};

using LatticeAxes = std::vector<LatticeAxis>;

/// Axis number `axis` of a lattice that has `axes` of them, between two limits.
template <int N>
[[nodiscard]] LatticeAxis axis_between(double low, double high, const LatticeLayout<N>& layout, int axis, int axes) {
  if (!layout.anchor) return LatticeAxis::between(low, high, layout.spacing);
  // The reach is more than any search visits, but small enough that every point has a key.
  constexpr double key_bits = 48;
  constexpr double max_reach = 1e6;
  const double reach = std::floor(min_of(std::exp2(key_bits / axes - 1), max_reach));
  const double anchor = (*layout.anchor)[axis];
  return LatticeAxis::through(anchor, min_of(low, anchor), max_of(high, anchor), layout.spacing, reach);
}

template <int N>
[[nodiscard]] LatticeAxes axes_of(const Euclidean<N>& space, const LatticeLayout<N>& layout) {
  LatticeAxes axes;
  for (int axis = 0; axis < N; ++axis)
    axes.push_back(axis_between(space.bounds().low[axis], space.bounds().high[axis], layout, axis, N));
  return axes;
}

[[nodiscard]] inline LatticeAxes axes_of(const JointSpace& space, const LatticeLayout<Eigen::Dynamic>& layout) {
  LatticeAxes axes;
  for (int joint = 0; joint < space.size(); ++joint) {
    const auto [low, high] = space.sampled(joint);
    axes.push_back(axis_between(low, high, layout, joint, space.size()));
  }
  return axes;
}

[[nodiscard]] inline LatticeAxes axes_of(const SE2& space, const LatticeLayout<3>& layout) {
  LatticeLayout<2> flat{layout.spacing};
  if (layout.anchor) flat.anchor = layout.anchor->head<2>();
  const LatticeAxes plane = axes_of(Euclidean{space.bounds()}, flat);
  return {plane[0], plane[1], LatticeAxis::around(layout.angles)};
}

template <int N>
[[nodiscard]] LatticeAxes axes_of(const Torus<N>&, const LatticeLayout<N>& layout) {
  LatticeAxes axes(N, LatticeAxis::around(layout.angles));
  return axes;
}

[[nodiscard]] inline Vector<3> coordinates_of(const Pose& pose) { return {pose.x, pose.y, pose.heading}; }

template <BoundedVector State>
[[nodiscard]] State coordinates_of(const State& state) {
  return state;
}

}  // namespace wend::detail
