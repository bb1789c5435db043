#pragma once

#include <optional>

#include "wend/io/detail/world_parser.hpp"
#include "wend/io/world_file.hpp"

namespace wend {

WEND_INLINE WorldFile read_world(const std::filesystem::path& file, const MapOptions& options) {
  const detail::AnyWorld any{detail::read_file(file), file};
  const std::optional<detail::YamlFile>& yaml = any.yaml();
  if (yaml && any.kind() == detail::AnyWorld::Kind::scene) return detail::parse_scene(*yaml, options);
  return any.parse(options);
}

}  // namespace wend
