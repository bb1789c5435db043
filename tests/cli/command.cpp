// The wend command, run as a script would run it.
#include "support/command.hpp"

TEST_CASE("wend plan gives the published result on map2 and a small picture", "[data]") {
  const Scratch folder;
  const auto report = wend_in(folder, "plan " + for_shell(data_file("reference/map2.txt")) +
                                          " --one-based --start 148,321 --goal 202,106 --epsilon 1.05 --corners allow "
                                          "--svg map.svg --animate --json")
                          .json();
  CHECK(report["closed"] == 15115);
  CHECK(report["cost"].get<double>() == about(252.279221));
  CHECK(report["path"].front() == nlohmann::json{148, 321});
  CHECK(std::filesystem::file_size(folder.path("map.svg")) < 1'000'000);
}

TEST_CASE("wend plan solves every TPCAP case with no options", "[data]") {
  for (int number = 1; number <= 20; ++number)
    CHECK(wend_run("plan " + for_shell(data_file("tpcap/Case" + std::to_string(number) + ".csv"))).exit_status == 0);
}

TEST_CASE("wend plan runs every planner and vehicle") {
  for (const std::string options :
       {"--planner dijkstra", "--planner any-angle", "--planner astar --resolution 0.25",
        "--planner rrt --sampler halton --shortcut", "--planner rrt-connect --radius 0.2", "--planner rrt-star",
        "--planner informed-rrt-star --good-enough 12", "--planner prm --sampler bridge",
        "--planner prm-star --sampler lattice", "--planner lazy-prm-star --sampler near-obstacle",
        "--footprint 0.3,0.3,0.2", "--vehicle dubins --turning-radius 0.5", "--vehicle left-only --turning-radius 0.3",
        "--vehicle reeds-shepp --turning-radius 0.5 --planner control-rrt"}) {
    CAPTURE(options);
    const Outcome outcome = wend_run("plan " + scene_file("maze") + " --start -4,4,0 --goal=4,-4 --json " + options);
    CHECK(outcome.exit_status == 0);
    CHECK(outcome.json()["length"].get<double>() == about(25, 14.5));
  }
  const auto runs = wend_run("plan " + scene_file("narrow_passage") + " --runs 5 --json").json();
  CHECK(runs["runs"] == 5);
  CHECK(runs["solved"] == 5);
  CHECK(runs["cost"] > 11);
  CHECK(runs["seconds"] > 0);
  CHECK(wend_run("plan " + scene_file("boxes") + " --planner astar --resolution 1").out.find("13.656854") !=
        std::string::npos);
}

TEST_CASE("wend plan gives a point the exactly shortest path and refuses that to any other robot") {
  const Scratch folder;
  const std::string query = "plan " + for_shell(folder.file("map.txt", "0 0 0\n0 1 0\n0 0 0\n")) +
                            " --start 0,1 --goal 2,1 --planner any-angle";
  const auto report = wend_run(query + " --json").json();
  CHECK(report["length"].get<double>() == about(1 + std::sqrt(2)));
  CHECK(report["path"].size() == 4);
  CHECK(report["preparation_seconds"] > 0);
  for (const std::string flags :
       {" --radius 0.1", " --margin 0.1", " --footprint 0.1,0.1,0.1", " --vehicle differential"}) {
    check_failure(wend_run(query + flags), 2, "--planner any-angle is for a point with no --margin");
  }
}

TEST_CASE("wend curve gives states at the spacing asked for") {
  const Scratch folder;
  const auto report = wend_in(folder,
                              "curve --vehicle reeds-shepp --start 0,0,0 --goal 0,-4,0 --turning-radius 5 --spacing "
                              "0.1 --json --csv c.csv --svg c.svg")
                          .json();
  CHECK(report["length"].get<double>() == about(11.902491351));
  CHECK(report["cusps"] == 2);
  CHECK(report["path"].size() > 119);
  CHECK(content_of(folder.path("c.csv")).starts_with("x,y,heading\n0,0,0\n"));
}

TEST_CASE("wend drive brings a robot and a car to their goals") {
  for (const std::string name : {"maze", "parking"}) {
    const Scratch folder;
    const auto report =
        wend_in(folder, "drive " + scene_file(name) + " --max-accel 0.5 --json --csv d.csv --plot p.svg").json();
    CHECK(report["status"] == "solved");
    CHECK(report["collided"] == false);
    CHECK(report["arrived"] == true);
    CHECK(report["final_position_error"] < 0.05);
    CHECK(report["final_heading_error"] < 0.05);
    CHECK(report["trajectory"][0].size() == 8);
    CHECK(report["driven"][0].size() == 6);
    CHECK(content_of(folder.path("d.csv")).starts_with("t,x,y,heading,speed,turn_rate\n"));
  }
}

