#pragma once

#include <cstdint>
#include <optional>
#include <tuple>

#include "wend/core/unpacking.hpp"
#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// What a scene file or a parking case holds.
struct Problem {
  Scene scene;
  std::optional<Place> start{};
  std::optional<Place> goal{};
  Robot robot{};
  Preferences preferences{};  ///< Its costs and its keep-out zones. The zones are among the scene's obstacles too.

  template <std::destructible Self>
  [[nodiscard]] static auto released_members(Self& self) {
    return std::tie(self.scene, self.start, self.goal, self.robot);
  }
};

}  // namespace wend
