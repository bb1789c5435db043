#pragma once

#include <optional>

#include "wend/io/detail/world_parser.hpp"
#include "wend/io/world_file.hpp"

namespace wend {

WEND_INLINE WorldFile read_world(const std::filesystem::path& file, const MapOptions& options) {
  const detail::WorldParser parser{detail::read_file(file), file};
  const std::optional<detail::YamlFile>& yaml = parser.yaml();
  if (yaml && parser.kind() == detail::WorldParser::Kind::scene) return detail::parse_scene(*yaml, options);
  return parser.parse(options);
}

}  // namespace wend