TEST_CASE("wend plans and drives in metres on a turned map") {
  const Scratch folder;
  std::vector<unsigned> pixels(std::size_t{60} * 40, 254);
  for (std::size_t row = 15; row < 40; ++row) pixels[row * 60 + 30] = 0;
  std::ignore = folder.file("map.img", files::png(60, 40, {}, pixels));
  std::ignore = folder.file(
      "a<b&c.yaml", files::replaced(files::replaced(files::ros_yaml, "0.5", "0.1"), "2, 0]", "2, 1.5707963267948966]"));
  const std::string query = " 'a<b&c.yaml' --start 0,3,0 --goal 0,7,0 --radius 0.2 --json --svg map.svg";
  for (const std::string planner : {"astar", "jps", "theta-star", "informed-rrt-star"}) {
    CHECK(wend_in(folder, "plan" + query + " --planner " + planner).json()["cost"].get<double>() == about(5.6, 0.35));
  }
  CHECK(wend_in(folder, "drive" + query).exit_status == 0);
  CHECK(content_of(folder.path("map.svg")).find("a&lt;b&amp;c.yaml") != std::string::npos);
  const auto info = wend_in(folder, "info 'a<b&c.yaml' --json").json();
  CHECK(info["width"] == 60);
  CHECK(info["height"] == 40);
  CHECK(info["resolution"] == 0.1);
  CHECK(info["occupied"] == 25);
  CHECK(info["free"] == 2375);
}

TEST_CASE("wend scen counts the lengths that match") {
  const Scratch folder;
  std::ignore = folder.file("small.map", files::moving_ai_map);
  std::ignore = folder.file("a.scen", std::string{files::scenario} + "0 small.map 3 2 0 0 0 1 5\n");
  CHECK(wend_in(folder, "scen a.scen --limit 1 --planner astar").exit_status == 0);
  const Outcome both = wend_in(folder, "scen a.scen --json");
  check_failure(both, 1, "a.scen:3");
  CHECK(both.json()["queries"] == 2);
  CHECK(both.json()["matched"] == 1);
}

TEST_CASE("a map of 10000 x 7000 loads and plans") {
  const Scratch folder;
  std::string image = "P5 10000 7000 255\n";
  image.append(70'000'000, '\xfe');
  image.replace(image.size() - 35'000'000, 9000, 9000, '\0');
  std::ignore = folder.file("big.pgm", image);
  CHECK(wend_in(folder, "plan big.pgm --start 5,5 --goal 5,6990 --planner jps --json").json()["cost"].get<double>() ==
        about(20883, 2));
}

TEST_CASE("no path is status 1 with a reason") {
  const Scratch folder;
  std::ignore = folder.file("m.txt", files::matrix);
  check_failure(wend_in(folder, "plan m.txt --start 1,0 --goal 0,0"), 1,
                "start (1, 0) is inside an obstacle; the nearest free cell is");
  check_failure(wend_in(folder, "plan m.txt --start 0,0 --goal 9,9"), 1, "goal (9, 9) is outside the map");
  CHECK(wend_in(folder, "plan m.txt --start 0,0 --goal 2,0 --json").json()["status"] == "no_path");
}

TEST_CASE("bad usage and bad files are status 2 and lose nothing") {
  const Scratch folder;
  const std::string maze = "plan " + scene_file("maze");
  for (const std::string flag : {"--step nan", "--goal-bias 1.5", "--seed -1", "--planner best", "--start 1",
                                 "--runs 0", "--time -1", "--colour"}) {
    check_failure(wend_in(folder, maze + " " + flag), 2, flag.substr(0, flag.find(' ')));
  }
  check_failure(wend_in(folder, maze + " --vehicle dubins"), 2, "--turning-radius");
  check_failure(wend_in(folder, maze + " --svg missing/a.svg"), 2, "missing/a.svg: cannot be written");
  check_failure(wend_in(folder, "info absent"), 2, "absent: cannot be read");
  std::ignore = folder.file("kept.csv", "old");
  for (const char* content : {"", "0 1\n0\n", "0 1\nnan 0\n", "P5 16000 16000 255\n", "P5 65536 65536 255\n",
                              "type octile\nheight 16000\nwidth 16000\nmap\n", files::ros_yaml}) {
    std::ignore = folder.file("bad", content);
    check_failure(wend_in(folder, "plan bad --start 0,0 --goal 1,1 --csv kept.csv"), 2, "wend: bad:");
  }
  std::filesystem::resize_file(folder.path("bad"), std::uintmax_t{3} << 30);
  check_failure(wend_in(folder, "info bad"), 2, "larger than the limit of 1 GiB");
  CHECK(content_of(folder.path("kept.csv")) == "old");
}

