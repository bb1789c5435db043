#pragma once

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/objectives/any_objective.hpp"
#include "wend/objectives/cell_costs.hpp"
#include "wend/objectives/clearance.hpp"
#include "wend/objectives/cost_sum.hpp"
#include "wend/objectives/driving.hpp"

namespace wend {

/// The objective of those preferences that are set, for a planner of one's own choice. It refers to their costs. Zones
/// are no part of it: `keep_out` makes them obstacles.
template <PlanarMotion M>
[[nodiscard]] AnyObjective<M> objective_for(const RobotChecker& checker, const Preferences& preferences) {
  AnyObjective<M> sum;
  const auto add = [&](const AnyObjective<M>& part) {
    sum = sum.is_length() ? part : AnyObjective<M>{CostSum{sum, part}};
  };
  if (preferences.costs) add(CellCosts{*preferences.costs, preferences.cost_scale});
  if (const double margin = preferences.margin.value_or(0); margin != 0) add(Clearance{checker, margin});
  if (preferences.reverse_factor || preferences.gear_change_penalty) {
    if constexpr (PiecewiseMotion<M>)
      add(Driving{{preferences.reverse_factor.value_or(1), preferences.gear_change_penalty.value_or(0)}});
    else throw std::invalid_argument{"reverse_factor and gear_change_penalty are for a vehicle that can reverse"};
  }
  return sum;
}

}  // namespace wend
