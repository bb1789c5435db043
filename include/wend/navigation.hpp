#pragma once

// The navigator for mobile robots, with its follower, its simulated drives and its pictures. The readers of maps are in
// "wend/io.hpp".
#include "wend/draw/journey_picture.hpp"
#include "wend/draw/route_picture.hpp"
#include "wend/navigation/drive_and_replan.hpp"
#include "wend/navigation/drive_route.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/follower.hpp"
#include "wend/navigation/keep_out.hpp"
#include "wend/navigation/navigator.hpp"
#include "wend/navigation/robot_objective.hpp"
#include "wend/navigation/robot_steering.hpp"
