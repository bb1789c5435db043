#pragma once

#include "wend/arms/detail/tool/tool_planner.hpp"
#include "wend/arms/plan_tool_move.hpp"

namespace wend {

WEND_INLINE ToolPlan plan_tool_move(const Arm& arm, const Scene3& scene, const VectorX& start, const ToolMove& move,
                                    const ToolOptions& options) {
  constexpr std::size_t default_chords = 1'000'000;
  if (options.budget.nodes || options.budget.good_enough != 0)
    throw std::invalid_argument{"plan_tool_move: the budget's nodes and good_enough do not apply"};
  if (!arm.prepare(options.budget.stop))
    return {{.status = Status::cancelled}, 0, 0, ToolStop::none, "preparing the arm was cancelled"};
  detail::BudgetMeter meter{options.budget, default_chords};
  const std::shared_ptr<const detail::PreparedArm> prepared = preparation_of(arm);
  detail::MarginChecker checker{*prepared, scene, {.is_coarse = false}};
  const std::string fault = detail::start_fault(ArmChecker{arm, scene}, checker, start);
  if (!fault.empty()) return {{.status = Status::invalid_start, .stats = meter.stats()}, 0, 0, ToolStop::none, fault};
  detail::ToolPlanner planner{checker, start, move, options.seed, meter};
  planner.follow();
  return planner.result();
}

}  // namespace wend
