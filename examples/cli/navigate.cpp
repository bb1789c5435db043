#include <cmath>
#include <vector>

#include "guards.hpp"
#include "messages.hpp"
#include "navigate.hpp"
#include "output.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

Report report_of(const Arguments& arguments, const wend::Navigator& navigator, const wend::Route& route) {
  Json summary = summary_of(route, route.preparation_seconds);
  const auto if_solved = [&](double value) { return route && std::isfinite(value) ? Json(value) : Json(nullptr); };
  summary["least_clearance"] = if_solved(route && !arguments.runs ? navigator.least_clearance(route.path) : 0);
  summary["reverse_length"] = if_solved(route.reverse_length);
  summary["start_moved"] = if_solved(route.start_moved);
  summary["goal_moved"] = if_solved(route.goal_moved);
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

void draw(const Arguments& arguments, const Task& task, const wend::Navigator& navigator, const wend::Route& route) {
  wend::Svg svg = picture_of(arguments, task, navigator, route, "route");
  wend::Simulation replay;
  for (int step = 0; step <= 600 && route && arguments.animate; ++step)
    replay.steps.push_back({.pose = route.path.at(route.path.length() * step / 600), .command = {}});
  svg.draw(replay, {.color = "none"}, navigator.robot().footprint).save(arguments.svg);
}

}  // namespace

wend::RouteOptions route_options(const Arguments& arguments) {
  wend::RouteOptions options{.start_tolerance = {arguments.start_tolerance}, .budget = arguments.budget};
  if (arguments.goal_tolerance.empty()) return options;
  const std::vector<double> values =
      numbers_of("--goal-tolerance", arguments.goal_tolerance, "DISTANCE or DISTANCE,ANGLE", 1, 2);
  if (values.front() < 0 || values.back() < 0) throw std::invalid_argument{"--goal-tolerance must not be negative"};
  options.goal_tolerance = {values.front(), values.size() == 2 ? values.back() : 0};
  return options;
}

void complain(const Arguments& arguments, wend::Status status, const std::string& reason) {
  const std::string flag = status == wend::Status::invalid_start ? "--start-tolerance" : "--goal-tolerance";
  std::string advice;
  if (status == wend::Status::invalid_start || status == wend::Status::invalid_goal)
    advice =
        arguments.given.contains(flag) ? "; nothing within " + flag + " is free" : "; " + flag + " would let it move";
  if (status == wend::Status::budget_exhausted) advice = "; more --time may find one";
  std::cerr << "wend: " << with_flags(reason) << advice << '\n';
}

wend::Svg picture_of(const Arguments& arguments, const Task& task, const wend::Navigator& navigator,
                     const wend::Route& route, const std::string& what) {
  wend::Svg svg = wend::picture(navigator, route, svg_options(arguments, what));
  if (!route) svg.mark_ends(task.start.position, task.goal.position);
  return svg;
}

bool navigate(const Arguments& arguments) {
  const InputGuard guard;
  Task task{arguments, read_world(arguments)};
  guard.finish(arguments);
  warn_of_unused_flags(arguments, task, Command::navigate);
  const wend::RouteOptions options = route_options(arguments);
  const Deadline deadline{arguments.budget};
  auto* const grid = std::get_if<wend::OccupancyGrid>(&task.world);
  wend::Navigator navigator = grid != nullptr
                                  ? wend::Navigator{std::move(*grid), task.robot, std::move(task.preferences)}
                                  : wend::Navigator{std::move(std::get<wend::Problem>(task.world).scene), task.robot,
                                                    std::move(task.preferences)};
  const double preparation = deadline.spent();
  wend::Route route = navigator.plan(task.start, task.goal,
                                     {.start_tolerance = options.start_tolerance,
                                      .goal_tolerance = options.goal_tolerance,
                                      .budget = deadline.share(1)});
  route.preparation_seconds += preparation;
  if (!route) complain(arguments, route.status, route.reason);
  const Report report = report_of(arguments, navigator, route);
  if (!arguments.svg.empty()) draw(arguments, task, navigator, route);
  return report_runs(arguments, report, route,
                     [&](std::uint64_t) { return navigator.plan(task.start, task.goal, options); });
}

}  // namespace cli
