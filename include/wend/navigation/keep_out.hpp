#pragma once

#include "wend/navigation/preferences.hpp"

namespace wend {

/// Makes a keep-out zone an obstacle. Shapes that the scene has already are not added again.
void keep_out(Scene& world, const Zone& zone);

/// Blocks each cell that a keep-out zone covers any part of, whatever is written to it later. So a zone that is finer
/// than the grid grows by up to a cell.
void keep_out(OccupancyGrid& world, const Zone& zone);

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/navigation/keep_out-inl.hpp"
#endif
