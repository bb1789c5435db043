#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <tuple>

#include "wend/geometry/shapes.hpp"
#include "wend/io/detail/spelling.hpp"
#include "wend/io/detail/yaml.hpp"

// The fields that Wend's own YAML formats have in common.
namespace wend::detail {

/// Refuses any version but 1, which is the default. It comes first, since a later version may have other keys.
inline void require_first_version(const YamlFile& yaml) {
  const YamlValue* const version = yaml.root().find_optional("version");
  if (version != nullptr && yaml.number(*version, "version") != 1)
    yaml.fail(*version, "version is " + version->text + ", but this Wend reads version 1");
}

/// The index of `name` among the known names. The error for an unknown one suggests the closest.
[[nodiscard]] inline std::size_t parse_choice(const YamlFile& yaml, const YamlValue& name,
                                              std::span<const std::string_view> known, const std::string& what) {
  const std::string_view closest = closest_name(name.text, known);
  if (closest != name.text)
    yaml.fail(name, "unknown " + what + " " + in_quotes(name.text) + "; did you mean " + in_quotes(closest) + "?");
  return static_cast<std::size_t>(std::find(known.begin(), known.end(), closest) - known.begin());
}

inline void require_known_keys(const YamlFile& yaml, const YamlValue& map, std::span<const std::string_view> known) {
  for (std::size_t index = 0; index < map.items.size(); index += 2)
    std::ignore = parse_choice(yaml, map.items[index], known, "key");
}

[[nodiscard]] inline Point parse_point(const YamlFile& yaml, const YamlValue& value, const std::string& what) {
  const auto v = yaml.numbers(value, what, "[x, y]", 2, 2);
  return {v[0], v[1]};
}

[[nodiscard]] inline Polygon parse_polygon(const YamlFile& yaml, const YamlValue& value, const std::string& what) {
  Polygon result;
  for (const YamlValue& vertex : yaml.list(value, what, "a list of three or more [x, y]", 3))
    result.vertices.push_back(parse_point(yaml, vertex, "a vertex of " + what));
  return result;
}

}  // namespace wend::detail
