#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iostream>
#include <optional>
#include <vector>

#include "explain.hpp"
#include "output.hpp"
#include "warnings.hpp"

namespace cli {
namespace {

Json median(std::vector<double> values) {
  if (values.empty()) return nullptr;
  std::sort(values.begin(), values.end());
  return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

template <wend::Motion M>
Json report_of(const Arguments& arguments, const Plan<M>& plan) {
  const Json length = plan ? Json(plan.cost) : Json(nullptr);
  Json report{
      {"status", to_string(plan.status)}, {"cost", length}, {"length", length}, {"seconds", plan.stats.seconds}};
  if (plan.stats.closed > 0) report["closed"] = plan.stats.closed;
  if (plan.stats.nodes > 0) report["nodes"] = plan.stats.nodes;
  if (plan.stats.nodes > 0) report["iterations"] = plan.stats.iterations;
  if constexpr (wend::PiecewiseMotion<M>) report["cusps"] = plan.path.cusps();
  Json& states = report["path"] = Json::array();
  for (const auto& state : plan.path.states(arguments.spacing)) states.push_back(to_json(state));
  return report;
}

template <wend::Motion M>
void write_files(const Arguments& arguments, const Task& task, const Plan<M>& plan, const wend::Trace& trace,
                 const std::string& title) {
  if (!arguments.csv.empty() && plan)
    wend::write_file(arguments.csv, wend::to_csv(plan.path.states(arguments.spacing)));
  if (arguments.svg.empty()) return;
  wend::Svg svg = picture_of(arguments, task, title);
  svg.draw(trace);
  draw_robot(svg, task, plan.path);
  svg.draw(plan.raw, {"raw path", "#009e73", 1.5, true})
      .draw(plan.path, {plan.raw.empty() ? "path" : "shortened path"})
      .save(arguments.svg);
}

/// The files show the first run.
template <std::invocable<const Run&> Planner>
bool plan_and_report(const Arguments& arguments, const Task& task, const Planner& planner) {
  const Deadline deadline{arguments.budget};
  const Checker checker = task.checker();
  wend::Trace trace;
  const auto first = planner(Run{arguments, task, checker, deadline, task.turning_radius(), arguments.seed,
                                 arguments.svg.empty() ? nullptr : &trace});
  if (!first) std::cerr << "wend: " << explain(arguments, task, first.status) << '\n';
  if (!arguments.runs) print(arguments, report_of(arguments, first));
  write_files(arguments, task, first, trace, task.planner);
  if (!arguments.runs) return static_cast<bool>(first);

  std::vector<double> seconds;
  std::vector<double> costs;
  for (std::size_t run = 0; run < *arguments.runs && (run == 0 || !arguments.budget.stop.stop_requested()); ++run) {
    const auto plan = run == 0 ? first
                               : planner(Run{arguments, task, checker, Deadline{arguments.budget},
                                             task.turning_radius(), arguments.seed + run});
    seconds.push_back(plan.stats.seconds);
    if (plan) costs.push_back(plan.cost);
  }
  print(arguments,
        {{"runs", seconds.size()}, {"solved", costs.size()}, {"seconds", median(seconds)}, {"cost", median(costs)}});
  return costs.size() == *arguments.runs;
}

}  // namespace

bool plan(const Arguments& arguments) {
  const Task task{arguments, read_world(arguments)};
  warn_of_unused_flags(arguments, task, false);
  if (task.is_car()) return plan_and_report(arguments, task, plan_for_car);
  if (task.robot.footprint) return plan_and_report(arguments, task, plan_for_body);
  std::optional<wend::GridSearch> search;
  return plan_and_report(arguments, task, [&](const Run& run) { return plan_for_point(run, search); });
}

bool curve(const Arguments& arguments) {
  if (arguments.vehicle.empty() || arguments.vehicle == "point")
    throw std::invalid_argument{"a curve is for a car: give --vehicle dubins, reeds-shepp or left-only"};
  Task task{arguments, wend::Problem{wend::Scene{wend::Box{{0, 0}, {1, 1}}}}};
  if (!task.goal.heading) throw std::invalid_argument{"a curve's goal needs a heading: give --goal X,Y,HEADING"};

  warn_of_unused_flags(arguments, task, false);
  const std::vector ends{task.start.pose(), task.goal.pose()};
  const wend::Turns turns =
      task.robot.vehicle == wend::Vehicle::left_only ? wend::Turns::left_only : wend::Turns::both_ways;
  const auto began = std::chrono::steady_clock::now();
  const wend::Path path = task.robot.vehicle == wend::Vehicle::reeds_shepp
                              ? connect_all(wend::ReedsShepp{task.turning_radius()}, ends)
                              : connect_all(wend::Dubins{task.turning_radius(), turns}, ends);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  const Plan<wend::Curve> plan{{wend::Status::solved, path, path.length(), {.seconds = taken.count()}}};
  print(arguments, report_of(arguments, plan));

  wend::Box around{task.start.position, task.start.position};
  for (const wend::Pose& pose : path.states(path.length() / 64 + task.turning_radius() / 64)) {
    around = {around.low.cwiseMin(pose.position()), around.high.cwiseMax(pose.position())};
  }
  if (!arguments.svg.empty())
    task.world = wend::Problem{wend::Scene{around.grown(task.turning_radius() / 2 + path.length() / 20)}};
  write_files(arguments, task, plan, {}, arguments.vehicle);
  return true;
}

}  // namespace cli
