// RRT* improves its path for as long as it is given, and tells an observer each time.
#include <iostream>
#include <wend/wend.hpp>

int main() {
  const auto [scene, start, goal] = wend::cluttered_world({.boxes = 40, .min_side = 4, .max_side = 14, .seed = 29});
  const wend::Domain robot{wend::Euclidean{scene.bounds()}, wend::Straight{}, wend::PointChecker{scene}};

  wend::Trace trace;
  const auto best = wend::rrt_star(robot, start, goal, {.budget = {.iterations = 8000}}, trace);
  wend::Svg picture{scene, {.title = "RRT* improving"}};
  picture.draw(trace);
  // The same seed grows the same tree, so a smaller budget shows an earlier moment.
  for (const std::size_t iterations : {600U, 2000U}) {
    picture.draw(wend::rrt_star(robot, start, goal, {.budget = {.iterations = iterations}}).path,
                 {.label = "after " + std::to_string(iterations), .width = 1.5, .dashed = true});
  }
  picture.draw(best.path, {"after 8000"}).save("rrt_star.svg");

  const auto report = [](const wend::Improved& now) {
    std::cout << "iteration " << now.iterations << ": " << now.cost << '\n';
  };
  const auto informed = wend::informed_rrt_star(robot, start, goal, {.budget = {.iterations = 8000}}, report);
  std::cout << "RRT* " << best.cost << ", Informed RRT* " << informed.cost << '\n';
  return best && informed ? 0 : 1;
}
