#include "support/arm_files.hpp"
#include "support/command.hpp"

#ifdef WEND_WITH_URDF

namespace {

std::string wren_file(const std::string& name) {
  return for_shell(std::filesystem::path{WEND_SCENE_DIR} / "arm" / name);
}

std::string wren_at_shelf() {
  return "arm " + wren_file("wren.urdf") + " --srdf " + wren_file("wren.srdf") + " --scene " + wren_file("shelf.yaml");
}

std::string standard_problem(const std::string& robot, const std::string& scene, const std::string& number) {
  const std::string stem = "arms/" + robot + '/' + robot;
  const std::filesystem::path folder = std::filesystem::path{WEND_ARM_PROBLEMS} / (scene + '_' + robot);
  return "arm " + for_shell(data_file(stem + ".urdf")) + " --srdf " + for_shell(data_file(stem + ".srdf")) +
         " --scene " + for_shell(folder / ("scene" + number + ".yaml")) + " --request " +
         for_shell(folder / ("request" + number + ".yaml"));
}

}  // namespace

TEST_CASE("wend arm plans from MoveIt's files and gives every output") {
  const Scratch folder;
  const std::string reach = wren_at_shelf() + " --request " + wren_file("reach.yaml");
  const Outcome outcome = wend_in(folder, reach +
                                              " --json --margin 0.01 --csv path.csv --svg arm.svg --animate "
                                              "--trajectory-csv timed.csv --dt 0.05 --max-accel 3");
  CAPTURE(outcome.err);
  REQUIRE(outcome.exit_status == 0);
  REQUIRE(outcome.err.empty());
  const nlohmann::json report = outcome.json();
  CHECK(report["status"] == "solved");
  CHECK(report["margin"] == 0.01);
  CHECK(report["seconds"] > 0);
  CHECK(report["preparation_seconds"] > 0);
  CHECK(report["joints"] == nlohmann::json{"waist", "shoulder", "elbow", "twist", "bend", "roll"});
  CHECK(report["path"].size() > 2);
  CHECK(report["path"].front()[0] == -1.1);
  CHECK(report["path"].back()[0] == 0.38);
  CHECK(report["trajectory"][1][0] == 0.05);
  CHECK(report["trajectory"].back()[0] == report["duration"]);
  CHECK(report["trajectory"][0].size() == 19);
  CHECK(
      content_of(folder.path("path.csv")).starts_with("waist,shoulder,elbow,twist,bend,roll\n-1.1,0.5,1.6,0,1.04,0\n"));
  CHECK(content_of(folder.path("timed.csv")).starts_with("t,waist,"));
  CHECK(content_of(folder.path("arm.svg")).find("<animate") != std::string::npos);
  CHECK(wend_run(reach + " --json --no-shortcut").json()["length"] >
        wend_run(reach + " --json --shortcut").json()["length"]);
  CHECK(wend_run(reach + " --json --runs 3").json()["solved"] == 3);
  CHECK(wend_run(reach + " --json --spacing 0.01").json()["path"].size() > 150);
}

TEST_CASE("wend arm takes flags in place of a request and says why it fails") {
  const std::string from = wren_at_shelf() + " --start -1.1,0.5,1.6,0,1.04,0 ";
  CHECK(wend_run(from + "--goal-pose 0.3,0.3,0.3,0,1,0,0").exit_status == 0);
  CHECK(wend_run(wren_at_shelf() + " --group roll,waist --start 0,0 --goal 7,1 --json")
            .json()["path"]
            .back()[0]
            .get<double>() == about(7 - 2 * pi));
  check_failure(wend_run(from + "--goal -0.4,0.5,1.6,0,1.04,0"), 1, "touches 'post'");
  check_failure(wend_run(from + "--goal 0,2,0,0,0,0"), 1,
                "at the goal, joint 'shoulder' is 2, but its limits are -1.8 to 1.8");
  check_failure(wend_run(from + "--goal-pose 3,0,0,0,0,0,1 --tip palm"), 1, "link 'palm' cannot reach");
  check_failure(wend_run(from + "--goal 1,2"), 2, "6 values, for waist,shoulder");
  check_failure(wend_run(from + "--goal 1 --group leg"), 2, "the SRDF has arm,hand");
  check_failure(wend_run(from + "--goal-pose 0,0,1,0,0,0,0"), 2, "quaternion");
  check_failure(wend_run(from), 2, "give a --request");
  check_failure(wend_run("arm " + wren_file("wren.urdf") + " --start 0,0,0,0,0,0,0.01 --goal 1,0,0,0,0,0,0.01"), 0,
                "joint housings of these links are not checked against each other: base with turret");
  check_failure(wend_run(from + "--goal 0,0,0,0,0,0 --padding 0.5"), 1, "is within its padding");
}

