#pragma once

#include "support/oracle.hpp"

// The shortest path for a point, by Dijkstra's algorithm over a small ring of points about every vertex of the world.
namespace oracle {

inline std::vector<Point> ring_points(const wend::OccupancyGrid& grid, double radius) {
  std::vector<Point> points;
  const double step = radius / grid.frame().resolution();
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      if (!grid.is_blocked({x, y})) continue;
      for (const Point& corner : corners(x - step, y - step, x + 1 + step, y + 1 + step))
        points.push_back(grid.frame().to_world(corner));
    }
  }
  return points;
}

inline std::vector<Point> ring_points(const wend::Scene& scene, double radius) {
  std::vector<Point> vertices, points;
  for (const auto& [from, to] : scene.segments()) vertices.insert(vertices.end(), {from, to});
  for (const auto& [low, high] : scene.boxes())
    vertices.insert(vertices.end(), {low, high, {low.x(), high.y()}, {high.x(), low.y()}});
  for (const auto& polygon : scene.polygons())
    vertices.insert(vertices.end(), polygon.vertices.begin(), polygon.vertices.end());
  for (const Point& vertex : vertices) {
    for (int step = 0; step < 5; ++step) {
      const Point point =
          vertex + radius * Point{std::cos(0.1 + 0.4 * wend::pi * step), std::sin(0.1 + 0.4 * wend::pi * step)};
      if (scene.bounds().contains(point)) points.push_back(point);
    }
  }
  return points;
}

/// Infinite if there is none. `blur` is the gap that counts as touching, far below the ring's radius.
template <typename World>
double shortest_polyline(const World& world, const Point& start, const Point& goal, double ring, double blur) {
  std::vector<Point> points = ring_points(world, ring);
  std::erase_if(points, [&](const Point& point) { return touches(world, {point}, blur); });
  points.insert(points.begin(), {start, goal});
  std::vector<double> costs(points.size(), wend::infinity);
  std::vector<bool> done(points.size());
  costs[0] = 0;
  for (;;) {
    std::size_t best = 1;
    for (std::size_t point = 0; point < points.size(); ++point)
      best = !done[point] && costs[point] < costs[best] ? point : best;
    if (best == 1) return costs[1];
    done[best] = true;
    for (std::size_t point = 0; point < points.size(); ++point) {
      const double cost = costs[best] + (points[point] - points[best]).norm();
      if (cost < costs[point] && cost + (goal - points[point]).norm() < costs[1] &&
          !touches(world, {points[best], points[point]}, blur))
        costs[point] = cost;
    }
  }
}

}  // namespace oracle
