#pragma once

// Real arms, on Eigen and nanoflann alone. They are not in "wend/wend.hpp", which would take twice as long to compile.
#include "wend/arms/plan_arm.hpp"
#include "wend/arms/time_scale.hpp"
#include "wend/draw/arm_picture.hpp"
#include "wend/io/csv.hpp"
