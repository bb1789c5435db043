#pragma once

// Robot arms: planning, timing and pictures, without the file readers. "wend/wend.hpp" leaves them out, to save time.
#include "wend/arms/arm_cloud.hpp"
#include "wend/arms/ik_solver.hpp"
#include "wend/arms/pick_and_place.hpp"
#include "wend/arms/plan_arm.hpp"
#include "wend/arms/plan_tool_move.hpp"
#include "wend/arms/time_scale.hpp"
#include "wend/draw/arm_picture.hpp"
#include "wend/io/csv.hpp"
#include "wend/io/file.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/smoothing/shortcut.hpp"
