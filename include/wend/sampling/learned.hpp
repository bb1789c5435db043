#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/core/domain.hpp"
#include "wend/core/path.hpp"

namespace wend {

/// A sampler that learns from experience: a kernel density estimate over the narrow passages of earlier paths in the
/// same world. It samples uniformly until it has learned of a passage, and then only there, so mix it with a uniform
/// sampler.
template <Value State>
class LearnedSampler {
 public:
  /// `bandwidth` is the width of the kernels, and of what counts as narrow, as a share of the distance across the
  /// space.
  explicit LearnedSampler(double bandwidth = 0.02) : bandwidth_{bandwidth} {
    detail::require(bandwidth >= 1e-4 && bandwidth <= 1, "LearnedSampler: bandwidth", bandwidth,
                    "between 0.0001 and 1");
  }

  /// Adds kernels along a path. The weight of each grows with the share of short motions from it that are blocked.
  template <PlanningDomain D>
    requires std::same_as<typename D::State, State>
  void learn(const D& domain, const Path<typename D::Motion>& path) {
    constexpr int probes = 32;  // For each state. They estimate the share to about a tenth.
    // A plain wall blocks up to half the probes. This power lets passages, which block most of them, outweigh it.
    constexpr int weight_power = 4;
    const double width = bandwidth_ * detail::extent(domain);
    Random random{centres_.size()};
    for (const State& state : path.states(width / 2)) {
      int blocked = 0;
      for (int probe = 0; probe < probes; ++probe)
        blocked += domain.checker.is_free(random_motion(domain, state, 2 * width, random)) ? 0 : 1;
      if (blocked == 0) continue;
      centres_.push_back(state);
      cumulative_weights_.push_back((cumulative_weights_.empty() ? 0 : cumulative_weights_.back()) +
                                    std::pow(blocked / double{probes}, weight_power));
    }
  }

  /// A state near a learned passage, or nothing if the kernel has no room.
  template <PlanningDomain D>
    requires std::same_as<typename D::State, State>
  [[nodiscard]] std::optional<State> next(const D& domain, Random& random) const {
    if (centres_.empty()) return UniformSampler{}.next(domain, random);
    const auto chosen = std::lower_bound(cumulative_weights_.begin(), cumulative_weights_.end(),
                                         random.uniform() * cumulative_weights_.back());
    const double distance = std::abs(random.normal()) * bandwidth_ * detail::extent(domain);
    auto motion = random_motion(domain, centres_[static_cast<std::size_t>(chosen - cumulative_weights_.begin())],
                                distance, random);
    // A kernel shrinks to fit the free space, or most samples would miss a narrow passage.
    constexpr int max_halvings = 8;
    for (int halving = 0; halving < max_halvings; ++halving, motion = motion.slice(0, motion.length() / 2)) {
      if (domain.is_free(motion)) return motion.to();
    }
    return std::nullopt;
  }

 private:
  /// A motion in a random direction. Steering towards a random state works in any space, and suits the robot.
  template <PlanningDomain D>
  [[nodiscard]] static typename D::Motion random_motion(const D& domain, const State& from, double distance,
                                                        Random& random) {
    const auto motion =
        domain.connect(from, domain.space.from_unit_cube(random.in_unit_cube<D::dimension>(dimension_of(domain))));
    return motion.length() <= distance ? motion : motion.slice(0, distance);
  }

  double bandwidth_;
  std::vector<State> centres_;
  std::vector<double> cumulative_weights_;
};

}  // namespace wend
