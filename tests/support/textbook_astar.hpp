#pragma once

#include <cmath>
#include <map>
#include <set>
#include <tuple>
#include <wend/wend.hpp>

namespace oracle {

/// The cost of the shortest way between two free cells, by A* as the textbooks give it.
inline double textbook_astar(const wend::OccupancyGrid& grid, wend::Cell start, wend::Cell goal, int neighbors = 8,
                             wend::Corners corners = wend::Corners::never) {
  std::set<std::tuple<double, double, int, int>> open{{0, 0, start.x, start.y}};
  std::set<std::pair<int, int>> closed;
  while (!open.empty()) {
    const auto [priority, cost, x, y] = open.extract(open.begin()).value();
    if (x == goal.x && y == goal.y) return cost;
    if (!closed.emplace(x, y).second) continue;
    for (int move = 0; move < 9; ++move) {
      const int dx = move % 3 - 1, dy = move / 3 - 1;
      if (grid.is_blocked({x + dx, y + dy})) continue;
      if (dx != 0 && dy != 0) {
        const bool one = grid.is_blocked({x + dx, y}), other = grid.is_blocked({x, y + dy});
        if (neighbors == 4 || (corners == wend::Corners::never && (one || other)) ||
            (corners == wend::Corners::no_squeeze && one && other))
          continue;
      }
      const double reached = cost + std::hypot(dx, dy);
      open.emplace(reached + std::hypot(goal.x - x - dx, goal.y - y - dy), reached, x + dx, y + dy);
    }
  }
  return wend::infinity;
}

}  // namespace oracle
