// From a path to a robot at its goal, a step at a time: open loop, tracked, and switched to the pose controller.
#include <iostream>
#include <wend/wend.hpp>

int main() {
  const auto [scene, start, goal] =
      wend::cluttered_world({.size = 30, .boxes = 22, .min_side = 2, .max_side = 7, .seed = 20});
  const wend::DiscChecker robot{scene, 0.2};
  const auto plan = wend::astar(wend::Domain{wend::Euclidean{scene.bounds()}, wend::Straight{}, robot.grown(0.3)},
                                start, goal, {.resolution = 1});
  if (!plan) return 1;
  const auto spline = wend::smooth(robot.grown(0.2), plan.path);
  if (!spline) return 1;
  const wend::Trajectory trajectory = wend::time_scale(spline.path, {.max_speed = 0.4, .max_turn_rate = 0.8});

  wend::Svg picture{scene, {.title = "Driving under noise", .animate = true}};
  picture.draw(plan.path, {.label = "planned", .width = 1.5, .dashed = true})
      .draw(trajectory, {.label = "smoothed", .width = 5});
  const wend::Pose parked{goal.x(), goal.y(), 0};
  const auto run = [&](const std::string& name, const wend::Controller auto& controller, double extra_seconds) {
    const wend::Simulation simulation = wend::simulate(robot, trajectory.at(0).pose(), controller,
                                                       trajectory.duration() + extra_seconds, {}, {.seed = 2});
    const wend::Pose last = simulation.steps.back().pose;
    std::cout << name << ": off by " << (last.position() - parked.position()).norm() << " and "
              << std::abs(last.heading) << " rad" << (simulation.collided ? ", after a collision\n" : "\n");
    picture.draw(simulation, {.label = name, .width = 1.5});
  };

  run(
      "open loop",
      [&](const wend::Pose&, double t, double) {
        return wend::Command{trajectory.at(t).speed(), trajectory.at(t).turn_rate};
      },
      0);
  wend::FlatTracker tracker;
  run("tracked", [&](const wend::Pose& pose, double t, double dt) { return tracker(pose, trajectory.at(t), dt); }, 0);
  run("switched", wend::SwitchingController{trajectory, wend::FlatTracker{}, wend::PoseController{parked}}, 20);
  picture.save("tracking.svg");

  // drive does all of that in one call.
  const wend::DriveResult driven = wend::drive(robot, plan.path, {.goal_heading = 0});
  wend::plot(driven, "Driving under noise").save("tracking_plot.svg");
  return driven ? 0 : 1;
}