TEST_CASE("wend arm follows a line or an arc and says how far it got") {
  // The hand points down at (0.35, -0.35, 0.25).
  const nlohmann::json down =
      wend_run(wren_at_shelf() + " --start home --goal-pose 0.35,-0.35,0.25,0,1,0,0 --json").json()["path"].back();
  const std::string from = wren_at_shelf() + " --json --start=" + down.dump().substr(1, down.dump().size() - 2);
  const nlohmann::json line = wend_run(from + " --goal-pose 0.35,-0.45,0.25,0,1,0,0 --line --tool-speed 0.05").json();
  CHECK(line["distance"].get<double>() == about(0.1, 1e-4));
  CHECK(line["duration"].get<double>() == about(2.05, 0.05));
  const nlohmann::json arc = wend_run(from + " --goal-pose 0.35,-0.45,0.25,0,1,0,0 --arc-via 0.3,-0.4,0.25").json();
  CHECK(arc["distance"].get<double>() == about(0.05 * pi, 1e-4));

  const Outcome blocked = wend_run(from + " --goal-pose 0.35,-0.35,-0.1,0,1,0,0 --line");
  check_failure(blocked, 1, "touches 'table'");
  CHECK(blocked.json()["distance"].get<double>() == about(0.22, 0.04));
  check_failure(wend_run(from + " --goal-pose 0.35,-0.45,0.25,0,1,0,0 --arc-via 0.35,-0.4,0.25"), 2, "in a line");
  check_failure(wend_run(from + " --goal home --tool-speed 1"), 2, "--tool-speed needs --line");
}

TEST_CASE("wend arm takes limits from MoveIt's file and may leave the path to save time") {
  const Scratch folder;
  const std::string reach = wren_at_shelf() + " --json --request " + wren_file("reach.yaml");
  const double on_path = wend_run(reach + " --dt 0.01").json()["duration"];
  CHECK(wend_run(reach + " --fastest").json()["duration"] < on_path);

  const std::string limits = "joint_limits:\n  waist: {max_velocity: 0.5, max_jerk: 10}\n";
  std::ignore = folder.file("limits.yaml", limits);
  const nlohmann::json rows = wend_in(folder, reach + " --dt 0.01 --joint-limits limits.yaml").json()["trajectory"];
  REQUIRE(rows.size() > 296);
  for (std::size_t row = 1; row < rows.size(); ++row) {
    REQUIRE(std::abs(rows[row][7].get<double>()) <= 0.5 + 1e-6);
    REQUIRE(std::abs(rows[row][13].get<double>() - rows[row - 1][13].get<double>()) <= 0.1 + 1e-6);
  }
  std::ignore = folder.file("limits.yaml", files::replaced(limits, "waist", "hip"));
  check_failure(wend_in(folder, reach + " --joint-limits limits.yaml"), 2, "joint 'hip'");
}

