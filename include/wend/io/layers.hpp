#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "wend/io/detail/any_world.hpp"
#include "wend/navigation/keep_out.hpp"

namespace wend {

namespace detail {

/// Costs take eight bytes each, so a text that is long enough to hold too many is counted before any is kept.
inline void require_cell_count(std::string_view text, const std::filesystem::path& file) {
  if (text.size() <= limits::grid_cells) return;
  NumberRows rows{text, file};
  std::size_t cells = 0;
  while (const std::size_t count = rows.next([](double) {})) cells += count;
  if (cells > limits::grid_cells) throw FileError{file, "has more than the limit of 268435456 (2^28) cells"};
}

/// Whether a grid has a cell whose occupancy is in a range.
[[nodiscard]] inline bool has_cell_between(const OccupancyGrid& grid, int low, int high) {
  for (int y = 0; y < grid.height(); ++y) {
    for (int x = 0; x < grid.width(); ++x) {
      if (grid.at({x, y}) >= low && grid.at({x, y}) <= high) return true;
    }
  }
  return false;
}

}  // namespace detail

/// The numbers of a matrix; or the occupancies over 100 of a ROS map or an image, with 0 where they are unknown.
[[nodiscard]] inline CostMap read_cost_map(const std::filesystem::path& file, const MapOptions& options = {}) {
  using Kind = detail::AnyWorld::Kind;
  const detail::AnyWorld any{detail::read_file(file), file};
  if (any.kind() == Kind::scene)
    throw FileError{file, "is a scene, but costs come from a matrix, a ROS map or an image"};
  if (any.kind() == Kind::matrix || any.kind() == Kind::tpcap) {
    detail::require_cell_count(any.content(), file);
    std::vector<double> values;
    const int width = detail::parse_numbers(any.content(), file, values, [](double value) { return value; });
    return detail::blaming(file, 0, [&] { return CostMap{width, static_cast<int>(values.size()) / width, values}; });
  }
  const auto grid = std::get<OccupancyGrid>(any.parse(options));
  if (detail::has_cell_between(grid, -1, -1) && !detail::has_cell_between(grid, 1, 99))
    detail::warn(options.warn, file,
                 "its greys are unknown, and so cost nothing; a ROS map with 'mode: scale' makes them costs");
  return CostMap{grid};
}

/// A mask, of which the occupied cells count, or a scene's shapes. The options' rule for blocking is not used.
[[nodiscard]] inline Zone read_zone(const std::filesystem::path& file, const MapOptions& options = {}) {
  const detail::AnyWorld any{detail::read_file(file), file};
  for (const std::string_view key : detail::layer_keys) {
    const detail::YamlValue* const value = any.yaml() ? any.yaml()->root().find(key) : nullptr;
    if (value != nullptr)
      throw FileError{file, value->line, "a keep-out zone cannot have " + std::string{key} + " of its own"};
  }
  auto world = any.parse({{.blocked_from = 100, .unknown_is_free = true}, options.warn});
  auto* const mask = std::get_if<OccupancyGrid>(&world);
  if (mask == nullptr) return std::move(std::get<Problem>(world).scene);
  if (!detail::has_cell_between(*mask, 100, 100))
    detail::warn(options.warn, file, "no cell is occupied, so it keeps nothing out");
  else if (detail::has_cell_between(*mask, 1, 99))
    detail::warn(options.warn, file,
                 "only its occupied cells are kept out of; use it as costs too, for those in between");
  return std::move(*mask);
}

namespace detail {

/// A scene, with the files that it names.
[[nodiscard]] inline Problem parse_scene(const YamlFile& yaml, const MapOptions& options) {
  Problem problem = SceneParser{yaml}.parse();
  Preferences& preferences = problem.preferences;
  const auto path_of = [&](const YamlValue& name, const std::string& key) {
    if (name.kind != YamlValue::Kind::text) yaml.fail(name, key + " must name a file");
    std::filesystem::path found = find_beside(yaml.file(), name.text);
    if (found.empty())
      yaml.fail(name, key + " names " + in_quotes(name.text) + ", which is missing; put it beside this file");
    return found;
  };
  if (const YamlValue* const name = yaml.root().find("costs")) {
    const CostMap& costs = preferences.costs.emplace(read_cost_map(path_of(*name, "costs"), options));
    blaming(yaml.file(), name->line, [&] { require_overlap("the cost map", costs.bounds(), problem.scene.bounds()); });
  }
  if (const YamlValue* const scale = yaml.root().entry("cost_scale")) {
    if (!preferences.costs) yaml.fail(*scale, "cost_scale needs costs");
    preferences.cost_scale = blaming(yaml.file(), scale->line, [&] {
      return require_non_negative("cost_scale", yaml.number(*scale, "cost_scale"));
    });
  }
  if (const YamlValue* const names = yaml.root().find("keep_out")) {
    for (const YamlValue& name : names->kind == YamlValue::Kind::list ? std::span{names->items} : std::span{names, 1}) {
      const Zone& zone = preferences.keep_out.emplace_back(read_zone(path_of(name, "keep_out"), options));
      blaming(yaml.file(), name.line, [&] { keep_out(problem.scene, zone); });
    }
  }
  return problem;
}

}  // namespace detail

}  // namespace wend
