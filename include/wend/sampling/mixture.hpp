#pragma once

#include <concepts>
#include <optional>
#include <stdexcept>
#include <tuple>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"

namespace wend {

/// One part of a `MixtureSampler`.
template <std::copyable S>
struct Weighted {
  double weight;  ///< Its probability is this weight over the sum of all weights.
  S sampler;      ///< The sampler itself.
};

/// Deduces the sampler's type.
template <std::copyable S>
Weighted(double, S) -> Weighted<S>;

/// A mixture of samplers. Each sample comes from one of them, which is chosen in proportion to the weights.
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

  /// The next state of a randomly chosen sampler.
  template <PlanningDomain D>
    requires(Sampler<Samplers, D> && ...)
  [[nodiscard]] std::optional<typename D::State> next(const D& domain, Random& random) {
    // A mixture of one draws no random number, and so gives the same states as that sampler alone.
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
