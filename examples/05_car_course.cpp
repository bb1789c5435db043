// A car that is given only by its dynamics: the planner tries random controls, and returns those to replay.
#include <iostream>
#include <wend/io.hpp>
#include <wend/wend.hpp>

int main() {
  const wend::Scene course = wend::read_scene(WEND_SCENE_DIR "/car_course.yaml").scene;
  const wend::Bicycle bicycle{{.wheelbase = 7.5, .max_speed = 20, .max_steering_angle = 0.6}};
  const wend::System car{wend::SE2{course.bounds()}, bicycle, wend::DiscChecker{course, 15}};
  const wend::NearPose goal{{150, 350, 0}, 7.5, 2.5 * wend::pi / 180};

  wend::Trace trace;
  const auto result = wend::control_rrt(car, {100, 40, wend::pi}, goal, {.seed = 3}, trace);
  std::cout << result.status << ": " << result.controls.size() << " controls of 0.1 s, length " << result.cost << '\n';
  wend::Svg{course, {.title = "Control sampling", .view = course.bounds().grown(15)}}
      .draw(trace)
      .draw(result.path)
      .draw(wend::Circle{{150, 350}, 7.5}, {"goal region"})
      .save("car_course.svg");
  return result ? 0 : 1;
}
