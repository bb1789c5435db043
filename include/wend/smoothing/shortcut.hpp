#pragma once

#include <stdexcept>
#include <utility>

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/domain.hpp"
#include "wend/core/path.hpp"
#include "wend/smoothing/detail/shortener.hpp"

namespace wend {

/// The options of `shortcut`.
struct ShortcutOptions {
  bool cut_corners = false;        ///< Also cut between points inside motions, which pulls the path taut.
  double gear_change_penalty = 0;  ///< For a car: the length that one change of gear is worth.
  double reverse_factor = 1;       ///< For a car: how many times as much reversing costs.
  Budget budget{};                 ///< An iteration is one attempted cut. When it ends, the path so far is returned.
  /// Whether the cost by the objective may rise in exchange for fewer changes of gear and less reversing.
  bool trades = true;
  /// For `Straight`: also make partial shortcuts, which straighten one coordinate at a time (Geraerts and Overmars,
  /// 2007). An arm's wrist then makes no needless moves while its shoulder goes round an obstacle.
  bool partial = false;
  double least_gain = 1e-6;  ///< A corner is not cut or straightened for less than this share of the path's cost.
};

/// Path shortcutting. It returns a path between the same ends that costs no more, by the domain's objective plus the
/// prices in the options. It is deterministic, and every new motion is checked in the direction in which it is driven.
/// With a steering that has a sharpness, it throws if the path's curvature changes faster than that.
template <PlanningDomain D>
[[nodiscard]] Path<typename D::Motion> shortcut(const D& domain, const Path<typename D::Motion>& path,
                                                const ShortcutOptions& options = {}) {
  detail::require(options.least_gain >= 0 && options.least_gain <= 1, "shortcut: least_gain", options.least_gain,
                  "between 0 and 1");
  if (options.partial && !detail::StraightDomain<D>)
    throw std::invalid_argument{"shortcut: partial needs the steering Straight"};
  detail::BudgetMeter meter{options.budget, detail::unlimited};
  const auto shortened = [&](double gear_change_penalty, double reverse_factor) {
    detail::Shortener shortener{domain, detail::objective_with_gears(domain, gear_change_penalty, reverse_factor),
                                meter};
    if (path.empty()) return path;
    auto motions = shortener.drop_nodes(detail::MotionSplitter{domain}.exchangeable(path.motions()));
    if (!options.cut_corners && !options.partial) return Path{std::move(motions)};
    return Path{shortener.pull_taut(std::move(motions), {options.cut_corners, options.partial, options.least_gain})};
  };
  const Path<typename D::Motion> result = shortened(options.gear_change_penalty, options.reverse_factor);
  const auto& objective = detail::objective_of(domain);
  return options.trades || total_cost(objective, result) <= total_cost(objective, path) ? result : shortened(0, 1);
}

/// A steering's motions would break the dynamics that made the path. `optimise_trajectory` keeps them.
template <PlanningDomain D, Motion M>
void shortcut(const D&, const ControlledPath<M>&, const ShortcutOptions& = {}) = delete;

}  // namespace wend
