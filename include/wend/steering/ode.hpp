#pragma once

#include <concepts>
#include <functional>
#include <memory>
#include <optional>
#include <type_traits>
#include <utility>

#include "wend/core/concepts.hpp"
#include "wend/core/detail/error.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/steering/detail/runge_kutta.hpp"
#include "wend/steering/step.hpp"

namespace wend {

/// A function of a state with N variables and a control with M, whose result is like a state.
template <typename F, int N, int M>
concept StateFunction = std::copy_constructible<F> && requires(const F& f, const Vector<N>& x, const Vector<M>& u) {
  { f(x, u) } -> std::convertible_to<Vector<N>>;
};

namespace detail {

template <typename Signature>
struct ArgumentSizes;

template <typename R, typename X, typename U>
struct ArgumentSizes<std::function<R(X, U)>> {
  static constexpr int state = std::remove_cvref_t<X>::RowsAtCompileTime;
  static constexpr int control = std::remove_cvref_t<U>::RowsAtCompileTime;
};

/// The sizes of the state and the control that a function takes, if its parameters are not `auto`.
template <std::copy_constructible F>
using SizesOf = ArgumentSizes<decltype(std::function{std::declval<F>()})>;

}  // namespace detail

/// Continuous-time dynamics: any system ẋ = f(x, u) with N state variables and M controls within a box. It is
/// integrated by an adaptive Runge-Kutta method, to about 1e-8 of each step's change.
template <int N, int M, StateFunction<N, M> F>
class Ode {
 public:
  using State = Vector<N>;    ///< The x of the equation.
  using Control = Vector<M>;  ///< The u of the equation.

  /// A control's bounds may be equal, which fixes it.
  Ode(F derivative, const Bounds<M>& controls)
      : derivative_{std::make_shared<const F>(std::move(derivative))},
        controls_{detail::require_bounds("Ode: controls", controls, true)},
        flow_{std::make_shared<const typename Step<N, M>::Flow>(
            [f = derivative_](const State& from, const Control& control, double seconds) {
              const auto rate = [&](const State& state) -> State { return (*f)(state, control); };
              return detail::RungeKutta<N, decltype(rate)>::integrate(rate, from, seconds);
            })} {}

  /// `weights` are for `control_rrt`. They say how much a unit of each variable counts in the distance between states.
  Ode(F derivative, const Bounds<M>& controls, const Vector<N>& weights) : Ode{std::move(derivative), controls} {
    for (const double weight : weights_.emplace(weights)) detail::require_non_negative("Ode: a weight", weight);
  }

  /// The bounds passed to the constructor.
  [[nodiscard]] const Bounds<M>& controls() const { return controls_; }

  /// The weights, if any were passed to the constructor.
  [[nodiscard]] const std::optional<State>& weights() const { return weights_; }

  /// The value of f.
  [[nodiscard]] State derivative(const State& state, const Control& control) const {
    return (*derivative_)(state, control);
  }

  /// A uniformly random control within the limits.
  [[nodiscard]] Control random_control(Random& random) const {
    return controls_.low + random.in_unit_cube<M>().cwiseProduct(controls_.size());
  }

  /// The motion that results from holding a control for so many seconds.
  [[nodiscard]] Step<N, M> step(const State& from, const Control& control, double seconds) const {
    const State to = (*flow_)(from, control, seconds);
    return {flow_, from, control, to, seconds, (to - from).norm()};
  }

  /// A point for nearest-neighbour search: the state, scaled by any weights.
  [[nodiscard]] Vector<N> embed(const State& state) const { return weights_ ? state.cwiseProduct(*weights_) : state; }

 private:
  std::shared_ptr<const F> derivative_;
  Bounds<M> controls_;
  std::shared_ptr<const typename Step<N, M>::Flow> flow_;
  std::optional<State> weights_;
};

/// Deduces the sizes from the function's parameters.
template <std::copy_constructible F>
Ode(F, Bounds<detail::SizesOf<F>::control>) -> Ode<detail::SizesOf<F>::state, detail::SizesOf<F>::control, F>;

/// Discrete-time dynamics: a function that gives the state one time step later. Between steps the state moves along a
/// straight line, and angles go the short way.
template <int N, int M, StateFunction<N, M> F>
class DiscreteDynamics {
 public:
  using State = Vector<N>;    ///< The x of x' = next(x, u).
  using Control = Vector<M>;  ///< The u of the equation.

  /// `dt` is the time that a step takes, in seconds.
  DiscreteDynamics(F next, const Bounds<M>& controls, double dt)
      : next_{std::move(next)},
        controls_{detail::require_bounds("DiscreteDynamics: controls", controls, true)},
        dt_{detail::require_positive("DiscreteDynamics: dt", dt)} {}

  /// The bounds passed to the constructor.
  [[nodiscard]] const Bounds<M>& controls() const { return controls_; }

  /// The time that a step takes, in seconds.
  [[nodiscard]] double dt() const { return dt_; }

  /// The state one step later.
  [[nodiscard]] State next(const State& state, const Control& control) const { return next_(state, control); }

 private:
  F next_;
  Bounds<M> controls_;
  double dt_;
};

/// Deduces the sizes from the function's parameters.
template <std::copy_constructible F>
DiscreteDynamics(F, Bounds<detail::SizesOf<F>::control>, double)
    -> DiscreteDynamics<detail::SizesOf<F>::state, detail::SizesOf<F>::control, F>;

}  // namespace wend
