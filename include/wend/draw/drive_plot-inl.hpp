#pragma once

#include <functional>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include "wend/draw/drive_plot.hpp"

namespace wend {

WEND_INLINE Plot plot(const DriveResult& result, const std::string& title) {
  using Step = const SimulatedStep&;
  using Wanted = const TrajectoryState&;
  Plot charts{{.title = title, .x_label = "time (s)"}};
  const auto draw = [&](const Style& style, const std::function<double(Step, Wanted)>& value) {
    std::vector<Point> points;
    for (Step step : result.driven.steps) points.emplace_back(step.t, value(step, result.trajectory.at(step.t)));
    charts.draw(std::move(points), style);
  };
  const Style robot{"robot", "#e69f00", 0.8};
  const Style reference{"trajectory", "#0072b2", 1.5};
  const double end = result.driven.steps.empty() ? 0 : result.driven.steps.back().t;
  const auto panel = [&](const std::string& label, std::initializer_list<double> limits) {
    charts.panel(label);
    for (const double limit : limits) charts.draw({{0, limit}, {end, limit}}, {"limit", "#777777", 1, true});
  };
  const RobotLimits& limits = result.options.limits;

  panel("speed V", {limits.max_speed});
  draw(robot, [](Step step, Wanted) { return step.command.speed; });
  draw(reference, [](Step, Wanted wanted) { return wanted.speed(); });
  if (limits.turning_radius > 0) {
    panel("curvature κ", {-1 / limits.turning_radius, 1 / limits.turning_radius});
    draw(robot, [](Step step, Wanted) { return step.command.curvature; });
    draw(reference, [](Step, Wanted wanted) { return wanted.curvature; });
  } else {
    panel("turn rate ω (rad/s)", {-limits.max_turn_rate, limits.max_turn_rate});
    draw(robot, [](Step step, Wanted) { return step.command.turn_rate; });
    draw(reference, [](Step, Wanted wanted) { return wanted.turn_rate; });
  }
  if (limits.max_curvature_rate < infinity) {
    const double dt = result.options.simulation.dt;
    double last_curvature = 0;
    panel("dκ/dt", {-limits.max_curvature_rate, limits.max_curvature_rate});
    draw(robot, [&](Step step, Wanted) {
      return (step.command.curvature - std::exchange(last_curvature, step.command.curvature)) / dt;
    });
    draw(reference, [&](Step step, Wanted wanted) {
      return (result.trajectory.at(step.t + dt).curvature - wanted.curvature) / dt;
    });
  }
  if (limits.max_turn_acceleration < infinity) {
    double last_turn_rate = 0;
    panel("dω/dt (rad/s²)", {-limits.max_turn_acceleration, limits.max_turn_acceleration});
    draw(robot, [&](Step step, Wanted) {
      return (step.command.turn_rate - std::exchange(last_turn_rate, step.command.turn_rate)) /
             result.options.simulation.dt;
    });
  }
  if (limits.max_lateral_acceleration < infinity) {
    panel("sideways acceleration", {-limits.max_lateral_acceleration, limits.max_lateral_acceleration});
    draw(robot, [](Step step, Wanted) { return step.command.speed * step.command.turn_rate; });
    draw(reference, [](Step, Wanted wanted) { return wanted.speed() * wanted.turn_rate; });
  }
  panel("position error", {result.options.arrival_distance});
  draw(robot, [](Step step, Wanted wanted) { return (step.pose.position() - wanted.pose().position()).norm(); });
  // After the trajectory's end, the heading that counts is the goal's.
  panel("heading error (rad)", {-result.options.arrival_angle, result.options.arrival_angle});
  draw(robot, [&](Step step, Wanted wanted) {
    return wrap_angle(step.pose.heading -
                      (step.t > result.trajectory.duration() ? result.goal.heading : wanted.heading));
  });
  return charts;
}

}  // namespace wend
