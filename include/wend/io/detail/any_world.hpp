#pragma once

#include <algorithm>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <variant>

#include "wend/io/detail/scene_parser.hpp"
#include "wend/io/matrix.hpp"
#include "wend/io/moving_ai.hpp"
#include "wend/io/ros_map.hpp"
#include "wend/io/tpcap.hpp"

namespace wend::detail {

/// Whether one of the first lines is a key of a scene or a ROS map, or the text is a JSON object.
[[nodiscard]] inline bool looks_like_yaml(std::string_view text) {
  Lines lines{text.substr(0, 1 << 16), {}};
  const bool has_colon = text.find(':') != std::string_view::npos;  // A C array has none.
  int keys = 0;
  while (const auto line = lines.next()) {
    if (line->starts_with('{') && has_colon) return true;
    if (line->starts_with('#') || line->find(':') == std::string_view::npos) continue;
    const std::string_view key = trimmed(line->substr(0, line->find(':')), " \t\"'");
    if (key == "image" || std::find(scene_keys.begin(), scene_keys.end(), key) != scene_keys.end()) return true;
    keys += line->find('[', line->find(':')) != std::string_view::npos ? 1 : 0;
  }
  return keys > 0;
}

[[nodiscard]] inline std::variant<OccupancyGrid, Problem> parse_world(std::string bytes,
                                                                      const std::filesystem::path& file,
                                                                      const MapOptions& options) {
  if (is_image(bytes)) return parse_bare_image(bytes, file, options);
  const std::string text = decode_text(std::move(bytes));
  if (is_netpbm(text, '3')) return parse_bare_image(text, file, options);
  if (text.find('\0') < 4096) throw FileError{file, "is neither text nor " + std::string{image_formats}};

  Lines lines{text, file};
  std::string_view first = lines.next().value_or("");
  while (first.starts_with('#')) first = lines.next().value_or("");
  const std::string word = lower_case(take_word(first).substr(0, 16));
  if (word == "type" || word == "height" || word == "width") return parse_moving_ai_map(text, file);
  if (word == "version" && parse_number(trimmed(first)))
    throw FileError{file, "is a Moving AI scenario, not a map; 'wend scen' runs it"};
  if (looks_like_yaml(text)) {
    const YamlFile yaml{text, file};
    const bool is_ros = yaml.root().find("bounds") == nullptr &&
                        (yaml.root().find("image") != nullptr || yaml.root().find("resolution") != nullptr);
    if (is_ros) return parse_ros_map(yaml, options);
    return SceneParser{yaml}.parse();
  }
  if (looks_like_tpcap(text, file)) return parse_tpcap(text, file);
  return parse_matrix(text, file);
}

}  // namespace wend::detail
