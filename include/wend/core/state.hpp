#pragma once

#include <Eigen/Core>
#include <cassert>
#include <cmath>
#include <limits>

#include "wend/core/angle.hpp"
#include "wend/core/detail/config.hpp"
#include "wend/core/detail/extremes.hpp"
#include "wend/core/limits.hpp"

namespace wend {

/// The cost where there is no path, and the value of a limit that is not set.
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A column of N doubles. With `Eigen::Dynamic`, it holds up to `Most`.
template <int N, int Most = N>
using Vector = Eigen::Matrix<double, N, 1, Eigen::ColMajor, Most, 1>;

/// A vector whose size is chosen at run time, up to `limits::dimensions`. It never takes memory from the heap.
using VectorX = Vector<Eigen::Dynamic, limits::dimensions>;

/// `Vector<N>`, or `VectorX` if `N` is `Eigen::Dynamic`.
template <int N>
using Coordinates = Vector<N, N == Eigen::Dynamic ? limits::dimensions : N>;

using Point = Vector<2>;  ///< A place in the plane.

/// A place in the plane and the way that a robot faces there, in radians from +x towards +y.
struct Pose {
  double x = 0;        ///< In the world's units.
  double y = 0;        ///< In the world's units.
  double heading = 0;  ///< In radians.

  /// The position, without the heading.
  [[nodiscard]] Point position() const { return {x, y}; }
  friend bool operator==(const Pose&, const Pose&) = default;
};

namespace detail {

/// A positive number that is too small to change any other. Added to a divisor, it guards against 0 without a branch.
inline constexpr double tiny = 1e-300;

[[nodiscard]] inline Point position_of(const Point& point) { return point; }
[[nodiscard]] inline Point position_of(const Pose& pose) { return pose.position(); }
[[nodiscard]] inline Pose pose_at(const Point& point, double heading) { return {point.x(), point.y(), heading}; }
[[nodiscard]] inline Pose pose_of(const Point& point) { return pose_at(point, 0); }
[[nodiscard]] inline Pose pose_of(const Pose& pose) { return pose; }
[[nodiscard]] inline Pose wrapped(const Pose& pose) { return {pose.x, pose.y, wrap_angle(pose.heading)}; }

[[nodiscard]] inline bool is_finite(const Pose& pose) {
  return std::isfinite(pose.x) && std::isfinite(pose.y) && std::isfinite(pose.heading);
}

[[nodiscard]] inline double magnitude(const Point& point) { return max_of(std::abs(point.x()), std::abs(point.y())); }

/// More than rounding can move a coordinate of this size in a short calculation. Checkers count a
/// gap this small as contact, so that rounding can never turn a collision into a near miss.
[[nodiscard]] constexpr double rounding_slack(double magnitude) {
  return 64 * std::numeric_limits<double>::epsilon() * magnitude;
}

}  // namespace detail
}  // namespace wend
