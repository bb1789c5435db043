#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>

#include "wend/steering/detail/car_query.hpp"

namespace wend::detail {

/// A number for each image of a query. Words are written for a first turn forwards and to the left, and solved for all
/// images at once, which compilers turn into vector instructions.
template <std::size_t Count>
struct ImagesOf {
  static constexpr std::size_t count = Count;

  ImagesOf() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a number is the same in every image.
  constexpr ImagesOf(double each) : of{} { of.fill(each); }
  constexpr ImagesOf(double plain, double mirrored)
    requires(Count == 2)
      : of{plain, mirrored} {}
  constexpr ImagesOf(double plain, double mirrored, double backwards, double both)
    requires(Count == 4)
      : of{plain, mirrored, backwards, both} {}

  [[nodiscard]] double least() const {
    if constexpr (Count == 2) return min_of(of[0], of[1]);
    else return min_of(of[0], of[1], of[2], of[3]);
  }

  /// `function` must have no branch that depends on its arguments, or the images are taken one by one.
  template <std::invocable<double, double> Function>
  [[nodiscard]] friend ImagesOf in_each(const ImagesOf& a, const ImagesOf& b, const Function& function) {
    ImagesOf result;
#pragma GCC unroll 1  // Once it is unrolled, GCC no longer sees that it is one instruction.
    for (std::size_t image = 0; image < Count; ++image) result.of[image] = function(a.of[image], b.of[image]);
    return result;
  }

  friend ImagesOf operator+(const ImagesOf& a, const ImagesOf& b) { return in_each(a, b, std::plus{}); }
  friend ImagesOf operator-(const ImagesOf& a, const ImagesOf& b) { return in_each(a, b, std::minus{}); }
  friend ImagesOf operator*(const ImagesOf& a, const ImagesOf& b) { return in_each(a, b, std::multiplies{}); }

  friend ImagesOf lesser(const ImagesOf& a, const ImagesOf& b) {
    return in_each(a, b, [](double own_a, double own_b) { return min_of(own_a, own_b); });
  }
  friend ImagesOf greater(const ImagesOf& a, const ImagesOf& b) {
    return in_each(a, b, [](double own_a, double own_b) { return max_of(own_a, own_b); });
  }
  friend ImagesOf with_sign_of(const ImagesOf& sign, const ImagesOf& size) {
    return in_each(sign, size, [](double own_sign, double own) { return std::copysign(own, own_sign); });
  }

  friend ImagesOf angles_of(const ImagesOf& x, const ImagesOf& y) {
    return in_each(x, y, [](double own_x, double own_y) { return angle_of(own_x, own_y); });
  }

  /// 0 for a negative number.
  friend ImagesOf roots_of(const ImagesOf& squares) {
    using Array = Eigen::Array<double, static_cast<int>(Count), 1>;
    ImagesOf roots;
    Array::Map(roots.of.data()) = Array::Map(squares.of.data()).cwiseMax(0.0).sqrt();
    return roots;
  }

  /// A length, but infinite in the images in which `slack` is negative.
  friend ImagesOf where_positive(const ImagesOf& slack, const ImagesOf& length) {
    return in_each(slack, length,
                   [](double own_slack, double own) { return max_of(own, std::copysign(infinity, -own_slack)); });
  }

  std::array<double, count> of;
};

/// As it is, and mirrored.
using Sides = ImagesOf<2>;

/// Those two, and then each driven backwards.
using Images = ImagesOf<4>;

inline constexpr Images image_sides{1, -1, 1, -1};
inline constexpr Images image_gears{1, 1, -1, -1};

}  // namespace wend::detail