TEST_CASE("wend arm plans round a cloud without the robot's own points") {
  const Scratch folder;
  std::string points = "x,y,z\n0,0,0.05\nnan,nan,nan\n90,0,0\n";
  for (int row = 0; row < 100; ++row) points += "0.4,-0.2," + std::to_string(0.01 * row) + '\n';
  std::ignore = folder.file("seen.csv", points);
  const std::string swing = "arm " + wren_file("wren.urdf") + " --srdf " + wren_file("wren.srdf") +
                            " --start=-1.1,0.5,1.6,0,1.04,0 --goal 0.4,0.5,1.6,0,1.04,0 --json";
  CHECK(wend_run(swing).json()["path"].size() == 2);
  const nlohmann::json report = wend_in(folder, swing + " --cloud seen.csv --point-radius 0.02").json();
  CHECK(report["path"].size() > 2);
  CHECK(report["cloud_points"] == 103);
  CHECK(report["filtered_points"] == 1);
  CHECK(report["skipped_points"] == 1);
  CHECK(report["distant_points"] == 1);
  CHECK(report["cloud_seconds"] > 0);
}

TEST_CASE("wend ik solves each pose of a file or gives null") {
  const Scratch folder;
  std::ignore = folder.file("poses.csv", "0.35,-0.35,0.25,0,1,0,0\n3,0,0,0,0,0,1\n");
  const Outcome outcome = wend_in(folder, "ik " + wren_file("wren.urdf") + " --tip grasp --poses poses.csv --json");
  check_failure(outcome, 1, "no solution was found for 1 of 2 poses");
  const nlohmann::json report = outcome.json();
  CHECK(report["joints"] == nlohmann::json{"waist", "shoulder", "elbow", "twist", "bend", "roll"});
  CHECK(std::tan(report["solutions"][0][0].get<double>()) == about(-1, 1e-3));
  CHECK(report["solutions"][1] == nullptr);
  CHECK(report["seconds"] > 0);
  check_failure(wend_in(folder, "ik " + wren_file("wren.urdf") + " --tip paw --poses poses.csv"), 2, "'paw'");
}

TEST_CASE("wend arm refuses bare values for a group that MoveIt orders otherwise") {
  const Scratch folder;
  std::ignore = folder.file("r.urdf", files::replaced(files::replaced(files::urdf, "\"lift\"", "\"up\""),
                                                      "<parent link=\"a\"/>", "<parent link=\"base\"/>"));
  std::ignore =
      folder.file("r.srdf", "<robot name='r'><group name='g'><joint name='up'/><joint name='turn'/></group></robot>");
  const std::string query = "arm r.urdf --srdf r.srdf --start 0.2,0.2 --goal 0.3,0.3 --group ";
  check_failure(wend_in(folder, query + "g"), 2,
                "--group up,turn for the URDF's order, or --group turn,up for MoveIt's");
  CHECK(wend_in(folder, query + "turn,up").exit_status == 0);
}

TEST_CASE("names from an arm's files stay text in JSON and CSV and SVG") {
  const Scratch folder;
  std::ignore = folder.file("r.urdf", files::replaced(files::replaced(files::urdf, "\"lift\"", "\"=1,&quot;\xe9\""),
                                                      "\"b\"", "\"&lt;script&gt;\""));
  const Outcome outcome = wend_in(folder, "arm r.urdf --start 0.2,0 --goal 0.3,1 --json --csv a.csv --svg a.svg");
  CHECK(outcome.json()["joints"][0] == "=1,\"\xef\xbf\xbd");
  CHECK(content_of(folder.path("a.csv")).starts_with("\"'=1,\"\"\xe9\",turn\n"));
  CHECK(content_of(folder.path("a.svg")).find("<title>&lt;script&gt;</title>") != std::string::npos);
}

TEST_CASE("wend arm takes the Panda into the cage and the UR5 to its tightest goal", "[data]") {
  CHECK(wend_run(standard_problem("panda", "cage", "0001") + " --runs 10 --json").json()["solved"] == 10);
  check_failure(wend_run(standard_problem("panda", "table_pick", "0049")), 1, "its soft limits are");
  CHECK(wend_run(standard_problem("panda", "table_pick", "0049") + " --hard-limits").exit_status == 0);
  CHECK(wend_run(standard_problem("ur5", "bookshelf_tall", "0092") + " --runs 10 --json").json()["solved"] == 10);
}

#endif
