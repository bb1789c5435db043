#pragma once

#include <concepts>
#include <optional>
#include <vector>

#include "wend/navigation/detail/fallback/corner_search.hpp"
#include "wend/navigation/detail/fallback/fallback_query.hpp"
#include "wend/navigation/robot_steering.hpp"
#include "wend/planners/hybrid_astar.hpp"
#include "wend/planners/rrt_connect.hpp"
#include "wend/search/grid_astar.hpp"
#include "wend/spaces/euclidean.hpp"
#include "wend/spaces/se2.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail::routing {

/// The complete planners that the navigator falls back on. They are slower.
template <PlanarWorld World>
class FallbackPlanner {
 public:
  FallbackPlanner(const World& world, const RobotChecker& checker, const MapCosts& costs)
      : world_{&world}, checker_{checker}, costs_{costs} {}

  Result<Path<Curve>> operator()(const FallbackQuery& query) const {
    const auto& [model, from, to, objective, budget, step] = query;
    if (model.follows_any_line()) return roll(model, from, to, budget);
    const Domain robot{SE2{world_->bounds()}, RobotSteering::with(model.kinematics), checker_, UniformSampler{},
                       objective};
    return hybrid_astar(robot, from.pose, NearPose{to.pose, 0, to.any_heading ? pi : 0},
                        {.step = step,
                         .gear_change_penalty = model.driving.gear_change_penalty,
                         .reverse_factor = model.driving.reverse_factor,
                         .budget = budget});
  }

 private:
  Result<Path<Curve>> roll(const RobotModel& model, const Knot& from, const Knot& to, const Budget& budget) const {
    const Domain robot{Euclidean{world_->bounds()}, Straight{}, checker_, UniformSampler{}, costs_};
    const Result<Path<Line<2>>> found = [&] {
      const Point start = from.pose.position();
      const Point goal = to.pose.position();
      if constexpr (std::same_as<World, OccupancyGrid>) {
        return astar(*world_, start, goal, {.radius = model.reach, .budget = budget, .objective = robot.objective});
      } else {
        const BudgetMeter meter{budget, unlimited, unlimited};
        auto by_corners =
            search_corners(*world_, checker_, {start, goal}, 1.5 * model.reach + 1e-5 * model.spacing, budget);
        return by_corners ? by_corners : rrt_connect(robot, start, goal, {.budget = meter.rest()});
      }
    }();
    if (!found) return {.status = found.status};
    std::vector<Pose> poses{from.pose};
    for (const Line<2>& line : shortcut(robot, found.path).motions())
      poses.push_back(pose_at(line.to(), angle_of(line.to() - line.from())));
    if (from.any_heading) poses.front().heading = poses[1].heading;
    if (!to.any_heading) poses.back().heading = to.pose.heading;
    return solved(connect_all(DifferentialDrive{model.kinematics.radius, infinity}, poses), {});
  }

  const World* world_;
  RobotChecker checker_;
  MapCosts costs_;
};

}  // namespace wend::detail::routing
