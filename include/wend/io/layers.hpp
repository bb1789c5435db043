#pragma once

#include <filesystem>
#include <vector>

#include "wend/io/file.hpp"
#include "wend/io/map_options.hpp"
#include "wend/navigation/keep_out.hpp"

namespace wend {

/// Reads a cost map. A cost is the number in a matrix, or the occupancy over 100 in a ROS map or an image, where a grey
/// counts by its darkness.
[[nodiscard]] CostMap read_cost_map(const std::filesystem::path& file, const MapOptions& options = {});

/// Reads a cost map that lies over `world`. An image without a YAML file takes the frame of a map of its size. Costs
/// that cannot be placed on the world, or that miss it, are refused.
template <PlanarWorld World>
[[nodiscard]] CostMap read_cost_map(const std::filesystem::path& file, const World& world,
                                    const MapOptions& options = {});

/// Reads a keep-out zone: the shapes of a scene, or the occupied and grey cells of a mask. `options.blocking` is not
/// used.
[[nodiscard]] Zone read_zone(const std::filesystem::path& file, const MapOptions& options = {});

/// Reads a keep-out zone that lies over `world`. An image without a YAML file takes the frame of a map of its size. A
/// zone that cannot be placed on the world, or that misses it, is refused.
template <PlanarWorld World>
[[nodiscard]] Zone read_zone(const std::filesystem::path& file, const World& world, const MapOptions& options = {});

/// Reads a file of one-way zones and speed zones, for `Preferences::zones`.
[[nodiscard]] std::vector<TrafficZone> read_traffic_zones(const std::filesystem::path& file);

/// Reads Nav2's speed mask, which lies over `world`, for `Preferences::speed_mask`. A grey counts by its darkness.
template <PlanarWorld World>
[[nodiscard]] OccupancyGrid read_speed_mask(const std::filesystem::path& file, const World& world,
                                            const MapOptions& options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/layers-inl.hpp"
#endif
