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

TEST_CASE("a scene file with every key that release 1.1.0 added opens whole") {
  const Problem problem = read_scene(WEND_TEST_DIR "/io/stored/scene_version_1_release_1_1.yaml");
  CHECK(problem.scene.bounds().high == Point{6, 4});
  CHECK(problem.start.value().position == Point{0.5, 0.5});
  CHECK(problem.goal.value().pose() == Pose{5.5, 0.5, 1.5});

  CHECK(problem.robot.vehicle == Vehicle::dubins);
  CHECK(problem.robot.turning_radius.value() == 0.5);
  CHECK(problem.robot.sharpness.value() == 8);
  CHECK(problem.robot.max_lateral_acceleration.value() == 1.5);
  CHECK(problem.robot.max_curvature_rate.value() == 3);
  CHECK(problem.robot.radius == 0.2);

  const CostMap& costs = problem.preferences.costs.value();
  CHECK(costs.value_at({1, 1}) == 0);
  CHECK(costs.value_at({3, 1}) == 0.4);
  CHECK(costs.value_at({5, 3}) == 1);
  CHECK(problem.preferences.cost_scale == 2);

  CHECK(problem.preferences.keep_out.size() == 2);
  const PointChecker checker{problem.scene};
  CHECK(checker.is_free(Point{1, 1}));
  CHECK_FALSE(checker.is_free(Point{2.5, 3.5}));  // The box.
  CHECK_FALSE(checker.is_free(Point{5, 2}));      // The pond.
  CHECK_FALSE(checker.is_free(Point{1, 3}));      // The wet floor.
}

TEST_CASE("a scene file with a differential drive and a single zone opens whole") {
  const Problem problem = read_scene(WEND_TEST_DIR "/io/stored/scene_version_1_differential.yaml");
  CHECK(problem.robot.vehicle == Vehicle::differential);
  CHECK(problem.preferences.keep_out.size() == 1);
  CHECK(problem.scene.circles().size() == 1);
}

TEST_CASE("a zones file of version 1 with every key opens whole") {
  const std::vector<TrafficZone> zones = read_traffic_zones(WEND_TEST_DIR "/io/stored/zones_version_1.yaml");
  REQUIRE(zones.size() == 2);
  CHECK(zones[0].one_way == 0);
  CHECK_FALSE(zones[0].max_speed);
  CHECK(zones[1].polygon.vertices == std::vector<Point>{{8, 5}, {12, 5}, {10, 9}});
  CHECK(zones[1].one_way == -1.5708);
  CHECK(zones[1].max_speed == 0.3);
}
