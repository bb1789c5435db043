// wend drive.
#include <optional>
#include <utility>
#include <vector>
#include <wend/by_name/plan_for_driving.hpp>
#include <wend/draw/drive_plot.hpp>
#include <wend/draw/journey_picture.hpp>
#include <wend/navigation/drive_and_replan.hpp>
#include <wend/navigation/drive_route.hpp>

#include "guards.hpp"
#include "messages.hpp"
#include "navigate.hpp"
#include "numbers.hpp"
#include "output.hpp"
#include "stopwatch.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

/// Writes all the files of a drive but the picture, and then prints what came of it.
void report_drive(const Arguments& arguments, wend::Journey result) {
  const bool driven = !result.driven.steps.empty();
  std::vector<wend::TrajectoryState> samples;
  if (driven && (arguments.json || !arguments.trajectory_csv.empty()))
    samples = wend::sample(result.trajectory, arguments.drive.simulation.dt);
  if (driven && !arguments.csv.empty()) wend::write_file(arguments.csv, wend::to_csv(result.driven.steps));
  if (driven && !arguments.trajectory_csv.empty()) wend::write_file(arguments.trajectory_csv, wend::to_csv(samples));
  if (driven && !arguments.plot.empty()) wend::plot(result).save(arguments.plot);

  const auto if_driven = [&](double value) { return driven ? Json(value) : Json(nullptr); };
  Report report{
      Json{{"status", to_string(result.status)},
           {"duration", if_driven(result.trajectory.duration())},
           {"final_position_error", if_driven(result.final_position_error)},
           {"final_heading_error", if_driven(result.final_heading_error)},
           {"collided", result.driven.collided},
           {"arrived", result.arrived},
           {"replans", result.replans()},
           {"goal_index", result.routes.empty() ? Json(nullptr) : Json(result.routes.back().route.goal_index)}}};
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
  options.simulation.keeps_steps = arguments.json || !arguments.csv.empty() || !arguments.trajectory_csv.empty() ||
                                   !arguments.svg.empty() || !arguments.plot.empty();
  if (arguments.given.contains("--pause")) {
    const std::vector<double> pause = numbers_of("--pause", arguments.pause, "TIME,SECONDS", 2, 2);
    if (pause[0] < 0 || pause[1] < 0) throw std::invalid_argument{"--pause must not be negative"};
    options.simulation.pause_from = pause[0];
    options.simulation.pause_for = pause[1];
  }
  return options;
}

std::string why_not_arrived(const wend::DriveOptions& options, const wend::DriveResult& result) {
  if (result.status == wend::Status::cancelled) return "interrupted before the drive ended";
  if (result.driven.steps.empty())
    return "the path passes too close to an obstacle for any smooth curve to be proved free";
  const std::string remedies = options.simulation.noise > 0 ? "less --speed, --dt or --noise" : "less --speed or --dt";
  if (result.driven.collided) return "the robot collided; it needs more room, or " + remedies;
  return "the robot missed the goal, by " + std::to_string(result.final_position_error) + " and " +
         std::to_string(result.final_heading_error) + " rad; it needs wider limits, or " + remedies;
}

/// The navigator ends by itself, so it takes only the time from the flags' budget.
wend::RouteOptions timed_route_options(const Arguments& arguments) {
  wend::RouteOptions options = route_options(arguments);
  options.budget = {.seconds = arguments.budget.seconds, .stop = arguments.budget.stop};
  return options;
}

wend::Route route_for(const Arguments& arguments, const Task& task, wend::Navigator& navigator,
                      std::optional<wend::NamedPlanner>& planner, const Stopwatch& stopwatch) {
  if (planner) {
    wend::PlannerOptions options = planner_options(arguments, *planner);
    options.budget = stopwatch.rest_of(options.budget);
    return naming_flags([&] { return wend::plan_for_driving(navigator, *planner, task.start, task.goal, options); });
  }
  wend::RouteOptions options = timed_route_options(arguments);
  options.budget = stopwatch.rest_of(options.budget);
  return wend::plan_for_driving(navigator, task.start, task.itinerary, arguments.drive, options);
}

