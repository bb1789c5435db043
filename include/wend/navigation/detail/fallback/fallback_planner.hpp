#pragma once

#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/collision/first_blocked.hpp"
#include "wend/navigation/detail/cost/map_costs.hpp"
#include "wend/navigation/detail/fallback/fallback_query.hpp"
#include "wend/navigation/detail/fallback/inflated_scene.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/navigation/robot_steering.hpp"
#include "wend/planners/hybrid_astar.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/search/any_angle.hpp"
#include "wend/search/grid_astar.hpp"
#include "wend/smoothing/shortcut.hpp"
#include "wend/spaces/euclidean.hpp"
#include "wend/spaces/se2.hpp"

namespace wend::detail::routing {

/// The slower planners that the navigator calls where path optimisation fails. A robot whose heading matters, or that
/// meets one-way zones, gets Hybrid A*. A round one that turns in place gets A* on a grid, and in a scene the
/// visibility graph and then RRT-Connect.
template <PlanarWorld World>
class FallbackPlanner {
 public:
  /// The world must outlive it. If there is a `confinement`, the checker keeps the body inside that.
  FallbackPlanner(const World& world, RobotChecker checker, MapCosts costs, const std::optional<Box>& confinement)
      : world_{&world}, checker_{std::move(checker)}, costs_{std::move(costs)}, confinement_{confinement} {}

  [[nodiscard]] Result<Path<Curve>> operator()(const FallbackQuery& query) const {
    const auto& [model, from, to, objective, budget, step, padding] = query;
    if (budget.nodes.value_or(least_nodes) < least_nodes) return {.status = Status::budget_exhausted};
    if (model.follows_any_line() && !checker_.is_directed()) return plan_for_disc(model, from, to, budget);
    const Domain robot{SE2{world_->bounds()}, RobotSteering::with(model.kinematics),
                       padding > 0 ? checker_.grown(padding) : checker_, UniformSampler{}, objective};
    return hybrid_astar(robot, from.pose, NearPose{to.pose, 0, to.any_heading ? pi : 0},
                        {.step = step,
                         .gear_change_penalty = model.driving.gear_change_penalty,
                         .reverse_factor = model.shaping_reverse_factor(),
                         .budget = budget});
  }

 private:
  /// With a smaller budget none is begun, since the heuristic of Hybrid A* alone may reach more nodes, uncounted.
  static constexpr std::size_t least_nodes = 5000;

  using DiscDomain = Domain<Euclidean<2>, Straight, RobotChecker, UniformSampler, AnyObjective<Line<2>>>;

  /// A polyline, with turns in place at its corners.
  [[nodiscard]] Result<Path<Curve>> plan_for_disc(const RobotModel& model, const Knot& from, const Knot& to,
                                                  const Budget& budget) const {
    const DiscDomain disc{Euclidean{world_->bounds()}, Straight{}, checker_, UniformSampler{}, costs_};
    const Result<Path<Line<2>>> found =
        polyline_between(disc, model.reach, from.pose.position(), to.pose.position(), budget);
    if (!found) return {.status = found.status};

    std::vector<Pose> poses{from.pose};
    for (const Line<2>& line : shortcut(disc, found.path).motions())
      poses.push_back(pose_at(line.to(), angle_of(line.to() - line.from())));
    if (from.any_heading) poses.front().heading = poses[1].heading;
    if (!to.any_heading) poses.back().heading = to.pose.heading;
    return solved(connect_all(DifferentialDrive{model.kinematics.radius, infinity}, poses), {});
  }

  [[nodiscard]] Result<Path<Line<2>>> polyline_between(const DiscDomain& disc, double radius, const Point& start,
                                                       const Point& goal, const Budget& budget) const {
    if constexpr (std::same_as<World, OccupancyGrid>) {
      return astar(*world_, start, goal, {.radius = radius, .budget = budget, .objective = disc.objective});
    } else {
      // The visibility graph finds a way through any crack between straight walls, which sampling would not.
      const BudgetMeter meter{budget, unlimited, unlimited};
      const Box bounds = confinement_ ? confinement_->grown(-radius * (1 + clearance_share)) : world_->bounds();
      const std::optional<Scene> obstacles =
          bounds.size().minCoeff() > 0 ? inflated_scene(*world_, radius * (1 + clearance_share), bounds) : std::nullopt;
      Result<Path<Line<2>>> found = obstacles ? any_angle(*obstacles, start, goal, {budget}) : Result<Path<Line<2>>>{};
      if (found && !first_blocked(checker_, found.path)) return found;
      return rrt_connect(disc, start, goal, {.budget = meter.rest()});
    }
  }

  /// The share of its radius that a disc keeps from obstacles in the visibility graph, so that its path can be
  /// optimised without rounding error making it touch.
  static constexpr double clearance_share = 1e-5;

  const World* world_;
  RobotChecker checker_;
  MapCosts costs_;
  std::optional<Box> confinement_;
};

}  // namespace wend::detail::routing
