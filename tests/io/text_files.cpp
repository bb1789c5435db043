#include <clocale>
#include <wend/io/detail/text.hpp>

#include <locale>

#include "support/files.hpp"
#include "support/test.hpp"

namespace {

/// The same text as editors and systems save it in UTF-8.
std::vector<std::string> ways_to_save(const std::string& text) {
  return {text,
          files::replaced(text, "\n", "\r\n"),
          files::replaced(text, "\n", "\r"),
          "\xef\xbb\xbf" + text,
          text.substr(0, text.size() - 1),
          files::replaced(text, "\n", " \n\n")};
}

/// The same text in UTF-16 and UTF-32, in both byte orders, with and without a byte-order mark.
std::vector<std::string> wide_encodings(const std::u16string& text) {
  std::vector<std::string> all;
  for (const std::u16string& marked : {text, u'\ufeff' + text}) {
    for (const std::vector<int>& shifts : {std::vector{0, 8}, {8, 0}, {0, 8, 16, 24}, {24, 16, 8, 0}}) {
      std::string& bytes = all.emplace_back();
      for (const char16_t letter : marked) {
        for (const int shift : shifts) bytes += static_cast<char>(letter >> shift);
      }
    }
  }
  return all;
}

WorldFile world_from(const std::string& content) { return read_world(Scratch{}.file("world", content)); }

std::string grid_from(const std::string& content) {
  return files::cells_of(std::get<OccupancyGrid>(world_from(content)));
}

struct DecimalComma : std::numpunct<char> {
 protected:
  [[nodiscard]] char do_decimal_point() const override { return ','; }
};

}  // namespace

TEST_CASE("every ordinary spelling of a matrix reads alike") {
  for (const char* text : {files::matrix,
                           files::moving_ai_map,
                           "0,1,0\n0,0,1\n",
                           "0;1;0;\n0;0;1;\n",
                           "0\t1\t0\n0\t0\t1\n",
                           "010\n001\n",
                           "  0.0000000e+00 1.0000000e+00 0\n  0 0.0 1.0\n",
                           "# made by hand\n% twice\n0 255 0 # top\n0 0 -1\n",
                           "My office\n0 1 0\n0 0 1\n",
                           "0,0;1,0;0,0\n0,0;0,0;1,0\n",
                           "[[0, 1, 0],\n [0, 0, 1]]\n",
                           "\"0\",\"1\",\"0\"\n\"0\",\"0\",\"1\"\n",
                           "[[0,1,0],[0,0,1]]\n",
                           "[0 1 0; 0 0 1]\n",
                           "A = [0,1,0;0,0,1];\n",
                           "0,1,0;0,0,1\n",
                           "A = [0 1 0;\n 0 0 1];\n",
                           "const grid = [[0, 1, 0],\n [0, 0, 1]];\n",
                           "[\n [\n 0,\n 1,\n 0\n ],\n [\n 0,\n 0,\n 1\n ]\n]\n",
                           "array([[0., 1.,\n 0.], [0., 0., 1.]], dtype=float32)\n",
                           "g = np.array([\n [0, 1, 0],  # top\n [0, 0, 1],\n])\n",
                           "int m[2][3] = {\n {0, 1, 0},\n {0, 0, 1}};\n",
                           "[(0, 1, 0), (0, 0, 1)]\n",
                           "[0,1,0],[0,0,1]\n",
                           "[0] [1] [0]\n[0] [0] [1]\n",
                           "size = [2, 3]\n0 1 0\n0 0 1\n",
                           "Office (ground floor)\n0 ; 1 ; 0\n0 ; 0 ; 1\n",
                           "P1\n3 2\n010\n001\n",
                           "P2\n3 2 1\n1 0 1\n1 1 0\n"}) {
    for (const std::string& saved : ways_to_save(text)) {
      CAPTURE(text, saved.size());
      CHECK(grid_from(saved) == ".#./..#/");
    }
  }
}

