// Scene files as each release stored them. The files in tests/released are never edited.
#include <wend/io.hpp>

#include "support/test.hpp"

namespace {

Problem released_scene(const std::string& name) {
  return read_scene(std::filesystem::path{WEND_RELEASED_DIR} / "1.0.0/scenes" / (name + ".yaml"));
}

}  // namespace

TEST_CASE("a scene file of 1.0.0 with every key opens whole") {
  const auto [scene, start, goal, robot] = released_scene("every_key");
  CHECK((scene.bounds().low == Point{-5, -5} && scene.bounds().high == Point{5, 5}));
  CHECK((scene.segments().at(0).from == Point{-3, -3} && scene.segments().at(0).to == Point{-1, -3}));
  CHECK((scene.boxes().at(0).low == Point{2, 2} && scene.boxes().at(0).high == Point{4, 3}));
  CHECK((scene.circles().at(0).centre == Point{0, 0} && scene.circles().at(0).radius == 0.5));
  CHECK(scene.polygons().at(0).vertices == std::vector<Point>{{1, 1}, {2, 1}, {1, 2}});
  CHECK((start.value().position == Point{-4, 4} && start.value().heading == 0));
  CHECK((goal.value().position == Point{4, -4} && !goal.value().heading));
  CHECK((robot.vehicle == Vehicle::reeds_shepp && robot.turning_radius == 0.5 && !robot.sharpness));
  CHECK(robot.footprint.value().vertices == std::vector<Point>{{-0.1, -0.1}, {0.3, -0.1}, {0.3, 0.1}, {-0.1, 0.1}});
}

TEST_CASE("the scene files that came with 1.0.0 open whole") {
  struct Stored {
    std::string name;
    std::size_t segments, boxes;
    Pose start, goal;
    double turning_radius, reach;
  };
  for (const Stored& stored : {Stored{"boxes", 0, 4, {1, 9}, {9, 1}, 0, 0},
                               Stored{"car_course", 0, 4, {100, 40, pi}, {150, 350, 0}, 10.96, 15},
                               Stored{"maze", 15, 0, {-4, 4, -pi / 2}, {4, -4, -pi / 2}, 0, 0},
                               Stored{"narrow_passage", 8, 0, {-4, -4}, {4, 4}, 0, 0},
                               Stored{"parking", 1, 2, {-5, 3.6, 0}, {-1, 1.4, 0}, 10, std::hypot(3, 0.9)}}) {
    CAPTURE(stored.name);
    const auto [scene, start, goal, robot] = released_scene(stored.name);
    CHECK((scene.segments().size() == stored.segments && scene.boxes().size() == stored.boxes));
    CHECK(start.value().position == stored.start.position());
    CHECK(goal.value().position == stored.goal.position());
    CHECK(std::remainder(start.value().pose().heading - stored.start.heading, 2 * pi) == about(0));
    CHECK(std::remainder(goal.value().pose().heading - stored.goal.heading, 2 * pi) == about(0));
    CHECK((robot.turning_radius.value_or(0) == stored.turning_radius && robot.reach() == about(stored.reach)));
  }
}
