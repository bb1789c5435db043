#pragma once

// Programs written for release 1.0.0 include this for `PlanarWorld`.
#include "wend/core/concepts.hpp"
#include "wend/worlds/distance_field.hpp"
#include "wend/worlds/planar_world.hpp"