TEST_CASE("a scene of version 1 reads whole however it was saved and in any locale") {
  const std::locale before = std::locale::global({std::locale{}, new DecimalComma});
  for (const std::string& saved : ways_to_save(files::scene)) {
    const auto [scene, start, goal, robot, preferences] = std::get<Problem>(world_from(saved));
    CHECK(scene.bounds().low == Point{-5, -5});
    CHECK(scene.segments().at(0).to == Point{-1, -3});
    CHECK(scene.boxes().at(0).high == Point{4, 3});
    CHECK(scene.circles().at(0).radius == 0.5);
    CHECK(scene.polygons().at(0).vertices.at(2) == Point{1, 2});
    CHECK(start.value().heading == 0);
    CHECK(goal.value().position == Point{4, -4});
    CHECK_FALSE(goal.value().heading);
    CHECK(robot.vehicle == Vehicle::reeds_shepp);
    CHECK(robot.turning_radius == 0.5);
    CHECK(robot.footprint.value().vertices.at(1) == Point{0.3, -0.1});
  }
  CHECK(std::get<Problem>(world_from("bounds: [[0, 0], [1, 1]]\nrobot: {radius: 0.2}")).robot.radius == 0.2);
  CHECK(to_csv(std::vector<Point>{{0.1, 1e6}}) == "x,y\n0.1,1000000\n");
  std::locale::global(before);
}

TEST_CASE("a YAML file reads whole in UTF-16, in UTF-32 and with Latin-1 in its comments") {
  std::vector<std::string> scenes = wide_encodings(
      u"# \u010dtverec\r\nbounds: [[\u22121, 0], [9, 9]]\r\nboxes: [[1, 1, 2, 2]]\r\nrobot:\r\n  radius: 0.25\r\n");
  scenes.emplace_back("# B\xfcro\nbounds: [[-1, 0], [9, 9]]  # m\xb2\nboxes: [[1, 1, 2, 2]]\nrobot: {radius: 0.25}\n");
  for (const std::string& saved : scenes) {
    const Problem problem = std::get<Problem>(world_from(saved));
    CHECK(problem.scene.bounds().low.x() == -1);
    CHECK(problem.scene.boxes().size() == 1);
    CHECK(problem.robot.radius == 0.25);
  }
  for (const std::string& saved : wide_encodings(u"bounds: [[0, 0], [9, 9]]\ncosts: 'a\nboxes: [[1, 1, 2, 2]]\r\n \n"))
    CHECK_ERROR("a quote is not closed", world_from(saved));
}

TEST_CASE("any other text that is not UTF-8 is refused as such") {
  const Scratch folder;
  for (const std::string& saved : wide_encodings(u"0 1 0\n0 0 1\n")) {
    CHECK_ERROR("is neither UTF-8 text nor", world_from(saved));
    CHECK_ERROR("m.txt:1: is not UTF-8", read_matrix(folder.file("m.txt", saved)));
  }
  CHECK_ERROR("world:2: is not UTF-8", world_from("0 1 0\n0 0 1 # caf\xe9"));
  CHECK(grid_from("B\xc3\xbcro \xe2\x84\x96 \xf0\x9f\xa4\x96\n0 1 0\n0 0 1\n") == ".#./..#/");
}

TEST_CASE("a parking case reads as a row or a column") {
  for (const char* separator : {",", "\n"}) {
    for (const std::string& saved : ways_to_save(files::replaced(files::parking_case, ",", separator))) {
      const Problem problem = std::get<Problem>(world_from(saved));
      CHECK(problem.goal.value().pose() == Pose{10.5, 0, 7});
      CHECK(problem.scene.bounds().high == Point{18.5, 8});
      CHECK(problem.scene.polygons().at(0).vertices.at(2) == Point{5, 6});
      CHECK(problem.robot.turning_radius.value() == about(3.0056, 1e-4));
    }
  }
}

