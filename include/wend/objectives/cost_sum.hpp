#pragma once

#include <tuple>

#include "wend/core/objective.hpp"

namespace wend {

/// The sum of several objectives: a motion costs its length, and all that each of them adds to it.
template <std::copyable... Parts>
  requires(sizeof...(Parts) >= 2)
class CostSum {
 public:
  /// It keeps copies of them.
  explicit CostSum(const Parts&... parts) : parts_{parts...} {}

  /// The length, and each part's excess over it.
  template <Motion M>
    requires(Objective<Parts, M> && ...)
  [[nodiscard]] double cost(const M& motion) const {
    const double length = motion.length();
    return std::apply([&](const Parts&... part) { return (length + ... + (part.cost(motion) - length)); }, parts_);
  }

  /// The sum of the parts' penalties.
  [[nodiscard]] double gear_change_penalty() const {
    return std::apply([](const Parts&... part) { return (0.0 + ... + detail::gear_change_penalty(part)); }, parts_);
  }

 private:
  std::tuple<Parts...> parts_;
};

}  // namespace wend
