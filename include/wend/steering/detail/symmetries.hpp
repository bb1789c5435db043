#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>

#include "wend/steering/detail/car_query.hpp"

namespace wend::detail {

/// One number for each symmetry of a steering problem: its reflection, and what Reeds and Shepp call its timeflip.
/// Words are written for a first turn that goes forwards and to the left, and are solved for all symmetries at once,
/// which compilers turn into SIMD instructions.
template <std::size_t Count>
struct SymmetricValues {
  static constexpr std::size_t count = Count;

  SymmetricValues() = default;
  // NOLINTNEXTLINE(google-explicit-constructor): a plain number is the same in every symmetry.
  constexpr SymmetricValues(double each) : of{} { of.fill(each); }
  constexpr SymmetricValues(double plain, double mirrored)
    requires(Count == 2)
      : of{plain, mirrored} {}
  constexpr SymmetricValues(double plain, double mirrored, double backwards, double both)
    requires(Count == 4)
      : of{plain, mirrored, backwards, both} {}

  [[nodiscard]] double least() const {
    if constexpr (Count == 2) return min_of(of[0], of[1]);
    else return min_of(of[0], of[1], of[2], of[3]);
  }

  /// Applies a function to each symmetry. It is vectorised only if the function has no branch that depends on the data.
  template <std::invocable<double, double> Function>
  [[nodiscard]] friend SymmetricValues in_each(const SymmetricValues& a, const SymmetricValues& b,
                                               const Function& function) {
    SymmetricValues result;
#pragma GCC unroll 1  // GCC does not vectorise the loop once it has unrolled it.
    for (std::size_t symmetry = 0; symmetry < Count; ++symmetry)
      result.of[symmetry] = function(a.of[symmetry], b.of[symmetry]);
    return result;
  }

  friend SymmetricValues operator+(const SymmetricValues& a, const SymmetricValues& b) {
    return in_each(a, b, std::plus{});
  }
  friend SymmetricValues operator-(const SymmetricValues& a, const SymmetricValues& b) {
    return in_each(a, b, std::minus{});
  }
  friend SymmetricValues operator*(const SymmetricValues& a, const SymmetricValues& b) {
    return in_each(a, b, std::multiplies{});
  }

  friend SymmetricValues lesser(const SymmetricValues& a, const SymmetricValues& b) {
    return in_each(a, b, [](double own_a, double own_b) { return min_of(own_a, own_b); });
  }
  friend SymmetricValues greater(const SymmetricValues& a, const SymmetricValues& b) {
    return in_each(a, b, [](double own_a, double own_b) { return max_of(own_a, own_b); });
  }
  friend SymmetricValues with_sign_of(const SymmetricValues& sign, const SymmetricValues& size) {
    return in_each(sign, size, [](double own_sign, double own) { return std::copysign(own, own_sign); });
  }

  friend SymmetricValues angles_of(const SymmetricValues& x, const SymmetricValues& y) {
    return in_each(x, y, [](double own_x, double own_y) { return angle_of(own_x, own_y); });
  }

  /// The square roots, and 0 for a negative number.
  friend SymmetricValues roots_of(const SymmetricValues& squares) {
    using Array = Eigen::Array<double, static_cast<int>(Count), 1>;
    SymmetricValues roots;
    Array::Map(roots.of.data()) = Array::Map(squares.of.data()).cwiseMax(0.0).sqrt();
    return roots;
  }

  /// The length where `slack` is not negative, and infinity elsewhere.
  friend SymmetricValues where_positive(const SymmetricValues& slack, const SymmetricValues& length) {
    return in_each(slack, length,
                   [](double own_slack, double own) { return max_of(own, std::copysign(infinity, -own_slack)); });
  }

  std::array<double, count> of;
};

/// Values for a problem and for its mirror image.
using PerSide = SymmetricValues<2>;

/// Values for a problem and its mirror image, and then for both of those in the opposite gears.
using PerSymmetry = SymmetricValues<4>;

inline constexpr PerSymmetry symmetry_sides{1, -1, 1, -1};
inline constexpr PerSymmetry symmetry_gears{1, 1, -1, -1};

}  // namespace wend::detail
