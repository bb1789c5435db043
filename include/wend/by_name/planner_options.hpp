#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "wend/core/budget.hpp"
#include "wend/search/grid_options.hpp"

namespace wend {

/// For one query of a `NamedPlanner`. It refuses an option that is set and that it has no use for.
struct PlannerOptions {
  /// The heuristic's weight. By default 1, but 1.5 for hybrid-astar. For ara-star it is the first weight, by default 3.
  std::optional<double> epsilon{};
  int neighbors = 8;                                   ///< Of a grid's cell: 4 or 8.
  Corners corners = Corners::never;                    ///< Whether a diagonal step on a grid may pass a blocked cell.
  GridHeuristic heuristic = GridHeuristic::euclidean;  ///< For astar and ara-star on a grid.
  std::optional<double> resolution{};  ///< The spacing of a lattice. By default it is refined as far as is needed.
  std::optional<double> step{};        ///< The longest new motion. By default it suits the problem.
  double goal_bias = 0.05;             ///< How often a tree aims at the goal.
  std::string sampler = "uniform";     ///< One of `sampler_names()`.
  /// How near the goal control-rrt must end. By default a quarter of the turning radius, or of the body's reach.
  std::optional<double> arrival_distance{};
  double arrival_angle = 0.1;  ///< How near the goal's heading control-rrt must end, in radians.
  bool shortcut = false;       ///< Whether the path is shortened afterwards.
  std::uint64_t seed = 0;      ///< The same seed gives the same path.
  Budget budget = Budget();    ///< Its seconds cover the whole query. Its other limits hold for each search.
};

}  // namespace wend
