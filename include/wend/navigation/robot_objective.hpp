#pragma once

#include <concepts>

#include "wend/navigation/preferences.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/objectives/any_objective.hpp"
#include "wend/objectives/cell_costs.hpp"
#include "wend/objectives/clearance.hpp"
#include "wend/objectives/cost_sum.hpp"
#include "wend/objectives/driving.hpp"

namespace wend {

namespace detail {

/// Calls `visit` with each objective that the preferences put on the map. `objective_for`, every stage of the navigator
/// and the planners by name take their costs from this one list.
template <std::invocable<const CellCosts&> Visit>
void each_map_objective(const Preferences& preferences, const Visit& visit) {
  if (preferences.costs) visit(CellCosts{*preferences.costs, preferences.cost_scale});
}

[[nodiscard]] inline bool has_map_costs(const Preferences& preferences) {
  bool any = false;
  each_map_objective(preferences, [&]<typename O>(const O&) { any = true; });
  return any;
}

/// No objective can stand for a hard rule.
inline void refuse_one_way_zones(const Preferences& preferences) {
  for (const TrafficZone& zone : preferences.zones) {
    if (zone.one_way) throw std::invalid_argument{"only the navigator keeps to one-way zones"};
  }
}

}  // namespace detail

/// The objective of those preferences that are set, for a planner of your own choice. The preferences must outlive it.
/// Keep-out zones are no part of it: `keep_out` makes them obstacles. One-way zones are refused.
template <PlanarMotion M>
[[nodiscard]] AnyObjective<M> objective_for(const RobotChecker& checker, const Preferences& preferences) {
  detail::refuse_one_way_zones(preferences);
  AnyObjective<M> sum;
  const auto add = [&](const AnyObjective<M>& part) {
    sum = sum.is_length() ? part : AnyObjective<M>{CostSum{sum, part}};
  };
  detail::each_map_objective(preferences, add);
  if (const double margin = preferences.margin.value_or(0); margin != 0) add(Clearance{checker, margin});
  if (preferences.reverse_factor || preferences.gear_change_penalty) {
    if constexpr (PiecewiseMotion<M>)
      add(Driving{{preferences.reverse_factor.value_or(1), preferences.gear_change_penalty.value_or(0)}});
    else throw std::invalid_argument{"reverse_factor and gear_change_penalty are for a vehicle that can reverse"};
  }
  return sum;
}

}  // namespace wend
