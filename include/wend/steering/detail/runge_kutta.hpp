#pragma once

#include <concepts>
#include <limits>

#include "wend/core/state.hpp"

namespace wend::detail {

/// Integrates ẋ = f(x) by the classical Runge-Kutta method, with error control by step doubling.
template <int N, std::regular_invocable<const Vector<N>&> F>
class RungeKutta {
 public:
  using State = Vector<N>;

  /// The state after so many seconds. It is NaN if f is, or if f is too stiff or too rough to be integrated.
  [[nodiscard]] static State integrate(const F& f, const State& from, double seconds) {
    const State rate = f(from);
    const State whole = step(f, from, rate, seconds);
    const State change = (whole - from).cwiseAbs().cwiseMin(seconds * rate.cwiseAbs().maxCoeff());
    const State rounding = from.cwiseAbs() * rounding_slack(1);
    RungeKutta method{f, (relative_error * (change.array() + least_share * change.maxCoeff())).matrix() + rounding};
    return method.refined(from, rate, whole, seconds);
  }

 private:
  /// How far a step and its two halves may differ, as a share of each coordinate's change. The result is extrapolated
  /// from both, and its error is about a hundredth of that.
  static constexpr double relative_error = 1e-6;
  static constexpr double least_share = 1e-3;  ///< Of the greatest change: what a coordinate at rest counts as.
  static constexpr int most_halvings = 1000;   ///< In all. It bounds the time for one call.

  RungeKutta(const F& f, const State& tolerance) : f_{&f}, tolerance_{tolerance} {}

  [[nodiscard]] static State step(const F& f, const State& from, const State& k1, double seconds) {
    const State k2 = f(State{from + seconds / 2 * k1});
    const State k3 = f(State{from + seconds / 2 * k2});
    const State k4 = f(State{from + seconds * k3});
    return from + seconds / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
  }

  /// `whole` is the result of one step of `seconds`.
  [[nodiscard]] State refined(const State& from, const State& rate, const State& whole, double seconds) {
    const State half = step(*f_, from, rate, seconds / 2);
    const State halves = step(*f_, half, (*f_)(half), seconds / 2);
    if (((halves - whole).cwiseAbs().array() <= tolerance_.array()).all()) return halves + (halves - whole) / 15;
    if (!halves.allFinite() || ++halvings_ > most_halvings)
      return State::Constant(std::numeric_limits<double>::quiet_NaN());
    const State middle = refined(from, rate, half, seconds / 2);
    const State middle_rate = (*f_)(middle);
    return refined(middle, middle_rate, step(*f_, middle, middle_rate, seconds / 2), seconds / 2);
  }

  const F* f_;
  State tolerance_;
  int halvings_ = 0;
};

}  // namespace wend::detail
