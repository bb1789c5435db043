// A truck backs its trailer into a loading bay. It is given only by its equations, its limits and its two bodies.
#include <iostream>
#include <wend/wend.hpp>

using State = wend::Vector<5>;    // The hitch's x and y, the headings of the truck and the trailer, and the speed.
using Control = wend::Vector<2>;  // The acceleration and the steering angle.

State equations(const State& x, const Control& u) {
  const double wheelbase = 3.6, trailer = 8, speed = x[4];
  return {speed * std::cos(x[2]), speed * std::sin(x[2]), speed * std::tan(u[1]) / wheelbase,
          speed * std::sin(x[2] - x[3]) / trailer, u[0]};
}

int main() {
  wend::Scene yard{wend::Box{{0, 0}, {60, 40}}};
  yard.add(wend::Box{{0, 0}, {28, 12}}).add(wend::Box{{32, 0}, {60, 12}});
  const wend::Polygon cab = wend::rectangle(1, 5, 2.5), trailer = wend::rectangle(10, 1, 2.5);
  const auto cab_pose = [](const State& x) { return wend::Pose{x[0], x[1], x[2]}; };
  const auto trailer_pose = [](const State& x) { return wend::Pose{x[0], x[1], x[3]}; };
  const wend::StateConstraint no_jackknife{[](const State& x) { return std::cos(x[2] - x[3]) - std::cos(1.0); }};
  const wend::Euclidean speeds{wend::interval(-1.5, 3)};
  const wend::System truck{wend::ProductSpace{wend::Euclidean{yard.bounds()}, wend::Torus<2>{}, speeds},
                           wend::Ode{equations, {{-0.7, -0.6}, {0.7, 0.6}}},
                           wend::Placed{wend::PolygonChecker{yard, cab}, cab_pose},
                           wend::Placed{wend::PolygonChecker{yard, trailer}, trailer_pose}, no_jackknife};

  const auto result = wend::plan_kinodynamic(truck, {12, 20, 0, 0, 0}, {30, 10.5, wend::pi / 2, wend::pi / 2, 0});
  int gear_changes = 0;
  for (double last_speed = 0; const State& x : result.states)
    gear_changes += std::abs(x[4]) > 0.01 && x[4] * std::exchange(last_speed, x[4]) < 0 ? 1 : 0;
  std::cout << result.status << ": " << result.duration() << " s; changes of gear: " << gear_changes << '\n';

  wend::Svg picture{yard, {.title = "A truck backs into a bay"}};
  picture.draw_body(result, trailer, trailer_pose, {"trailer", "#e69f00", 1})
      .draw_body(result, cab, cab_pose, {"truck", "#7b5cd6", 1})
      .draw(result)
      .save("truck.svg");
  return result && gear_changes <= 2 ? 0 : 1;
}
