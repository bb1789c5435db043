#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "numbers.hpp"
#include "stopwatch.hpp"
#include "task.hpp"
#include "unused_flags.hpp"

// From a planner's name to its call.
namespace cli {

using AnySampler = wend::MixtureSampler<wend::UniformSampler, wend::LatticeSampler, wend::HaltonSampler,
                                        wend::NearObstacleSampler, wend::BridgeSampler>;

/// The two that stay near obstacles share their work with the uniform one.
inline AnySampler sampler_named(const std::string& name) {
  const auto weight = [&](const char* own) { return name == own ? 1.0 : 0.0; };
  return AnySampler{{weight("uniform") + weight("near-obstacle") + weight("bridge"), {}},
                    {weight("lattice"), {}},
                    {weight("halton"), wend::HaltonSampler{}},
                    {weight("near-obstacle"), wend::NearObstacleSampler{}},
                    {weight("bridge"), wend::BridgeSampler{}}};
}

/// One run of a planner.
struct Run {
  const Arguments& arguments;
  const Task& task;
  const wend::RobotChecker& checker;
  Deadline deadline;
  std::uint64_t seed = 0;
  wend::Trace* trace = nullptr;
  const wend::RobotChecker* body = nullptr;  ///< If the checker is the robot grown by a margin: the robot itself.

  /// The planner's, which leaves a little time for a shortcut.
  [[nodiscard]] wend::Budget budget() const { return deadline.share(arguments.shortcut ? 0.9 : 1); }

  /// For a planner's own options. A price that was given is in the objective instead.
  [[nodiscard]] double reverse_factor() const {
    if (task.preferences.reverse_factor) return 1;
    return task.is_car() ? wend::HybridAstarOptions{}.reverse_factor : 8;
  }

  template <wend::Motion M>
  [[nodiscard]] wend::AnyObjective<M> objective() const {
    const bool is_moot = !task.optimises() && !arguments.shortcut;
    return is_moot ? wend::AnyObjective<M>{}
                   : wend::objective_for<M>(body != nullptr ? *body : checker, task.preferences);
  }

  template <wend::StateSpace Space, wend::Steering<typename Space::State> Steering>
  [[nodiscard]] auto domain(const Space& space, const Steering& steering) const {
    return wend::Domain{space, steering, checker, sampler_named(arguments.sampler),
                        objective<wend::MotionOf<typename Space::State, Steering>>()};
  }

