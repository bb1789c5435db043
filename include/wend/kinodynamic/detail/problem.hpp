#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <tuple>
#include <vector>

#include "wend/kinodynamic/detail/closest_approach.hpp"
#include "wend/kinodynamic/detail/knots.hpp"
#include "wend/kinodynamic/detail/probes.hpp"
#include "wend/kinodynamic/system.hpp"

namespace wend::detail {

/// A query of a system, and its natural scales. Measured in them, every system looks alike to the search and the
/// optimiser, whose constants therefore suit all.
template <StateSpace Space, VectorDynamics Y, MeasuredPart<typename Space::State>... Parts>
class KinodynamicProblem {
 public:
  using States = Space;
  using Dynamics = Model<Space, Y>;
  using State = typename Y::State;
  using Control = typename Y::Control;
  static constexpr int n = Dynamics::n;
  static constexpr int m = Dynamics::m;
  using Knots = std::vector<Knot<n, m>>;
  using PerPart = std::array<double, sizeof...(Parts)>;

  const System<Space, Y, Parts...>& system;
  Dynamics model;
  State start;
  State goal;
  double coarse_step = 0;  ///< The time between knots while a trajectory takes shape, in seconds.
  double dt = 0;           ///< The time step of a solution.
  State unit;              ///< The typical change of each coordinate in a coarse step. Defects are measured in it.
  State stride;            ///< A small share of each coordinate's range. Distances are measured in it.
  State reach;             ///< How far beyond the start and the goal each coordinate is likely to go, at most.
  PerPart part_unit{};     ///< How far each part typically travels for a change of one unit.
  PerPart part_stride{};   ///< The same for one stride.
  /// Whether the dynamics ignore a coordinate, as most do a position.
  Eigen::Array<bool, n, 1> is_cyclic;

  KinodynamicProblem(const System<Space, Y, Parts...>& its_system, const State& from, const State& to,
                     const std::optional<double>& given_dt)
      : system{its_system},
        model{system.space, system.dynamics},
        start{Dynamics::wrapped(from)},
        goal{Dynamics::wrapped(to)} {
    constexpr double fine_steps = 4;       // The fewest in a coarse step, by default.
    constexpr double strides_across = 30;  // A range holds about so many strides.
    constexpr double longest_stride = 6;   // In units. The range may be far larger than the problem.
    // A cost that lets the robot wait for nothing has no minimum.
    for (const State& end : {start, goal}) static_cast<void>(system.cost_rate(end, model.saturated(Control::Zero())));
    const Probes<Space, Y> probes{model, start, goal};
    reach = probes.reach();
    coarse_step = longest_step(probes);
    dt = time_step("dt", model.own_step(), given_dt, round_down(coarse_step / fine_steps));
    unit = probes.rate() * coarse_step;
    stride = (model.ranges().size() / strides_across).cwiseMin(longest_stride * unit).cwiseMax(unit);
    part_unit = typical_travel(probes, unit);
    part_stride = typical_travel(probes, stride);
    for (int axis = 0; axis < n; ++axis) is_cyclic[axis] = is_ignored(probes, axis);
  }

  /// Calls `visit(part, index)` on each part.
  template <std::move_constructible Visit>
  void for_each_part(const Visit& visit) const {
    [[maybe_unused]] std::size_t index = 0;
    std::apply([&](const Parts&... part) { (visit(part, index++), ...); }, system.parts);
  }

  /// The clearance of each part, up to so many strides.
  [[nodiscard]] PerPart clearances(const State& state, double strides = 1) const {
    PerPart each{};
    for_each_part([&](const auto& part, std::size_t index) {
      each[index] = clearance_of(part, state, strides * part_stride[index]);
    });
    return each;
  }

  /// Whether the straight line between two states is free, given their `clearances`.
  [[nodiscard]] bool is_free(const State& from, const PerPart& first, const State& to, const PerPart& last) const {
    bool is_free = true;
    for_each_part([&](const auto& part, std::size_t index) {
      if (!is_free) return;
      ClosestApproach approach{part, from, Dynamics::difference(from, to), part_stride[index]};
      is_free = approach.is_free(first[index], last[index]);
    });
    return is_free;
  }

  [[nodiscard]] bool is_free(const State& from, const State& to) const {
    return is_free(from, clearances(from), to, clearances(to));
  }

