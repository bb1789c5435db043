#pragma once

// The robots of Dynobench, as systems. Each is integrated by Euler's method, and its body is a centred rectangle.
#include <cmath>
#include <stdexcept>
#include <string>
#include <wend/collision/polygon_checker.hpp>
#include <wend/kinodynamic/system.hpp>

namespace dynobench {

using wend::Box;
using wend::Euclidean;
using wend::Scene;
using wend::Torus;
using wend::Vector;
using Control = Vector<2>;

/// The dynamics x' = x + dt f(x, u).
template <int N, wend::StateFunction<N, 2> F>
auto euler(F f, const Box& controls, double dt) {
  return wend::DiscreteDynamics{[=](const Vector<N>& x, const Control& u) { return Vector<N>{x + dt * f(x, u)}; },
                                controls, dt};
}

/// A rectangle at the pose that a state begins with.
inline auto body(const Scene& scene, double length, double width) {
  return wend::Placed{wend::PolygonChecker{scene, wend::rectangle(length / 2, length / 2, width)},
                      [](const auto& x) { return wend::Pose{x[0], x[1], x[2]}; }};
}

/// The state is x, y, θ, and the control is v, ω.
inline auto first_order_unicycle(const Scene& scene, const Box& controls) {
  const auto f = [](const Vector<3>& x, const Control& u) {
    return Vector<3>{u[0] * std::cos(x[2]), u[0] * std::sin(x[2]), u[1]};
  };
  return wend::System{wend::ProductSpace{Euclidean{scene.bounds()}, Torus<1>{}}, euler<3>(f, controls, 0.1),
                      body(scene, 0.5, 0.25)};
}

/// The state is x, y, θ, v, ω, and the control is their two accelerations.
inline auto second_order_unicycle(const Scene& scene) {
  const auto f = [](const Vector<5>& x, const Control& u) {
    return Vector<5>{x[3] * std::cos(x[2]), x[3] * std::sin(x[2]), x[4], u[0], u[1]};
  };
  const wend::ProductSpace space{Euclidean{scene.bounds()}, Torus<1>{}, Euclidean{Box{{-0.5, -0.5}, {0.5, 0.5}}}};
  return wend::System{space, euler<5>(f, {{-0.25, -0.25}, {0.25, 0.25}}, 0.1), body(scene, 0.5, 0.25)};
}

/// The state is x, y, θ and the trailer's heading ψ, and the control is the speed and the steering angle.
inline auto car_with_trailer(const Scene& scene) {
  const auto f = [](const Vector<4>& x, const Control& u) {
    return Vector<4>{u[0] * Vector<4>{std::cos(x[2]), std::sin(x[2]), 4 * std::tan(u[1]), 2 * std::sin(x[2] - x[3])}};
  };
  const wend::Placed trailer{wend::PolygonChecker{scene, wend::rectangle(0.65, -0.35, 0.25)},
                             [](const Vector<4>& x) { return wend::Pose{x[0], x[1], x[3]}; }};
  const wend::StateConstraint hitch{
      [](const Vector<4>& x) { return wend::pi / 4 - std::abs(wend::wrap_angle(x[2] - x[3])); }};
  return wend::System{wend::ProductSpace{Euclidean{scene.bounds()}, Torus<2>{}},
                      euler<4>(f, {{-0.1, -1.047198}, {0.5, 1.047198}}, 0.1), body(scene, 0.5, 0.25), trailer, hitch};
}

/// The state is x, y, θ and their rates, and the control is the thrust of each rotor.
inline auto planar_quadrotor(const Scene& scene) {
  const auto f = [](const Vector<6>& x, const Control& u) {
    const double thrust = 4.905 * (u[0] + u[1]);
    return Vector<6>{
        x[3], x[4], x[5], -thrust * std::sin(x[2]), thrust * std::cos(x[2]) - 9.81, 166.77 * (u[0] - u[1])};
  };
  const wend::ProductSpace space{Euclidean{scene.bounds()}, Torus<1>{}, Euclidean{wend::Box3{{-4, -4, -8}, {4, 4, 8}}}};
  return wend::System{space, euler<6>(f, {{0, 0}, {1.3, 1.3}}, 0.01), body(scene, 0.6, 0.2)};
}

/// Calls `use` on the system that has a name in Dynobench.
template <std::move_constructible Use>
auto with_model(const std::string& name, const Scene& scene, const Use& use) {
  if (name == "unicycle1_v0") return use(first_order_unicycle(scene, {{-0.5, -0.5}, {0.5, 0.5}}));
  if (name == "unicycle1_v1") return use(first_order_unicycle(scene, {{0.25, -0.5}, {0.5, 0.5}}));
  if (name == "unicycle1_v2") return use(first_order_unicycle(scene, {{0.25, -0.25}, {0.5, 0.5}}));
  if (name == "unicycle2_v0") return use(second_order_unicycle(scene));
  if (name == "car1_v0") return use(car_with_trailer(scene));
  if (name == "quad2d_v0") return use(planar_quadrotor(scene));
  throw std::invalid_argument{"the model '" + name + "' is not known"};
}

}  // namespace dynobench
