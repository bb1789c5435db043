#pragma once

#include <memory>
#include <stdexcept>
#include <utility>
#include <variant>

#include "wend/navigation/detail/map/map_state.hpp"
#include "wend/navigation/prepared_map.hpp"

namespace wend {

template <PlanarWorld World>
PreparedMap::PreparedMap(World world, Preferences preferences)
    : state_{std::make_shared<detail::routing::MapStateOf<World>>(std::move(world), std::move(preferences))} {}

WEND_INLINE const std::variant<OccupancyGrid, Scene>& PreparedMap::world() const {
  state_->catch_up();
  return state_->world;
}

WEND_INLINE const Preferences& PreparedMap::preferences() const { return state_->preferences; }

WEND_INLINE OccupancyGrid& PreparedMap::grid() {
  if (auto* const own = std::get_if<OccupancyGrid>(&state_->world)) return *own;
  throw std::invalid_argument{"grid: the world is a scene"};
}

WEND_INLINE Scene& PreparedMap::scene() {
  if (auto* const own = std::get_if<Scene>(&state_->world)) return *own;
  throw std::invalid_argument{"scene: the world is a grid"};
}

WEND_INLINE CostMap& PreparedMap::costs() {
  if (state_->preferences.costs) return *state_->preferences.costs;
  throw std::invalid_argument{"costs: the preferences gave none"};
}

}  // namespace wend
