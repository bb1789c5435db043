#pragma once

#include <cstdint>

#include "wend/core/budget.hpp"
#include "wend/geometry/line.hpp"
#include "wend/objectives/any_objective.hpp"

namespace wend {

/// The rule for corner cutting: when a diagonal step may pass blocked cells.
enum class Corners : std::uint8_t {
  never,       ///< It may pass none. Only this rule gives paths that touch no obstacle.
  no_squeeze,  ///< It may pass beside one, but not between two.
  allow,       ///< It may pass any, because only the target cell is tested.
};

/// The heuristic by which A* estimates the remaining cost.
enum class GridHeuristic : std::uint8_t {
  euclidean,  ///< The length of the straight line.
  octile,     ///< The length by diagonal and straight steps, which is exact on open ground with eight neighbours.
  manhattan,  ///< The length by straight steps. With eight neighbours it is not admissible, so paths may be longer.
};

/// The options of a search on a grid.
struct GridOptions {
  /// The heuristic's weight: 0 is Dijkstra, 1 is optimal, and above 1 the cost is at most ε times optimal.
  double epsilon = 1;
  int neighbors = 8;                                   ///< The grid's connectivity: 4 or 8.
  Corners corners = Corners::never;                    ///< Whether a diagonal may pass a blocked cell.
  GridHeuristic heuristic = GridHeuristic::euclidean;  ///< Used by A* and ARA*. The others have their own.
  double radius = 0;                                   ///< The radius of a disc robot, in the world's units.
  /// When to stop.
  Budget budget = Budget();           // With braces, GCC 12 warns wrongly when a later member's value may throw.
  AnyObjective<Line<2>> objective{};  ///< The default is the length. Jump point search takes no other.
};

}  // namespace wend
