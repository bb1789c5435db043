#pragma once

// The readers of maps and scenes. They need yaml-cpp and libpng: link to wend::io.
#include "wend/io/layers.hpp"
#include "wend/io/matrix.hpp"
#include "wend/io/moving_ai.hpp"
#include "wend/io/ros_map.hpp"
#include "wend/io/scene_file.hpp"
#include "wend/io/tpcap.hpp"
#include "wend/io/world_file.hpp"
