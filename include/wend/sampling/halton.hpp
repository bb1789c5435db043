#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"

namespace wend {

/// The van der Corput sequence, or radical inverse: the digits of `index` in `base`, mirrored about the point. So 1234
/// in base 10 gives 0.4321.
[[nodiscard]] inline double van_der_corput(std::uint64_t index, int base = 2) {
  detail::require(base >= 2, "van_der_corput: base", base, "at least 2");
  const auto radix = static_cast<std::uint64_t>(base);
  double mirrored = 0;
  double scale = 1;
  for (; index > 0; index /= radix) {
    mirrored = mirrored * base + static_cast<double>(index % radix);
    scale *= base;
  }
  return mirrored / scale;
}

/// The Halton sequence (Halton, 1960), a low-discrepancy sequence with a van der Corput sequence on each axis. Its
/// dispersion is lower than that of random samples, and it does not depend on the seed.
class HaltonSampler {
 public:
  /// The bases must be pairwise coprime. Any further axes get the smallest bases that keep them so.
  explicit HaltonSampler(const std::vector<int>& bases = {}) {
    for (const int base : bases) {
      detail::require(base >= 2, "HaltonSampler: a base", base, "at least 2");
      detail::require(is_coprime(base), "HaltonSampler: a base", base, "coprime with the others");
      bases_.push_back(base);
    }
  }

  /// The next state of the sequence.
  template <PlanningDomain D>
  [[nodiscard]] std::optional<typename D::State> next(const D& domain, Random&) {
    const int dimension = dimension_of(domain);
    for (int base = 2; std::ssize(bases_) < dimension; ++base) {
      if (is_coprime(base)) bases_.push_back(base);
    }
    ++index_;  // Index 0 is skipped, because it is a corner of the space.
    Coordinates<D::dimension> unit = Coordinates<D::dimension>::Zero(dimension);
    for (int axis = 0; axis < dimension; ++axis)
      unit[axis] = van_der_corput(index_, bases_[static_cast<std::size_t>(axis)]);
    return domain.space.from_unit_cube(unit);
  }

 private:
  [[nodiscard]] bool is_coprime(int base) const {
    return std::all_of(bases_.begin(), bases_.end(), [&](int other) { return std::gcd(base, other) == 1; });
  }

  std::vector<int> bases_;
  std::uint64_t index_ = 0;
};

}  // namespace wend
