#pragma once

#include <filesystem>

#include "wend/io/file.hpp"
#include "wend/io/map_options.hpp"
#include "wend/worlds/occupancy_grid.hpp"

namespace wend {

/// Reads a map in the format of ROS's map server: a YAML file, and the image that it names. The grid is in metres.
[[nodiscard]] OccupancyGrid read_ros_map(const std::filesystem::path& file, const MapOptions& options = {});

/// Reads an image that has no YAML file, so that pixel (column, row) is cell (x, y). Dark pixels are occupied, light
/// ones are free, and the greys between are unknown.
[[nodiscard]] OccupancyGrid read_image(const std::filesystem::path& file, const MapOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/ros_map-inl.hpp"
#endif
