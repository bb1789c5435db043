#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <numbers>

#include "wend/geometry/detail/register.hpp"

namespace wend::detail {

/// Some of the lanes, a bit for each.
using LaneSet = unsigned;

/// Floats that are worked on together, and that read as one. Comparing gives the lanes where it holds, which are never
/// those with a NaN.
template <std::size_t Count>
class LanesOf {
 public:
  static constexpr std::size_t count = Count;
  static constexpr LaneSet all = ~0U >> (32 - Count);
  using Values = std::array<float, count>;

  LanesOf() = default;
  LanesOf(float value) : LanesOf{each([=](std::size_t) { return value - Register{}; })} {}
  explicit LanesOf(const Values& values)
      : LanesOf{each([&](std::size_t at) {
          Register part;
          std::memcpy(&part, values.data() + at * width, sizeof part);
          return part;
        })} {}

  [[nodiscard]] Values values() const { return std::bit_cast<Values>(*this); }
  [[nodiscard]] float operator[](std::size_t lane) const { return values()[lane]; }

  [[nodiscard]] LanesOf with(std::size_t lane, float value) const {
    Values changed = values();
    changed[lane] = value;
    return LanesOf{changed};
  }

  friend LanesOf operator+(const LanesOf& a, const LanesOf& b) {
    return each([&](std::size_t at) { return a.parts_[at] + b.parts_[at]; });
  }
  friend LanesOf operator-(const LanesOf& a, const LanesOf& b) {
    return each([&](std::size_t at) { return a.parts_[at] - b.parts_[at]; });
  }
  friend LanesOf operator*(const LanesOf& a, const LanesOf& b) {
    return each([&](std::size_t at) { return a.parts_[at] * b.parts_[at]; });
  }
  friend LanesOf operator/(const LanesOf& a, const LanesOf& b) {
    return each([&](std::size_t at) { return a.parts_[at] / b.parts_[at]; });
  }
  friend LanesOf operator-(const LanesOf& a) {
    return each([&](std::size_t at) { return -a.parts_[at]; });
  }

  friend LanesOf lesser(const LanesOf& a, const LanesOf& b) {
    return each([&](std::size_t at) { return a.parts_[at] < b.parts_[at] ? a.parts_[at] : b.parts_[at]; });
  }
  friend LanesOf greater(const LanesOf& a, const LanesOf& b) {
    return each([&](std::size_t at) { return a.parts_[at] > b.parts_[at] ? a.parts_[at] : b.parts_[at]; });
  }
  friend LanesOf absolute(const LanesOf& a) {
    return each([&](std::size_t at) { return register_abs(a.parts_[at]); });
  }
  friend LanesOf square_root(const LanesOf& a) {
    return each([&](std::size_t at) { return register_root(a.parts_[at]); });
  }

  /// Of numbers under 2³¹.
  friend LanesOf nearest_whole(const LanesOf& a) {
    return each([&](std::size_t at) { return register_whole(a.parts_[at]); });
  }

  friend LaneSet operator<(const LanesOf& a, const LanesOf& b) {
    LaneSet lanes = 0;
#pragma GCC unroll 8
    for (std::size_t at = 0; at < registers; ++at)
      lanes |= static_cast<LaneSet>(register_below(a.parts_[at], b.parts_[at])) << (at * width);
    return lanes;
  }
  friend LaneSet operator>(const LanesOf& a, const LanesOf& b) { return b < a; }

  /// Each with its lane's number in its lowest bits, so that the least of them tells its `lane_of`. None may be
  /// infinite.
  friend LanesOf numbered(const LanesOf& a) {
    static constexpr auto numbers = [] {
      std::array<std::uint32_t, count> lanes{};
      for (std::uint32_t lane = 0; lane < count; ++lane) lanes[lane] = lane;
      return lanes;
    }();
    return each([&](std::size_t at) {
      Bits own;
      std::memcpy(&own, numbers.data() + at * width, sizeof own);
      return std::bit_cast<Register>((std::bit_cast<Bits>(a.parts_[at]) & ~number_mask) | own);
    });
  }
  [[nodiscard]] static std::size_t lane_of(float numbered) {
    return std::bit_cast<std::uint32_t>(numbered) & number_mask;
  }

  /// Pair by pair, so that few steps wait for one another.
  friend float least_of(LanesOf a) {
#pragma GCC unroll 4
    for (std::size_t half = registers / 2; half > 0; half /= 2) {
#pragma GCC unroll 8
      for (std::size_t at = 0; at < half; ++at)
        a.parts_[at] = a.parts_[at] < a.parts_[at + half] ? a.parts_[at] : a.parts_[at + half];
    }
    return register_least(a.parts_[0]);
  }

 private:
  static constexpr std::size_t registers = sizeof(Values) / sizeof(Register);
  static constexpr std::uint32_t number_mask = Count - 1;
  static constexpr std::size_t width = count / registers;

  template <std::invocable<std::size_t> Make>
  [[nodiscard]] static LanesOf each(const Make& make) {
    LanesOf result;
#pragma GCC unroll 8
    for (std::size_t at = 0; at < registers; ++at) result.parts_[at] = make(at);
    return result;
  }

  Register parts_[registers];
};

/// Those in which arms are proved free.
using Lanes = LanesOf<8>;

// The same for one number, so that a formula is written once.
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
concept Real = std::floating_point<T> || std::same_as<T, Lanes>;

[[nodiscard]] inline std::size_t first_lane(LaneSet lanes) { return static_cast<std::size_t>(std::countr_zero(lanes)); }

/// The most by which rounding to a float changes a number, as a share of it.
inline constexpr float float_rounding = 0x1p-24F;

/// Within 6 `float_rounding` of the sine, for angles up to 3 pi / 2 either way: Taylor's series on a folded angle.
[[nodiscard]] inline Lanes sine(const Lanes& angle) {
  constexpr float half_turn = std::numbers::pi_v<float>;
  const Lanes x = greater(lesser(angle, half_turn - angle), -half_turn - angle);
  const Lanes xx = x * x;
  const Lanes tail = 1.0F / 362880 + xx * (-1.0F / 39916800 + xx * (1.0F / 6227020800.0F));
  return x + x * xx * (-1.0F / 6 + xx * (1.0F / 120 + xx * (-1.0F / 5040 + xx * tail)));
}

/// As good as `sine`, over the same angles.
[[nodiscard]] inline Lanes cosine(const Lanes& angle) { return sine(std::numbers::pi_v<float> / 2 - absolute(angle)); }

}  // namespace wend::detail
