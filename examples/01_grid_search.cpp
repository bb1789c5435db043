// Three searches on one grid: A* from cell to cell, jump point search, and the exactly shortest path at any angle.
#include <iostream>
#include <wend/draw/svg.hpp>
#include <wend/planning.hpp>

int main() {
  Eigen::MatrixXi cells = Eigen::MatrixXi::Zero(60, 100);
  cells.block(0, 25, 42, 3).setOnes();
  cells.block(20, 50, 40, 3).setOnes();
  cells.block(20, 50, 3, 32).setOnes();
  cells.block(34, 70, 10, 30).setOnes();
  const wend::OccupancyGrid grid{cells};
  const wend::Point start{8, 10};
  const wend::Point goal{90, 52};

  wend::GridSearch search{grid};
  wend::Trace trace;
  const auto stepped = search.astar(start, goal, {}, trace);
  const auto jumped = search.jps(start, goal);
  const auto shortest = wend::any_angle(grid, start, goal);
  if (!stepped || !jumped || !shortest) return 1;

  std::cout << "A*        " << stepped.cost << ", closing " << stepped.stats.closed << " cells\n"
            << "JPS       " << jumped.cost << ", closing " << jumped.stats.closed << '\n'
            << "any angle " << shortest.cost << '\n';
  wend::Svg{grid, {.title = "A* and the shortest path on a grid", .animate = true}}
      .draw(trace)
      .draw(stepped.path, {"A*"})
      .draw(shortest.path, {"any angle"})
      .save("grid_search.svg");
  return 0;
}
