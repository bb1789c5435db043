#pragma once

#include <cmath>
#include <variant>

#include "wend/by_name/detail/planner_run.hpp"
#include "wend/core/detail/config.hpp"
#include "wend/navigation/robot_steering.hpp"
#include "wend/planners/control_rrt.hpp"
#include "wend/spaces/se2.hpp"
#include "wend/steering/dynamics.hpp"

namespace wend::detail {

/// The length that a radian of turning takes: a car's turning radius, or the reach of a body that turns in place. A
/// point has no reach, so it gets a length that suits its world.
[[nodiscard]] inline double length_of_a_radian(const PlannerSetup& setup) {
  const Robot& robot = setup.robot;
  if (robot.turning_radius) return *robot.turning_radius;
  if (robot.reach() > 0) return robot.reach();
  return std::visit([&](const auto& world) { return default_margin(world, robot); }, setup.world);
}

[[nodiscard]] inline RobotSteering steering_of(const PlannerSetup& setup) {
  const double lever = length_of_a_radian(setup);
  if (setup.robot.is_car() || setup.robot.is_forward_only())
    return RobotSteering::with(kinematics_of(setup.robot, lever));
  const std::optional<double>& reverse_factor = setup.preferences.reverse_factor;
  return reverse_factor ? DifferentialDrive{lever, *reverse_factor} : DifferentialDrive{lever};
}

/// Kinodynamic RRT, with a bicycle or a unicycle that turns as the robot does and covers one step in each rollout.
template <CarDomain D>
[[nodiscard]] Result<Path<Curve>> plan_by_controls(const PlannerRun& run, const D& domain) {
  constexpr double arrival_radii = 0.25;  // Random controls seldom end much nearer to a chosen pose.
  constexpr double steering_lock = 0.6;   // In radians. Any would do, since the wheelbase is chosen to match.
  const Robot& robot = run.setup.robot;
  const PlannerOptions& given = run.options;
  const double radius = length_of_a_radian(run.setup);
  const NearPose goal{run.goal.pose(), given.arrival_distance.value_or(arrival_radii * radius),
                      run.goal.heading ? given.arrival_angle : pi};
  const ControlRrtOptions options{.goal_bias = given.goal_bias, .seed = given.seed, .budget = run.budget()};
  const double speed = given.step.value_or(radius) / (options.steps * default_control_dt);
  if (!robot.is_car())
    return control_rrt(domain, run.start.pose(), goal, Unicycle{{speed, speed / radius, !robot.is_forward_only()}},
                       options, run.observer);
  const Bicycle bicycle{{.wheelbase = radius * std::tan(steering_lock),
                         .max_speed = speed,
                         .max_steering_angle = steering_lock,
                         .can_reverse = robot.can_reverse()}};
  return control_rrt(domain, run.start.pose(), goal, bicycle, options, run.observer);
}

[[nodiscard]] inline HybridAstarOptions hybrid_astar_options(const PlannerRun& run) {
  HybridAstarOptions options{.step = run.options.step, .reverse_factor = run.reverse_factor(), .budget = run.budget()};
  options.epsilon = run.options.epsilon.value_or(options.epsilon);
  if (run.setup.preferences.gear_change_penalty) options.gear_change_penalty = 0;  // The objective has it.
  return options;
}

WEND_INLINE PlannerResult plan_on_wheels(const PlannerRun& run) {
  const Robot& robot = run.setup.robot;
  const SE2 space{run.checker.bounds()};
  const auto domain = run.domain(space, steering_of(run.setup));
  const Pose start = run.start.pose();
  const NearPose goal = run.goal_region();
  if (run.is("control-rrt")) return run.finish(domain, plan_by_controls(run, domain));
  if (run.is("hybrid-astar"))
    return run.finish(domain, hybrid_astar(domain, start, goal, hybrid_astar_options(run), run.observer));

  // These planners need only half of the edges if the steering is symmetric, which `RobotSteering` cannot declare.
  if (run.joins_neighborhoods() && robot.is_car() && robot.can_reverse() && !robot.sharpness) {
    const auto symmetric = run.domain(space, ReedsShepp{domain.steering.turning_radius()});
    return run.finish(domain, run.plan_with_neighborhoods(symmetric, start, goal));
  }
  return run.finish(domain, run.plan_in(domain, start, goal, run.goal.pose()));
}

}  // namespace wend::detail