TEST_CASE("a scenario finds its map beside it and scales it") {
  const Scratch folder;
  CHECK_ERROR("a.scen:2: the map 'maps/dao/small.map' is missing",
              read_moving_ai_scenarios(folder.file("a.scen", files::scenario)));
  std::ignore = folder.file("small.map", files::moving_ai_map);
  for (const std::string& saved : ways_to_save(files::replaced(files::scenario, "\t", " "))) {
    const ScenarioQuery query = read_moving_ai_scenarios(folder.file("a.scen", saved)).at(0).queries.at(0);
    CHECK(query.goal == Point{1, 1});
    CHECK(query.length == 2);
  }
  const auto mixed = read_moving_ai_scenarios(
      folder.file("a.scen", std::string{files::scenario} + "0 small.map 6 3 0 0 4 0 0\n0 small.map 6 3 1 1 1 1 0\n"));
  REQUIRE(mixed.size() == 2);
  CHECK(files::cells_of(mixed[1].grid) == "..##../..##../....##/");
  CHECK(mixed[1].queries.at(0).length == infinity);
  CHECK(mixed[1].queries.at(1).length == 0);
  CHECK_ERROR(
      "a.scen:2: the maps have more than the limit",
      read_moving_ai_scenarios(folder.file("a.scen", files::replaced(files::scenario, "\t3\t", "\t2000000000\t"))));
}

TEST_CASE("a map with swamp and water is read", "[data]") {
  const Scenario scenario = read_moving_ai_scenarios(data_file("movingai/terrain_only/battleground.map.scen")).at(0);
  CHECK(scenario.grid.width() == 512);
  CHECK(scenario.queries.size() > 1000);
}

