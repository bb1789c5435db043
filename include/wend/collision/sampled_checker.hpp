#pragma once

#include <bit>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <utility>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"

namespace wend {

/// Discrete collision detection, from a function `bool(state)` that says whether a state is free. It is APPROXIMATE: it
/// tests states that are at most `step` apart along a motion, so it can miss an obstacle thinner than that.
template <std::copy_constructible Test>
class SampledChecker {
 public:
  /// `step` is in the units of a motion's length.
  SampledChecker(Test is_free, double step)
      : test_{std::move(is_free)}, step_{detail::require_positive("SampledChecker: step", step)} {}

  /// Whether the function calls a state free.
  template <Value State>
    requires(!Motion<State>) && std::predicate<const Test&, const State&>
  [[nodiscard]] bool is_free(const State& state) const {
    return test_(state);
  }

  /// Whether all samples of a motion are free. It tests the ends, then the middle, the quarters and so on (van der
  /// Corput order), which finds a collision soonest.
  template <Motion M>
    requires std::predicate<const Test&, const typename M::State&>
  [[nodiscard]] bool is_free(const M& motion) const {
    constexpr double max_samples = 1e9;  // Bounds the time for one motion.
    if (!test_(motion.to()) || !test_(motion.from())) return false;
    const double length = motion.length();
    detail::require(length / step_ <= max_samples, "SampledChecker: step", step_,
                    "large enough to take at most 1e9 samples of a motion");
    const auto steps = static_cast<std::uint64_t>(std::ceil(length / step_));
    for (std::uint64_t stride = std::bit_ceil(steps) / 2; stride > 0; stride /= 2) {
      for (std::uint64_t index = stride; index < steps; index += 2 * stride) {
        if (!test_(motion.at(length * static_cast<double>(index) / static_cast<double>(steps)))) return false;
      }
    }
    return true;
  }

 private:
  Test test_;
  double step_;
};

}  // namespace wend
