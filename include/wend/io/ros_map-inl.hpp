#pragma once

#include "wend/io/detail/ros_map_parser.hpp"
#include "wend/io/ros_map.hpp"

namespace wend {

WEND_INLINE OccupancyGrid read_ros_map(const std::filesystem::path& file, const MapOptions& options) {
  return detail::parse_ros_map({detail::read_file(file), file}, options);
}

WEND_INLINE OccupancyGrid read_image(const std::filesystem::path& file, const MapOptions& options) {
  return detail::grid_of(detail::read_occupancy_image(file, {}), {}, options.blocking);
}

}  // namespace wend
