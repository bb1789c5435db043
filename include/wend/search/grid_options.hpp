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

/// Manhattan overestimates with eight neighbours, so the path may then not be the shortest.
enum class GridHeuristic : std::uint8_t { euclidean, octile, manhattan };

struct GridOptions {
  double epsilon =
      1;  ///< The heuristic's weight: 0 is Dijkstra, 1 is optimal, and above 1 the cost is at most ε times optimal.
  int neighbors = 8;  ///< 4 or 8.
  Corners corners = Corners::never;
  GridHeuristic heuristic = GridHeuristic::euclidean;  ///< For A*; the other searches each have their own.
  double radius = 0;                                   ///< Of a disc robot, in the world's units.
  Budget budget = Budget();           // With braces, GCC 12 warns wrongly when a later member's value may throw.
  AnyObjective<Line<2>> objective{};  ///< By default the length, which is all that jump point search can take.
};

}  // namespace wend
