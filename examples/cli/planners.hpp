#pragma once

#include <concepts>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <string>

#include "deadline.hpp"
#include "numbers.hpp"
#include "task.hpp"

// From a planner's name to its call.
namespace cli {

/// One run of a planner.
struct Run {
  const Arguments& arguments;
  const Task& task;
  const Checker& checker;
  Deadline deadline;
  double turning_radius = 0;
  std::uint64_t seed = 0;
  wend::Trace* trace = nullptr;

  /// The planner's, which leaves a little time for a shortcut.
  [[nodiscard]] wend::Budget budget() const { return deadline.share(arguments.shortcut ? 0.9 : 1); }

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
};

// Each is in a file of its own, so that they compile side by side.
Plan<wend::Line<2>> plan_for_point(const Run& run, std::optional<wend::GridSearch>& kept_search);
Plan<wend::Glide<wend::Pose>> plan_for_body(const Run& run);
Plan<wend::Curve> plan_for_dubins(const Run& run);
Plan<wend::Curve> plan_for_reeds_shepp(const Run& run);

inline Plan<wend::Curve> plan_for_car(const Run& run) {
  return run.task.robot.vehicle == wend::Vehicle::reeds_shepp ? plan_for_reeds_shepp(run) : plan_for_dubins(run);
}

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
  if (name == "jps" || name == "theta-star")
    throw std::invalid_argument{"--planner " + name + " needs a grid, and a point or a disc for a robot"};
  if (name != "astar" && name != "dijkstra")
    throw std::invalid_argument{"--planner " + name + " needs a car: give --vehicle and --turning-radius"};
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
  const auto shorten = [&](double gear_change_penalty) {
    const wend::Budget left = run.deadline.share(1);
    return wend::shortcut(domain, result.path,
                          {.cut_corners = true,
                           .gear_change_penalty = gear_change_penalty,
                           .budget = {.seconds = left.seconds, .stop = left.stop}});
  };
  plan.path = shorten(run.turning_radius / 2);
  // Fewer changes of gear can mean a longer way, which is not what was asked for.
  if (plan.path.length() > result.cost) plan.path = shorten(0);
  plan.cost = plan.path.length();
  return plan;
}

template <wend::CarDomain D>
wend::Result<wend::Path<wend::Curve>> run_control_rrt(const Run& run, const D& car) {
  const Arguments& given = run.arguments;
  if (run.task.robot.vehicle == wend::Vehicle::left_only)
    throw std::invalid_argument{"--planner control-rrt needs a car that turns both ways"};
  const double radius = run.turning_radius;
  const std::vector<double> tolerance =
      given.goal_tolerance.empty() ? std::vector{radius / 4, 0.1}
                                   : numbers_of("--goal-tolerance", given.goal_tolerance, "DISTANCE,ANGLE", 2, 2);
  const wend::ControlRrtOptions options{.goal_bias = given.goal_bias, .seed = run.seed, .budget = run.budget()};
  const double speed = given.step.value_or(radius) / (options.steps * options.dt);
  const wend::Bicycle bicycle{{.wheelbase = radius * std::tan(0.6),
                               .max_speed = speed,
                               .max_steering_angle = 0.6,
                               .can_reverse = D::symmetric}};
  const wend::NearPose goal{run.task.goal.pose(), tolerance[0], run.task.goal.heading ? tolerance[1] : wend::pi};
  return wend::control_rrt(car, run.task.start.pose(), goal, bicycle, options, run);
}

template <wend::Steering<wend::Pose> Steering>
Plan<wend::Curve> plan_with(const Run& run, const Steering& steering) {
  const Task& task = run.task;
  const wend::Domain car{wend::SE2{task.bounds()}, steering, run.checker, sampler_named(run.arguments.sampler)};
  if (task.planner == "control-rrt") return shortened(run, car, run_control_rrt(run, car));
  if (task.planner != "hybrid-astar")
    return shortened(run, car, run_general(run, car, task.start.pose(), goal_region(task.goal), goal_pose(task.goal)));

  wend::HybridAstarOptions options{.step = run.arguments.step, .budget = run.budget()};
  options.epsilon = run.arguments.epsilon.value_or(options.epsilon);
  return shortened(run, car, wend::hybrid_astar(car, task.start.pose(), goal_region(task.goal), options, run));
}

}  // namespace cli
