#pragma once

#include "wend/control/drive.hpp"
#include "wend/navigation/navigator.hpp"

namespace wend {

/// How far a robot may stray from its route in such a drive, if its steering can correct the noise: five standard
/// deviations of the tracking error, and a share of a time step. It suits `RouteOptions::padding`.
[[nodiscard]] double tracking_allowance(const Robot& robot, const DriveOptions& drive);

/// Times a route, and simulates the navigator's robot as it tracks it. The turning radius is the robot's own, and a
/// route needs no `alpha` or `margin`. A route that is not solved gives its status.
DriveResult drive(const Navigator& navigator, const Route& route, DriveOptions options = {});

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/drive_route-inl.hpp"
#endif
