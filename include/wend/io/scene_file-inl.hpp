#pragma once

#include <span>
#include <string>

#include "wend/io/detail/scene_parser.hpp"
#include "wend/io/layers.hpp"
#include "wend/io/scene_file.hpp"

namespace wend {
namespace detail {

WEND_INLINE Problem parse_scene(const YamlFile& yaml, const MapOptions& options) {
  Problem problem = SceneParser{yaml}.parse();
  Preferences& preferences = problem.preferences;
  const auto path_of = [&](const YamlValue& name, const std::string& key) {
    if (name.kind != YamlValue::Kind::text) yaml.fail(name, key + " must name a file");
    std::filesystem::path found = find_named(yaml.file(), name.text, options.warn);
    if (found.empty())
      yaml.fail(name, key + " names " + in_quotes(name.text) +
                          ", which is missing; this file's folder is where its path begins");
    return found;
  };
  std::filesystem::path costs;
  if (const YamlValue* const name = yaml.root().find("costs")) {
    costs = path_of(*name, "costs");
    preferences.costs = read_cost_map(costs, problem.scene, options);
  }
  if (const YamlValue* const scale = yaml.root().entry("cost_scale")) {
    if (!preferences.costs) yaml.fail(*scale, "cost_scale needs costs");
    preferences.cost_scale =
        yaml.at(*scale, [&] { return require_non_negative("cost_scale", yaml.number(*scale, "cost_scale")); });
  }
  if (const YamlValue* const names = yaml.root().find("keep_out")) {
    for (const YamlValue& name : names->kind == YamlValue::Kind::list ? std::span{names->items} : std::span{names, 1}) {
      const std::filesystem::path file = path_of(name, "keep_out");
      // A mask that is also the cost map loses none of its partly occupied cells, so it needs no warning.
      const MapOptions own = file == costs ? MapOptions{.ignore_yaw = options.ignore_yaw} : options;
      const Zone& zone = preferences.keep_out.emplace_back(read_zone(file, problem.scene, own));
      yaml.at(name, [&] { keep_out(problem.scene, zone); });
    }
  }
  return problem;
}

}  // namespace detail

WEND_INLINE Problem read_scene(const std::filesystem::path& file) {
  const detail::YamlFile yaml{detail::read_file(file), file};
  return detail::parse_scene(yaml, {});
}

}  // namespace wend
