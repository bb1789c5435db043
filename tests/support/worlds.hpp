#pragma once

#include <array>
#include <vector>
#include <wend/wend.hpp>

#include "support/oracle.hpp"

// Worlds with known answers, and random ones. Some are also example scenes, and are built here as well so that the
// planners' tests need no reader of YAML; io/example_scenes.cpp holds the two together.
namespace worlds {

using namespace wend;

/// The square [-5, 5]², walled in, with these walls inside.
inline Scene walled(const std::vector<std::array<double, 4>>& walls) {
  Scene scene{Box{{-5, -5}, {5, 5}}};
  const auto corners = oracle::corners(-5, -5, 5, 5);
  for (std::size_t side = 0; side < 4; ++side) scene.add(Segment{corners[side], corners[(side + 1) % 4]});
  for (const auto& [x1, y1, x2, y2] : walls) scene.add(Segment{{x1, y1}, {x2, y2}});
  return scene;
}

inline Scene maze() {
  return walled({{-3, -3, -3, -1},
                 {-3, -3, -1, -3},
                 {3, 3, 3, 1},
                 {3, 3, 1, 3},
                 {1, -1, 3, -1},
                 {3, -1, 3, -3},
                 {-1, 1, -3, 1},
                 {-3, 1, -3, 3},
                 {-1, -1, 1, -3},
                 {-1, 5, -1, 2},
                 {0, 0, 1, 1}});
}

/// A corridor three long is the only way from (-4, -4) to (4, 4).
inline Scene passage(double width) {
  return walled({{-5, 2, -width, 2}, {-width, 2, -width, -1}, {0, 2, 0, -1}, {0, 2, 5, 2}});
}

inline Scene with_boxes(const Box& bounds, const std::vector<Box>& boxes) {
  Scene scene{bounds};
  for (const Box& box : boxes) scene.add(box);
  return scene;
}

inline Scene street() {
  return with_boxes({{-5, 0}, {5, 4}}, {{{3.5, 0.5}, {7.5, 2.3}}, {{-7.5, 0.5}, {-3.5, 2.3}}})
      .add(Segment{{-8, 0}, {8, 0}});
}

inline Scene car_course() {
  return with_boxes({{15, 15}, {385, 385}}, {{{319.5, 0.5}, {400.5, 80.5}},
                                             {{169.5, 89.5}, {210.5, 159.5}},
                                             {{0.5, 159.5}, {250.5, 220.5}},
                                             {{229.5, 319.5}, {270.5, 400.5}}});
}

inline Scene boxes() {
  return with_boxes({{0, 0}, {10, 10}}, {{{6, 7}, {8, 8}}, {{2, 2}, {4, 3}}, {{2, 5}, {4, 7}}, {{6, 3}, {8, 5}}});
}

inline OccupancyGrid random_grid(Random& random, int width, int height, double density, const GridFrame& frame = {}) {
  OccupancyGrid grid{width, height, frame};
  for (int cell = 0; cell < width * height; ++cell) {
    if (random.chance(density)) grid.set({cell % width, cell / width}, occupancy::occupied);
  }
  return grid;
}

/// Simple, and seldom convex.
inline Polygon random_star(Random& random, const Point& centre, double size) {
  Polygon star;
  const int count = random.integer(3, 7);
  for (int vertex = 0; vertex < count; ++vertex) {
    const double angle = 2 * pi * (vertex + random.uniform(0, 0.4)) / count;
    star.vertices.emplace_back(centre + size * random.uniform(0.3, 1) * Point{std::cos(angle), std::sin(angle)});
  }
  return star;
}

/// Shapes of every kind in a square ten units across. They stand on whole units, so that many touch.
inline Scene random_scene(Random& random, int shapes, double unit = 1, const Point& corner = {0, 0}) {
  Scene scene{Box{corner, corner + Point{10 * unit, 10 * unit}}};
  for (int shape = 0; shape < shapes; ++shape) {
    const Point place = corner + unit * Point{random.integer(0, 10), random.integer(0, 10)};
    if (shape % 4 == 0) scene.add(Segment{place, place + unit * Point{random.integer(-3, 3), random.integer(-3, 3)}});
    if (shape % 4 == 1) scene.add(Box{place, place + unit * Point{random.integer(0, 2), random.integer(1, 2)}});
    if (shape % 4 == 2) scene.add(Circle{place, unit * random.integer(0, 2) / 2});
    if (shape % 4 == 3) scene.add(random_star(random, place, 1.5 * unit));
  }
  return scene;
}

inline Pose random_pose(Random& random, const Box& box) { return SE2{box}.from_unit_cube(random.in_unit_cube<3>()); }

template <typename World>
auto point_robot(const World& world) {
  return Domain{Euclidean{world.bounds()}, Straight{}, PointChecker{world}};
}

}  // namespace worlds
