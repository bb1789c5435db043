#pragma once

#include <optional>
#include <string>
#include <variant>

#include "wend/core/path.hpp"
#include "wend/core/result.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/line.hpp"
#include "wend/steering/slide_and_turn.hpp"

namespace wend {

/// The path of any robot in the plane: lines for a holonomic point or disc, glides for a holonomic footprint, and
/// curves for a robot on wheels.
using PlanarPath = std::variant<Path<Line<2>>, Path<Glide<Pose>>, Path<Curve>>;

/// The answer of a `NamedPlanner`. The kind of its path depends on the robot alone, even when it is empty.
struct PlannerResult : Result<PlanarPath> {
  std::optional<PlanarPath> raw_path{};  ///< The path before the shortcut, if there was one.
  std::optional<double> bound{};         ///< From ara-star: the cost is at most so many times the least on the grid.
  bool is_margin_narrowed = false;       ///< Whether no path was found that keeps the whole margin everywhere.
  double preparation_seconds = 0;        ///< Spent on work that later queries are spared. `stats` leaves it out.
  std::string reason{};                  ///< Why there is no path, for a person.
};

}  // namespace wend
