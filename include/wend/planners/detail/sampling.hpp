#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "wend/core/detail/containment.hpp"
#include "wend/core/domain.hpp"
#include "wend/planners/detail/endpoints.hpp"
#include "wend/sampling/halton.hpp"
#include "wend/sampling/lattice.hpp"
#include "wend/sampling/mixture.hpp"
#include "wend/sampling/obstacle_samplers.hpp"

namespace wend::detail {

/// The most samples that RRT and RRT-Connect draw, unless the budget says otherwise.
inline constexpr std::size_t default_samples = 500'000;

/// The most nodes that a sampling planner keeps by default, which take about 500 MB. Each has a motion, two copies of a
/// state, and about 100 bytes of links.
template <PlanningDomain D>
inline constexpr std::size_t default_nodes =
    500'000'000 / (sizeof(typename D::Motion) + 2 * sizeof(typename D::State) + 100);

/// How often a goal region is sampled in search of one free state, before the planner goes on without it.
inline constexpr int goal_sample_attempts = 16;

/// Whether a sampler adapts to whatever space it is given, so that it can be confined to a window.
template <typename S>
inline constexpr bool fits_any_space = std::same_as<S, UniformSampler> || std::same_as<S, HaltonSampler> ||
                                       std::same_as<S, LatticeSampler> || std::derived_from<S, ProbingSampler>;

template <typename... Parts>
inline constexpr bool fits_any_space<MixtureSampler<Parts...>> = (fits_any_space<Parts> && ...);

/// The domain's sampler, confined at first to the surroundings of one query. It also gives the default step.
///
/// The configuration space may be far larger than the problem in it. So sampling begins in a window about the start,
/// which grows until it is the whole space. Half of the samples go back to an earlier window, and the step suits the
/// window. Empty space far away then costs only a logarithmic factor, and draws no path there.
template <PlanningDomain D>
class WindowedSampler {
 public:
  using State = typename D::State;

  /// Samples the whole space from the beginning.
  explicit WindowedSampler(const D& domain)
      : sampler_{domain.sampler}, step_{extent(domain) / steps_across}, whole_step_{step_} {}

  template <Goal<State> G>
  WindowedSampler(const D& domain, const Query<D, G>& query, const std::optional<double>& step = {})
      : WindowedSampler{domain} {
    given_step_ = step;
    if constexpr (has_windows) {
      const auto& bounds = domain.space.bounds();
      const auto centre = reference_point(query.start());
      const double across = bounds.size().norm();
      const double least = min_relative_window * (across + centre.norm());
      for (double reach = 2 * query.cost_to_go(query.start()); reach > least; reach *= window_growth) {
        const decltype(D::space) window{{bounds.low.cwiseMax((centre.array() - reach).matrix()),
                                         bounds.high.cwiseMin((centre.array() + reach).matrix())}};
        if (2 * window.bounds().size().norm() > across) break;
        windows_.push_back({window, domain.steering, {&domain.checker}, domain.sampler});
        window_steps_.push_back(extent(windows_.back()) / steps_across);
      }
    }
  }

  [[nodiscard]] std::optional<State> next(const D& domain, Random& random) {
    if constexpr (has_windows) {
      const std::size_t widest = min_of(drawn_++ / samples_per_window, windows_.size());
      const bool goes_back = widest > 0 && random.chance(0.5);
      const auto chosen =
          goes_back ? static_cast<std::size_t>(random.integer(0, static_cast<int>(widest) - 1)) : widest;
      if (chosen < windows_.size()) {
        Window& window = windows_[chosen];
        step_ = window_steps_[chosen];
        return window.sampler.next(window, random);
      }
    }
    step_ = whole_step_;
    return sampler_.next(domain, random);
  }

  /// The step that was given, or else one that suits the window of the last sample.
  [[nodiscard]] double step() const { return given_step_.value_or(step_); }

 private:
  static constexpr double steps_across = 20;              ///< So many default steps span a window.
  static constexpr std::size_t samples_per_window = 256;  ///< So many are drawn before the next window opens.
  static constexpr double window_growth = 3;              ///< The ratio of the sides of successive windows.
  static constexpr double min_relative_window = 1e-9;     ///< Relative to the coordinates. Less is only rounding.

  using Source = decltype(D::sampler);

  static constexpr bool has_windows = is_boxed<decltype(D::space)> && fits_any_space<Source>;

  struct CheckerReference {
    const decltype(D::checker)* checker;
    [[nodiscard]] bool is_free(const State& state) const { return checker->is_free(state); }
    [[nodiscard]] bool is_free(const typename D::Motion& motion) const { return checker->is_free(motion); }
  };
  using Window = Domain<decltype(D::space), decltype(D::steering), CheckerReference, Source>;

  Source sampler_;
  std::vector<Window> windows_;
  std::vector<double> window_steps_;
  std::size_t drawn_ = 0;
  std::optional<double> given_step_;
  double step_;
  double whole_step_;
};

/// Throws unless a step that was given is positive.
inline void require_step(std::string_view field, const std::optional<double>& step) {
  if (step) require_positive(field, *step);
}

}  // namespace wend::detail
