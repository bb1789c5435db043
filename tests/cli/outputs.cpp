// No output replaces an input, another output or a log.
#include "support/command.hpp"

TEST_CASE("an output that would replace a file that was read or another output is refused") {
  const Scratch folder;
  const std::string image = "P2 2 1 255 254 254";
  std::ignore = folder.file("map.img", image);
  std::ignore = folder.file("map.yaml", files::ros_yaml);
  std::ignore = folder.file("room.yaml", "{bounds: [[-9, -9], [9, 9]], start: [5, 5], goal: [6, 6], costs: map.yaml}");
  std::filesystem::create_symlink("map.img", folder.path("link"));
  for (const std::string command : {"navigate", "plan", "drive"}) {
    for (const std::string input : {"room.yaml", "./map.yaml", "map.img", "link"})
      check_failure(wend_in(folder, command + " room.yaml --svg " + input), 2, "is an input");
    check_failure(wend_in(folder, command + " room.yaml --csv a --svg ./a"), 2, "is named by both --csv and --svg");
  }
  CHECK(content_of(folder.path("map.img")) == image);
  CHECK(!std::filesystem::exists(folder.path("a")));
}

TEST_CASE("a log is appended to and files are written before standard output") {
  const Scratch folder;
  const std::string command = for_shell(WEND_COMMAND) + " navigate " + scene_file("maze");
  std::ignore = folder.file("log", "earlier\n");
  std::ignore = wend_in(folder, "--version",
                        command + " --csv /dev/stdout >>log; " + command + " --csv log >>log; " + command +
                            " --json --spacing 0.0001 --csv p.csv --svg p.svg | head -c 1 >/dev/null; ");
  const std::string log = content_of(folder.path("log"));
  CHECK(log.starts_with("earlier\nx,y\n"));
  CHECK(log.find("x,y\n", 10) > log.find("solved"));
  CHECK(log.find("x,y\n", 10) != std::string::npos);
  CHECK(std::filesystem::exists(folder.path("p.csv")));
  CHECK(std::filesystem::exists(folder.path("p.svg")));
}

TEST_CASE("a long drive takes memory only for what is asked") {
  const Scratch folder;
  std::ignore = folder.file("hall.yaml", "{bounds: [[0, 0], [310, 10]], start: [5, 5], goal: [305, 5]}");
  CHECK(wend_in(folder, "drive hall.yaml --dt 0.0005", "ulimit -v 150000; ").exit_status == 0);
}

TEST_CASE("the command drops no wish of a scene or a flag") {
  const Scratch folder;
  std::ignore = folder.file("s.yaml",
                            "{bounds: [[-10, -10], [110, 10]], circles: [[0, 0, 3]], start: [0, -5, 0], goal: [0, 5, "
                            "3.14159], robot: {turning_radius: 5}}");
  check_failure(wend_in(folder, "navigate s.yaml"), 2, "turning_radius is for a car");
  // A long straight, and then a half turn.
  const nlohmann::json path =
      wend_in(folder, "plan s.yaml --vehicle dubins --start 100,-5,3.14159 --goal 0,5,0 --json").json()["path"];
  for (std::size_t index = 1; index < path.size(); ++index)
    CHECK(std::abs(wrap_angle(path[index][2].get<double>() - path[index - 1][2].get<double>())) <= 0.1 + 1e-9);
  CHECK(path.size() > 30);
  CHECK(wend_in(folder, "drive s.yaml --vehicle point --goal 100,-5 --max-speed 5 --json").json()["duration"] < 30);
}
