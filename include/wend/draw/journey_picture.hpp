#pragma once

#include "wend/draw/svg.hpp"
#include "wend/navigation/journey.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

/// A picture of what a robot knew at the end of a journey, what it never saw, each route that it took, and where it
/// drove. When it is animated, things appear as the robot sees them, and each route while the robot follows it.
template <PlanarWorld World>
[[nodiscard]] Svg picture(const Navigator& navigator, const Journey& journey, const World& true_world,
                          SvgOptions options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/draw/journey_picture-inl.hpp"
#endif
