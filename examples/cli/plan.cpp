#include <algorithm>
#include <concepts>
#include <cstddef>
#include <iostream>
#include <optional>
#include <vector>

#include "guards.hpp"
#include "messages.hpp"
#include "output.hpp"
#include "unused_flags.hpp"

namespace cli {
namespace {

template <wend::Motion M>
Report report_of(const Arguments& arguments, const Task& task, const Plan<M>& plan) {
  Json summary = summary_of(plan, plan.preparation_seconds);
  if (plan.bound) summary["bound"] = *plan.bound;
  return with_states(arguments, summary,
                     plan.path.states(arguments.spacing, reach_for_spacing(task.robot), turn_between_states));
}

template <wend::Motion M>
void draw_plan(const Arguments& arguments, const Task& task, const Plan<M>& plan, const wend::Trace& trace,
               const std::string& title) {
  wend::Svg svg = task.with_world(
      [&](const wend::PlanarWorld auto& world) { return wend::Svg{world, svg_options(arguments, title)}; });
  svg.mark_ends(task.start.position, task.goal.position).draw(trace);
  wend::draw_preferences(svg, task.preferences, task.grid())
      .draw_margin(plan.path, task.robot, task.preferences.margin.value_or(0));
  wend::draw_robot(svg, plan.path, task.robot)
      .draw(plan.raw, {"raw path", "#009e73", 1.5, true})
      .draw(plan.path, {plan.raw.empty() ? "path" : "shortened path"})
      .save(arguments.svg);
}

/// The files show the first run.
template <std::invocable<const Run&> Planner>
bool plan_and_report(const Arguments& arguments, const Task& task, const Planner& planner) {
  const Deadline whole{arguments.budget};
  const wend::RobotChecker checker = task.checker();
  const double preparation = whole.spent();
  const auto timed = [&](const Deadline& deadline, std::uint64_t seed, wend::Trace* trace) {
    const double before = deadline.spent();
    auto plan = keeping_margin(Run{arguments, task, checker, deadline, seed, trace}, planner);
    plan.stats.seconds = deadline.spent() - before - plan.preparation_seconds;
    plan.preparation_seconds += preparation;
    return plan;
  };
  wend::Trace trace;
  const auto first = timed(whole, arguments.seed, arguments.svg.empty() ? nullptr : &trace);
  if (!first) std::cerr << "wend: " << explain(arguments, task, first.status) << '\n';
  const Report report = report_of(arguments, task, first);
  if (!arguments.svg.empty()) draw_plan(arguments, task, first, trace, task.planner);
  return report_runs(arguments, report, first,
                     [&](std::uint64_t seed) { return timed(Deadline{arguments.budget}, seed, nullptr); });
}

}  // namespace

bool plan(const Arguments& arguments) {
  const InputGuard guard;
  const Task task{arguments, read_world(arguments)};
  guard.finish(arguments);
  refuse_unmet_wishes(task);
  warn_of_unused_flags(arguments, task, Command::plan);
  if (task.has_wheels()) return plan_and_report(arguments, task, plan_for_wheels);
  if (task.robot.footprint) return plan_and_report(arguments, task, plan_for_body);
  KeptSearches kept;
  return plan_and_report(arguments, task, [&](const Run& run) { return plan_for_point(run, kept); });
}

bool curve(const Arguments& arguments) {
  if (arguments.vehicle.empty() || arguments.vehicle == "point" || arguments.vehicle == "differential")
    throw std::invalid_argument{"a curve is for a car: give --vehicle dubins, reeds-shepp or left-only"};
  Task task{arguments, wend::Problem{wend::Scene{wend::Box{{0, 0}, {1, 1}}}}};
  if (!task.goal.heading) throw std::invalid_argument{"a curve's goal needs a heading: give --goal X,Y,HEADING"};

  warn_of_unused_flags(arguments, task, Command::plan);
  InputGuard{}.finish(arguments);
  const std::vector ends{task.start.pose(), task.goal.pose()};
  const wend::RobotSteering car = task.car();
  const auto began = std::chrono::steady_clock::now();
  const wend::Path path = connect_all(car, ends);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
  const Plan<wend::Curve> plan{{wend::Status::solved, path, path.length(), {.seconds = taken.count()}}};

  wend::Box around{task.start.position, task.start.position};
  for (const wend::Pose& pose : path.states(path.length() / 64 + task.turning_radius() / 64)) {
    around = {around.low.cwiseMin(pose.position()), around.high.cwiseMax(pose.position())};
  }
  const Report report = report_of(arguments, task, plan);
  if (!arguments.svg.empty()) {
    task.world = wend::Problem{wend::Scene{around.grown(task.turning_radius() / 2 + path.length() / 20)}};
    draw_plan(arguments, task, plan, {}, arguments.vehicle);
  }
  print(arguments, report);
  return true;
}

}  // namespace cli
