#pragma once

#include <functional>
#include <tuple>

#include <wend/io/detail/world_parser.hpp>
#include <wend/io/detail/zones_parser.hpp>

#include "../../examples/dynobench/problem.hpp"
#include "support/files.hpp"

#ifdef WEND_WITH_URDF
#include <wend/geometry/detail/obb_tree.hpp>
#include <wend/io/detail/moveit/joint_limits_parser.hpp>
#include <wend/io/detail/moveit/request_parser.hpp>
#include <wend/io/detail/moveit/scene_parser.hpp>
#include <wend/io/detail/urdf/srdf_parser.hpp>
#include <wend/io/detail/urdf/urdf_parser.hpp>
#include <wend/io/point_file.hpp>

#include "support/arm_files.hpp"

/// For LeakSanitizer: Assimp 5.2 does not free all that it has read of a damaged file before it gives up.
// NOLINTNEXTLINE(bugprone-reserved-identifier, readability-identifier-naming)
extern "C" [[gnu::used]] inline const char* __lsan_default_suppressions() { return "leak:libassimp\n"; }
#endif

namespace fuzz {

/// A parser and a file that it takes. Whatever it is given, it may throw nothing but a `FileError`.
struct Target {
  std::string name;
  std::string sample;
  std::function<void(const std::string&)> parse;
};

#ifdef WEND_WITH_URDF
inline wend::Arm arm_from(const std::string& urdf, const std::string& srdf = files::srdf) {
  using namespace wend::detail;
  const wend::RosOptions options;
  wend::Arm arm = UrdfParser{{urdf, "f", "robot"}, options}.parse();
  SrdfParser{{srdf, "f", "robot"}, options, arm}.apply();
  return arm;
}

template <typename Parser>
void parse_message(const std::string& bytes) {
  static const wend::Arm sample = arm_from(files::urdf);
  wend::Arm arm = sample;
  const wend::detail::YamlFile yaml{bytes, "f"};
  if constexpr (std::same_as<Parser, wend::detail::PlanningSceneParser>) std::ignore = Parser{yaml, {}, &arm}.parse();
  else std::ignore = Parser{yaml, {}, arm}.parse();
}

inline auto mesh_parser(const std::string& name) {
  return [name](const std::string& bytes) {
    std::ignore = tree_of(wend::detail::parse_mesh(bytes, name, {1, 1, 1})).is_closed();
  };
}
#endif

inline std::vector<Target> targets() {
  using namespace wend::detail;
  using Bytes = const std::string&;
  const auto image = [](Bytes bytes) { std::ignore = grid_of(parse_image(bytes, "f", {}), {}, {}); };
  return {
      {"matrix", files::matrix, [](Bytes bytes) { std::ignore = parse_matrix(utf8_text(bytes, "f"), "f"); }},
      {"brackets", "g = [[0, 1], # c\n [1,\n0]];\n[0 1; 1 0]\n",
       [](Bytes bytes) { std::ignore = parse_matrix(utf8_text(bytes, "f"), "f"); }},
      {"map", files::moving_ai_map, [](Bytes bytes) { std::ignore = parse_moving_ai_map(utf8_text(bytes, "f"), "f"); }},
      {"scenario", files::scenario, [](Bytes bytes) { std::ignore = parse_scenario_rows(utf8_text(bytes, "f"), "f"); }},
      {"tpcap", files::parking_case, [](Bytes bytes) { std::ignore = parse_tpcap(utf8_text(bytes, "f"), "f"); }},
      {"pgm", "P5\n# c\n3 2\n255\nabcdef", image},
      {"pbm", "P4 9 2\nabcd", image},
      {"ppm", "P3 2 1 255\n1 2 3 40 50 60\n", image},
#ifdef WEND_WITH_BMP
      {"bmp", files::bmp(3, 2, 8, 1, {"\3\1\0\0\0\3\0\2\1\0\0\0\0\1", 14}), image},
#endif
#ifdef WEND_WITH_JPEG
      {"jpeg", files::jpeg(3, 1, {0, 254, 180}), image},
#endif
#ifdef WEND_WITH_URDF
      {"urdf", files::urdf, [](Bytes bytes) { std::ignore = arm_from(bytes); }},
      {"srdf", files::srdf, [](Bytes bytes) { std::ignore = arm_from(files::urdf, bytes); }},
      {"world", files::planning_scene, parse_message<PlanningSceneParser>},
      {"request", files::request, parse_message<MotionRequestParser>},
      {"constraints", files::rich_request, parse_message<MotionRequestParser>},
      {"limits", files::joint_limits, parse_message<JointLimitsParser>},
      {"points", files::points, [](Bytes bytes) { std::ignore = parse_points(bytes, "f"); }},
      {"ply", files::ply, [](Bytes bytes) { std::ignore = parse_points(bytes, "f"); }},
      {"poses", files::poses, [](Bytes bytes) { std::ignore = parse_poses(bytes, "f"); }},
      {"stl", files::text_stl(), mesh_parser("f.stl")},
      {"obj", files::obj, mesh_parser("f.obj")},
      {"dae", files::collada, mesh_parser("f.dae")},
#endif
#ifdef WEND_WITH_OCTOMAP
      {"octomap", files::octomap_scene, parse_message<PlanningSceneParser>},
#endif
      {"png", files::png(3, 2, {.interlaced = true}, {0, 255, 205, 0, 0, 255}), image},
      {"scene", files::scene, [](Bytes bytes) { std::ignore = WorldParser{bytes, "f"}.parse({}); }},
      {"zones", files::zones, [](Bytes bytes) { std::ignore = parse_traffic_zones({bytes, "f"}); }},
      {"dynobench", files::dynobench, [](Bytes bytes) { std::ignore = dynobench::parse_problem(bytes, "f"); }},
      {"ros", files::ros_yaml, [](Bytes bytes) {
         const YamlFile yaml{bytes, "f"};
         std::ignore = parse_interpretation(yaml).table(255);
         std::ignore = parse_grid_frame(yaml);
       }}};
}

inline bool accepts(const Target& target, const std::string& bytes) {
  try {
    target.parse(bytes);
    return true;
  } catch (const wend::FileError&) {
    return false;
  }
}

}  // namespace fuzz
