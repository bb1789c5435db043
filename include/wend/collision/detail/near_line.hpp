#pragma once

#include <concepts>
#include <optional>

#include "wend/collision/certified_checker.hpp"
#include "wend/core/domain.hpp"
#include "wend/geometry/line.hpp"

// A checker of straight lines proves a curve free as a line, and all that is near it. "Near" is a `deviation`: a bound
// on how far each coordinate is from the line.
namespace wend::detail {

/// The box that holds a space. It is unbounded unless the space is itself a box.
template <BoundedVector State>
struct CoordinateLimits {
  State low;
  State high;

  [[nodiscard]] State clamped(const State& state) const { return state.cwiseMax(low).cwiseMin(high); }
};

template <typename Space>
concept HasLimits = is_boxed<Space> || (is_convex<Space> && requires(const Space& space) { space.low(); });

/// The limits of a space, widened to hold a state of it. A joint may pass its limits by a little.
template <StateSpace Space>
[[nodiscard]] CoordinateLimits<typename Space::State> limits_of([[maybe_unused]] const Space& space,
                                                                const typename Space::State& state) {
  using State = typename Space::State;
  if constexpr (is_boxed<Space>) return {space.bounds().low, space.bounds().high};
  else if constexpr (HasLimits<Space>) return {space.low().cwiseMin(state), space.high().cwiseMax(state)};
  else return {State::Constant(state.size(), -infinity), State::Constant(state.size(), infinity)};
}

/// A body that keeps a margin.
template <std::copy_constructible Body>
struct PaddedBody {
  const Body* body;
  double margin;

  template <Value State>
  [[nodiscard]] double clearance(const State& state, double enough) const {
    return body->clearance(state, 2 * (enough + margin)) - margin;
  }
  template <Motion M>
  [[nodiscard]] double travel(const M& motion) const {
    return body->travel(motion);
  }
};

/// An arm's checker takes the deviation itself.
template <typename Checker, Motion M>
  requires requires(const Checker& checker, const M& line) { checker.is_free(line, line.from()); }
[[nodiscard]] bool proves_near(const Checker& checker, const M& line, const typename M::State& deviation) {
  return checker.is_free(line, deviation);
}

/// A disc grows by it.
template <typename Disc>
  requires requires(const Disc& disc, const Line<2>& line) { disc.grown(disc.radius()).is_free(line); }
[[nodiscard]] bool proves_near(const Disc& disc, const Line<2>& line, const Point& deviation) {
  return disc.grown(deviation.norm()).is_free(line);
}

/// A certified body keeps a margin: the sum of how far the deviation of each coordinate moves it.
template <typename Body, Motion M>
[[nodiscard]] bool proves_near(const CertifiedChecker<Body>& checker, const M& line,
                               const typename M::State& deviation) {
  double margin = 0;
  for (int axis = 0; axis < deviation.size(); ++axis) {
    const auto travel_from = [&](typename M::State state) {
      const typename M::State from = state;
      state[axis] += deviation[axis];
      return checker.body().travel(M{from, state});
    };
    margin += max_of<double>(travel_from(line.from()), travel_from(line.to()));
  }
  if constexpr (requires { checker.body().quick_is_free(line, margin); }) {
    if (const std::optional<bool> is_free = checker.body().quick_is_free(line, margin)) return *is_free;
  }
  return CertifiedChecker{PaddedBody<Body>{&checker.body(), margin}}.is_free(line);
}

/// Whether all that is near a line is free, and in a space that is not a box.
///
/// Any other checker or space can only be asked about lines. It gets the line, and those to either side of it on each
/// axis, which surround all that is near. That is trusted only for a tiny deviation, or if the caller `cannot_refine`.
template <LineDomain D>
[[nodiscard]] bool is_free_near(const D& domain, const typename D::Motion& line, const typename D::State& deviation,
                                [[maybe_unused]] bool cannot_refine) {
  constexpr bool checker_proves = requires { proves_near(domain.checker, line, deviation); };
  if constexpr (checker_proves && HasLimits<decltype(domain.space)>) {
    return proves_near(domain.checker, line, deviation);
  } else {
    constexpr double tiny_deviation = 1e-5;  // As a share of the space's extent.
    if (!cannot_refine && deviation.norm() > tiny_deviation * extent(domain)) return false;
    if constexpr (checker_proves) {
      if (!proves_near(domain.checker, line, deviation)) return false;
    }
    const auto limits = limits_of(domain.space, line.from());
    for (int axis = 0; axis < deviation.size(); ++axis) {
      for (const double side : {-1, 1}) {
        const typename D::State offset =
            side * static_cast<double>(deviation.size()) * deviation[axis] * D::State::Unit(deviation.size(), axis);
        if (deviation[axis] > 0 &&
            !domain.is_free(domain.connect(limits.clamped(line.from() + offset), limits.clamped(line.to() + offset))))
          return false;
      }
    }
    return domain.is_free(domain.connect(limits.clamped(line.from()), limits.clamped(line.to())));
  }
}

}  // namespace wend::detail
