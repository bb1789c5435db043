#pragma once

// Programs written for release 1.0.0 include this for `CarDomain`.
#include "wend/planners/car_domain.hpp"
#include "wend/smoothing/shortcut.hpp"
#include "wend/steering/dubins.hpp"
