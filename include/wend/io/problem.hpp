#pragma once

#include <optional>

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// A planning problem, as a scene file or a parking case gives it.
struct Problem {
  Scene scene;                   ///< The bounds and the obstacles.
  std::optional<Place> start{};  ///< The start, if the file gives one.
  std::optional<Place> goal{};   ///< The goal, if the file gives one.
  Robot robot{};                 ///< The robot, which is a point unless the file describes it.
  Preferences preferences{};     ///< Costs and keep-out zones. The zones are also obstacles in `scene`.
};

}  // namespace wend
