#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <tuple>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"

namespace wend {

/// One part of a `MixtureSampler`.
template <std::copyable S>
struct Weighted {
  double weight;  ///< Its share is this over the sum of all.
  S sampler;      ///< What is asked.
};

/// Deduces the sampler.
template <std::copyable S>
Weighted(double, S) -> Weighted<S>;

/// Asks one of its samplers each time, chosen in proportion to the weights.
template <std::copyable... Samplers>
class MixtureSampler {
 public:
  /// At least one weight must be above 0.
  explicit MixtureSampler(const Weighted<Samplers>&... parts)
      : parts_{parts...},
        total_{(0.0 + ... + detail::require_non_negative("MixtureSampler: a weight", parts.weight))},
        several_{(0 + ... + int{parts.weight > 0}) > 1} {
    if (total_ == 0)
      throw std::invalid_argument{"MixtureSampler: the mixture is empty, but needs a sampler with a positive weight"};
  }

  /// What the chosen sampler gives.
  template <PlanningDomain D>
    requires(Sampler<Samplers, D> && ...)
  [[nodiscard]] std::optional<typename D::State> next(const D& domain, Random& random) {
    // A mixture of one draws nothing, and so gives the same states as that one alone.
    double rest = several_ ? total_ * random.uniform() : 0;
    std::optional<typename D::State> state;
    std::apply(
        [&](Weighted<Samplers>&... parts) {
          std::ignore = (... || ((rest -= parts.weight) < 0 && (state = parts.sampler.next(domain, random), true)));
        },
        parts_);
    return state;
  }

 private:
  std::tuple<Weighted<Samplers>...> parts_;
  double total_;
  bool several_;
};

}  // namespace wend
