#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/limits.hpp"
#include "wend/trajectory/flatness.hpp"

namespace wend {

/// Something that has a state for each time from 0 to its duration.
template <typename T>
concept Timed = requires(const T& curve, double t) {
  { curve.duration() } -> std::same_as<double>;
  curve.at(t);
};

/// Such a curve in the plane.
template <typename T>
concept TimedCurve = Timed<T> && requires(const T& curve, double t) {
  { curve.at(t) } -> std::same_as<TrajectoryState>;
};

namespace detail {

/// The number of steps of `dt` that cover `duration`.
[[nodiscard]] inline std::size_t steps_in(double duration, double dt) {
  constexpr double rounding = 1e-12;  // Relative. A last step that is only a rounding error does not count.
  const double steps = std::ceil(duration / require_positive("dt", dt) * (1 - rounding));
  require(steps < static_cast<double>(limits::samples), "dt", dt,
          "large enough to cover " + to_text(duration) + " s in under 10,000,000 samples");
  return static_cast<std::size_t>(steps);
}

}  // namespace detail

/// The states at the times 0, dt, 2 dt and so on. The last state is exactly at the end, whatever `dt` is.
template <Timed T>
[[nodiscard]] std::vector<decltype(std::declval<const T&>().at(0.0))> sample(const T& curve, double dt) {
  const std::size_t steps = detail::steps_in(curve.duration(), dt);
  std::vector<decltype(curve.at(0.0))> states;
  states.reserve(steps + 1);
  for (std::size_t step = 0; step < steps; ++step) states.push_back(curve.at(static_cast<double>(step) * dt));
  states.push_back(curve.at(curve.duration()));
  return states;
}

}  // namespace wend
