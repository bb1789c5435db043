#pragma once

#include <cstdint>

#include "wend/core/budget.hpp"
#include "wend/geometry/line.hpp"
#include "wend/objectives/any_objective.hpp"

namespace wend {

/// When a diagonal step may pass blocked cells.
enum class Corners : std::uint8_t {
  never,       ///< Beside none. The only rule whose paths touch no obstacle.
  no_squeeze,  ///< Beside one, but not between two.
  allow,       ///< Always: only the target cell is looked at.
};

/// How A* estimates the rest of the way.
enum class GridHeuristic : std::uint8_t {
  euclidean,  ///< By the straight line.
  octile,     ///< By diagonal and straight steps, which is exact on open ground with eight neighbours.
  manhattan,  ///< By straight steps. With eight neighbours that is too much, so the path may not be the shortest.
};

/// For a search of a grid.
struct GridOptions {
  /// The heuristic's weight: 0 is Dijkstra, 1 is optimal, and above 1 the cost is at most ε times optimal.
  double epsilon = 1;
  int neighbors = 8;                                   ///< 4 or 8.
  Corners corners = Corners::never;                    ///< Whether a diagonal may pass a blocked cell.
  GridHeuristic heuristic = GridHeuristic::euclidean;  ///< For A*; the other searches each have their own.
  double radius = 0;                                   ///< Of a disc robot, in the world's units.
  /// When to stop.
  Budget budget = Budget();           // With braces, GCC 12 warns wrongly when a later member's value may throw.
  AnyObjective<Line<2>> objective{};  ///< By default the length, which is all that jump point search can take.
};

}  // namespace wend
