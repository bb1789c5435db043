#pragma once

#include <cmath>
#include <optional>
#include <variant>

#include "wend/by_name/detail/planner_run.hpp"
#include "wend/search/grid_search.hpp"
#include "wend/search/visibility_graph.hpp"
#include "wend/spaces/euclidean.hpp"
#include "wend/spaces/se2.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail {

/// Runs the planner for a holonomic robot, and keeps the searches that prepare something for later queries.
class HolonomicPlanners {
 public:
  [[nodiscard]] PlannerResult plan(const PlannerRun& run) {
    const auto* const grid = std::get_if<OccupancyGrid>(&run.setup.world);
    if (run.is("any-angle"))
      return grid != nullptr ? by_corners(run, *grid, grid_corners_)
                             : by_corners(run, std::get<Scene>(run.setup.world), scene_corners_);
    if (run.setup.robot.footprint) {
      const auto body = run.domain(SE2{run.checker.bounds()}, SlideAndTurn{run.checker.swing()});
      return run.finish(body, run.plan_in(body, run.start.pose(), run.goal_region(), run.goal.pose()));
    }
    const auto disc = run.domain(Euclidean{run.checker.bounds()}, Straight{});
    if (!run.setup.searches_cells())
      return run.finish(disc, run.plan_in(disc, run.start.position, run.goal.position, run.goal.position));

    GridSearch& search = cells_ ? *cells_ : cells_.emplace(std::get<OccupancyGrid>(run.setup.world));
    const double prepared = search.preparation_seconds();
    const auto found = by_cells(run, search);
    PlannerResult result = run.finish(disc, found);
    if (std::isfinite(found.bound)) result.bound = found.bound;
    result.preparation_seconds = search.preparation_seconds() - prepared;
    return result;
  }

 private:
  /// The first weight of ARA*: high enough for a first path at once, which the rest of the budget improves.
  static constexpr double default_first_epsilon = 3;

  [[nodiscard]] static BoundedResult<Path<Line<2>>> by_cells(const PlannerRun& run, GridSearch& search) {
    const PlannerOptions& given = run.options;
    const Point& start = run.start.position;
    const Point& goal = run.goal.position;
    GridOptions options{given.epsilon.value_or(1), given.neighbors,      given.corners,
                        given.heuristic,           run.checker.radius(), run.budget()};
    if (run.setup.planner.optimises()) options.objective = run.objective<Line<2>>();
    if (run.is("jps")) return {search.jps(start, goal, options, run.observer)};
    if (run.is("theta-star")) return {search.theta_star(start, goal, options, run.observer)};
    if (run.is("dijkstra")) return {search.dijkstra(start, goal, options, run.observer)};
    if (run.is("astar")) return {search.astar(start, goal, options, run.observer)};
    require(options.epsilon >= 1, "epsilon", options.epsilon, "1 or more for ara-star");
    options.epsilon = 1;
    return search.ara_star(start, goal, given.epsilon.value_or(default_first_epsilon), options, run.observer);
  }

  template <PlanarWorld World>
  [[nodiscard]] static PlannerResult by_corners(const PlannerRun& run, const World& world,
                                                std::optional<VisibilityGraph<World>>& kept) {
    VisibilityGraph<World>& graph = kept ? *kept : kept.emplace(world);
    const double prepared = graph.preparation_seconds();
    const auto found = graph.query(run.start.position, run.goal.position, {run.deadline.share(1)}, run.observer);
    PlannerResult result{{found.status, found.path, found.cost, found.stats}};
    result.preparation_seconds = graph.preparation_seconds() - prepared;
    return result;
  }

  std::optional<GridSearch> cells_;
  std::optional<VisibilityGraph<OccupancyGrid>> grid_corners_;
  std::optional<VisibilityGraph<Scene>> scene_corners_;
};

}  // namespace wend::detail
