#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/navigation/detail/map/region_graph.hpp"
#include "wend/navigation/detail/optimisation/leg_planner.hpp"
#include "wend/objectives/cost_sum.hpp"

namespace wend::detail::routing {

/// One path after another.
[[nodiscard]] inline Path<Curve> concatenated(const Path<Curve>& first, const Path<Curve>& second) {
  std::vector<Curve> curves = first.motions();
  curves.insert(curves.end(), second.motions().begin(), second.motions().end());
  if (first.length() + second.length() > 0)
    std::erase_if(curves, [](const Curve& curve) { return curve.length() == 0; });
  return Path{std::move(curves)};
}

/// What an owner counts against a path.
struct Manoeuvres {
  std::size_t cusps = 0;
  double travel = 0;     ///< How far it goes. A turn in place adds nothing.
  double reversing = 0;  ///< How much of that is in reverse.
  double spinning = 0;   ///< The radians that it turns in place.
  double turning = 0;    ///< Those that it turns in all.

  explicit Manoeuvres(const Path<Curve>& path) : cusps{path.cusps()} {
    for (const Curve& curve : path.motions()) {
      for (const Piece& piece : curve.pieces()) {
        travel += piece.travel();
        reversing += piece.gear == Gear::reverse ? piece.travel() : 0;
        turning += std::abs(piece.turn());
        spinning += piece.on_the_spot ? std::abs(piece.turn()) : 0;
      }
    }
  }

  /// Whether it saves a change of gear, a turn in place or a loop.
  [[nodiscard]] bool are_fewer_than(const Manoeuvres& other) const {
    constexpr double least_spin = 0.01;  // In radians.
    return cusps < other.cusps || spinning + least_spin < other.spinning || turning + pi < other.turning;
  }
};

/// Costs whole paths. The graph and the checker must outlive it.
class RouteEvaluator {
 public:
  RouteEvaluator(const RegionGraph& graph, const RobotChecker& checker)
      : leg_planner_{graph.field(), graph.model(), graph.costs(), checker} {}

  [[nodiscard]] const RobotModel& model() const { return leg_planner_.model(); }
  [[nodiscard]] const LegPlanner& leg_planner() const { return leg_planner_; }

  /// A solved result, with the cost that a route reports.
  [[nodiscard]] Result<Path<Curve>> result_of(Path<Curve> path) const {
    return solved(CostSum{leg_planner_.approximate_cost(), leg_planner_.gears()}, std::move(path), {});
  }

  /// What a path pays for low clearance and for the map's costs.
  [[nodiscard]] double extra_cost(const Path<Curve>& path) const {
    return total_cost(leg_planner_.approximate_cost(), path) - path.length();
  }

  /// The cost that path optimisation minimises, and that of each stop to turn in place. It is for choosing among paths.
  [[nodiscard]] double shaping_cost(const Path<Curve>& path) const {
    GearedCost sum;
    for (const Curve& curve : path.motions()) {
      sum =
          joined(leg_planner_.gears(), sum, leg_planner_.leg_of({curve.from()}, MoveSequence::of(curve)).geared_cost());
      for (const Piece& piece : curve.pieces()) sum.cost += piece.on_the_spot ? model().stop_cost() : 0;
    }
    return sum.cost;
  }

 private:
  LegPlanner leg_planner_;
};

}  // namespace wend::detail::routing
