#include "support/command.hpp"

namespace {

const char* const two_blocks =
    "bounds: [[0, 0], [120, 60]]\nboxes: [[30, 0, 50, 35], [70, 25, 90, 60]]\nstart: [5, 10, 0]\ngoal: [110, 45, "
    "1.5708]\n"
    "robot: {vehicle: dubins, turning_radius: 5, footprint: [[-1, -0.9], [3.5, -0.9], [3.5, 0.9], [-1, 0.9]]}\n";

/// The most that the curvature changes in a unit of length, judged from states alone, and in one gear.
double sharpness_in(const nlohmann::json& states) {
  double most = 0, last = 0, last_step = 0;
  for (std::size_t at = 1; at < states.size(); ++at) {
    const auto change = [&](int axis) { return states[at][axis].get<double>() - states[at - 1][axis].get<double>(); };
    const double step = std::hypot(change(0), change(1));
    if (step < 1e-4) continue;
    const double curvature = std::remainder(change(2), 2 * pi) / step;
    most = std::max(most,
                    2 * std::abs(curvature - std::exchange(last, curvature)) / (step + std::exchange(last_step, step)));
  }
  return most;
}

}  // namespace

TEST_CASE("a car at road speed tracks, and a higher top speed makes it no worse") {
  const Scratch folder;
  std::ignore = folder.file("blocks.yaml", two_blocks);
  for (int seed = 0; seed < 5; ++seed) {
    const auto run = [&](const std::string& top) {
      const Outcome outcome =
          wend_in(folder, "drive blocks.yaml --json --speed 10 --max-accel 2 --max-turn-rate 3 --max-speed " + top +
                              " --seed " + std::to_string(seed));
      CHECK(outcome.exit_status == 0);
      return outcome.json()["final_position_error"].get<double>();
    };
    const double error = run("30");
    CHECK(error < 0.05);
    CHECK(error == about(run("300"), 1e-9));
  }
  const Outcome coarse = wend_in(folder, "drive blocks.yaml --json --speed 10 --max-speed 15 --dt 0.1 --noise 0");
  CHECK(coarse.exit_status == 0);
  CHECK(coarse.json()["final_position_error"] < 0.03);
}

TEST_CASE("a sharpness holds in every command that takes it") {
  const Scratch folder;
  std::ignore = folder.file("blocks.yaml", two_blocks);
  for (const std::string command :
       {"curve --vehicle dubins --turning-radius 5 --start 0,0,0 --goal 20,20,2", "navigate blocks.yaml",
        "plan blocks.yaml", "plan blocks.yaml --planner rrt-connect --shortcut"}) {
    CAPTURE(command);
    CHECK(sharpness_in(wend_in(folder, command + " --json --spacing 0.05 --sharpness 0.04").json()["path"]) <= 0.0401);
    CHECK(sharpness_in(wend_in(folder, command + " --json --spacing 0.05").json()["path"]) > 1);
  }
}

TEST_CASE("a scene gives a car its limits, and flags go over them") {
  const auto sideways = [](const std::string& flags) {
    const Outcome outcome =
        wend_run("drive " + scene_file("town") + " --json --speed 10 --max-speed 15 --max-accel 2 " + flags);
    CHECK(outcome.exit_status == 0);
    double most = 0;
    const nlohmann::json report = outcome.json();
    for (const auto& step : report["driven"])
      most = std::max(most, std::abs(step[4].get<double>() * step[5].get<double>()));
    return most;
  };
  CHECK(sideways("") == about(2.7, 0.301));
  CHECK(sideways("--max-lateral-accel 1 --max-curvature-rate 0.05 --planner hybrid-astar") == about(0.9, 0.101));
  CHECK(wend_run("info --json " + scene_file("town")).json()["sharpness"] == 0.04);
}

TEST_CASE("a bad sharpness or limit is named") {
  const Scratch folder;
  for (const std::string bad : {"0", "-1", "inf", "nan"}) {
    for (const std::string key : {"sharpness", "max_lateral_accel", "max_curvature_rate"}) {
      std::string flag = "--" + key;
      std::replace(flag.begin(), flag.end(), '_', '-');
      check_failure(wend_run("drive " + scene_file("town") + (" " + flag).append("=" + bad)), 2, flag);
      std::ignore = folder.file("bad.yaml", ("bounds: [[0, 0], [1, 1]]\nrobot:\n  " + key).append(": " + bad));
      check_failure(wend_in(folder, "info bad.yaml"), 2, key);
    }
  }
  check_failure(wend_run("navigate " + scene_file("maze") + " --sharpness 1"), 2, "--sharpness is for a car");
  check_failure(wend_run("drive " + scene_file("maze") + " --max-curvature-rate 1"), 2,
                "--max-curvature-rate is for a car");
  check_failure(wend_run("plan " + scene_file("town") + " --vehicle left-only"), 2, "the scene's sharpness");
  check_failure(wend_run("plan " + scene_file("town") + " --planner control-rrt"), 2, "sharpness");
}
