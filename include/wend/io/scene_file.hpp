#pragma once

#include <filesystem>

#include "wend/io/detail/scene_parser.hpp"

namespace wend {

/// Wend's scene file: YAML, with `bounds`, obstacles, and perhaps a start, a goal and a robot.
[[nodiscard]] inline Problem read_scene(const std::filesystem::path& file) {
  const detail::YamlFile yaml{detail::decode_text(detail::read_file(file)), file};
  return detail::SceneParser{yaml}.parse();
}

}  // namespace wend
