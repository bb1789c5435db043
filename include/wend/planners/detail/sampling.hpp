#pragma once

#include "wend/core/domain.hpp"
#include "wend/planners/detail/endpoints.hpp"
#include "wend/sampling/halton.hpp"
#include "wend/sampling/lattice.hpp"

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <vector>

#include "wend/sampling/mixture.hpp"
#include "wend/sampling/obstacle_samplers.hpp"
#include "wend/spaces/detail/boxed.hpp"

namespace wend::detail {

/// Sampling planners draw at most this many states, unless the budget says otherwise.
inline constexpr std::size_t default_samples = 500'000;

/// And keep at most as many nodes as fit in about 500 MB: each has a motion, two copies of a state, and its links.
template <PlanningDomain D>
inline constexpr std::size_t default_nodes =
    500'000'000 / (sizeof(typename D::Motion) + 2 * sizeof(typename D::State) + 100);

/// Wend's samplers that suit themselves to whatever space they are given. Any other is followed as it is.
template <std::copyable S>
inline constexpr bool fits_any_space = std::same_as<S, UniformSampler> || std::same_as<S, HaltonSampler> ||
                                       std::same_as<S, LatticeSampler> || std::derived_from<S, ProbingSampler>;

template <std::copyable... Parts>
inline constexpr bool fits_any_space<MixtureSampler<Parts...>> = (fits_any_space<Parts> && ...);

/// Where one query draws its samples, and how far it steps towards them.
///
/// A space may be far larger than the problem in it. Then such a sampler begins in a window about the start, which
/// every 256 samples grows threefold until it is the whole space. Every other sample goes back to an earlier window,
/// and the step suits the window. So empty space far away costs a logarithmic factor, and lures no path there.
template <PlanningDomain D>
class WindowedSampler {
 public:
  using State = typename D::State;

  /// For the whole space.
  explicit WindowedSampler(const D& domain)
      : sampler_{domain.sampler}, step_{extent(domain) / 20}, whole_step_{step_} {}

  template <Goal<State> G>
  WindowedSampler(const D& domain, const Query<D, G>& query, const std::optional<double>& step = {})
      : WindowedSampler{domain} {
    given_step_ = step;
    if constexpr (has_windows) {
      const auto& bounds = domain.space.bounds();
      const auto centre = reference_point(query.start());
      const double across = bounds.size().norm();
      const double least = 1e-9 * (across + centre.norm());
      for (double reach = 2 * query.cost_to_go(query.start()); reach > least; reach *= 3) {
        const decltype(D::space) window{{bounds.low.cwiseMax((centre.array() - reach).matrix()),
                                         bounds.high.cwiseMin((centre.array() + reach).matrix())}};
        if (2 * window.bounds().size().norm() > across) break;
        windows_.push_back({window, domain.steering, {&domain.checker}, domain.sampler});
        window_steps_.push_back(extent(windows_.back()) / 20);
      }
    }
  }

  [[nodiscard]] std::optional<State> next(const D& domain, Random& random) {
    if constexpr (has_windows) {
      const std::size_t widest = min_of(drawn_++ / 256, windows_.size());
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

  /// The step given, or a twentieth of the distance across what the last sample came from.
  [[nodiscard]] double step() const { return given_step_.value_or(step_); }

 private:
  using Source = decltype(D::sampler);

  static constexpr bool has_windows = is_boxed<decltype(D::space)> && fits_any_space<Source>;

  struct SameChecker {
    const decltype(D::checker)* checker;
    [[nodiscard]] bool is_free(const State& state) const { return checker->is_free(state); }
    [[nodiscard]] bool is_free(const typename D::Motion& motion) const { return checker->is_free(motion); }
  };
  using Window = Domain<decltype(D::space), decltype(D::steering), SameChecker, Source>;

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
