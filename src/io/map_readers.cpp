// The readers of wend::io.
#include "wend/io/layers-inl.hpp"
#include "wend/io/ros_map-inl.hpp"
#include "wend/io/scene_file-inl.hpp"
#include "wend/io/world_file-inl.hpp"

namespace wend {

template CostMap read_cost_map(const std::filesystem::path&, const OccupancyGrid&, const MapOptions&);
template CostMap read_cost_map(const std::filesystem::path&, const Scene&, const MapOptions&);
template Zone read_zone(const std::filesystem::path&, const OccupancyGrid&, const MapOptions&);
template Zone read_zone(const std::filesystem::path&, const Scene&, const MapOptions&);
template OccupancyGrid read_speed_mask(const std::filesystem::path&, const OccupancyGrid&, const MapOptions&);
template OccupancyGrid read_speed_mask(const std::filesystem::path&, const Scene&, const MapOptions&);

}  // namespace wend
