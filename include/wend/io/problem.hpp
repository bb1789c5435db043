#pragma once

#include <cstdint>
#include <optional>

#include "wend/navigation/robot.hpp"
#include "wend/worlds/scene.hpp"

namespace wend {

/// What a scene file or a parking case holds.
struct Problem {
  Scene scene;
  std::optional<Place> start{};
  std::optional<Place> goal{};
  Robot robot{};
};

}  // namespace wend
