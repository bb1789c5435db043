#include <map>

#include <wend/io.hpp>

#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// Every shape as a row of numbers, in an order that does not depend on the scene's.
std::vector<std::array<double, 5>> shapes_of(const Scene& scene) {
  std::vector<std::array<double, 5>> rows;
  const auto add = [&](double kind, const Point& a, const Point& b) {
    rows.push_back({kind, a.x(), a.y(), b.x(), b.y()});
  };
  add(0, scene.bounds().low, scene.bounds().high);
  for (const Segment& segment : scene.segments()) add(1, segment.from, segment.to);
  for (const Box& box : scene.boxes()) add(2, box.low, box.high);
  CHECK(scene.circles().empty());
  CHECK(scene.polygons().empty());
  std::sort(rows.begin(), rows.end());
  return rows;
}

}  // namespace

TEST_CASE("the example scenes are the worlds that the planners are tested in") {
  const std::map<std::string, Scene> tested{{"boxes", worlds::boxes()},
                                            {"car_course", worlds::car_course()},
                                            {"maze", worlds::maze()},
                                            {"narrow_passage", worlds::passage(1)},
                                            {"parking", worlds::street()}};
  for (const auto& [name, scene] : tested) {
    CAPTURE(name);
    CHECK(shapes_of(read_scene(std::filesystem::path{WEND_SCENE_DIR} / (name + ".yaml")).scene) == shapes_of(scene));
  }
}
