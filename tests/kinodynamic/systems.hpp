#pragma once

// A few types of system, whose equations are chosen at run time, so that the planner is compiled only a few times.
#include <functional>

#include "support/replay.hpp"
#include "support/test.hpp"

namespace systems {

template <int N, int M>
using Equations = std::function<Vector<N>(const Vector<N>&, const Vector<M>&)>;

/// An angle and its rate, with one control.
inline auto rotor(const Equations<2, 1>& f, const Bounds<1>& rates, const Bounds<1>& controls) {
  return System{ProductSpace{Torus<1>{}, Euclidean{rates}}, Ode<2, 1, Equations<2, 1>>{f, controls}};
}

inline Point inertia(const Point& x, const Vector<1>& u) { return {x[1], u[0]}; }
inline Point pendulum(const Point& x, const Vector<1>& u) { return {x[1], u[0] - 9.81 * std::sin(x[0])}; }

/// A body in the plane whose state is x, y, its heading and its speed.
struct Vehicle {
  using State = Vector<4>;
  Equations<4, 2> f;
  Box controls;
  Bounds<1> speeds;
  Polygon outline;
  double top_speed = infinity;  ///< A constraint besides the bounds.

  [[nodiscard]] auto in(const Scene& scene) const {
    return System{ProductSpace{Euclidean{scene.bounds()}, Torus<1>{}, Euclidean{speeds}},
                  Ode<4, 2, Equations<4, 2>>{f, controls},
                  Placed{PolygonChecker{scene, outline}, [](const State& x) { return Pose{x[0], x[1], x[2]}; }},
                  StateConstraint{[most = std::min(top_speed, 1e9)](const State& x) { return most - x[3]; }}};
  }

  /// Replays a solution from its controls alone. `size` is the scale of lengths.
  void require_sound(const Scene& scene, const State& start, const State& goal, const KinodynamicResult<4, 2>& result,
                     double size = 1) const {
    REQUIRE(result.status == Status::solved);
    REQUIRE(result.states.size() == result.controls.size() + 1);
    REQUIRE(result.times.size() == result.states.size());
    for (const Point& control : result.controls) REQUIRE(controls.contains(control));
    const std::vector<State> states = replay::integrated(f, start, result.controls, result.times.at(1));
    const auto is_allowed = [&](const State& x) {
      return scene.bounds().grown(1e-7 * size).contains(x.head<2>()) &&
             speeds.grown(1e-7 * speeds.size()[0]).contains(x.tail<1>()) && x[3] < top_speed &&
             !oracle::touches(scene, oracle::Body{outline.vertices}.at({x[0], x[1], x[2]}), 0);
    };
    REQUIRE(std::ranges::all_of(states, is_allowed));
    for (const State& end : {goal, result.states.back()}) {
      REQUIRE((states.back() - end).head<2>().norm() < 1e-3 * size);
      REQUIRE(replay::angle_between(states.back()[2], end[2]) < 1e-3);
      REQUIRE(std::abs(states.back()[3] - end[3]) < 1e-3 * speeds.size()[0]);
    }
  }
};

/// A car whose controls are its acceleration and its curvature. Lengths are in units of `size`, and times of `time`.
inline Vehicle car(double size = 1, double time = 1) {
  const double speed = size / time;
  return {[](const Vector<4>& x, const Point& u) {
            return Vector<4>{x[3] * std::cos(x[2]), x[3] * std::sin(x[2]), x[3] * u[1], u[0]};
          },
          {{-speed / time, -1 / size}, {speed / time, 1 / size}},
          interval(-speed / 2, speed),
          rectangle(0.2 * size, 0.6 * size, 0.4 * size)};
}

}  // namespace systems
