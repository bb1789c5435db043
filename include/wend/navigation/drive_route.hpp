#pragma once

#include "wend/navigation/journey.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

/// How far a robot may stray from its route in such a drive, if its steering can correct the noise: five standard
/// deviations of the tracking error, and a share of a time step. It suits `RouteOptions::padding`.
[[nodiscard]] double tracking_allowance(const Robot& robot, const DriveOptions& drive);

/// Simulates the navigator's robot as a `Follower` takes it along a route. The turning radius is the robot's own, and a
/// route needs no `alpha` or `margin`. A route that is not solved gives its status. The result's trajectory is the
/// place on the route that the robot had reached at each time, with the speed that it was to have there.
Journey drive(const Navigator& navigator, const Route& route, DriveOptions options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/drive_route-inl.hpp"
#endif
