#pragma once

#include <filesystem>
#include <optional>
#include <variant>

#include "wend/io/detail/any_world.hpp"
#include "wend/io/matrix.hpp"
#include "wend/io/moving_ai.hpp"
#include "wend/io/ros_map.hpp"
#include "wend/io/scene_file.hpp"
#include "wend/io/tpcap.hpp"

namespace wend {

/// What a world's file holds: a grid, or a scene with its problem.
using WorldFile = std::variant<OccupancyGrid, Problem>;

/// A 0/1 matrix, a Moving AI map, a ROS map, an image, a scene or a TPCAP case, told apart by content.
[[nodiscard]] inline WorldFile read_world(const std::filesystem::path& file, const MapOptions& options = {}) {
  const detail::AnyWorld any{detail::read_file(file), file};
  const std::optional<detail::YamlFile>& yaml = any.yaml();
  if (yaml && any.kind() == detail::AnyWorld::Kind::scene) return detail::parse_scene(*yaml, options);
  return any.parse(options);
}

}  // namespace wend
