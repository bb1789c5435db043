// wend navigate, and an owner's rules in the other commands.
#include "support/command.hpp"

namespace {

std::string across_office() { return " " + scene_file("office") + " --start 2,11,0 --goal 19.2,4,1.57 --json "; }

/// A box of 2 x 2 between the ends, and costs and a zone that close the way above it.
void write_post(const Scratch& folder) {
  std::ignore = folder.file(
      "post.yaml", "{bounds: [[0, 0], [10, 6]], boxes: [[4, 1.6, 6, 3.6]], start: [1, 3, 0], goal: [9, 3, 0]}");
  std::ignore = folder.file(
      "costs.txt", "0 0 0 0 0 0\n0 0 0 0 0 0\n0 0 0 0 0 0\n0 0 0 0 0 9\n0 0 0 0 0 9\n0 0 0 0 0 9\n0 0 0 0 0 9\n");
  std::ignore = folder.file("zone.yaml", "{bounds: [[0, 0], [10, 6]], segments: [[5, 3, 5, 9]]}");
}

/// The least gap from a listed path's points to that box, and whether it passes below it.
std::pair<double, bool> passing_of(const nlohmann::json& path) {
  std::pair result{infinity, false};
  for (const auto& state : path) {
    const Point point{state[0].get<double>(), state[1].get<double>()};
    result = {std::min(result.first, oracle::between({point}, oracle::corners(4, 1.6, 6, 3.6))),
              result.second || point.y() < 1.6};
  }
  return result;
}

}  // namespace

TEST_CASE("wend navigate takes every vehicle across an office") {
  for (const std::string robot : {"", "--radius 0.3", "--vehicle differential --footprint 0.35,0.35,0.55",
                                  "--vehicle dubins --turning-radius 0.5 --radius 0.2",
                                  "--vehicle reeds-shepp --turning-radius 0.8 --footprint 0.2,0.6,0.55"}) {
    CAPTURE(robot);
    const Scratch folder;
    const auto report =
        wend_in(folder, "navigate" + across_office() + robot + " --svg r.svg --animate --csv r.csv").json();
    CHECK(report["status"] == "solved");
    CHECK(report["least_clearance"] > 0.08);
    CHECK(report["goal_moved"] == 0);
    CHECK(report["length"].get<double>() == about(24, 3));
    CHECK(report["seconds"] > 0);
    CHECK(report["preparation_seconds"] > 0);
    CHECK(report["reverse_length"] == 0);
    CHECK(report["path"].back().size() == (robot.starts_with("--vehicle") ? 3 : 2));
    CHECK(content_of(folder.path("r.svg")).find(">margin<") != std::string::npos);
    CHECK(content_of(folder.path("r.svg")).find("animateTransform") != std::string::npos);
    CHECK(wend_run("drive" + across_office() + robot).exit_status == 0);
  }
  CHECK(wend_run("navigate" + across_office() + "--runs 3").json()["solved"] == 3);
}

TEST_CASE("wend navigate solves every TPCAP case with no options", "[data]") {
  for (int number = 1; number <= 20; ++number)
    CHECK(wend_run("navigate " + for_shell(data_file("tpcap/Case" + std::to_string(number) + ".csv"))).exit_status ==
          0);
}

TEST_CASE("with a spacing, a differential drive's turns on the spot show") {
  for (const std::string command : {"navigate ", "plan "}) {
    const auto report =
        wend_run(command + scene_file("boxes") +
                 " --start 1,9,0 --goal 1,9,3 --vehicle differential --footprint 0.1,0.6,0.2 --spacing 0.02 --json")
            .json();
    CHECK(report["length"] == 0);
    CHECK(report["path"].size() > 90);
  }
}

