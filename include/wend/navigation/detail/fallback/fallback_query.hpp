#pragma once

#include <functional>
#include <optional>

#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"
#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/navigation/detail/robot_model.hpp"
#include "wend/objectives/any_objective.hpp"
#include "wend/objectives/cell_costs.hpp"

namespace wend::detail::routing {

/// What one of the complete planners is asked for.
struct FallbackQuery {
  const RobotModel& model;
  Knot from;
  Knot to;
  AnyObjective<Curve> objective;  ///< For a robot that must manoeuvre.
  Budget budget;
  std::optional<double> step{};
};

template <PlanarMotion M>
[[nodiscard]] AnyObjective<M> objective_from(const std::optional<CellCosts>& costs) {
  return costs ? AnyObjective<M>{*costs} : AnyObjective<M>{};
}

using Fallback = std::function<Result<Path<Curve>>(const FallbackQuery&)>;

}  // namespace wend::detail::routing