  /// Whether a state keeps each `StateConstraint`, which is far quicker to find than whether it is free.
  [[nodiscard]] bool keeps_constraints(const State& state) const {
    bool keeps = true;
    for_each_part([&](const auto& part, std::size_t) {
      if constexpr (requires { part.margin(state); }) keeps = keeps && part.margin(state) > 0;
    });
    return keeps;
  }

  /// Knots about a unit apart along the straight line from one state to another, without the last.
  void append_line(const State& from, const State& to, const Control& control, Knots& knots) const {
    const int count = 1 + static_cast<int>(Dynamics::difference(from, to).cwiseQuotient(unit).norm());
    for (int done = 0; done < count; ++done)
      knots.push_back({Dynamics::between(from, to, 1.0 * done / count), control, coarse_step});
  }

 private:
  /// How far each part travels when the state makes a typical change of some size.
  [[nodiscard]] PerPart typical_travel(const Probes<Space, Y>& probes, const State& size) const {
    const State seconds = size.cwiseQuotient(probes.rate());
    PerPart each{};
    for_each_part([&](const auto& part, std::size_t index) {
      const double travel = probes.mean([&](const State& state, const Control&, const State& rate) {
        return travel_of(part, state, State{state + rate.cwiseProduct(seconds)});
      });
      each[index] = travel > 0 ? travel : 1;
    });
    return each;
  }

  [[nodiscard]] bool is_ignored(const Probes<Space, Y>& probes, int axis) const {
    constexpr double rounding = 1e-6;  // As a share of the typical rate.
    const auto effect = [&](const State& state, const Control& control, const State& rate) {
      return (model.rate(state + unit[axis] * State::Unit(axis), control) - rate).cwiseQuotient(probes.rate()).norm();
    };
    return probes.mean(effect) < rounding;
  }

  /// The longest time over which `Model::change` is a good estimate, and a motion is nearly its chord.
  [[nodiscard]] double longest_step(const Probes<Space, Y>& probes) const {
    constexpr double most_turn = 0.25;     // In radians, typically.
    constexpr double most_of_range = 0.5;  // The typical change of a bounded coordinate.
    constexpr double shortening = 0.75;    // By which a step that is not accurate shrinks.
    constexpr int most_shortenings = 40;
    constexpr double fewest_steps = 8;    // Between the start and the goal, unless that would shorten the step
    constexpr double least_share = 0.25;  // to less than this share.
    double step = infinity;
    for (int axis = 0; axis < n; ++axis) {
      const double change = Dynamics::is_angle(axis) ? most_turn : most_of_range * model.ranges().size()[axis];
      step = min_of(step, change / probes.rate()[axis]);
    }
    for (int done = 0; done < most_shortenings && step > model.own_step() && !is_accurate(probes, step); ++done)
      step *= shortening;
    const double apart = Dynamics::difference(start, goal).cwiseQuotient(probes.rate()).norm();
    return max_of(std::clamp(apart / fewest_steps, least_share * step, step), model.own_step());
  }

  [[nodiscard]] bool is_accurate(const Probes<Space, Y>& probes, double step) const {
    constexpr double most_error = 0.03;  // Of the estimate, in units.
    constexpr double most_sag = 0.08;    // As a share of a part's travel.
    bool is_accurate = probes.mean([&](const State& state, const Control& control, const State&) {
      const State error = model.change(state, control, step, 2) - model.change(state, control, step);
      return error.cwiseQuotient(step * probes.rate()).norm();
    }) <= most_error;
    for_each_part([&](const auto& part, std::size_t) {
      is_accurate = is_accurate && probes.mean([&](const State& state, const Control& control, const State&) {
        return travel_of(part, state, State{state + model.sag(state, control, step)}) -
               most_sag * travel_of(part, state, State{state + model.change(state, control, step)});
      }) <= 0;
    });
    return is_accurate;
  }

  /// The greatest number that is 1, 2 or 5 times a power of ten, and not above `value`.
  [[nodiscard]] static double round_down(double value) {
    const double exponent = std::floor(std::log10(value));
    const double leading = value / std::pow(10, exponent);
    const double digit = leading >= 5 ? 5 : leading >= 2 ? 2 : 1;
    return exponent < 0 ? digit / std::pow(10, -exponent) : digit * std::pow(10, exponent);
  }
};

/// A `KinodynamicProblem` of any system.
template <typename P>
concept AnyKinodynamicProblem = requires(const P& problem) { problem.clearances(problem.start); };

}  // namespace wend::detail
