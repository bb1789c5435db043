#include <iostream>
#include <optional>
#include <vector>

#include "guards.hpp"
#include "messages.hpp"
#include "navigate.hpp"
#include "output.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

/// Writes all the files of a drive but the picture, and then prints what came of it.
void report(const Arguments& arguments, wend::DriveResult result, std::size_t replans) {
  const bool driven = !result.driven.steps.empty();
  std::vector<wend::TrajectoryState> samples;
  if (driven && (arguments.json || !arguments.trajectory_csv.empty()))
    samples = wend::sample(result.trajectory, arguments.drive.simulation.dt);
  if (driven && !arguments.csv.empty()) wend::write_file(arguments.csv, wend::to_csv(result.driven.steps));
  if (driven && !arguments.trajectory_csv.empty()) wend::write_file(arguments.trajectory_csv, wend::to_csv(samples));
  if (driven && !arguments.plot.empty()) wend::plot(result).save(arguments.plot);

  const auto if_driven = [&](double value) { return driven ? Json(value) : Json(nullptr); };
  Report report{Json{{"status", to_string(result.status)},
                     {"duration", if_driven(result.trajectory.duration())},
                     {"final_position_error", if_driven(result.final_position_error)},
                     {"final_heading_error", if_driven(result.final_heading_error)},
                     {"collided", result.driven.collided},
                     {"arrived", result.arrived},
                     {"replans", replans}}};
  report.add_list("trajectory", std::move(samples), [](const wend::TrajectoryState& s) {
    return std::array{s.t, s.x, s.y, s.heading, s.vx, s.vy, s.ax, s.ay};
  });
  report.add_list("driven", std::move(result.driven.steps), [](const wend::SimulatedStep& s) {
    return std::array{s.t, s.pose.x, s.pose.y, s.pose.heading, s.command.speed, s.command.turn_rate};
  });
  print(arguments, report);
}

/// Each step is kept only for an output that shows it.
wend::DriveOptions drive_options(const Arguments& arguments) {
  wend::DriveOptions options = arguments.drive;
  options.simulation.seed = arguments.seed;
  options.simulation.keeps_steps =
      arguments.json || !arguments.csv.empty() || !arguments.svg.empty() || !arguments.plot.empty();
  return options;
}

std::string explain(const wend::DriveOptions& options, const wend::DriveResult& result) {
  if (result.status == wend::Status::cancelled) return "interrupted before the drive ended";
  if (result.driven.steps.empty())
    return "the path passes too close to an obstacle for any smooth curve to be proved free";
  const std::string remedies = options.simulation.noise > 0 ? "less --speed, --dt or --noise" : "less --speed or --dt";
  if (result.driven.collided) return "the robot collided; it needs more room, or " + remedies;
  return "the robot missed the goal, by " + std::to_string(result.final_position_error) + " and " +
         std::to_string(result.final_heading_error) + " rad; it needs wider limits, or " + remedies;
}

/// The named planner finds the way, and the navigator gives it its margin. A body that is to turn on the spot is
/// planned for as the disc inside it.
wend::Route by_planner(const Arguments& arguments, const Task& task, wend::Navigator& navigator,
                       const Deadline& deadline) {
  const auto failure = [&](wend::Status status) {
    wend::Route route{{.status = status}};
    route.reason = cli::explain(arguments, task, status);
    return route;
  };
  const wend::RobotChecker checker = task.has_wheels() ? navigator.checker() : navigator.checker().core(0);
  const Run run{arguments, task, checker, Deadline{deadline.share(0.8)}, arguments.seed};
  const auto rest = [&] { return wend::Budget{.seconds = deadline.share(1).seconds, .stop = arguments.budget.stop}; };
  if (task.has_wheels()) {
    const Plan<wend::Curve> plan = plan_for_wheels(run);
    return plan ? navigator.improve(plan.path, rest()) : failure(plan.status);
  }
  KeptSearches kept;
  const Plan<wend::Line<2>> plan = plan_for_point(run, kept);
  return plan ? navigator.plan_along(task.start, plan.path, task.goal, {.budget = rest()}) : failure(plan.status);
}

