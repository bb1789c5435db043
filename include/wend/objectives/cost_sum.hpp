#pragma once

#include <tuple>

#include "wend/core/objective.hpp"

namespace wend {

/// The sum of several objectives: a motion costs its length, and all that each of them adds to it. The sum is in the
/// units of the first part, to which the others are converted by their `least_cost_per_length()`.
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
    const auto excess = [&](const auto& part) {
      return part.cost(motion) / detail::least_cost_per_length(part) - length;
    };
    return least_cost_per_length() *
           std::apply([&](const Parts&... part) { return (length + ... + excess(part)); }, parts_);
  }

  /// That of the first part.
  [[nodiscard]] double least_cost_per_length() const { return detail::least_cost_per_length(std::get<0>(parts_)); }

  /// The sum of the parts' penalties.
  [[nodiscard]] double gear_change_penalty() const {
    return least_cost_per_length() *
           std::apply([](const Parts&... part) { return (0.0 + ... + detail::gear_change_penalty(part)); }, parts_);
  }

 private:
  std::tuple<Parts...> parts_;
};

}  // namespace wend
