#pragma once

#include <string>
#include <vector>

#include "wend/control/drive.hpp"
#include "wend/draw/plot.hpp"

namespace wend {

/// Speed, turn rate and the errors from the trajectory, over time.
[[nodiscard]] inline Plot plot(const DriveResult& result, const std::string& title = "") {
  const auto over_time = [&](const std::invocable<const SimulatedStep&, const TrajectoryState&> auto& value) {
    std::vector<Point> points;
    for (const SimulatedStep& step : result.driven.steps)
      points.emplace_back(step.t, value(step, result.trajectory.at(step.t)));
    return points;
  };
  using Step = const SimulatedStep&;
  using Wanted = const TrajectoryState&;
  const Style robot{"robot", "#e69f00", 0.8};
  const Style reference{"trajectory", "#0072b2", 1.5};
  Plot charts{{.title = title, .x_label = "time (s)"}};
  charts.panel("speed V")
      .draw(over_time([](Step step, Wanted) { return step.command.speed; }), robot)
      .draw(over_time([](Step, Wanted wanted) { return wanted.speed(); }), reference);
  charts.panel("turn rate ω (rad/s)")
      .draw(over_time([](Step step, Wanted) { return step.command.turn_rate; }), robot)
      .draw(over_time([](Step, Wanted wanted) { return wanted.turn_rate; }), reference);
  charts.panel("position error")
      .draw(
          over_time([](Step step, Wanted wanted) { return (step.pose.position() - wanted.pose().position()).norm(); }),
          robot);
  // After the trajectory's end, the heading that counts is the goal's.
  charts.panel("heading error (rad)")
      .draw(over_time([&](Step step, Wanted wanted) {
              return wrap_angle(step.pose.heading -
                                (step.t > result.trajectory.duration() ? result.goal.heading : wanted.heading));
            }),
            robot);
  return charts;
}

}  // namespace wend