/// A car's route that passes closer than the car strays is exchanged for one that does not, if a short search finds
/// one.
wend::Route by_navigator(const Arguments& arguments, const Task& task, wend::Navigator& navigator,
                         const Deadline& deadline) {
  const auto plan = [&](double padding, std::optional<std::size_t> iterations) {
    wend::RouteOptions options = route_options(arguments);
    options.budget = {.iterations = iterations, .seconds = deadline.share(1).seconds, .stop = arguments.budget.stop};
    options.padding = padding;
    return navigator.plan(task.start, task.goal, options);
  };
  wend::Route route = plan(0, std::nullopt);
  const double allowance = wend::tracking_allowance(navigator.robot(), arguments.drive);
  if (!route || !task.is_car() || navigator.least_clearance(route.path) >= allowance) return route;
  wend::Route roomier = plan(allowance, 100'000);
  return roomier ? roomier : route;
}

wend::DriveResult follow(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                         const wend::Route& route) {
  wend::DriveOptions options = drive_options(arguments);
  const wend::Robot& robot = navigator.robot();
  if (!robot.has_heading())
    std::tie(options.start_heading, options.goal_heading) = std::pair{task.start.heading, task.goal.heading};
  if (!route || robot.has_heading() || !arguments.given.contains("--alpha"))
    return wend::drive(navigator, route, options);
  options.limits.max_lateral_acceleration = robot.max_lateral_acceleration.value_or(wend::infinity);
  std::vector<wend::Point> points;
  for (const wend::Pose& pose :
       route.path.states(navigator.margin() + robot.radius + route.length / 1000 + 1e-9, 0, turn_between_states))
    points.push_back(pose.position());
  options.margin = std::min(navigator.margin(), navigator.least_clearance(route.path));
  return wend::drive(navigator.checker(), wend::connect_all(wend::Straight{}, points), options);
}

template <wend::PlanarWorld Truth>
bool drive_through(const Truth& truth, const Arguments& arguments, const Task& task, wend::Navigator& navigator) {
  if (arguments.sensor_range <= navigator.robot().reach())
    throw std::invalid_argument{"--sensor-range must be more than the body's reach, " +
                                Json(navigator.robot().reach()).dump()};
  wend::JourneyOptions options{arguments.sensor_range, drive_options(arguments), route_options(arguments)};
  options.route.budget = {.seconds = arguments.budget.seconds, .stop = arguments.budget.stop};
  wend::Journey journey = wend::drive_and_replan(navigator, truth, task.start, task.goal, options);
  if (!journey.reason.empty()) complain(arguments, journey.status, journey.reason);
  if (!journey && (journey.reason.empty() || journey.driven.collided))
    std::cerr << "wend: " << explain(arguments.drive, journey) << '\n';

  if (!arguments.svg.empty())
    wend::picture(navigator, journey, truth, svg_options(arguments, "driven"))
        .mark_ends(task.start.position, task.goal.position)
        .save(arguments.svg);
  const bool succeeded = static_cast<bool>(journey);
  const std::size_t replans = journey.replans();
  report(arguments, std::move(static_cast<wend::DriveResult&>(journey)), replans);
  return succeeded;
}

/// A huge map is copied only for a named planner.
wend::Navigator navigator_for(Task& task, bool is_named) {
  const auto make = [&]<wend::PlanarWorld Own>(Own& world) {
    wend::Preferences preferences = task.preferences;
    if (!preferences.margin)
      preferences.margin = std::max(wend::default_margin(world, task.robot), wend::DriveOptions{}.margin);
    if (task.is_car()) preferences.steering_reserve = 0.1;
    return wend::Navigator{is_named ? Own{world} : std::move(world), task.robot, std::move(preferences)};
  };
  auto* const grid = std::get_if<wend::OccupancyGrid>(&task.world);
  return grid != nullptr ? make(*grid) : make(std::get<wend::Problem>(task.world).scene);
}

}  // namespace

bool drive(const Arguments& arguments) {
  const InputGuard guard;
  Task task{arguments, read_world(arguments)};
  const std::optional<World> truth =
      arguments.given.contains("--true-world") ? std::optional{read_true_world(arguments)} : std::nullopt;
  guard.finish(arguments);
  const bool is_named = !arguments.planner.empty();
  if (!task.is_car() && arguments.corners != "never")
    throw std::invalid_argument{"--corners must be never for a robot to drive the path"};
  if (is_named && arguments.given.contains("--start-tolerance"))
    throw std::invalid_argument{"--start-tolerance is for the navigator: leave out --planner"};
  const Deadline deadline{arguments.budget};
  wend::Navigator navigator = navigator_for(task, is_named);

  // What is left for a named planner to mind.
  task.preferences.margin.reset();
  if (!task.has_wheels()) {
    task.robot = {.radius = navigator.checker().core(0).radius()};
    task.preferences.reverse_factor = task.preferences.gear_change_penalty = std::nullopt;
  }
  if (is_named) refuse_unmet_wishes(task);
  warn_of_unused_flags(arguments, task, Command::drive);
  if (arguments.given.contains("--alpha") && navigator.robot().has_heading())
    warn("--alpha has no effect on this robot; it is for a point or a disc");

  if (truth) {
    if (const auto* const grid = std::get_if<wend::OccupancyGrid>(&*truth))
      return drive_through(*grid, arguments, task, navigator);
    return drive_through(std::get<wend::Problem>(*truth).scene, arguments, task, navigator);
  }

  const wend::Route route =
      is_named ? by_planner(arguments, task, navigator, deadline) : by_navigator(arguments, task, navigator, deadline);
  wend::DriveResult result = follow(arguments, task, navigator, route);
  if (!route && !is_named) complain(arguments, route.status, route.reason);
  else if (!result)
    std::cerr << "wend: " << (route ? explain(arguments.drive, result) : with_flags(route.reason)) << '\n';

  if (!arguments.svg.empty()) {
    wend::Svg svg = picture_of(arguments, task, navigator, route, "driven");
    if (result.status == wend::Status::solved)
      svg.draw(result.driven, {"driven", "#e69f00", 1.3}, navigator.robot().footprint);
    svg.save(arguments.svg);
  }
  const bool succeeded = static_cast<bool>(result);
  report(arguments, std::move(result), 0);
  return succeeded;
}

}  // namespace cli
