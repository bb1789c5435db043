#pragma once

#include <concepts>

#include "wend/worlds/occupancy_grid.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// The worlds that the planar checkers take.
template <typename W>
concept PlanarWorld = std::same_as<W, Scene> || std::same_as<W, OccupancyGrid>;

}  // namespace wend
