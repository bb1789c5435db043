// A pendulum whose motor has a fifth of the torque that would lift it swings up, as quickly as it can.
#include <iostream>
#include <wend/wend.hpp>

int main() {
  using State = wend::Vector<2>;  // The angle from straight down, and its rate.
  const auto equations = [](const State& x, const wend::Vector<1>& torque) {
    return State{x[1], torque[0] - 9.81 * std::sin(x[0])};
  };
  const wend::System pendulum{wend::ProductSpace{wend::Torus<1>{}, wend::Euclidean{wend::interval(-10, 10)}},
                              wend::Ode{equations, wend::interval(-2, 2)}};

  const auto result = wend::plan_kinodynamic(pendulum, {0, 0}, {wend::pi, 0});
  std::cout << result.status << ": " << result.duration() << " s\n";

  std::vector<wend::Point> angles, torques;
  for (std::size_t step = 0; step < result.controls.size(); ++step) {
    angles.emplace_back(result.times[step], result.states[step][0]);
    torques.emplace_back(result.times[step], result.controls[step][0]);
  }
  wend::Plot plot{{.title = "A pendulum swings up", .x_label = "time, s"}};
  plot.panel("angle, rad").draw(angles).panel("torque").draw(torques).save("pendulum.svg");
  return result ? 0 : 1;
}
