#pragma once

#include <concepts>
#include <memory>
#include <optional>
#include <string_view>

#include "wend/kinodynamic/detail/coordinates.hpp"
#include "wend/steering/ode.hpp"

namespace wend::detail {

template <typename Y>
concept DiscreteTime = requires(const Y& dynamics) { dynamics.dt(); };

/// An `Ode` or a `DiscreteDynamics`.
template <typename Y>
concept VectorDynamics = FixedVector<typename Y::State> && FixedVector<typename Y::Control> &&
                         (DiscreteTime<Y> || requires(const Y& ode, const typename Y::State& x,
                                                      const typename Y::Control& u) { ode.derivative(x, u); });

/// The time step of discrete dynamics, and 0 for any others.
template <std::copy_constructible Y>
[[nodiscard]] double own_step_of([[maybe_unused]] const Y& dynamics) {
  if constexpr (DiscreteTime<Y> && VectorDynamics<Y>) return dynamics.dt();
  else return 0;
}

/// The time step to plan with: the dynamics' own, the one that was given, or else `usual`.
[[nodiscard]] inline double time_step(std::string_view field, double own, const std::optional<double>& given,
                                      double usual) {
  if (given) require_positive(field, *given);
  if (given && own > 0)
    require(*given == own, field, *given, "left out, or that of the discrete dynamics, " + to_text(own));
  return own > 0 ? own : given.value_or(usual);
}

/// Dynamics in their space. It gives continuous and discrete time one interface, and wraps the angles.
template <StateSpace Space, VectorDynamics Y>
  requires is_box_space<Space>
class Model {
 public:
  using State = typename Y::State;
  using Control = typename Y::Control;
  static constexpr int n = State::RowsAtCompileTime;
  static constexpr int m = Control::RowsAtCompileTime;

  Model(const Space& space, const Y& dynamics) : dynamics_{dynamics}, ranges_{ranges_of(space)} {
    flow_ = std::make_shared<const typename Step<n, m>::Flow>(
        [dynamics](const State& from, const Control& control, double seconds) {
          if constexpr (DiscreteTime<Y>) {
            const State next = dynamics.next(from, control);
            return seconds == dynamics.dt() ? wrapped(next) : between(from, next, seconds / dynamics.dt());
          } else {
            return wrapped(dynamics.step(from, control, seconds).to());
          }
        });
  }

  [[nodiscard]] const Bounds<n>& ranges() const { return ranges_; }
  [[nodiscard]] const Bounds<m>& controls() const { return dynamics_.controls(); }

  [[nodiscard]] static constexpr bool is_angle(int axis) { return detail::is_angle<Space>(axis); }
  [[nodiscard]] static State wrapped(const State& state) { return wrapped_in<Space>(state); }
  [[nodiscard]] static State difference(const State& from, const State& to) { return wrapped(to - from); }
  [[nodiscard]] static State between(const State& from, const State& to, double share) {
    return wrapped(from + share * difference(from, to));
  }

  /// The nearest state within the bounds.
  [[nodiscard]] State clamped(const State& state) const {
    return wrapped(state).cwiseMax(ranges_.low).cwiseMin(ranges_.high);
  }

  /// The nearest control within the bounds.
  [[nodiscard]] Control saturated(const Control& control) const {
    return control.cwiseMax(controls().low).cwiseMin(controls().high);
  }

  [[nodiscard]] double own_step() const { return own_step_of(dynamics_); }

  /// How fast the state changes.
  [[nodiscard]] State rate(const State& state, const Control& control) const {
    if constexpr (DiscreteTime<Y>) return difference(state, dynamics_.next(state, control)) * (1 / dynamics_.dt());
    else return dynamics_.derivative(state, control);
  }

  /// A quick estimate of the change of state in any time, even a negative one, by the midpoint rule. For discrete
  /// dynamics the midpoint is half a step earlier. The estimate is then exact for one step, and of second order for
  /// several.
  [[nodiscard]] State change(const State& from, const Control& control, double seconds) const {
    const State first = rate(from, control);
    if (seconds == own_step()) return seconds * first;
    return seconds * rate(from + (seconds - own_step()) / 2 * first, control);
  }

  /// A better estimate, from several equal parts of the time.
  [[nodiscard]] State change(const State& from, const Control& control, double seconds, int parts) const {
    State sum = change(from, control, seconds / parts);
    for (int part = 1; part < parts; ++part) sum += change(from + sum, control, seconds / parts);
    return sum;
  }

  /// How far the middle of a motion lies from the middle of its chord.
  [[nodiscard]] State sag(const State& from, const Control& control, double seconds) const {
    if (seconds <= own_step()) return State::Zero();
    return change(from, control, seconds / 2) - change(from, control, seconds) / 2;
  }

  /// The true state after one step.
  [[nodiscard]] State next(const State& from, const Control& control, double dt) const {
    return (*flow_)(from, control, dt);
  }

  /// The true motion of one step.
  [[nodiscard]] Step<n, m> step(const State& from, const Control& control, double dt) const {
    const State to = next(from, control, dt);
    return {flow_, from, control, to, dt, difference(from, to).norm()};
  }

  /// A random control. Each coordinate is often at a bound, as those of a time-optimal control are.
  [[nodiscard]] Control random_control(Random& random) const {
    constexpr double overshoot = 0.5;  // Of the range. So a quarter of the values are at each bound.
    const Control shares = random.in_unit_cube<m>().array() * (1 + 2 * overshoot) - overshoot;
    return saturated(controls().low + shares.cwiseProduct(controls().size()));
  }

 private:
  Y dynamics_;
  Bounds<n> ranges_;
  std::shared_ptr<const typename Step<n, m>::Flow> flow_;
};

}  // namespace wend::detail
