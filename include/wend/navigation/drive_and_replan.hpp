#pragma once

#include "wend/navigation/journey.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

/// Simulates a robot that believes the navigator's world and moves in another. What it senses goes into the navigator's
/// world, and its `Follower` replans as it learns. It never drives too fast to stop within what it has seen, and keeps
/// room for its tracking error. If it is shut in, it stops.
template <PlanarWorld World>
[[nodiscard]] Journey drive_and_replan(Navigator& navigator, const World& true_world, const RouteEnd& start,
                                       const RouteEnd& goal, const JourneyOptions& options);

/// The same through waypoints, to one of several goals.
template <PlanarWorld World>
[[nodiscard]] Journey drive_and_replan(Navigator& navigator, const World& true_world, const RouteEnd& start,
                                       const Itinerary& itinerary, const JourneyOptions& options);

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/drive_and_replan-inl.hpp"
#endif
