#pragma once

#include <array>
#include <cmath>
#include <cstddef>

#include "wend/core/state.hpp"

// Car curves spend most of their time on sines and arc tangents. The versions here are accurate to a few units in the
// last place. They have no branch that depends on the data, which makes them faster than the C library's and lets
// compilers turn them into SIMD instructions.
namespace wend::detail {

/// Evaluates a polynomial, whose coefficients are given from the lowest power up. Two interleaved Horner chains halve
/// the latency.
template <std::size_t N>
[[nodiscard]] inline double polynomial(const std::array<double, N>& coefficients, double x) {
  static_assert(N % 2 == 0);
  const double square = x * x;
  double even = coefficients[N - 2];
  double odd = coefficients[N - 1];
  for (std::size_t power = N - 2; power > 0; power -= 2) {
    even = even * square + coefficients[power - 2];
    odd = odd * square + coefficients[power - 1];
  }
  return even + odd * x;
}

/// The unit vector (cos angle, sin angle).
[[nodiscard]] inline Point direction(double angle) {
  constexpr double max_angle = 100;  // In radians: under the 64 quarter turns that the reduction below can take.
  if (!(std::abs(angle) < max_angle)) [[unlikely]]
    return {std::cos(angle), std::sin(angle)};
  // These are Taylor series about the nearest quarter turn. π/2 is split in two, to keep the remainder exact.
  static constexpr std::array<double, 8> sine{1.0,          -1.0 / 6,        1.0 / 120,        -1.0 / 5040,
                                              1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000};
  static constexpr std::array<double, 8> versine{
      1.0 / 2,       -1.0 / 24,        1.0 / 720,         -1.0 / 40320,
      1.0 / 3628800, -1.0 / 479001600, 1.0 / 87178291200, -1.0 / 20922789888000};
  static constexpr std::array<double, 5> quarter_sine{0, 1, 0, -1, 0};
  constexpr double half_pi_high = 1.5707963267341256;
  constexpr double half_pi_low = 6.077100506506192e-11;
  const int quarters = static_cast<int>(angle * (2 / pi) + 64.5) - 64;
  const double rest = (angle - quarters * half_pi_high) - quarters * half_pi_low;
  const double s = rest * polynomial(sine, rest * rest);
  const double c = 1 - rest * rest * polynomial(versine, rest * rest);
  const auto quadrant = static_cast<std::size_t>(quarters & 3);
  const double turn_s = quarter_sine[quadrant];
  const double turn_c = quarter_sine[quadrant + 1];
  return {c * turn_c - s * turn_s, s * turn_c + c * turn_s};
}

/// Returns atan2(y, x), and 0 for (0, 0).
[[nodiscard]] inline double angle_of(double x, double y) {
  // This is a Chebyshev fit of atan(z)/z in z², for |z| ≤ tan(π/8).
  static constexpr std::array<double, 12> series{1.0,
                                                 -0.3333333333333312,
                                                 0.19999999999940837,
                                                 -0.14285714279244968,
                                                 0.11111110744657099,
                                                 -0.09090896801472813,
                                                 0.07692045194561481,
                                                 -0.06662950246036792,
                                                 0.05846866752275139,
                                                 -0.05035049795312439,
                                                 0.03796390316111083,
                                                 -0.017803896394812564};
  constexpr double tan_eighth_pi = 0.41421356237309503;
  const double shorter = min_of(std::abs(x), std::abs(y));
  const double longer = max_of(std::abs(y), std::abs(x));
  // This is 1 beyond π/8, where the angle is measured from the diagonal instead, and otherwise 0.
  const double diagonal = 0.5 - std::copysign(0.5, tan_eighth_pi * longer - shorter);
  const double z = (shorter - diagonal * longer) / (longer + diagonal * shorter + tiny);
  const double octant = diagonal * (pi / 4) + z * polynomial(series, z * z);
  const double from_diagonal = std::copysign(pi / 4 - octant, std::abs(x) - std::abs(y));
  return std::copysign(pi / 2 - std::copysign(pi / 4 + from_diagonal, x + 0.0), y);
}

[[nodiscard]] inline double angle_of(const Point& vector) { return angle_of(vector.x(), vector.y()); }

[[nodiscard]] inline double cross(const Point& a, const Point& b) { return a.x() * b.y() - a.y() * b.x(); }

/// Rotates a vector by the angle whose cosine and sine are `turn`.
[[nodiscard]] inline Point rotated(const Point& vector, const Point& turn) {
  return {vector.x() * turn.x() - vector.y() * turn.y(), vector.x() * turn.y() + vector.y() * turn.x()};
}

/// The inverse of `rotated`.
[[nodiscard]] inline Point unrotated(const Point& vector, const Point& turn) {
  return rotated(vector, {turn.x(), -turn.y()});
}

/// Returns sin(x)/x, and 1 at 0.
[[nodiscard]] inline double sinc(double x) { return x == 0 ? 1 : direction(x).y() / x; }

/// A pose with its heading as a point on a circle of `radius`, so that headings on either side of ±π are neighbours.
[[nodiscard]] inline Vector<4> pose_embedding(const Pose& pose, double radius) {
  const Point facing = radius * direction(pose.heading);
  return {pose.x, pose.y, facing.x(), facing.y()};
}

}  // namespace wend::detail