TEST_CASE("a flag that has no effect is named, and one that has is not") {
  const Scratch folder;
  std::ignore = folder.file("m.txt", "0 0 0\n0 0 0\n");
  std::ignore = folder.file("m.pgm", "P2 1 1 255 128");
  std::ignore = folder.file("m.yaml", files::replaced(files::ros_yaml, "map.img", "m.pgm") + "mode: scale");
  const std::string grid = "plan m.txt --start 0,0 --goal 2,1 ",
                    scene = "plan " + scene_file("boxes") + " --iterations 3000 ";
  for (const auto& [flag, unused, used] : std::vector<std::array<std::string, 3>>{
           {"--epsilon 2", grid + "--planner dijkstra", grid + "--planner jps"},
           {"--corners allow", scene + "--planner astar", grid},
           {"--neighbors 4", grid + "--planner rrt", grid + "--planner dijkstra"},
           {"--heuristic octile", grid + "--planner jps", grid},
           {"--resolution 1", grid, scene + "--planner astar"},
           {"--step 1", scene + "--planner prm", scene},
           {"--goal-bias 0.5", scene, scene + "--planner rrt"},
           {"--sampler halton", grid, scene},
           {"--seed 3", grid, scene},
           {"--good-enough 20", scene, scene + "--planner rrt-star"},
           {"--goal-tolerance 1,1", scene,
            scene + "--planner control-rrt --vehicle dubins --turning-radius 0.5 --start 1,9,0"},
           {"--turning-radius 0.5", scene + "--vehicle point", scene + "--vehicle dubins --start 1,9,0"},
           {"--unknown-free", grid, "info m.pgm"},
           {"--blocked-from 20", scene, "info m.yaml"},
           {"--spacing 1", scene, scene + "--json"},
           {"--start 1,9,2", scene, scene + "--footprint 0.1,0.1,0.1"},
           {"--alpha 0", "drive " + scene_file("parking"), "drive " + scene_file("boxes")},
           {"--speed 1", "drive " + scene_file("boxes"), "drive " + scene_file("boxes") + " --max-speed 2"}}) {
    CAPTURE(flag);
    check_failure(wend_in(folder, unused + " " + flag), 0, flag.substr(0, flag.find(' ')));
    CHECK(wend_in(folder, used + " " + flag).err.empty());
  }
}

TEST_CASE("whole numbers are decimal, and a footprint may be an outline") {
  const auto path_with = [](const std::string& flags) {
    return wend_run("plan " + scene_file("boxes") + " --json " + flags).json()["path"];
  };
  CHECK(path_with("--seed 010") == path_with("--seed 10"));
  CHECK(path_with("--seed 1e1") != path_with("--seed 8"));
  CHECK(path_with("--footprint '[ [-0.1, -0.1], [0.3, -0.1], [0.3, 0.1], [-0.1, 0.1] ]'") ==
        path_with("--footprint 0.1,0.3,0.2"));
  const std::string boxes = "plan " + scene_file("boxes");
  check_failure(wend_run(boxes + " --footprint=-0.1,0.3,0.2"), 0, "BACK is negative");
  for (const std::string flag : {"--footprint '[[0, 0], [1, 0], [1]]'", "--footprint '[[0, 0'", "--neighbors 010",
                                 "--seed 0x10", "--seed 18446744073709551616"})
    check_failure(wend_run(boxes + " " + flag), 2, flag.substr(0, flag.find(' ')));
}

TEST_CASE("a failure names what would mend it") {
  const Scratch folder;
  std::ignore = folder.file("m.pgm", "P2 3 1 255 254 205 254");
  check_failure(wend_in(folder, "plan m.pgm --start 1,0 --goal 0,0"), 1,
                "unknown, and so blocked without --unknown-free");
  check_failure(wend_in(folder, "plan " + scene_file("narrow_passage") + " --planner astar --resolution 3"), 1,
                "--resolution");
  std::ignore = folder.file("open.yaml", "{bounds: [[0, 0], [9, 9]], start: [1, 1, 0], goal: [8, 8, 0]}");
  const Outcome missed = wend_in(folder, "drive open.yaml --vehicle dubins --turning-radius 1 --noise 3 --json");
  check_failure(missed, 1, "missed the goal");
  CHECK(missed.json()["arrived"] == false);
}

TEST_CASE("Ctrl-C ends a search with its best path so far") {
  const Outcome outcome = wend_in({}, "plan " + scene_file("maze") + " --planner rrt-star --time 60 --json",
                                  "timeout --foreground --preserve-status -s INT 1 ");
  CHECK(outcome.exit_status == 0);
  CHECK(outcome.json()["status"] == "solved");
  CHECK(outcome.json()["seconds"] < 30);
}
