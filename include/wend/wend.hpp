#pragma once

// All of Wend that needs only Eigen and nanoflann, but for real arms, which are in "wend/arms.hpp". The readers of YAML
// and PNG are in "wend/io.hpp", and those of arms' files in "wend/urdf.hpp".
#include "wend/control/drive.hpp"
#include "wend/control/with_margin.hpp"
#include "wend/draw/drive_plot.hpp"
#include "wend/draw/svg.hpp"
#include "wend/io/csv.hpp"
#include "wend/io/matrix.hpp"
#include "wend/io/moving_ai.hpp"
#include "wend/io/tpcap.hpp"
#include "wend/navigation.hpp"
#include "wend/planning.hpp"