TEST_CASE("every command and planner minds costs, zones and a margin, or refuses") {
  const Scratch folder;
  write_post(folder);
  const auto passing = [&](const std::string& command, const std::string& flags) {
    const auto report = wend_in(folder, command + " post.yaml --json --radius 0.2 " + flags +
                                            (command == "drive" ? "" : " --spacing 0.02"))
                            .json();
    if (command != "drive") return passing_of(report["path"]);
    nlohmann::json points;
    for (const auto& state : report["trajectory"]) points.push_back({state[1], state[2]});
    return passing_of(points);
  };
  for (const std::string command : {"navigate", "plan", "drive"}) {
    CAPTURE(command);
    CHECK(passing(command, "--margin 0.7").first > 0.85);
    CHECK(passing(command, "--costs costs.txt").second);
    CHECK(!passing(command, "--costs costs.txt --cost-scale 0.001").second);
    CHECK(passing(command, "--keep-out zone.yaml --keep-out zone.yaml").second);
  }
  for (const std::string planner : {"rrt --shortcut", "rrt-star --iterations 2000",
                                    "hybrid-astar --vehicle differential", "control-rrt --vehicle differential"})
    CHECK(passing("plan", "--margin 0.5 --planner " + planner).first > 0.7);
  CHECK(passing("drive", "--planner astar --margin 0.5").first > 0.65);
  check_failure(wend_in(folder, "plan post.yaml --costs costs.txt --planner rrt"), 2, "rrt cannot go by --costs");
  check_failure(wend_in(folder, "plan costs.txt --start 0,0 --goal 1,1 --costs costs.txt --planner jps"), 2,
                "jps cannot go by --costs");
}

TEST_CASE("a shortcut does not turn a car's path into reversing") {
  const Scratch folder;
  std::ignore = folder.file(
      "yard.yaml",
      "{bounds: [[0, 0], [100, 60]], boxes: [[48, 15, 52, 60]], start: [10, 16, 1.57], goal: [85, 27, -1.57],"
      " robot: {vehicle: reeds-shepp, turning_radius: 4, radius: 1}}");
  const auto path = wend_in(folder, "plan yard.yaml --shortcut --json --spacing 1").json()["path"];
  CHECK(std::cos(path[path.size() / 2][2].get<double>()) > 0.9);
}

TEST_CASE("wend navigate says what is wrong") {
  const Scratch folder;
  write_post(folder);
  std::ignore = folder.file("minus.txt", "0 1\n-1 0\n");
  std::ignore = folder.file("away.yaml", "{bounds: [[20, 0], [30, 6]]}");
  const auto run = [&](const std::string& flags) { return wend_in(folder, "navigate post.yaml --json " + flags); };
  check_failure(run("--goal 5.9,3"), 1, "goal (5.9, 3) is inside an obstacle; --goal-tolerance");
  CHECK(run("--goal 5.9,3 --goal-tolerance 1,0.5").json()["goal_moved"].get<double>() == about(0.125, 0.01));
  check_failure(run("--start 5,5 --keep-out zone.yaml"), 1, "a keep-out zone");
  check_failure(run("--costs minus.txt"), 2, "minus.txt: the cost of cell (0, 1) is -1");
  check_failure(run("--keep-out away.yaml"), 2, "away.yaml: a keep-out zone misses the map");
  check_failure(run("--footprint '[[0, 0], [1, 1], [1, 0], [0, 1]]'"), 2, "must not cross itself");
  for (const std::string flags :
       {"--reverse-cost 2", "--gear-change-cost 1 --vehicle dubins --turning-radius 1", "--cost-scale 2",
        "--margin nan", "--turning-radius 1 --vehicle differential", "--goal-tolerance=-1", "--planner rrt"})
    check_failure(run(flags), 2, flags.substr(0, flags.find_first_of(" =")));
}

