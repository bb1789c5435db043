#pragma once

#include <string>
#include <vector>

#include "wend/navigation/preferences.hpp"

namespace wend {

/// Why a robot cannot stand at a place, as the rest of a sentence that begins with "start" or "goal". For a scene,
/// `zones` are its keep-out zones; a grid records its own.
template <PlanarWorld World>
[[nodiscard]] std::string why_blocked(const World& world, const Robot& robot, const Place& place,
                                      const std::vector<Zone>& zones = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/explain-inl.hpp"
#endif
