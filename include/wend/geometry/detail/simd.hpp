#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstring>
#include <numbers>

#include "wend/geometry/detail/simd_register.hpp"

namespace wend::detail {

/// A set of SIMD lanes, with one bit for each.
using LaneMask = unsigned;

/// Eight floats, called lanes, on which SIMD instructions work at once. Formulas read as they do for one float. A
/// comparison returns the lanes in which it holds, and never holds for a NaN.
class SimdFloats {
 public:
  static constexpr std::size_t count = 8;
  static constexpr LaneMask all = (1U << count) - 1;
  using Values = std::array<float, count>;

  SimdFloats() = default;
  SimdFloats(float value) : SimdFloats{each([=](std::size_t) { return value - SimdRegister{}; })} {}
  explicit SimdFloats(const Values& values)
      : SimdFloats{each([&](std::size_t at) {
          SimdRegister part;
          std::memcpy(&part, values.data() + at * width, sizeof part);
          return part;
        })} {}

  [[nodiscard]] Values values() const { return std::bit_cast<Values>(*this); }
  [[nodiscard]] float operator[](std::size_t lane) const { return values()[lane]; }

  [[nodiscard]] SimdFloats with(std::size_t lane, float value) const {
    Values changed = values();
    changed[lane] = value;
    return SimdFloats{changed};
  }

  friend SimdFloats operator+(const SimdFloats& a, const SimdFloats& b) {
    return each([&](std::size_t at) { return a.parts_[at] + b.parts_[at]; });
  }
  friend SimdFloats operator-(const SimdFloats& a, const SimdFloats& b) {
    return each([&](std::size_t at) { return a.parts_[at] - b.parts_[at]; });
  }
  friend SimdFloats operator*(const SimdFloats& a, const SimdFloats& b) {
    return each([&](std::size_t at) { return a.parts_[at] * b.parts_[at]; });
  }
  friend SimdFloats operator/(const SimdFloats& a, const SimdFloats& b) {
    return each([&](std::size_t at) { return a.parts_[at] / b.parts_[at]; });
  }
  friend SimdFloats operator-(const SimdFloats& a) {
    return each([&](std::size_t at) { return -a.parts_[at]; });
  }

  friend SimdFloats lesser(const SimdFloats& a, const SimdFloats& b) {
    return each([&](std::size_t at) { return a.parts_[at] < b.parts_[at] ? a.parts_[at] : b.parts_[at]; });
  }
  friend SimdFloats greater(const SimdFloats& a, const SimdFloats& b) {
    return each([&](std::size_t at) { return a.parts_[at] > b.parts_[at] ? a.parts_[at] : b.parts_[at]; });
  }
  friend SimdFloats absolute(const SimdFloats& a) {
    return each([&](std::size_t at) { return register_abs(a.parts_[at]); });
  }
  friend SimdFloats square_root(const SimdFloats& a) {
    return each([&](std::size_t at) { return register_root(a.parts_[at]); });
  }

  /// Rounds to the nearest whole number. The magnitude must be below 2³¹.
  friend SimdFloats nearest_whole(const SimdFloats& a) {
    return each([&](std::size_t at) { return register_whole(a.parts_[at]); });
  }

  friend LaneMask operator<(const SimdFloats& a, const SimdFloats& b) {
    LaneMask lanes = 0;
#pragma GCC unroll 8
    for (std::size_t at = 0; at < registers; ++at)
      lanes |= static_cast<LaneMask>(register_below(a.parts_[at], b.parts_[at])) << (at * width);
    return lanes;
  }
  friend LaneMask operator>(const SimdFloats& a, const SimdFloats& b) { return b < a; }

  /// The minimum over the lanes.
  friend float least_of(const SimdFloats& a) {
    SimdRegister least = a.parts_[0];
    for (const SimdRegister part : a.parts_) least = least < part ? least : part;
    return register_least(least);
  }

 private:
  static constexpr std::size_t width = WEND_SIMD_WIDTH;
  static constexpr std::size_t registers = count / width;

  template <std::invocable<std::size_t> Make>
  [[nodiscard]] static SimdFloats each(const Make& make) {
    SimdFloats result;
#pragma GCC unroll 8
    for (std::size_t at = 0; at < registers; ++at) result.parts_[at] = make(at);
    return result;
  }

  SimdRegister parts_[registers];
};

// The same functions for a single number, so that each formula is written once.
template <std::floating_point T>
[[nodiscard]] T lesser(T a, T b) {
  return a < b ? a : b;
}
template <std::floating_point T>
[[nodiscard]] T greater(T a, T b) {
  return a > b ? a : b;
}
template <std::floating_point T>
[[nodiscard]] T absolute(T a) {
  return std::abs(a);
}
template <std::floating_point T>
[[nodiscard]] T square_root(T a) {
  return std::sqrt(a);
}

template <typename T>
concept Real = std::floating_point<T> || std::same_as<T, SimdFloats>;

[[nodiscard]] inline std::size_t first_lane(LaneMask lanes) {
  return static_cast<std::size_t>(std::countr_zero(lanes));
}

/// The unit roundoff: the greatest relative error of rounding a number to a float.
inline constexpr float float_rounding = 0x1p-24F;

/// The sine by its Taylor series, for angles within 3 pi / 2 of 0. The error is below 6 `float_rounding`.
[[nodiscard]] inline SimdFloats sine(const SimdFloats& angle) {
  constexpr float half_turn = std::numbers::pi_v<float>;
  const SimdFloats x = greater(lesser(angle, half_turn - angle), -half_turn - angle);
  const SimdFloats xx = x * x;
  const SimdFloats tail = 1.0F / 362880 + xx * (-1.0F / 39916800 + xx * (1.0F / 6227020800.0F));
  return x + x * xx * (-1.0F / 6 + xx * (1.0F / 120 + xx * (-1.0F / 5040 + xx * tail)));
}

/// The cosine, with the same range and error as `sine`.
[[nodiscard]] inline SimdFloats cosine(const SimdFloats& angle) {
  return sine(std::numbers::pi_v<float> / 2 - absolute(angle));
}

}  // namespace wend::detail
