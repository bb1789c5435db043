// Cost maps and keep-out zones, from files and named by scenes.
#include <wend/io.hpp>
#include <wend/navigation/detail/map/zones.hpp>

#include "support/files.hpp"
#include "support/test.hpp"

namespace {

/// A map of 3 x 1 cells from (1, 2), half a metre each: white, a grey of 60%, and black.
std::filesystem::path shaded_map(const Scratch& folder, const std::string& mode) {
  std::ignore = folder.file("shades.pgm", "P2 3 1 255 255 102 0");
  return folder.file(mode + ".yaml",
                     "{image: shades.pgm, mode: " + mode +
                         ", resolution: 0.5, origin: [1, 2, 0], negate: 0, occupied_thresh: 0.99, free_thresh: 0.01}");
}

TEST_CASE("a zones file with a mistake is refused by name") {
  const Scratch folder;
  const auto read_with = [&](const std::string& old, const std::string& replacement) {
    return read_traffic_zones(folder.file("z.yaml", files::replaced(files::zones, old, replacement)));
  };
  CHECK_ERROR("z.yaml:4: unknown key 'max_sped'; did you mean 'max_speed'?", read_with("max_speed", "max_sped"));
  CHECK_ERROR("z.yaml:3: zone 2: edges 1 and 3 cross", read_with("[12, 5], [12, 9]", "[12, 9], [12, 5]"));
  CHECK_ERROR("zone 1 has no rule", read_with(", one_way: 0", ""));
  CHECK_ERROR("has no value", read_with("0.3", ""));
  CHECK_ERROR("zone 2: max_speed is 0", read_with("0.3", "0"));
  CHECK_ERROR("in radians", read_with("one_way: 0", "one_way: 180"));
  CHECK_ERROR("reads version 1", read_with("zones:", "version: 2\nzones:"));
  std::string many = "zones:\n";
  for (int zone = 0; zone <= 10'000; ++zone) many += "  - {}\n";
  CHECK_ERROR("at most 10,000", read_traffic_zones(folder.file("z.yaml", many)));
}

TEST_CASE("a speed mask's greys count by their darkness") {
  const Scratch folder;
  const Scene world{Box{{0, 0}, {5, 5}}};
  for (const std::string mode : {"scale", "trinary"})
    CHECK(read_speed_mask(shaded_map(folder, mode), world).at({1, 0}) == 60);
  CHECK_ERROR("is no speed mask", read_speed_mask(folder.file("m.csv", "0 1\n1 0\n"), world));
  CHECK_ERROR("misses the map", read_speed_mask(shaded_map(folder, "scale"), Scene{Box{{10, 0}, {15, 5}}}));
}

TEST_CASE("costs are a matrix's numbers or a map's occupancies") {
  const Scratch folder;
  const CostMap matrix = read_cost_map(folder.file("m.csv", "0,1,2,3\r\n2.5,0,1e3,7\r\n"));
  CHECK(matrix.value_at({0, 1}) == 2.5);
  CHECK(matrix.value_at({2, 1}) == 1000);
  CHECK(matrix.value_at({4, 1}) == 0);
  const CostMap scaled = read_cost_map(shaded_map(folder, "scale"));
  CHECK(scaled.value_at({1.2, 2.2}) == 0);
  CHECK(scaled.value_at({1.7, 2.2}) == 0.6);
  CHECK(scaled.value_at({2.2, 2.2}) == 1);
  CHECK(read_cost_map(shaded_map(folder, "trinary")).at({1, 0}) == 0.6);
  CHECK(read_cost_map(folder.file("light.pgm", "P2 1 1 255 204")).at({0, 0}) == 0.2);

  CHECK_ERROR("bad.txt: the cost of cell (1, 1) is -2", read_cost_map(folder.file("bad.txt", "0 1\n1 -2\n")));
  CHECK_ERROR("bad.txt:2: value 1 is", read_cost_map(folder.file("bad.txt", "0 1\ninf 2\n")));
  CHECK_ERROR("is a scene", read_cost_map(folder.file("scene.yaml", files::scene)));
}

TEST_CASE("a mask's greys are kept out of unless its mode makes them costs") {
  const Scratch folder;
  for (const std::string mode : {"scale", "trinary"}) {
    const Scene shapes = detail::shapes_of(read_zone(shaded_map(folder, mode)));
    const PointChecker point{shapes};
    CHECK(point.is_free(Point{1.7, 2.2}) == (mode == "scale"));
    CHECK_FALSE(point.is_free(Point{2.2, 2.2}));
    CHECK(point.is_free(Point{2.6, 2.2}));
  }
}

TEST_CASE("a bare image takes the frame of a map of its size and is refused on any other") {
  const Scratch folder;
  const auto file = folder.file("mask.pgm", "P2 3 2 255  0 205 254  254 254 128");
  OccupancyGrid map{3, 2, GridFrame{0.5, {1, 2, 0}}};
  CHECK(read_cost_map(file, map).value_at({1.2, 2.7}) == 1);
  CHECK_ERROR("has no resolution and origin", keep_out(map, read_zone(file)));
  CHECK_ERROR("has no resolution and origin", read_cost_map(folder.file("m.txt", "0 1 2\n3 4 5"), map));
  keep_out(map, read_zone(file, map));
  CHECK(files::cells_of(map) == "..#/#../");
  CHECK_ERROR("has 3 x 2 pixels, but the map has 4 x 2", read_zone(file, OccupancyGrid{4, 2, map.frame()}));
  CHECK_ERROR("at a unit to the pixel", read_zone(file, Scene{Box{{0, 0}, {30, 20}}}));
}

TEST_CASE("a scene names its costs and its keep-out zones") {
  const Scratch folder;
  std::ignore = shaded_map(folder, "scale");
  std::ignore = folder.file("zone.yaml", "{bounds: [[0, 0], [9, 9]], circles: [[4, 4, 1]]}");
  const auto read = [&](const std::string& more) {
    return read_scene(folder.file("s.yaml", "bounds: [[0, 0], [6, 6]]\n" + more));
  };
  const Problem problem =
      read("costs: scale.yaml\ncost_scale: 3\nkeep_out: [zone.yaml, scale.yaml]\nrobot: {vehicle: differential}");
  CHECK(problem.preferences.costs.value().highest() == 1);
  CHECK(problem.preferences.cost_scale == 3);
  CHECK(problem.preferences.keep_out.size() == 2);
  CHECK(problem.robot.vehicle == Vehicle::differential);
  CHECK_FALSE(PointChecker{problem.scene}.is_free(Point{4, 4}));
  CHECK(std::get<Problem>(read_world(folder.path("s.yaml"))).preferences.keep_out.size() == 2);
  CHECK(read("keep_out: zone.yaml").scene.circles().size() == 1);

  CHECK_ERROR("s.yaml:2: costs names 'none.txt', which is missing", read("costs: none.txt"));
  CHECK_ERROR("cost_scale needs costs", read("cost_scale: 2"));
  CHECK_ERROR("cannot have keep_out of its own", read("keep_out: s.yaml"));
  std::ignore = folder.file("zone.yaml", "{bounds: [[20, 0], [29, 9]], circles: [[24, 4, 1]]}");
  CHECK_ERROR("zone.yaml: a keep-out zone misses the map", read("keep_out: zone.yaml"));
}

}  // namespace