  /// A run is its own observer.
  template <std::move_constructible Event>
    requires std::invocable<wend::Trace&, const Event&>
  void operator()(const Event& event) const {
    if (trace != nullptr) (*trace)(event);
  }
};

template <wend::Motion M>
struct Plan : wend::Result<wend::Path<M>> {
  wend::Path<M> raw{};  ///< Before the shortcut, if one was asked for.
  double preparation_seconds = 0;
  std::optional<double> bound{};  ///< Of ARA*.
};

/// What later runs are spared.
struct KeptSearches {
  std::optional<wend::GridSearch> cells;
  std::optional<wend::VisibilityGraph<wend::OccupancyGrid>> grid_corners;
  std::optional<wend::VisibilityGraph<wend::Scene>> scene_corners;
};

// Each is in a file of its own, so that they compile side by side.
Plan<wend::Line<2>> plan_for_point(const Run& run, KeptSearches& kept);
Plan<wend::Glide<wend::Pose>> plan_for_body(const Run& run);
Plan<wend::Curve> plan_for_other_wheels(const Run& run);
Plan<wend::Curve> plan_for_reeds_shepp(const Run& run);

inline Plan<wend::Curve> plan_for_wheels(const Run& run) {
  const wend::Robot& robot = run.task.robot;
  return robot.vehicle == wend::Vehicle::reeds_shepp && !robot.sharpness ? plan_for_reeds_shepp(run)
                                                                         : plan_for_other_wheels(run);
}

/// The planners that take any domain. A lattice needs one goal state, where the others take a region.
template <wend::LatticeDomain D, wend::SampleableGoal<typename D::State> G>
wend::Result<wend::Path<typename D::Motion>> run_general(const Run& run, const D& domain,
                                                         const typename D::State& start, const G& goal,
                                                         const std::optional<typename D::State>& goal_state) {
  const Arguments& given = run.arguments;
  const std::string& name = run.task.planner;
  const wend::RrtStarOptions star{
      .step = given.step, .goal_bias = given.goal_bias, .seed = run.seed, .budget = run.budget()};
  const wend::PrmOptions roadmap{.seed = run.seed, .budget = run.budget()};
  if (name == "rrt") return wend::rrt(domain, start, goal, {given.step, given.goal_bias, run.seed, run.budget()}, run);
  if (name == "rrt-connect") return wend::rrt_connect(domain, start, goal, {given.step, run.seed, run.budget()}, run);
  if (name == "rrt-star") return wend::rrt_star(domain, start, goal, star, run);
  if (name == "informed-rrt-star") return wend::informed_rrt_star(domain, start, goal, star, run);
  if (name == "prm") return wend::prm(domain, start, goal, roadmap, run);
  if (name == "prm-star") return wend::prm_star(domain, start, goal, roadmap, run);
  if (name == "lazy-prm-star") return wend::lazy_prm_star(domain, start, goal, roadmap, run);
  if (name == "jps" || name == "theta-star" || name == "ara-star")
    throw std::invalid_argument{"--planner " + name + " needs a grid, and a point or a disc for a robot"};
  if (name != "astar" && name != "dijkstra")
    throw std::invalid_argument{"--planner " + name +
                                " needs wheels: give --vehicle differential, or a car and its --turning-radius"};
  if (!goal_state)
    throw std::invalid_argument{"--planner " + name + " needs the goal's heading: give --goal X,Y,HEADING"};
  const wend::LatticeOptions lattice{
      .epsilon = given.epsilon.value_or(1), .resolution = given.resolution, .budget = run.budget()};
  return name == "dijkstra" ? wend::dijkstra(domain, start, *goal_state, lattice, run)
                            : wend::astar(domain, start, *goal_state, lattice, run);
}

inline wend::NearPose goal_region(const wend::Place& goal) {
  return goal.heading ? wend::NearPose{goal.pose(), 0, 0} : wend::any_heading(goal.position);
}
inline std::optional<wend::Pose> goal_pose(const wend::Place& goal) {
  return goal.heading ? std::optional{goal.pose()} : std::nullopt;
}

template <wend::PlanningDomain D>
Plan<typename D::Motion> shortened(const Run& run, const D& domain,
                                   const wend::Result<wend::Path<typename D::Motion>>& result) {
  if (!result || !run.arguments.shortcut) return {result};
  Plan<typename D::Motion> plan{result, result.path};
  const wend::Budget left = run.deadline.share(1);
  plan.path = wend::shortcut(
      domain, result.path,
      {.cut_corners = true,
       .gear_change_penalty = run.task.preferences.gear_change_penalty ? 0 : run.task.turning_radius() / 2,
       .reverse_factor = run.reverse_factor(),
       .budget = {.seconds = left.seconds, .stop = left.stop},
       .trades = false});
  plan.cost = wend::total_cost(domain.objective, plan.path);
  return plan;
}

/// `size` is a car's turning radius, or what a radian of turning on the spot is worth.
template <wend::CarDomain D>
wend::Result<wend::Path<wend::Curve>> run_control_rrt(const Run& run, const D& robot, double size) {
  const Arguments& given = run.arguments;
  const wend::Vehicle vehicle = run.task.robot.vehicle;
  if (vehicle == wend::Vehicle::left_only)
    throw std::invalid_argument{"--planner control-rrt needs a car that turns both ways"};
  if (run.task.robot.sharpness)
    throw std::invalid_argument{"--planner control-rrt cannot keep to a sharpness: its controls jump"};
  std::vector<double> tolerance{size / 4};
  if (!given.goal_tolerance.empty())
    tolerance = numbers_of("--goal-tolerance", given.goal_tolerance, "DISTANCE or DISTANCE,ANGLE", 1, 2);
  tolerance.push_back(0.1);
  const wend::NearPose goal{run.task.goal.pose(), tolerance[0], run.task.goal.heading ? tolerance[1] : wend::pi};
  const wend::ControlRrtOptions options{.goal_bias = given.goal_bias, .seed = run.seed, .budget = run.budget()};
  const double speed = given.step.value_or(size) / (options.steps * options.dt);
  if constexpr (!D::symmetric) {
    if (vehicle == wend::Vehicle::differential)
      return wend::control_rrt(robot, run.task.start.pose(), goal, wend::Unicycle{{speed, speed / size}}, options, run);
  }
  const wend::Bicycle bicycle{
      {.wheelbase = size * std::tan(0.6), .max_speed = speed, .max_steering_angle = 0.6, .can_reverse = D::symmetric}};
  return wend::control_rrt(robot, run.task.start.pose(), goal, bicycle, options, run);
}

template <wend::Steering<wend::Pose> Steering>
Plan<wend::Curve> plan_with(const Run& run, const Steering& steering, double size) {
  const Task& task = run.task;
  const auto robot = run.domain(wend::SE2{task.bounds()}, steering);
  if (task.planner == "control-rrt") return shortened(run, robot, run_control_rrt(run, robot, size));
  if (task.planner != "hybrid-astar")
    return shortened(run, robot,
                     run_general(run, robot, task.start.pose(), goal_region(task.goal), goal_pose(task.goal)));
  wend::HybridAstarOptions options{.step = run.arguments.step, .budget = run.budget()};
  options.epsilon = run.arguments.epsilon.value_or(options.epsilon);
  options.reverse_factor = run.reverse_factor();
  if (task.preferences.gear_change_penalty) options.gear_change_penalty = 0;
  return shortened(run, robot, wend::hybrid_astar(robot, task.start.pose(), goal_region(task.goal), options, run));
}

/// Runs a planner with the whole margin, if one was asked for. Where that finds nothing, a planner that optimises has
/// the margin in its objective, and any other gives it up by halves.
template <std::invocable<const Run&> Planner>
std::invoke_result_t<const Planner&, const Run&> keeping_margin(const Run& run, const Planner& planner) {
  const double margin = run.task.preferences.margin.value_or(0);
  int attempts = 0;
  auto plan = wend::with_margin(run.checker, margin, [&](const wend::RobotChecker& wider) {
    if (&wider == &run.checker) return planner(run);
    if (attempts++ > 0 && run.task.optimises()) return std::invoke_result_t<const Planner&, const Run&>{};
    return planner(
        Run{run.arguments, run.task, wider, Deadline{run.deadline.share(0.5)}, run.seed, run.trace, &run.checker});
  });
  if (plan && attempts > 1 && !run.task.optimises())
    warn("--margin had to be narrowed all along the path; 'wend navigate' narrows it only where it must");
  return plan;
}

}  // namespace cli
