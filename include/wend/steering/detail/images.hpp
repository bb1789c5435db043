#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>

#include "wend/steering/detail/car_query.hpp"

namespace wend::detail {

/// A number for each of a query's four images: as it is, mirrored, driven backwards, and both. Words are written for a
/// first turn forwards and to the left, and solved for all four at once, which compilers turn into vector instructions.
struct Images {
  static constexpr std::size_t count = 4;

  Images() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a number is the same in every image.
  constexpr Images(double each) : of{each, each, each, each} {}
  constexpr Images(double plain, double mirrored, double backwards, double both)
      : of{plain, mirrored, backwards, both} {}

  [[nodiscard]] double least() const { return min_of(of[0], of[1], of[2], of[3]); }

  std::array<double, count> of;
};

inline constexpr Images image_sides{1, -1, 1, -1};
inline constexpr Images image_gears{1, 1, -1, -1};

/// `function` must have no branch that depends on its arguments, or the images are taken one by one.
template <std::invocable<double, double> Function>
[[nodiscard]] Images in_each(const Images& a, const Images& b, const Function& function) {
  Images result;
#pragma GCC unroll 1  // Once it is unrolled, GCC no longer sees that it is one instruction.
  for (std::size_t image = 0; image < Images::count; ++image) result.of[image] = function(a.of[image], b.of[image]);
  return result;
}

[[nodiscard]] inline Images operator+(const Images& a, const Images& b) { return in_each(a, b, std::plus{}); }
[[nodiscard]] inline Images operator-(const Images& a, const Images& b) { return in_each(a, b, std::minus{}); }
[[nodiscard]] inline Images operator*(const Images& a, const Images& b) { return in_each(a, b, std::multiplies{}); }

[[nodiscard]] inline Images angles_of(const Images& x, const Images& y) {
  return in_each(x, y, [](double own_x, double own_y) { return angle_of(own_x, own_y); });
}

/// 0 for a negative number.
[[nodiscard]] inline Images roots_of(const Images& squares) {
  Images roots;
  Eigen::Array4d::Map(roots.of.data()) = Eigen::Array4d::Map(squares.of.data()).max(0.0).sqrt();
  return roots;
}

/// A length, but infinite in the images in which `slack` is negative.
[[nodiscard]] inline Images where_positive(const Images& slack, const Images& length) {
  return in_each(slack, length,
                 [](double own_slack, double own) { return max_of(own, std::copysign(infinity, -own_slack)); });
}

}  // namespace wend::detail
