#include <iostream>
#include <optional>
#include <vector>

#include "explain.hpp"
#include "output.hpp"
#include "warnings.hpp"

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
  report["arrived"] = result.arrived;
  return report;
}

std::string explain(const wend::DriveOptions& options, const wend::DriveResult& result) {
  if (result.status != wend::Status::solved)
    return "the path passes too close to an obstacle for any smooth curve to be proved free";
  const std::string remedies = options.simulation.noise > 0 ? "less --speed, --dt or --noise" : "less --speed or --dt";
  if (result.driven.collided) return "the robot collided; it needs more room, or " + remedies;
  return "the robot missed the goal, by " + std::to_string(result.final_position_error) + " and " +
         std::to_string(result.final_heading_error) + " rad; it needs wider limits, or " + remedies;
}

template <wend::Motion M>
bool drive_and_report(const Arguments& arguments, const Task& task, const Checker& checker, const Plan<M>& plan) {
  wend::DriveOptions options = arguments.drive;
  options.simulation.seed = arguments.seed;
  options.limits.turning_radius = task.is_car() ? task.turning_radius() : 0;
  if (!task.is_car()) {
    options.start_heading = task.start.heading;
    options.goal_heading = task.goal.heading;
  }
  const wend::DriveResult result =
      plan ? wend::drive(checker, plan.path, options) : wend::DriveResult{.status = plan.status};
  const bool driven = result.status == wend::Status::solved;
  if (!result)
    std::cerr << "wend: " << (plan ? explain(options, result) : cli::explain(arguments, task, plan.status)) << '\n';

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

/// A wheel at full lock has nothing left to correct with, so the plan turns a little wider if it can.
/// Such attempts may well have no solution, and get a short budget.
Plan<wend::Curve> plan_to_steer(const Arguments& arguments, const Task& task, const Checker& checker,
                                const Deadline& deadline) {
  const auto attempt = [&](const Checker& robot, double widening, const wend::Budget& budget) {
    return plan_for_car({arguments, task, robot, Deadline{budget}, widening * task.turning_radius(), arguments.seed});
  };
  const bool hurries = task.planner == "hybrid-astar" && !arguments.budget.seconds && !arguments.budget.iterations;
  const auto brief = [&] {
    wend::Budget budget = deadline.share(1.0 / 3);
    if (hurries) budget.iterations = 20'000;
    return budget;
  };
  auto plan = wend::with_margin(checker, arguments.drive.margin, [&](const Checker& wider) {
    const auto gentle = attempt(wider, 1.1, brief());
    return gentle ? gentle : attempt(wider, 1, &wider == &checker && !hurries ? deadline.share(1) : brief());
  });
  return hurries && plan.status == wend::Status::budget_exhausted ? attempt(checker, 1, deadline.share(1)) : plan;
}

/// An attempt with a margin leaves half of the time to those with less.
Plan<wend::Line<2>> plan_to_roll(const Arguments& arguments, const Task& task, const Checker& checker,
                                 const Deadline& deadline) {
  std::optional<wend::GridSearch> search;
  return wend::with_margin(checker, arguments.drive.margin, [&](const Checker& wider) {
    const Deadline own{deadline.share(&wider == &checker ? 1 : 0.5)};
    return plan_for_point({arguments, task, wider, own, 0, arguments.seed}, search);
  });
}

}  // namespace

bool drive(const Arguments& arguments) {
  Task task{arguments, read_world(arguments)};
  // A differential drive turns on the spot, so all of its enclosing circle must be free.
  if (!task.is_car() && task.robot.footprint) task.robot = {.radius = wend::enclosing_radius(*task.robot.footprint)};
  if (!task.is_car() && arguments.corners != "never")
    throw std::invalid_argument{"--corners must be never for a robot to drive the path"};
  warn_of_unused_flags(arguments, task, true);

  const Deadline deadline{arguments.budget};
  const Checker checker = task.checker();
  if (task.is_car())
    return drive_and_report(arguments, task, checker, plan_to_steer(arguments, task, checker, deadline));
  return drive_and_report(arguments, task, checker, plan_to_roll(arguments, task, checker, deadline));
}

}  // namespace cli
