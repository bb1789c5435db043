#pragma once

#include <filesystem>
#include <variant>

#include "wend/io/scene_file.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// What the file of a world holds: a grid, or a scene with its problem.
using WorldFile = std::variant<OccupancyGrid, Problem>;

/// Reads a 0/1 matrix, a Moving AI map, a ROS map, an image, a scene or a TPCAP case. The format is recognised by the
/// file's content, and not by its name.
[[nodiscard]] WorldFile read_world(const std::filesystem::path& file, const MapOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/world_file-inl.hpp"
#endif
