#pragma once

#include <array>
#include <string>
#include <vector>
#include <wend/urdf.hpp>

// MotionBenchMaker's problems for the Panda and the UR5.
namespace standard {

inline constexpr std::array scenes{"bookshelf_small", "bookshelf_tall",  "bookshelf_thin", "box", "cage",
                                   "table_pick",      "table_under_pick"};

struct ArmProblem {
  std::string name;
  wend::Scene3 scene;
  wend::VectorX start;
  wend::VectorX goal;
};

/// Reads a robot with its hard limits, because four of the Panda's goals lie beyond its soft ones.
inline wend::Arm read_arm(const std::string& robot) {
  const std::string stem = WEND_DATA_DIR "/arms/" + robot + '/' + robot;
  return wend::read_urdf(stem + ".urdf", {.srdf = stem + ".srdf", .hard_limits = true});
}

/// `kind` is "scene" or "request".
inline std::string problem_file(const std::string& robot, const std::string& scene, const std::string& kind,
                                int number) {
  return WEND_ARM_PROBLEMS "/" + scene + '_' + robot + '/' + kind + std::to_string(10000 + number).substr(1) + ".yaml";
}

inline ArmProblem read_problem(const std::string& robot, const std::string& scene, int number, wend::Arm& arm) {
  wend::Scene3 world = read_planning_scene(problem_file(robot, scene, "scene", number), arm);
  const wend::MotionRequest request = read_motion_request(problem_file(robot, scene, "request", number), arm);
  return {scene + ' ' + std::to_string(number), std::move(world), request.start, std::get<wend::VectorX>(request.goal)};
}

/// Reads the first `count` problems of each scene.
inline std::vector<ArmProblem> read_problems(const std::string& robot, int count, wend::Arm& arm) {
  std::vector<ArmProblem> problems;
  for (const char* const scene : scenes) {
    for (int number = 1; number <= count; ++number) problems.push_back(read_problem(robot, scene, number, arm));
  }
  return problems;
}

}  // namespace standard
