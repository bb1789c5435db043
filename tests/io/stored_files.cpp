// Files as users have stored them, one for each version of a format. Those in stored/ are never edited.
#include <wend/io.hpp>

#include "support/test.hpp"

TEST_CASE("a scene file of version 1 with every key opens whole") {
  const auto [scene, start, goal, robot, preferences] = read_scene(WEND_TEST_DIR "/io/stored/scene_version_1.yaml");
  CHECK(scene.bounds().low == Point{-5, -5});
  CHECK(scene.bounds().high == Point{5, 5});
  CHECK(scene.segments().at(0).from == Point{-3, -3});
  CHECK(scene.segments().at(0).to == Point{-1, -3});
  CHECK(scene.boxes().at(0).low == Point{2, 2});
  CHECK(scene.boxes().at(0).high == Point{4, 3});
  CHECK(scene.circles().at(0).centre == Point{0, 0});
  CHECK(scene.circles().at(0).radius == 0.5);
  CHECK(scene.polygons().at(0).vertices == std::vector<Point>{{1, 1}, {2, 1}, {1, 2}});
  CHECK(start.value().position == Point{-4, 4});
  CHECK(start.value().heading == 0);
  CHECK(goal.value().position == Point{4, -4});
  CHECK_FALSE(goal.value().heading);
  CHECK(robot.vehicle == Vehicle::reeds_shepp);
  CHECK(robot.turning_radius == 0.5);
  CHECK_FALSE(robot.sharpness);
  CHECK(robot.footprint.value().vertices == std::vector<Point>{{-0.1, -0.1}, {0.3, -0.1}, {0.3, 0.1}, {-0.1, 0.1}});
}
