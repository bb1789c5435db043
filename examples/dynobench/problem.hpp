#pragma once

// A problem of Dynobench (Ortiz-Haro and Hönig), as its YAML files give it. The limits are those of Wend's other YAML
// files.
#include <filesystem>
#include <string>
#include <utility>
#include <vector>
#include <wend/io/detail/yaml.hpp>
#include <wend/worlds/scene.hpp>

namespace dynobench {

struct Problem {
  wend::Scene scene;
  std::string model;
  std::vector<double> start;
  std::vector<double> goal;
};

inline Problem parse_problem(std::string bytes, const std::filesystem::path& file) {
  using Value = wend::detail::YamlValue;
  const wend::detail::YamlFile yaml{std::move(bytes), file};
  const auto field = [&](const Value& map, const std::string& key) -> const Value& {
    if (map.find(key) == nullptr) yaml.fail(map, "the key '" + key + "' is missing");
    return *map.find(key);
  };
  const auto point = [&](const Value& map, const std::string& key) {
    return wend::Point{yaml.numbers(field(map, key), key, "[x, y]", 2, 2).data()};
  };

  const Value& world = yaml.required("environment");
  wend::Scene scene = yaml.at(world, [&] { return wend::Scene{wend::Box{point(world, "min"), point(world, "max")}}; });
  if (const Value* const obstacles = world.find_optional("obstacles")) {
    for (const Value& obstacle : yaml.list(*obstacles, "obstacles", "a list")) {
      if (field(obstacle, "type").text != "box") yaml.fail(obstacle, "an obstacle's type must be box");
      const wend::Point centre = point(obstacle, "center");
      const wend::Point half = point(obstacle, "size") / 2;
      yaml.at(obstacle, [&] { scene.add(wend::Box{centre - half, centre + half}); });
    }
  }
  const Value& robot = yaml.list(yaml.required("robots"), "robots", "a list of one robot", 1, 1).front();
  const auto state = [&](const std::string& key) {
    return yaml.numbers(field(robot, key), key, "a list of 3 to 6 numbers", 3, 6);
  };
  Problem problem{std::move(scene), field(robot, "type").text, state("start"), state("goal")};
  yaml.root().ignore({"name"});
  yaml.require_all_read(yaml.root(), "the problem", [](const Value&) { return false; });
  return problem;
}

inline Problem read_problem(const std::filesystem::path& file) {
  return parse_problem(wend::detail::read_file(file, wend::limits::yaml_bytes), file);
}

}  // namespace dynobench
