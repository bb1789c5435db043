#pragma once

// Replays controls with an integrator and geometry that share no code with the library.
#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "support/oracle.hpp"

namespace replay {

/// The states at `parts` equal times through each step, by the 3/8 rule of Kutta.
template <typename State, typename Control, typename F>
std::vector<State> integrated(const F& f, const State& start, const std::vector<Control>& controls, double dt,
                              int parts = 40) {
  std::vector<State> states{start};
  const double h = dt / parts;
  for (const Control& u : controls) {
    for (int part = 0; part < parts; ++part) {
      const State x = states.back();
      const State a = f(x, u), b = f(x + h / 3 * a, u), c = f(x + h * (b - a / 3), u), d = f(x + h * (a - b + c), u);
      states.push_back(x + h / 8 * (a + 3 * b + 3 * c + d));
    }
  }
  return states;
}

inline double angle_between(double a, double b) { return std::abs(std::remainder(a - b, 2 * wend::pi)); }

using Numbers = std::vector<double>;

/// A robot of Dynobench, from that benchmark's definitions.
struct DynobenchRobot {
  std::string model;
  bool is_car = model == "car1_v0", is_quadrotor = model == "quad2d_v0", is_second_order = model == "unicycle2_v0";
  double dt = is_quadrotor ? 0.01 : 0.1;

  [[nodiscard]] Numbers rate(const Numbers& x, const Numbers& u) const {
    const double c = std::cos(x[2]), s = std::sin(x[2]), thrust = 4.905 * (u[0] + u[1]);
    if (is_car) return {u[0] * c, u[0] * s, 4 * u[0] * std::tan(u[1]), 2 * u[0] * std::sin(x[2] - x[3])};
    if (is_quadrotor) return {x[3], x[4], x[5], -thrust * s, thrust * c - 9.81, 166.77 * (u[0] - u[1])};
    if (is_second_order) return {x[3] * c, x[3] * s, x[4], u[0], u[1]};
    return {u[0] * c, u[0] * s, u[1]};
  }

  [[nodiscard]] bool allows(const Numbers& x, const Numbers& u) const {
    const auto within = [](double value, double low, double high) {
      return value >= low - 1e-12 && value <= high + 1e-12;
    };
    const auto below = [&](double value, double most) { return within(value, -most, most); };
    if (is_car) return within(u[0], -0.1, 0.5) && below(u[1], 1.047198) && angle_between(x[2], x[3]) <= wend::pi / 4;
    if (is_quadrotor)
      return within(u[0], 0, 1.3) && within(u[1], 0, 1.3) && below(x[3], 4) && below(x[4], 4) && below(x[5], 8);
    if (is_second_order) return below(u[0], 0.25) && below(u[1], 0.25) && below(x[3], 0.5) && below(x[4], 0.5);
    return within(u[0], model == "unicycle1_v0" ? -0.5 : 0.25, 0.5) &&
           within(u[1], model == "unicycle1_v2" ? -0.25 : -0.5, 0.5);
  }

  [[nodiscard]] bool touches(const wend::Scene& scene, const Numbers& x) const {
    const auto hits = [&](double length, double width, const wend::Pose& pose) {
      return oracle::touches(scene,
                             oracle::Body{oracle::corners(-length / 2, -width / 2, length / 2, width / 2)}.at(pose), 0);
    };
    return !scene.bounds().contains({x[0], x[1]}) ||
           hits(is_quadrotor ? 0.6 : 0.5, is_quadrotor ? 0.2 : 0.25, {x[0], x[1], x[2]}) ||
           (is_car && hits(0.3, 0.25, {x[0] - 0.5 * std::cos(x[3]), x[1] - 0.5 * std::sin(x[3]), x[3]}));
  }

  /// What is wrong with some actions, or nothing. Each step is tested at 20 places.
  [[nodiscard]] std::string fault(const wend::Scene& scene, Numbers x, const Numbers& goal,
                                  const std::vector<Numbers>& actions) const {
    for (const Numbers& u : actions) {
      const Numbers from = x, change = rate(x, u);
      for (int part = 1; part <= 20; ++part) {
        for (std::size_t axis = 0; axis < x.size(); ++axis) x[axis] = from[axis] + dt * change[axis] * (part / 20.0);
        if (!allows(x, u)) return "it breaks a limit";
        if (touches(scene, x)) return "it collides";
      }
    }
    for (std::size_t axis = 0; axis < x.size(); ++axis) {
      const bool is_angle = axis == 2 || (is_car && axis == 3);
      if ((is_angle ? angle_between(x[axis], goal[axis]) : std::abs(x[axis] - goal[axis])) > 1e-3)
        return "it misses the goal";
    }
    return "";
  }
};

struct DynobenchProblem {
  const char* name;
  double duration;  ///< Of iDb-A*'s solution in Dynobench's repository (commit 4ddf752), in seconds.
};

inline constexpr std::array<DynobenchProblem, 8> dynobench_problems{{{"unicycle1_v0/kink_0", 13.2},
                                                                     {"unicycle1_v1/kink_0", 21.1},
                                                                     {"unicycle2_v0/bugtrap_0", 25.1},
                                                                     {"unicycle2_v0/parallelpark_0", 5.8},
                                                                     {"car1_v0/parallelpark_0", 4.1},
                                                                     {"car1_v0/kink_0", 14.3},
                                                                     {"quad2d_v0/quad_obs_column", 3.31},
                                                                     {"quad2d_v0/quad_bugtrap", 5.15}}};

}  // namespace replay
