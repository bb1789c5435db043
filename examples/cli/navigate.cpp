// wend navigate.
#include "navigate.hpp"

#include <cmath>
#include <utility>
#include <vector>

#include "guards.hpp"
#include "messages.hpp"
#include "output.hpp"
#include "stopwatch.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

Report report_of(const Arguments& arguments, const wend::Navigator& navigator, const wend::Route& route) {
  Json summary = summary_of(route, route.path, route.preparation_seconds);
  const auto if_solved = [&](double value) { return route && std::isfinite(value) ? Json(value) : Json(nullptr); };
  summary["least_clearance"] = if_solved(route && !arguments.runs ? navigator.least_clearance(route.path) : 0);
  summary["reverse_length"] = if_solved(route.reverse_length);
  summary["start_moved"] = if_solved(route.start_moved);
  summary["goal_moved"] = if_solved(route.goal_moved);
  summary["goal_index"] = route ? Json(route.goal_index) : Json(nullptr);
  const wend::Robot& robot = navigator.robot();
  std::vector<wend::Pose> poses = route.path.states(
      arguments.spacing, robot.is_car() || !robot.has_heading() ? 0 : robot.reach(), turn_between_states);
  if (robot.has_heading()) return with_states(arguments, summary, std::move(poses));
  std::vector<wend::Point> points;
  for (const wend::Pose& pose : poses) {
    if (points.empty() || points.back() != pose.position()) points.push_back(pose.position());
  }
  return with_states(arguments, summary, std::move(points));
}

void draw_route(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                const wend::Route& route) {
  wend::Svg svg = picture_of(arguments, task, navigator, route, "route");
  constexpr int frames = 600;  // As many as an animation shows.
  wend::Simulation replay;
  for (int step = 0; step <= frames && route && arguments.animate; ++step)
    replay.steps.push_back({.pose = route.path.at(route.path.length() * step / frames), .command = {}});
  svg.draw(replay, {.color = "none"}, navigator.robot().footprint).save(arguments.svg);
}

}  // namespace

void explain_failure(const Arguments& arguments, wend::Status status, const std::string& reason) {
  const std::string flag = status == wend::Status::invalid_start ? "--start-tolerance" : "--goal-tolerance";
  std::string advice;
  if ((status == wend::Status::invalid_start || status == wend::Status::invalid_goal) &&
      reason.find("waypoint") == std::string::npos)
    advice =
        arguments.given.contains(flag) ? "; nothing within " + flag + " is free" : "; " + flag + " would let it move";
  if (status == wend::Status::budget_exhausted) advice = "; more --time may find one";
  complain(with_flags(reason) + advice);
}

wend::Svg picture_of(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                     const wend::Route& route, const std::string& what) {
  wend::Svg svg = wend::picture(navigator, route, svg_options(arguments, what));
  if (!route) svg.mark_ends(task.start.position, task.goal.position);
  return svg;
}

bool navigate(const Arguments& arguments) {
  const InputGuard guard;
  Task task = task_of(arguments, read_world(arguments));
  guard.finish(arguments);
  warn_of_unused_flags(arguments, task, nullptr);
  wend::RouteOptions options = route_options(arguments);
  const Stopwatch stopwatch;
  wend::Navigator navigator = std::visit(
      [&](auto& world) { return wend::Navigator{std::move(world), task.robot, std::move(task.preferences)}; },
      task.world);
  const double preparation = stopwatch.seconds();
  options.budget = stopwatch.rest_of(arguments.budget);
  wend::Route route = navigator.plan(task.start, task.itinerary, options);
  route.preparation_seconds += preparation;
  if (!route) explain_failure(arguments, route.status, route.reason);
  const Report report = report_of(arguments, navigator, route);
  if (!arguments.svg.empty()) draw_route(arguments, task, navigator, route);
  options.budget = arguments.budget;
  return report_runs(arguments, report, route,
                     [&](std::uint64_t) { return navigator.plan(task.start, task.itinerary, options); });
}

}  // namespace cli
