// The README's first program, with a picture: a robot is a state space, a steering and a collision checker.
#include <wend/draw/svg.hpp>
#include <wend/planning.hpp>

int main() {
  wend::Scene scene{wend::Box{{0, 0}, {10, 10}}};
  scene.add(wend::Box{{4, 0}, {5, 7}});
  const wend::Domain car{wend::SE2{scene.bounds()}, wend::ReedsShepp{1.0}, wend::DiscChecker{scene, 0.3}};

  wend::Trace trace;
  const auto result = wend::rrt(car, {1, 1, 0}, {9, 1, 0}, {.step = 2.0, .seed = 55}, trace);
  wend::Svg{scene, {.title = "RRT for a Reeds-Shepp car"}}
      .draw(trace)
      .draw(result.path, {.label = "raw path", .width = 1.5, .dashed = true})
      .draw(wend::shortcut(car, result.path), {"shortened path"})
      .save("car_from_parts.svg");
  return result ? 0 : 1;
}
