#include "../../examples/dynobench/problem.hpp"
#include "support/command.hpp"
#include "support/replay.hpp"

#ifdef WEND_DYNOBENCH

namespace {

Outcome run_dynobench(const std::filesystem::path& file, const std::string& arguments) {
  return run_in({}, WEND_DYNOBENCH, for_shell(file) + " " + arguments);
}

}  // namespace

TEST_CASE("the example dynobench solves each problem of Dynobench", "[data]") {
  for (const auto& [name, duration] : replay::dynobench_problems) {
    const std::filesystem::path file = data_file("dynobench/" + std::string{name} + ".yaml");
    CAPTURE(file);
    const Outcome outcome = run_dynobench(file, "3 1");
    REQUIRE(outcome.exit_status == 0);
    const auto [scene, model, start, goal] = dynobench::read_problem(file);
    CHECK(replay::DynobenchRobot{model}.fault(scene, start, goal, outcome.json()["actions"]).empty());
    CHECK(outcome.json()["states"].size() == outcome.json()["actions"].size() + 1);
  }
}

TEST_CASE("the example dynobench says what is wrong with a problem") {
  const Scratch folder;
  const auto run_with = [&](const std::string& old, const std::string& replacement) {
    return run_dynobench(folder.file("p.yaml", files::replaced(files::dynobench, old, replacement)), "0.1 0");
  };
  check_failure(run_with("unicycle1_v0", "boat"), 2, "the model 'boat' is not known");
  check_failure(run_with("goal: [5, 3, 0]", "goal: [5, 3, 0, 0]"), 2, "has 3 numbers, not 4");
  check_failure(run_with("type: box", "type: sphere"), 2, "p.yaml:6: an obstacle's type must be box");
  check_failure(run_with("name:", "speed:"), 2, "has 'speed'");
  check_failure(run_dynobench("p.yaml", "soon 0"), 2, "SECONDS");
  const Outcome blocked = run_with("size: [1, 1]", "size: [1, 9]");
  CHECK(blocked.exit_status == 1);
  CHECK(blocked.json()["states"].empty());
}

#endif