TEST_CASE("a bad text file is refused with the place and the cause") {
  const std::string bounds = "bounds: [[0, 0], [9, 9]]\n";
  std::string laughs = bounds + "a0: &a0 [1, 1]\n";
  for (int level = 1; level < 28; ++level)
    laughs += files::replaced(files::replaced("aN: &aN [*aM, *aM]\n", "N", std::to_string(level)), "M",
                              std::to_string(level - 1));
  for (const auto& [content, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "world: is empty"},
           {"0 1 0\n\n0 1\n", "world:3: row has 2 cells, but the rows above have 3"},
           {"#DIV/0!,1,0\n0,0,1\n", "world:1: value 1 is '#DIV/0!'"},
           {"about 0,1,0\n0,0,1\n", "world:1: value 1 is 'about'"},
           {"the map is here 0 1 0\n0 0 1\n", "world:1: has words and a whole row"},
           {"[[0, 1, 0], [0, 1]]", "world:1: row has 2 cells"},
           {"[[[0, 0, 0], [9, 9, 9]]]", "three deep"},
           {bounds + "robot:\n\tradius: 1\n", "world:3: is indented with a tab"},
           {"0 1 0\n0 nan 1\n", "world:2: value 2 is 'nan'"},
           {"type octile\nheight 65536\nwidth 65536\nmap\n", "2^28"},
           {"type octile\nheight 9000\nwidth 9000\nmap\n..", "world:4: is cut short"},
           {files::replaced(files::moving_ai_map, "T", "x"), "world:6: column 3 is 'x'"},
           {"0,0,0,10.5,0,7,1,3,4,4,6", "the parking case is cut short"},
           {bounds + "boxs: []", "world:2: unknown key 'boxs'; did you mean 'boxes'?"},
           {bounds + "robot: {vehicle: DUBINS}", "world:2: unknown vehicle 'DUBINS'; did you mean 'dubins'?"},
           {bounds + "circles: [[1, .nan, 1]]", "world:2: a value of a circle is '.nan'"},
           {bounds + "version: 2", "this Wend reads version 1"},
           {bounds + "boxes: [[1, 2", "is not valid YAML"},
           {bounds + "robot: {turning_radius: 0}", "world:2: turning_radius is 0"},
           {bounds + "robot: {footprint: [[0, 0], [1, 1], [1, 0], [0, 1]]}", "must not cross itself"},
           {bounds + "boxes: " + std::string(100'000, '['), "nests deeper"},
           {" " + bounds + "boxes: [[1, 1, 2, 2]]", "world:2: a second document begins here"},
           {bounds + "---\nboxes: [[1, 1, 2, 2]]", "world:3: a second document begins here"},
           {bounds + "---\n, boxes: [[1, 1, 2, 2]]", "is not valid YAML"},
           {bounds + "costs: 'a.txt\nboxes: [[1, 1, 2, 2]]\n", "a quote is not closed"},
           {bounds + "start: [1, 1, !degrees 90]", "world:2: has the tag '!degrees'"},
           {bounds + "robot:\n  radius:\n", "world:3: the key 'radius' has no value"},
           {bounds + "robot: {footprint: }", "world:2: the key 'footprint' has no value"},
           {std::string{files::ros_yaml} + "keep_out: zone.yaml", "world:7: 'keep_out' is a key of a scene"},
           {std::string{files::ros_yaml} + "mdoe: scale", "world:7: unknown key 'mdoe'; did you mean 'mode'?"},
           {"{bounds: [" + std::string(4'000'000, ',') + "]}", "world:1: has more than the limit of 4,000,000 values"},
           {laughs, "4,000,000 values"}}) {
    CAPTURE(cause);
    const auto read = [&, &text = content] { return world_from(text); };
    CHECK(error_of(read).find(cause) != std::string::npos);
  }
}

TEST_CASE("a scene may have empty lists and empty documents round it") {
  const auto world = world_from("---\nbounds: [[0, 0], [9, 9]]\ncircles:\nrobot:\nboxes: [[1, 1, 2, 2]]\n---\n# end\n");
  CHECK(std::get<Problem>(world).scene.boxes().size() == 1);
}

TEST_CASE("a file is replaced whole or not at all") {
  const Scratch folder;
  write_file(folder.file("out", "a longer old text"), "new");
  CHECK(detail::read_file(folder.path("out")) == "new");
  CHECK_ERROR("cannot be written", write_file(folder.path("missing/out"), "text"));
  CHECK(std::distance(std::filesystem::directory_iterator{folder.path("")}, {}) == 1);
}

#ifndef _WIN32
TEST_CASE("a file is written through a link and never if it is read-only") {
  const Scratch folder;
  std::filesystem::create_symlink("later", folder.path("link"));
  write_file(folder.path("link"), "text");
  CHECK(std::filesystem::is_symlink(folder.path("link")));
  CHECK(detail::read_file(folder.path("later")) == "text");
  std::filesystem::permissions(folder.path("later"), std::filesystem::perms::owner_read);
  CHECK_ERROR("it is read-only", write_file(folder.path("link"), "other"));
  std::filesystem::create_symlink("loop", folder.path("loop"));
  CHECK_ERROR("cannot be written", write_file(folder.path("loop"), "text"));
}
#endif

TEST_CASE("Moving AI's lower-case maps and scenarios of version 0 are read") {
  const Scratch folder;
  std::ignore = folder.file("m.map", "type octile\nheight 1\nwidth 4\nmap\n.gst\n");
  const Scenario scenario = read_moving_ai_scenarios(folder.file("s.scen", "0\tm.map\t0\t0\t2\t0\t2\n")).at(0);
  CHECK(files::cells_of(scenario.grid) == "...#/");
  CHECK(scenario.queries.at(0).goal == Point{2, 0});
  CHECK_ERROR("outside the map", read_moving_ai_scenarios(folder.file("s.scen", "version 0\n0 m.map 0 0 4 0 4\n")));
}

TEST_CASE("a number is parsed whole or not at all, in any locale") {
  const std::string before = std::setlocale(LC_NUMERIC, nullptr);
  for (const char* const locale : {"C", "de_DE.UTF-8"}) {
    if (std::setlocale(LC_NUMERIC, locale) == nullptr) continue;
    CAPTURE(locale);
    const std::map<std::string, double> numbers{
        {"7", 7},     {"-1.5", -1.5},  {"+.5", 0.5},        {"5.", 5},
        {"0.1", 0.1}, {"1E+22", 1e22}, {"1e999", infinity}, {"-Infinity", -infinity}};
    for (const auto& [text, value] : numbers) CHECK(detail::parse_number(text).value() == value);
    CHECK(std::isnan(detail::parse_number("NaN").value()));
    for (const char* const text : {"", "-", ".", "1e", "0x10", "1,5", " 1", "1 ", "1.2.3", "--1", "1-"}) {
      CAPTURE(text);
      CHECK_FALSE(detail::parse_number(text).has_value());
    }
  }
  std::setlocale(LC_NUMERIC, before.c_str());
}
