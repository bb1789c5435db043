// wend arm.
#include <wend/arms/plan_arm.hpp>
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

struct ArmOutcome : wend::ArmPlan {
  double preparation_seconds = 0;
};

void warn_of_unchecked(const std::string& which, const std::vector<wend::NamePair>& pairs) {
  std::string list;
  for (const auto& [a, b] : pairs) list += (list.empty() ? "" : ", ") + a + " with " + b;
  if (!list.empty()) warn(which + " are not checked against each other: " + list);
}

std::optional<wend::ArmTimingOptions> timing_of(const Arguments& arguments, const wend::MotionRequest& request) {
  if (!arguments.joint_step && arguments.joint_speeds.empty() && arguments.joint_accelerations.empty() &&
      arguments.trajectory_csv.empty())
    return std::nullopt;
  const auto limits = [&](const std::string& flag, const std::string& text) {
    const std::string form = "a positive number, or one for each joint";
    std::vector<double> values =
        text.empty() ? std::vector<double>{} : numbers_of(flag, text, form, 1, most_joint_values);
    if ((values.size() > 1 && std::ssize(values) != request.start.size()) ||
        std::ranges::any_of(values, [](double value) { return value <= 0; }))
      throw std::invalid_argument{flag + " is '" + text + "', but must be " + form};
    return values;
  };
  return wend::ArmTimingOptions{
      arguments.joint_step.value_or(wend::ArmTimingOptions{}.dt), limits("--max-speed", arguments.joint_speeds),
      limits("--max-accel", arguments.joint_accelerations), request.velocity_scale, request.acceleration_scale};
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

/// Writes any CSV files, and gives the report.
Report report_of(const Arguments& arguments, const ArmTask& task, const ArmOutcome& plan,
                 const std::optional<wend::ArmTimingOptions>& timing) {
  Report report{summary_of(plan, plan.path, plan.preparation_seconds)};
  if (arguments.margin) report.values["margin"] = plan ? Json(plan.margin) : Json(nullptr);
  if (!plan) report.values["reason"] = plan.reason;
  report.values["joints"] = task.arm.planned_joints();
  if (plan && timing)
    add_trajectory(arguments, task, wend::time_scale(task.arm, task.scene, plan.path, *timing), report);
  std::vector<wend::VectorX> states = plan.path.states(arguments.spacing);
  if (plan && !arguments.csv.empty()) wend::write_file(arguments.csv, wend::to_csv(task.arm.planned_joints(), states));
  report.add_list("path", std::move(states), std::identity{});
  return report;
}

void draw_arm(const Arguments& arguments, const ArmTask& task, const wend::ArmPlan& plan) {
  const std::string title = svg_options(arguments, plan ? "path" : std::string{to_string(plan.status)}).title;
  const auto* const goal = std::get_if<wend::VectorX>(&task.request.goal);
  const wend::VectorX& start = task.request.start;
  const wend::ArmPicture drawn =
      plan ? picture(task.arm, task.scene, plan.path, {.title = title, .animate = arguments.animate})
           : picture(task.arm, task.scene, start, goal != nullptr ? *goal : start, {.title = title});
  drawn.save(arguments.svg);
}

}  // namespace

bool arm(const Arguments& arguments) {
  const InputGuard guard;
  const ArmTask task = read_arm_task(arguments);
  guard.finish(arguments);
  const std::optional<wend::ArmTimingOptions> timing = timing_of(arguments, task.request);
  wend::ArmOptions options{
      .margin = arguments.margin.value_or(0), .shortcut = !arguments.no_shortcut, .budget = arguments.budget};
  if (!options.budget.seconds && !options.budget.iterations) options.budget.seconds = task.request.seconds;

  const Stopwatch stopwatch;
  const bool is_prepared = task.arm.prepare(options.budget.stop);
  const double preparation = stopwatch.seconds();
  if (is_prepared) {
    warn_of_unchecked("the joint housings of these links", task.arm.unchecked_neighbors());
    warn_of_unchecked("the solids of these links that always touch", task.arm.always_touching());
  }

  const auto plan_with = [&](std::uint64_t seed) {
    options.seed = seed;
    return ArmOutcome{{wend::plan_arm(task.arm, task.scene, task.request.start, task.request.goal, options)},
                      preparation};
  };
  const ArmOutcome plan = plan_with(arguments.seed);
  if (!plan) complain(plan.reason);
  if (plan && plan.margin < options.margin)
    warn("no path was found with the whole --margin; away from its ends this one keeps " + Json(plan.margin).dump());
  const Report report = report_of(arguments, task, plan, timing);
  if (!arguments.svg.empty()) draw_arm(arguments, task, plan);
  return report_runs(arguments, report, plan, plan_with);
}

}  // namespace cli
