#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include "wend/core/detail/hash.hpp"

#include "wend/core/state.hpp"

namespace wend {

/// Seeded random numbers: xoshiro256++ (Blackman and Vigna, 2021), seeded by SplitMix64. Numbers are
/// made from the engine's bits, because the standard distributions differ between libraries.
class Random {
 public:
  /// The same seed gives the same numbers.
  explicit Random(std::uint64_t seed) {
    for (std::uint64_t& word : state_) {
      word = detail::mixed(seed);
      seed += 0x9e3779b97f4a7c15;
    }
  }

  /// A uniform number in [0, 1).
  double uniform() { return static_cast<double>(static_cast<std::int64_t>(bits() >> 11)) * 0x1p-53; }

  /// A uniform number between `low` and `high`.
  double uniform(double low, double high) { return low + (high - low) * uniform(); }

  /// A uniform integer from `low` to `high`, both included.
  int integer(int low, int high) { return static_cast<int>(low + std::floor(uniform() * (1.0 + high - low))); }

  /// True with this probability.
  bool chance(double probability) { return uniform() < probability; }

  /// A standard normal number (Box and Muller, 1958).
  double normal() {
    const double radius = std::sqrt(-2 * std::log(1 - uniform()));
    return radius * std::cos(2 * pi * uniform());
  }

  /// A uniform point of the unit cube. Here and below, `size` is needed if `N` is `Eigen::Dynamic`.
  template <int N>
  Coordinates<N> in_unit_cube(int size = N) {
    Coordinates<N> point = Coordinates<N>::Zero(size);
    for (double& number : point) number = uniform();
    return point;
  }

  /// A vector of standard normal numbers.
  template <int N>
  Coordinates<N> normal_vector(int size = N) {
    Coordinates<N> point = Coordinates<N>::Zero(size);
    for (double& number : point) number = normal();
    return point;
  }

  /// A uniform point within 1 of the origin.
  template <int N>
  Coordinates<N> in_unit_ball(int size = N) {
    const Coordinates<N> direction = normal_vector<N>(size).normalized();
    return direction * std::pow(uniform(), 1.0 / size);
  }

 private:
  std::uint64_t bits() {
    auto& [a, b, c, d] = state_;
    const std::uint64_t result = std::rotl(a + d, 23) + a;
    const std::uint64_t shifted = b << 17;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = std::rotl(d, 45);
    return result;
  }

  std::array<std::uint64_t, 4> state_{};
};

}  // namespace wend
