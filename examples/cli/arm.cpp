// wend arm.
#include <wend/arms/arm_cloud.hpp>
#include <wend/arms/plan_arm.hpp>
#include <wend/arms/plan_tool_move.hpp>
#include <wend/arms/time_scale.hpp>
#include <wend/draw/arm_picture.hpp>

#include "arm_task.hpp"
#include "guards.hpp"
#include "messages.hpp"
#include "numbers.hpp"
#include "output.hpp"
#include "stopwatch.hpp"

namespace cli {
namespace {

/// An `ArmPlan` or a `ToolPlan`.
template <std::derived_from<wend::Result<wend::Path<wend::ArmMotion>>> Plan>
struct ArmOutcome : Plan {
  double preparation_seconds = 0;
};

void warn_of_unchecked(const std::string& which, const std::vector<wend::NamePair>& pairs) {
  std::string list;
  for (const auto& [a, b] : pairs) list += (list.empty() ? "" : ", ") + a + " with " + b;
  if (!list.empty()) warn(which + " are not checked against each other: " + list);
}

std::optional<wend::ArmTimingOptions> timing_of(const Arguments& arguments, const wend::MotionRequest& request) {
  if (!arguments.joint_step && arguments.joint_speeds.empty() && arguments.joint_accelerations.empty() &&
      arguments.trajectory_csv.empty() && !arguments.fastest && !arguments.tool_speed) {
    if (request.start_velocity.size() > 0)
      warn("the start's velocity has no effect on a path; --dt gives a trajectory");
    return std::nullopt;
  }
  const auto limits = [&](const std::string& flag, const std::string& text) {
    const std::string form = "a positive number, or one for each joint";
    std::vector<double> values =
        text.empty() ? std::vector<double>{} : numbers_of(flag, text, form, 1, most_joint_values);
    if ((values.size() > 1 && std::ssize(values) != request.start.size()) ||
        std::ranges::any_of(values, [](double value) { return value <= 0; }))
      throw std::invalid_argument{flag + " is '" + text + "', but must be " + form};
    return values;
  };
  return wend::ArmTimingOptions{.dt = arguments.joint_step.value_or(wend::ArmTimingOptions{}.dt),
                                .max_velocity = limits("--max-speed", arguments.joint_speeds),
                                .max_acceleration = limits("--max-accel", arguments.joint_accelerations),
                                .velocity_scale = request.velocity_scale,
                                .acceleration_scale = request.acceleration_scale,
                                .fastest = arguments.fastest,
                                .start_velocity = request.start_velocity,
                                .tool_speed = arguments.tool_speed};
}

/// Adds any cloud to the scene, without the robot's own points, and gives its figures.
Json add_cloud(const Arguments& arguments, ArmTask& task) {
  if (task.points.empty()) return Json::object();
  const Stopwatch stopwatch;
  const wend::ArmCloud seen =
      wend::cloud_around(task.arm, task.request.start, task.points,
                         {.radius = arguments.point_radius.value_or(wend::ArmCloudOptions{}.radius)});
  if (!seen.cloud.points().empty()) task.scene.add(wend::Solid{seen.cloud, {}, "the cloud"});
  else warn("no point of the cloud is near the arm; it must be in metres, and in the robot's frame");
  return {{"cloud_points", task.points.size()},
          {"filtered_points", seen.on_robot},
          {"distant_points", seen.out_of_range},
          {"skipped_points", seen.cloud.skipped()},
          {"cloud_seconds", stopwatch.seconds()}};
}

Json figures_of(const Arguments& arguments, const wend::ArmPlan& plan) {
  Json figures{{"goal_index", plan ? Json(plan.goal_index) : Json(nullptr)}};
  if (arguments.margin) figures["margin"] = plan ? Json(plan.margin) : Json(nullptr);
  if (plan && plan.margin < arguments.margin.value_or(0))
    warn("no path was found with the whole --margin; away from its ends this one keeps " + Json(plan.margin).dump());
  return figures;
}

Json figures_of(const Arguments&, const wend::ToolPlan& plan) {
  return {{"share", plan.share}, {"distance", plan.distance}};
}

void add_trajectory(const Arguments& arguments, const ArmTask& task, wend::JointTrajectory trajectory, Report& report) {
  if (!arguments.trajectory_csv.empty())
    wend::write_file(arguments.trajectory_csv, wend::to_csv(task.arm.planned_joints(), trajectory));
  report.values["duration"] = trajectory.back().t;
  report.add_list("trajectory", std::move(trajectory), [](const wend::JointSample& sample) {
    std::vector row{sample.t};
    for (const wend::VectorX* const values : {&sample.position, &sample.velocity, &sample.acceleration})
      row.insert(row.end(), values->begin(), values->end());
    return row;
  });
}

void draw_arm(const Arguments& arguments, const ArmTask& task, const wend::Result<wend::Path<wend::ArmMotion>>& plan) {
  const std::string title = svg_options(arguments, plan ? "path" : std::string{to_string(plan.status)}).title;
  const auto* const goal = std::get_if<wend::VectorX>(&task.request.goal);
  const wend::VectorX& start = task.request.start;
  const wend::ArmPicture drawn =
      plan ? picture(task.arm, task.scene, plan.path, {.title = title, .animate = arguments.animate})
           : picture(task.arm, task.scene, start, goal != nullptr ? *goal : start, {.title = title});
  drawn.save(arguments.svg);
}

/// Plans with a seed, writes any files, and prints the report, with some more `figures`.
template <std::invocable<std::uint64_t> PlanWith>
bool plan_and_report(const Arguments& arguments, const ArmTask& task, const Json& figures, const PlanWith& plan_with) {
  const std::optional<wend::ArmTimingOptions> timing = timing_of(arguments, task.request);
  const auto plan = plan_with(arguments.seed);
  if (!plan) complain(plan.reason);
  Report report{summary_of(plan, plan.path, plan.preparation_seconds)};
  report.values.update(figures_of(arguments, plan));
  report.values.update(figures);
  if (!plan) report.values["reason"] = plan.reason;
  report.values["joints"] = task.arm.planned_joints();
  if (plan && timing) add_trajectory(arguments, task, wend::time_scale(task.arm, task.scene, plan, *timing), report);
  std::vector<wend::VectorX> states = plan.path.states(arguments.spacing);
  if (plan && !arguments.csv.empty()) wend::write_file(arguments.csv, wend::to_csv(task.arm.planned_joints(), states));
  report.add_list("path", std::move(states), std::identity{});
  if (!arguments.svg.empty()) draw_arm(arguments, task, plan);
  return report_runs(arguments, report, plan, plan_with);
}

}  // namespace

bool arm(const Arguments& arguments) {
  const InputGuard guard;
  ArmTask task = read_arm_task(arguments);
  guard.finish(arguments);
  wend::Budget budget = arguments.budget;
  if (!budget.seconds && !budget.iterations) budget.seconds = task.request.seconds;

  const Stopwatch stopwatch;
  const bool is_prepared = task.arm.prepare(budget.stop);
  const double preparation = stopwatch.seconds();
  if (is_prepared) {
    warn_of_unchecked("the joint housings of these links", task.arm.unchecked_neighbors());
    warn_of_unchecked("the solids of these links that always touch", task.arm.always_touching());
  }
  const Json figures = is_prepared ? add_cloud(arguments, task) : Json::object();

  const wend::VectorX& start = task.request.start;
  if (task.move) {
    return plan_and_report(arguments, task, figures, [&](std::uint64_t seed) {
      return ArmOutcome<wend::ToolPlan>{{wend::plan_tool_move(task.arm, task.scene, start, *task.move, {seed, budget})},
                                        preparation};
    });
  }
  return plan_and_report(arguments, task, figures, [&](std::uint64_t seed) {
    const wend::ArmOptions options{
        .margin = arguments.margin.value_or(0), .shortcut = !arguments.no_shortcut, .seed = seed, .budget = budget};
    return ArmOutcome<wend::ArmPlan>{{wend::plan_arm(task.arm, task.scene, start, task.request.goal, options)},
                                     preparation};
  });
}

}  // namespace cli
