#pragma once

#include <filesystem>

#include "wend/io/layers.hpp"

namespace wend {

/// Wend's scene file: YAML, with `bounds`, obstacles, and perhaps a start, a goal, a robot, costs and keep-out zones.
[[nodiscard]] inline Problem read_scene(const std::filesystem::path& file) {
  const detail::YamlFile yaml{detail::read_file(file), file};
  return detail::parse_scene(yaml, {});
}

}  // namespace wend
