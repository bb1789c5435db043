#pragma once

#include <functional>
#include <optional>

#include "wend/core/budget.hpp"
#include "wend/core/path.hpp"
#include "wend/core/result.hpp"
#include "wend/navigation/detail/optimisation/move_sequence.hpp"
#include "wend/navigation/detail/robot_model.hpp"
#include "wend/objectives/any_objective.hpp"

namespace wend::detail::routing {

/// A query for the `FallbackPlanner`.
struct FallbackQuery {
  const RobotModel& model;
  Knot from;
  Knot to;
  AnyObjective<Curve>
      objective;  ///< For a robot that manoeuvres. A round one that turns in place goes by the map's costs.
  Budget budget;
  std::optional<double> step{};  ///< Of Hybrid A*, if not its default.
  double padding = 0;            ///< For Hybrid A*, on top of the model's.
};

/// A `FallbackPlanner` for either kind of world.
using Fallback = std::function<Result<Path<Curve>>(const FallbackQuery&)>;

}  // namespace wend::detail::routing
