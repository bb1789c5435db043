#include <iostream>
#include <optional>
#include <vector>

#include "output.hpp"

namespace cli {
namespace {

Json report_of(const wend::DriveResult& result, const std::vector<wend::TrajectoryState>& samples) {
  Json report{{"status", to_string(result.status)}, {"trajectory", Json::array()}, {"driven", Json::array()}};
  for (const wend::TrajectoryState& s : samples)
    report["trajectory"].push_back({s.t, s.x, s.y, s.heading, s.vx, s.vy, s.ax, s.ay});
  for (const auto& [t, pose, command] : result.driven.steps)
    report["driven"].push_back({t, pose.x, pose.y, pose.heading, command.speed, command.turn_rate});
  const auto if_driven = [&](double value) { return samples.empty() ? Json(nullptr) : Json(value); };
  report["duration"] = if_driven(result.trajectory.duration());
  report["final_position_error"] = if_driven(result.final_position_error);
  report["final_heading_error"] = if_driven(result.final_heading_error);
  report["collided"] = result.driven.collided;
  return report;
}

template <wend::Motion M>
bool drive_and_report(const Arguments& arguments, const Task& task, const Checker& checker, const Plan<M>& plan) {
  wend::DriveOptions options = arguments.drive;
  options.simulation.seed = arguments.seed;
  options.limits.turning_radius = task.is_car() ? task.turning_radius() : 0;
  options.start_heading = task.start.heading;
  options.goal_heading = task.goal.heading;
  const wend::DriveResult result =
      plan ? wend::drive(checker, plan.path, options) : wend::DriveResult{.status = plan.status};
  const bool driven = result.status == wend::Status::solved;
  if (!plan) std::cerr << "wend: " << task.explain(plan.status) << '\n';
  else if (!driven)
    std::cerr << "wend: the path passes too close to an obstacle for any smooth curve to be proved free\n";
  else if (!result) std::cerr << "wend: the robot collided; it needs more room, or less --noise\n";

  const auto samples =
      driven ? wend::sample(result.trajectory, options.simulation.dt) : std::vector<wend::TrajectoryState>{};
  print(arguments, report_of(result, samples));
  if (driven && !arguments.csv.empty()) wend::write_file(arguments.csv, wend::to_csv(result.driven.steps));
  if (driven && !arguments.trajectory_csv.empty()) wend::write_file(arguments.trajectory_csv, wend::to_csv(samples));
  if (driven && !arguments.plot.empty()) wend::plot(result).save(arguments.plot);
  if (!arguments.svg.empty()) {
    wend::Svg svg = picture_of(arguments, task, "driven");
    draw_robot(svg, task, plan.path);
    svg.draw(plan.path, {"planned", "#009e73", 1.5, true});
    if (driven)
      svg.draw(result.trajectory, {"trajectory", "#0072b2", 3.5})
          .draw(result.driven, {"driven", "#e69f00", 1.3}, task.robot.footprint);
    svg.save(arguments.svg);
  }
  return static_cast<bool>(result);
}

}  // namespace

bool drive(const Arguments& arguments) {
  Task task{arguments, read_world(arguments)};
  if (task.is_car()) {
    const Checker checker = task.checker();
    // A wheel at full lock has nothing left to correct with, so the plan turns a little wider if it can.
    // Such attempts may well have no solution, and get a short budget.
    Arguments brief = arguments;
    if (task.planner == "hybrid-astar" && !brief.budget.seconds)
      brief.budget.iterations = brief.budget.iterations.value_or(20'000);
    const auto plan = wend::with_margin(checker, arguments.drive.margin, [&](const Checker& wider) {
      const auto gentle = plan_for_car({brief, task, wider, 1.1 * task.turning_radius(), arguments.seed});
      return gentle ? gentle : plan_for_car({brief, task, wider, task.turning_radius(), arguments.seed});
    });
    const bool hurried =
        plan.status == wend::Status::budget_exhausted && brief.budget.iterations != arguments.budget.iterations;
    return drive_and_report(
        arguments, task, checker,
        hurried ? plan_for_car({arguments, task, checker, task.turning_radius(), arguments.seed}) : plan);
  }

  // A differential drive turns on the spot, so all of its enclosing circle must be free.
  if (task.robot.footprint) task.robot = {.radius = wend::enclosing_radius(*task.robot.footprint)};
  if (arguments.corners != "never")
    throw std::invalid_argument{"--corners must be never for a robot to drive the path"};
  const Checker checker = task.checker();
  std::optional<wend::GridSearch> search;
  return drive_and_report(arguments, task, checker,
                          wend::with_margin(checker, arguments.drive.margin, [&](const Checker& wider) {
                            return plan_for_point({arguments, task, wider, 0, arguments.seed}, search);
                          }));
}

}  // namespace cli
