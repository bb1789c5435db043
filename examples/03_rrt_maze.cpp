// The same rrt and shortcut serve a point and a car that cannot reverse: only the domain differs.
#include <iostream>
#include <wend/draw/svg.hpp>
#include <wend/io.hpp>
#include <wend/planning.hpp>

template <wend::PlanningDomain D>
bool solve(const wend::Scene& maze, const D& domain, const typename D::State& start, const typename D::State& goal,
           const std::string& name) {
  wend::Trace trace;
  const auto result = wend::rrt(domain, start, goal, {.step = 1, .seed = 1}, trace);
  const wend::Path shortened = wend::shortcut(domain, result.path);
  std::cout << name << ": " << result.status << ", length " << result.cost << ", shortened " << shortened.length()
            << '\n';
  wend::Svg{maze, {.title = "RRT for a " + name}}
      .draw(trace)
      .draw(result.path, {.label = "raw path", .width = 1.5, .dashed = true})
      .draw(shortened, {"shortened path"})
      .save("maze_" + name + ".svg");
  return static_cast<bool>(result);
}

int main() {
  const wend::Scene maze = wend::read_scene(WEND_SCENE_DIR "/maze.yaml").scene;
  const wend::Domain point{wend::Euclidean{maze.bounds()}, wend::Straight{}, wend::PointChecker{maze}};
  const wend::Domain car{wend::SE2{maze.bounds()}, wend::Dubins{0.5}, wend::PointChecker{maze}};
  return solve(maze, point, {-4, -4}, {4, 4}, "point") && solve(maze, car, {-4, -4, 0}, {4, 4, wend::pi / 2}, "car")
             ? 0
             : 1;
}
