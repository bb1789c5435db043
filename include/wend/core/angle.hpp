#pragma once

#include <cmath>
#include <numbers>

// Wend refuses a NaN by testing for it, and uses infinity for "none". A compiler that assumes that neither occurs
// removes those tests, and calls paths free that are not.
#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error \
    "Wend cannot prove paths free under -ffast-math, -Ofast or -ffinite-math-only. Add -fno-finite-math-only after it."
#endif

namespace wend {

inline constexpr double pi = std::numbers::pi;  ///< Half a turn, in radians.

/// The same direction in [-π, π). An angle that is already there comes back unchanged.
[[nodiscard]] inline double wrap_angle(double angle) {
  if (angle >= -pi && angle < pi) return angle;
  const double wrapped =
      std::abs(angle) < 3 * pi ? angle - std::copysign(2 * pi, angle) : std::remainder(angle, 2 * pi);
  return wrapped >= pi ? -pi : wrapped;
}

namespace detail {

/// |wrap_angle(angle)|, without a branch for the angles that sums of a few headings give.
[[nodiscard]] inline double absolute_angle(double angle) {
  const double size = std::abs(angle);
  if (size > 3 * pi) [[unlikely]]
    return std::abs(wrap_angle(angle));
  const double other_way = std::abs(size - 2 * pi);
  return size < other_way ? size : other_way;
}

}  // namespace detail
}  // namespace wend
