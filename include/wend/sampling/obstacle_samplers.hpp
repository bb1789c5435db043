#pragma once

#include <optional>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"

// Both samplers probe with short motions rather than with states, so that they also find walls of no thickness.
namespace wend {
namespace detail {

/// Looks for a free state from which a random short motion is blocked, in one direction or in both.
class ProbingSampler {
 public:
  template <PlanningDomain D>
  [[nodiscard]] std::optional<typename D::State> next(const D& domain, Random& random) const {
    using Unit = Coordinates<D::dimension>;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const Unit unit = random.in_unit_cube<D::dimension>(dimension_of(domain));
      typename D::State state = domain.space.from_unit_cube(unit);
      if (!domain.is_free(state)) continue;
      const auto blocked = [&](const Unit& end) {
        return !domain.checker.is_free(
            domain.connect(state, domain.space.from_unit_cube(end.cwiseMax(0.0).cwiseMin(1.0))));
      };
      const Unit probe = spread_ * random.normal_vector<D::dimension>(dimension_of(domain));
      if (blocked(unit + probe) && (!both_ways_ || blocked(unit - probe))) return state;
    }
    return std::nullopt;
  }

 protected:
  ProbingSampler(double spread, bool both_ways) : spread_{spread}, both_ways_{both_ways} {
    require(spread > 0 && spread <= 1, "sampler: spread", spread, "above 0 and at most 1");
  }

 private:
  /// Giving up after this many lets the planner look at its budget.
  static constexpr int attempts = 256;

  double spread_;
  bool both_ways_;
};

}  // namespace detail

/// A form of Gaussian sampling (Boor, Overmars and van der Stappen, 1999), which gives free states close to an
/// obstacle. Its `next()` gives nothing if 256 tries fail.
struct NearObstacleSampler : detail::ProbingSampler {
  /// `spread` is the standard deviation of a probe, as a share of the space's size along each axis.
  explicit NearObstacleSampler(double spread = 0.02) : ProbingSampler{spread, false} {}
};

/// The bridge test (Hsu, Jiang, Reif and Sun, 2003), which gives free states with obstacles on opposite sides, as in a
/// narrow passage. It finds little in open space, so mix it with a uniform sampler. Its `next()` gives nothing if 256
/// tries fail.
struct BridgeSampler : detail::ProbingSampler {
  /// `spread` is the standard deviation of a probe, as a share of the space's size along each axis.
  explicit BridgeSampler(double spread = 0.02) : ProbingSampler{spread, true} {}
};

}  // namespace wend