TEST_CASE("wend drive replans in a true world, and stops if it is shut in") {
  const Scratch folder;
  std::ignore =
      folder.file("map.yaml", "{bounds: [[0, 0], [12, 6]], start: [1, 3, 0], goal: [11, 3], robot: {radius: 0.2}}");
  std::ignore = folder.file("box.yaml", "{bounds: [[0, 0], [12, 6]], boxes: [[6, 2, 7, 4]]}");
  std::ignore = folder.file("wall.yaml", "{bounds: [[0, 0], [12, 6]], boxes: [[6, -1, 7, 7]]}");
  const auto run = [&](const std::string& flags) { return wend_in(folder, "drive map.yaml --json " + flags); };
  CHECK(run("").json()["replans"] == 0);
  const Outcome round = run("--true-world box.yaml --sensor-range 2 --svg a.svg --animate");
  CHECK(round.exit_status == 0);
  CHECK(round.json()["arrived"] == true);
  CHECK(round.json()["replans"] == 1);
  CHECK(content_of(folder.path("a.svg")).find("discovered") != std::string::npos);
  const Outcome shut = run("--true-world wall.yaml --sensor-range 2");
  check_failure(shut, 1, "the robot stopped: there is no way");
  CHECK(shut.json()["status"] == "no_path");
  CHECK(shut.json()["collided"] == false);
  CHECK(shut.json()["driven"].back()[1] > 3.9);
  check_failure(run("--true-world box.yaml"), 2, "--sensor-range");
  check_failure(run("--sensor-range 2"), 2, "--true-world");
  check_failure(run("--true-world box.yaml --sensor-range 0.1"), 2, "--sensor-range must be more");
  check_failure(run("--true-world box.yaml --sensor-range 2 --planner rrt"), 2, "--planner");
  check_failure(run("--true-world none.yaml --sensor-range 2"), 2, "none.yaml");
}

TEST_CASE("wend plan reports the bound that ARA* has reached") {
  const auto run = [](const std::string& flags) {
    return wend_run("plan " + scene_file("office") + " --start 2.025,11.025 --goal 19.225,4.025 --json --planner " +
                    flags);
  };
  const auto best = run("ara-star").json(), early = run("ara-star --epsilon 5 --iterations 30000").json();
  CHECK(best["bound"] == 1);
  CHECK(best["cost"].get<double>() == about(run("astar").json()["cost"].get<double>()));
  CHECK(early["bound"] > 1);
  CHECK(early["cost"] <= early["bound"].get<double>() * best["cost"].get<double>());
  check_failure(run("ara-star --epsilon 0.5"), 2, "--epsilon");
}

TEST_CASE("wend navigate and wend drive take waypoints, several goals and zones") {
  const Scratch folder;
  std::ignore = folder.file("hall.yaml", "{bounds: [[0, 0], [20, 12]], boxes: [[14, 9, 15, 10]]}");
  std::ignore = folder.file("zones.yaml", files::zones);
  const std::string task =
      " hall.yaml --vehicle differential --footprint 0.3,0.3,0.5 --start 18,1.5,3.14 --goal 14.5,9.5 --goal 2,1.5 "
      "--zones zones.yaml --json --via ";
  const auto route = wend_in(folder, "navigate" + task + "10,7 --arrive-within 0.2,0.2 --svg r.svg").json();
  CHECK(route["goal_index"] == 1);
  CHECK(content_of(folder.path("r.svg")).find("speed limit 0.3") != std::string::npos);
  check_failure(wend_in(folder, "navigate" + task + "10,7 --via 14.5,9.5"), 1, "waypoint 2 (14.5, 9.5)");

  const std::string drive = "drive" + task + "10,7 --max-speed 1 --max-accel 0.7 --max-turn-accel 1.5 --replan-rate 5";
  const auto calm = wend_in(folder, drive).json();
  const auto disturbed = wend_in(folder, drive + " --delay 0.2 --pose-noise 0.01 --pause 6,5").json();
  CHECK(disturbed["arrived"] == true);
  CHECK(disturbed["goal_index"] == 1);
  CHECK(disturbed["final_position_error"] < 0.05);
  CHECK(disturbed["duration"].get<double>() - calm["duration"].get<double>() == about(6.5, 1.5));
  for (const auto& row : disturbed["driven"]) {
    if (Box{{8, 5}, {12, 9}}.contains({row[1].get<double>(), row[2].get<double>()})) REQUIRE(row[4] <= 0.3);
    if (row[0] > 8 && row[0] < 10.9) REQUIRE(row[4] == 0);
  }
  check_failure(wend_in(folder, drive + " --pause 6"), 2, "TIME,SECONDS");
  check_failure(wend_in(folder, drive + " --planner rrt"), 2, "--via is for the navigator");
}
