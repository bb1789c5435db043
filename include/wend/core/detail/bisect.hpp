#pragma once

#include <concepts>
#include <utility>

namespace wend::detail {

/// Brackets the value at which a predicate stops holding, by bisection. It must hold at `low`.
template <std::predicate<double> Holds>
[[nodiscard]] std::pair<double, double> bisect(double low, double high, int steps, const Holds& holds) {
  for (; steps > 0; --steps) {
    const double middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return {low, high};
}

}  // namespace wend::detail