wend::Journey follow(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                     const wend::Route& route) {
  wend::DriveOptions options = drive_options(arguments);
  if (!task.robot.has_heading()) {  // Its route has no headings, so it turns in place from and to those given.
    options.start_heading = task.start.heading;
    options.goal_heading = task.itinerary.goals[route.goal_index].heading;
  }
  if (!route || !arguments.given.contains("--alpha") || task.robot.has_heading())
    return wend::drive(navigator, route, options);
  return {wend::drive_spline(navigator, route, options), {{route}}};
}

template <wend::PlanarWorld Truth>
bool drive_through(const Truth& truth, const Arguments& arguments, const Task& task, wend::Navigator& navigator) {
  if (arguments.sensor_range <= navigator.robot().reach())
    throw std::invalid_argument{"--sensor-range must be more than the body's reach, " +
                                Json(navigator.robot().reach()).dump()};
  const wend::JourneyOptions options{arguments.sensor_range, drive_options(arguments), timed_route_options(arguments)};
  wend::Journey journey = wend::drive_and_replan(navigator, truth, task.start, task.itinerary, options);
  if (!journey.reason.empty()) explain_failure(arguments, journey.status, journey.reason);
  if (!journey && (journey.reason.empty() || journey.driven.collided))
    complain(why_not_arrived(arguments.drive, journey));

  if (!arguments.svg.empty())
    wend::picture(navigator, journey, truth, svg_options(arguments, "driven"))
        .mark_ends(task.start.position,
                   task.itinerary.goals[journey.routes.empty() ? 0 : journey.routes.back().route.goal_index].position)
        .save(arguments.svg);
  const bool succeeded = static_cast<bool>(journey);
  report_drive(arguments, std::move(journey));
  return succeeded;
}

}  // namespace

bool drive(const Arguments& arguments) {
  const InputGuard guard;
  Task task = task_of(arguments, read_world(arguments));
  const std::optional<World> truth =
      arguments.given.contains("--true-world") ? std::optional{read_true_world(arguments)} : std::nullopt;
  guard.finish(arguments);
  if (!task.robot.is_car() && arguments.corners != "never")
    throw std::invalid_argument{"--corners must be never for a robot to drive the path"};
  for (const std::string flag : {"--start-tolerance", "--arrive-within", "--via"}) {
    if (!arguments.planner.empty() && arguments.given.contains(flag))
      throw std::invalid_argument{flag + " is for the navigator: leave out --planner"};
  }
  if (!arguments.planner.empty() && arguments.goals.size() > 1)
    throw std::invalid_argument{"several goals are for the navigator: leave out --planner"};

  const Stopwatch stopwatch;
  wend::Navigator navigator =
      wend::navigator_for_driving(std::move(task.world), task.robot, std::move(task.preferences));
  std::optional<wend::NamedPlanner> planner;
  if (!arguments.planner.empty())
    planner = naming_flags([&] { return wend::planner_for_driving(arguments.planner, navigator); });
  warn_of_unused_flags(arguments, task, planner ? &*planner : nullptr, true);
  if (truth)
    return std::visit([&](const auto& world) { return drive_through(world, arguments, task, navigator); }, *truth);

  const wend::Route route = route_for(arguments, task, navigator, planner, stopwatch);
  wend::Journey result = follow(arguments, task, navigator, route);
  if (!route && !planner) explain_failure(arguments, route.status, route.reason);
  else if (!result) complain(route ? why_not_arrived(arguments.drive, result) : with_flags(route.reason));
  if (!result.reason.empty()) complain(result.reason);

  if (!arguments.svg.empty()) {
    wend::Svg svg = picture_of(arguments, task, navigator, route, "driven");
    if (result.status == wend::Status::solved)
      svg.draw(result.driven, {"driven", "#e69f00", 1.3}, navigator.robot().footprint);
    svg.save(arguments.svg);
  }
  const bool succeeded = static_cast<bool>(result);
  report_drive(arguments, std::move(result));
  return succeeded;
}

}  // namespace cli
