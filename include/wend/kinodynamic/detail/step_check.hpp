#pragma once

#include "wend/kinodynamic/detail/coordinates.hpp"
#include "wend/kinodynamic/detail/part_queries.hpp"
#include "wend/steering/step.hpp"

// Continuous checks of a time step, along its true curve.
namespace wend::detail {

/// A time interval of a step, with what is known of the curve in it. The curve is taken to be the parabola through its
/// ends and its middle, give or take an error that is measured at a fourth state. A smooth curve tends to that parabola
/// as the interval is halved.
template <StateSpace Space, int M>
struct StepInterval {
  using State = typename Space::State;
  static constexpr double probe = 0.2113;   ///< The share of the time at which a cubic is farthest from its parabola.
  static constexpr double safety = 4;       ///< How many times the measured error is allowed for.
  static constexpr double most_turn = 0.5;  ///< In radians. Over a greater turn, a body's points follow no parabola.

  const Step<Space::dimension, M>* step;
  double begin;
  double end;
  State first;
  State last;
  int depth = 0;  ///< How often the step was halved.

  State middle = step->after((begin + end) / 2);
  State back = wrapped_in<Space>(first - middle);
  State ahead = wrapped_in<Space>(last - middle);
  State error =
      safety * (wrapped_in<Space>(step->after(begin + probe * (end - begin)) - middle) - parabola(2 * probe - 1));

  /// The offset from the middle, at a time that runs from -1 to 1.
  [[nodiscard]] State parabola(double time) const { return time / 2 * (ahead - back + time * (ahead + back)); }

  [[nodiscard]] StepInterval half(bool is_first) const {
    const double split = (begin + end) / 2;
    if (is_first) return {step, begin, split, first, middle, depth + 1};
    return {step, split, end, middle, last, depth + 1};
  }

  [[nodiscard]] bool is_finite() const { return error.allFinite(); }

  [[nodiscard]] bool turns_little() const {
    for (int axis = 0; axis < Space::dimension; ++axis) {
      if (is_angle<Space>(axis) && std::abs(back[axis]) + std::abs(ahead[axis]) > most_turn) return false;
    }
    return true;
  }

  /// Whether the lines from the middle to the ends are within a ten-thousandth of the step's length from the curve.
  [[nodiscard]] bool is_flat() const {
    constexpr double flatness = 1e-4;
    constexpr int most_halvings = 10;  // They end the search where a step has no length.
    return (ahead + back).norm() / 8 + error.norm() <= flatness * step->length() || depth == most_halvings;
  }
};

/// Whether an interval stays in a space. The parabola lies in the box of its Bézier control points.
template <StateSpace Space, int M>
[[nodiscard]] bool stays_in(const Space& space, const StepInterval<Space, M>& in) {
  constexpr int most_halvings = 10;  // A step that begins on a bound has no box inside. Its samples then decide.
  if (!in.is_finite() || !space.contains(in.middle)) return false;
  if constexpr (is_box_space<Space>) {
    const typename Space::State control = -(in.back + in.ahead) / 2;
    if (in.depth == most_halvings ||
        (space.contains(in.middle + in.back.cwiseMin(in.ahead).cwiseMin(control) - in.error.cwiseAbs()) &&
         space.contains(in.middle + in.back.cwiseMax(in.ahead).cwiseMax(control) + in.error.cwiseAbs())))
      return true;
  } else if (in.is_flat()) {
    return true;
  }
  return stays_in(space, in.half(true)) && stays_in(space, in.half(false));
}

/// Conservative advancement: whether a part's clearance in the middle of an interval exceeds its travel in it. No point
/// of a parabola is farther from its middle than its ends are.
template <StateSpace Space, int M, MeasuredPart<typename Space::State> Part>
[[nodiscard]] bool stays_free(const Part& part, const StepInterval<Space, M>& in) {
  constexpr int most_halvings = 14;  // A step that needs more grazes an obstacle.
  constexpr double slack = 1.1;      // For the curvature that a body's placement adds to that of the state.
  if (!in.is_finite()) return false;
  const auto travel_by = [&](const typename Space::State& offset) {
    return travel_of(part, in.middle, typename Space::State{in.middle + offset});
  };
  const double travel = slack * (max_of(travel_by(in.back), travel_by(in.ahead)) + travel_by(in.error));
  if (!(travel < infinity)) return false;
  const double clearance = clearance_of(part, in.middle, slack * travel + tiny);
  if (clearance > travel && in.turns_little()) return true;
  return clearance > 0 && in.depth < most_halvings && stays_free(part, in.half(true)) &&
         stays_free(part, in.half(false));
}

/// A checker that gives no clearance can only be asked about lines, which must lie close to the curve.
template <StateSpace Space, int M, CollisionChecker<Line<Space::dimension>> Checker>
  requires(!MeasuredPart<Checker, typename Space::State>)
[[nodiscard]] bool stays_free(const Checker& checker, const StepInterval<Space, M>& in) {
  using Chord = Line<Space::dimension>;
  if (!in.is_finite()) return false;
  if (!in.is_flat()) return stays_free(checker, in.half(true)) && stays_free(checker, in.half(false));
  return checker.is_free(Chord{in.middle + in.back, in.middle}) &&
         checker.is_free(Chord{in.middle, in.middle + in.ahead});
}

}  // namespace wend::detail
