#pragma once

#include <cstdint>
#include <optional>

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// What a scene file or a parking case holds.
struct Problem {
  Scene scene;                   ///< The bounds and the obstacles.
  std::optional<Place> start{};  ///< If the file has one.
  std::optional<Place> goal{};   ///< If the file has one.
  Robot robot{};                 ///< A point, unless the file says more.
  Preferences preferences{};     ///< Its costs and its keep-out zones. The zones are among the scene's obstacles too.
};

}  // namespace wend
