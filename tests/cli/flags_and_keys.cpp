// The flags and the JSON keys on which users' scripts rely.
#include "support/command.hpp"

TEST_CASE("each subcommand takes its documented flags and prints its documented keys") {
  const Scratch folder;
  std::filesystem::copy(WEND_SCENE_DIR, folder.path(""));
  std::filesystem::copy(WEND_TEST_DIR "/io/stored/scene_version_1.yaml", folder.path("every_key.yaml"));
  std::ignore = folder.file("room.txt", "0 0 0 0\n0 1 1 0\n0 0 0 0\n");
  std::ignore = folder.file("room.pgm", "P2 3 1 255 254 205 254");
  std::ignore = folder.file("small.map", files::moving_ai_map);
  std::ignore = folder.file("small.scen", files::scenario);
  const std::string planned = "status cost length seconds path ";
  const std::vector<std::pair<std::string, std::string>> scripts{
      {"plan room.txt --one-based --start 1,1 --goal 4,3 --planner astar --epsilon 1.2 --corners no-squeeze "
       "--neighbors 8 --heuristic octile",
       planned + "closed"},
      {"plan room.pgm --start 0,0 --goal 2,0 --unknown-free --blocked-from 60 --planner theta-star", planned},
      {"plan maze.yaml --planner informed-rrt-star --step 2 --goal-bias 0.1 --seed 3 --sampler halton --time 20 "
       "--iterations 5000 --good-enough 100 --shortcut --spacing 0.5 --csv path.csv --svg maze.svg --animate",
       planned + "nodes iterations"},
      {"plan boxes.yaml --planner astar --resolution 0.25 --radius 0.2 --margin 0.1", planned},
      {"plan boxes.yaml --footprint 0.1,0.3,0.2 --start 1,9,0 --runs 3", "runs solved seconds cost"},
      {"plan car_course.yaml --planner control-rrt --goal-tolerance 30,1", planned + "cusps"},
      {"curve --vehicle reeds-shepp --turning-radius 1 --start 0,0,0 --goal 0,1,0", planned + "cusps"},
      {"drive boxes.yaml --speed 0.4 --alpha 0.1 --max-speed 0.6 --max-turn-rate 1 --max-accel 0.5 --noise 0.01 "
       "--dt 0.05 --trajectory-csv timed.csv --plot plot.svg",
       "status trajectory driven duration final_position_error final_heading_error collided"},
      {"scen small.scen --planner jps --limit 1", "queries matched seconds"},
      {"info room.txt", "kind bounds width height resolution origin free occupied unknown partial"},
      {"info every_key.yaml",
       "kind bounds segments boxes circles polygons vehicle start goal turning_radius footprint"}};
  for (const auto& [arguments, keys] : scripts) {
    const Outcome outcome = wend_in(folder, arguments + " --json");
    CAPTURE(arguments, outcome.err);
    REQUIRE(outcome.exit_status == 0);
    std::istringstream words{keys};
    for (std::string key; words >> key;) {
      CAPTURE(key);
      CHECK(outcome.json().contains(key));
    }
  }
}
