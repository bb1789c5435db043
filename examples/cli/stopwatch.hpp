#pragma once

#include <algorithm>
#include <chrono>
#include <wend/core/budget.hpp>

namespace cli {

/// Measures the time from its construction on.
class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>{std::chrono::steady_clock::now() - began_}.count();
  }

  /// A budget, less the time that has passed.
  [[nodiscard]] wend::Budget rest_of(wend::Budget budget) const {
    if (budget.seconds) budget.seconds = std::max(*budget.seconds - seconds(), 0.0);
    return budget;
  }

 private:
  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace cli
