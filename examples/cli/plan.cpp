// wend plan and wend curve.
#include <concepts>
#include <utility>
#include <variant>
#include <vector>
#include <wend/draw/route_picture.hpp>
#include <wend/navigation/robot_steering.hpp>

#include "guards.hpp"
#include "messages.hpp"
#include "output.hpp"
#include "stopwatch.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

Report report_of(const Arguments& arguments, const wend::Robot& robot, const wend::PlannerResult& result) {
  // The body of a differential drive counts towards `--spacing`, so that its turns in place show.
  const double reach = robot.is_car() || robot.is_holonomic() ? 0 : robot.reach();
  const auto report = [&](const auto& path) {
    Json summary = summary_of(result, path, result.preparation_seconds);
    if (result.bound) summary["bound"] = *result.bound;
    return with_states(arguments, summary, path.states(arguments.spacing, reach, turn_between_states));
  };
  return std::visit(report, result.path);
}

void draw_plan(const Arguments& arguments, const Task& task, const World& world, const wend::Preferences& preferences,
               const wend::PlannerResult& result, const wend::Trace& trace, const std::string& title) {
  wend::Svg svg = std::visit([&](const auto& own) { return wend::Svg{own, svg_options(arguments, title)}; }, world);
  svg.mark_ends(task.start.position, task.goal.position).draw(trace);
  wend::draw_preferences(svg, preferences, std::get_if<wend::OccupancyGrid>(&world));
  const auto draw_paths = [&]<wend::Motion M>(const wend::Path<M>& path) {
    svg.draw_margin(path, task.robot, preferences.margin.value_or(0));
    wend::draw_robot(svg, path, task.robot);
    if (result.raw_path) svg.draw(std::get<wend::Path<M>>(*result.raw_path), {"raw path", "#009e73", 1.5, true});
    svg.draw(path, {result.raw_path ? "shortened path" : "path"});
  };
  std::visit(draw_paths, result.path);
  svg.save(arguments.svg);
}

/// An empty scene that holds a car's path with room to spare.
wend::Scene scene_around(const wend::Path<wend::Curve>& path, const wend::Point& start, double turning_radius) {
  constexpr double samples = 64;
  constexpr double spare_share = 20;  // The room is half a turning radius, and this part of the path's length.
  wend::Box box{start, start};
  for (const wend::Pose& pose : path.states(path.length() / samples + turning_radius / samples))
    box = {box.low.cwiseMin(pose.position()), box.high.cwiseMax(pose.position())};
  return wend::Scene{box.grown(turning_radius / 2 + path.length() / spare_share)};
}

}  // namespace

bool plan(const Arguments& arguments) {
  const InputGuard guard;
  Task task = task_of(arguments, read_world(arguments));
  guard.finish(arguments);
  const Stopwatch stopwatch;
  wend::NamedPlanner planner = naming_flags([&] {
    return wend::NamedPlanner{arguments.planner, std::move(task.world), task.robot, std::move(task.preferences)};
  });
  const double preparation = stopwatch.seconds();
  warn_of_unused_flags(arguments, task, &planner);

  wend::PlannerOptions options = planner_options(arguments, planner);
  const auto run = [&](auto&& observer) {
    wend::PlannerResult result = naming_flags([&] { return planner.plan(task.start, task.goal, options, observer); });
    result.preparation_seconds += preparation;
    if (result.is_margin_narrowed && !planner.uses("costs"))
      warn("--margin had to be narrowed all along the path; 'wend navigate' narrows it only where it must");
    return result;
  };
  wend::Trace trace;
  const wend::Budget budget = options.budget;
  options.budget = stopwatch.rest_of(budget);
  const wend::PlannerResult first = arguments.svg.empty() ? run(wend::NoObserver{}) : run(trace);
  if (!first) complain(with_flags(first.reason));

  // The files show the first run.
  const Report report = report_of(arguments, task.robot, first);
  if (!arguments.svg.empty())
    draw_plan(arguments, task, planner.world(), planner.preferences(), first, trace, std::string{planner.name()});
  return report_runs(arguments, report, first, [&](std::uint64_t seed) {
    if (planner.uses("seed")) options.seed = seed;
    options.budget = budget;
    return run(wend::NoObserver{});
  });
}

bool curve(const Arguments& arguments) {
  if (arguments.vehicle.empty() || !wend::Robot{vehicle_named(arguments.vehicle)}.is_car())
    throw std::invalid_argument{"a curve is for a car: " + give_vehicle_that(&wend::Robot::is_car)};
  const Task task = task_of(arguments, wend::Problem{wend::Scene{wend::Box{{0, 0}, {1, 1}}}});
  if (!task.goal.heading) throw std::invalid_argument{"a curve's goal needs a heading: give --goal X,Y,HEADING"};
  warn_of_unused_flags(arguments, task, nullptr);
  InputGuard{}.finish(arguments);

  const auto car = wend::RobotSteering::with(wend::detail::kinematics_of(task.robot, 0));
  const std::vector ends{task.start.pose(), task.goal.pose()};
  const Stopwatch stopwatch;
  const wend::Path path = connect_all(car, ends);
  const wend::Stats stats{.seconds = stopwatch.seconds()};
  const wend::PlannerResult result{{wend::Status::solved, path, path.length(), stats}};

  const Report report = report_of(arguments, task.robot, result);
  if (!arguments.svg.empty())
    draw_plan(arguments, task, scene_around(path, task.start.position, car.turning_radius()), {}, result, {},
              arguments.vehicle);
  print(arguments, report);
  return true;
}

}  // namespace cli
