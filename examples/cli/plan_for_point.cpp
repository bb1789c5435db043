#include "planners.hpp"

namespace cli {
namespace {

wend::GridOptions grid_options(const Run& run) {
  const Arguments& given = run.arguments;
  wend::GridOptions options{.neighbors = given.neighbors, .radius = run.checker.radius(), .budget = run.budget()};
  if (run.task.optimises()) options.objective = run.objective<wend::Line<2>>();
  options.epsilon = given.epsilon.value_or(options.epsilon);
  if (given.corners != "never")
    options.corners = given.corners == "allow" ? wend::Corners::allow : wend::Corners::no_squeeze;
  if (given.heuristic != "euclidean")
    options.heuristic = given.heuristic == "octile" ? wend::GridHeuristic::octile : wend::GridHeuristic::manhattan;
  return options;
}

template <wend::Observer O>
wend::BoundedResult<wend::Path<wend::Line<2>>> search_grid(const Run& run, wend::GridSearch& search, O&& observer) {
  const std::string& name = run.task.planner;
  const wend::Point& start = run.task.start.position;
  const wend::Point& goal = run.task.goal.position;
  wend::GridOptions options = grid_options(run);
  if (name == "jps") return {search.jps(start, goal, options, observer)};
  if (name == "theta-star") return {search.theta_star(start, goal, options, observer)};
  if (name == "dijkstra") return {search.dijkstra(start, goal, options, observer)};
  if (name == "astar") return {search.astar(start, goal, options, observer)};
  if (options.epsilon < 1) throw std::invalid_argument{"--epsilon must be 1 or more for ara-star"};
  options.epsilon = 1;
  return search.ara_star(start, goal, run.arguments.epsilon.value_or(3), options, observer);
}

template <wend::PlanarWorld World>
Plan<wend::Line<2>> by_corners(const Run& run, const World& world, std::optional<wend::VisibilityGraph<World>>& kept) {
  wend::VisibilityGraph<World>& graph = kept ? *kept : kept.emplace(world);
  const double prepared = graph.preparation_seconds();
  Plan<wend::Line<2>> plan{graph.query(run.task.start.position, run.task.goal.position, {run.deadline.share(1)}, run)};
  plan.preparation_seconds = graph.preparation_seconds() - prepared;
  return plan;
}

}  // namespace

Plan<wend::Line<2>> plan_for_point(const Run& run, KeptSearches& kept) {
  const Task& task = run.task;
  if (task.planner == "any-angle") {
    return task.grid() != nullptr ? by_corners(run, *task.grid(), kept.grid_corners)
                                  : by_corners(run, std::get<wend::Problem>(task.world).scene, kept.scene_corners);
  }
  const auto domain = run.domain(wend::Euclidean{task.bounds()}, wend::Straight{});
  if (!task.searches_cells())
    return shortened(run, domain,
                     run_general(run, domain, task.start.position, task.goal.position, {task.goal.position}));

  wend::GridSearch& search = kept.cells ? *kept.cells : kept.cells.emplace(*task.grid());
  const double prepared = search.preparation_seconds();
  const auto found =
      run.trace != nullptr ? search_grid(run, search, *run.trace) : search_grid(run, search, wend::NoObserver{});
  auto plan = shortened(run, domain, found);
  if (std::isfinite(found.bound)) plan.bound = found.bound;
  plan.preparation_seconds = search.preparation_seconds() - prepared;
  return plan;
}

}  // namespace cli
