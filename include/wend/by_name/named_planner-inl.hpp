#pragma once

#include <algorithm>
#include <concepts>
#include <stdexcept>
#include <utility>

#include "wend/by_name/detail/holonomic_planners.hpp"
#include "wend/by_name/named_planner.hpp"
#include "wend/control/with_margin.hpp"
#include "wend/navigation/explain.hpp"
#include "wend/navigation/keep_out.hpp"
#include "wend/navigation/robot_steering.hpp"

namespace wend {

namespace detail {

/// Calls `visit(name, value, default_value)` for each option that only some planners use.
template <std::invocable<const char*, bool&, const bool&> Visit>
void each_option(PlannerOptions& options, const Visit& visit) {
  const PlannerOptions defaults;
  visit("epsilon", options.epsilon, defaults.epsilon);
  visit("neighbors", options.neighbors, defaults.neighbors);
  visit("corners", options.corners, defaults.corners);
  visit("heuristic", options.heuristic, defaults.heuristic);
  visit("resolution", options.resolution, defaults.resolution);
  visit("step", options.step, defaults.step);
  visit("goal_bias", options.goal_bias, defaults.goal_bias);
  visit("sampler", options.sampler, defaults.sampler);
  visit("arrival_distance", options.arrival_distance, defaults.arrival_distance);
  visit("arrival_angle", options.arrival_angle, defaults.arrival_angle);
  visit("shortcut", options.shortcut, defaults.shortcut);
  visit("seed", options.seed, defaults.seed);
  visit("good_enough", options.budget.good_enough, defaults.budget.good_enough);
}

}  // namespace detail

WEND_INLINE std::vector<std::string> planner_names() {
  std::vector<std::string> names;
  for (const detail::PlannerEntry& planner : detail::planner_table) names.emplace_back(planner.name);
  return names;
}

WEND_INLINE std::vector<std::string> sampler_names() {
  return {"uniform", "lattice", "halton", "near-obstacle", "bridge"};
}

struct NamedPlanner::Impl {
  detail::PlannerSetup setup;
  detail::HolonomicPlanners holonomic{};

  /// Plans for the robot grown by the margin, then as `NamedPlanner::plan` says.
  [[nodiscard]] PlannerResult plan_keeping_margin(const detail::PlannerRun& run) {
    constexpr double share_with_margin = 0.5;  // Of the time that is left, so that the later attempts get some.
    int attempts = 0;
    PlannerResult result =
        with_margin(setup.checker, setup.preferences.margin.value_or(0), [&](const RobotChecker& body) {
          if (&body == &setup.checker) return plan(run);
          if (attempts++ > 0 && setup.planner.optimises()) return PlannerResult{};
          const detail::Deadline sooner{run.deadline.share(share_with_margin)};
          return plan({setup, run.start, run.goal, run.options, run.observer, body, sooner});
        });
    result.is_margin_narrowed = result && attempts > 1;
    return result;
  }

  [[nodiscard]] PlannerResult plan(const detail::PlannerRun& run) {
    return setup.robot.is_holonomic() ? holonomic.plan(run) : detail::plan_on_wheels(run);
  }

  [[nodiscard]] std::string reason_for(Status status, const Place& start, const Place& goal,
                                       bool has_fixed_lattice) const {
    if (status == Status::no_path) return "there is no way from the start to the goal";
    if (status == Status::cancelled) return "interrupted before a path was found";
    if (status == Status::budget_exhausted && has_fixed_lattice)
      return "no path was found on this lattice, which is no proof that there is none; try a finer resolution, or none";
    if (status == Status::budget_exhausted)
      return "no path was found, which is no proof that there is none; more iterations or seconds, or another planner, "
             "may find one";
    const bool is_start = status == Status::invalid_start;
    const auto why = [&](const auto& world) {
      return why_blocked(world, setup.robot, is_start ? start : goal, setup.preferences.keep_out);
    };
    return (is_start ? "start " : "goal ") + std::visit(why, setup.world);
  }
};

WEND_INLINE NamedPlanner::NamedPlanner(std::string_view name, std::variant<OccupancyGrid, Scene> world, Robot robot,
                                       Preferences preferences) {
  static_cast<void>(detail::kinematics_of(robot, 1));  // It throws if the robot's limits do not suit its vehicle.
  const detail::PlannerEntry planner =
      detail::choose_planner(name, std::holds_alternative<OccupancyGrid>(world), robot, preferences);
  for (const Zone& zone : preferences.keep_out) std::visit([&](auto& own) { keep_out(own, zone); }, world);
  // NOLINTNEXTLINE(modernize-make-unique): the setup is an aggregate that must not move.
  impl_.reset(new Impl{{planner, std::move(world), std::move(robot), std::move(preferences)}});
}

WEND_INLINE NamedPlanner::NamedPlanner(NamedPlanner&&) noexcept = default;
WEND_INLINE NamedPlanner& NamedPlanner::operator=(NamedPlanner&&) noexcept = default;
WEND_INLINE NamedPlanner::~NamedPlanner() = default;

WEND_INLINE std::string_view NamedPlanner::name() const { return impl_->setup.planner.name; }
WEND_INLINE const std::variant<OccupancyGrid, Scene>& NamedPlanner::world() const { return impl_->setup.world; }
WEND_INLINE const Robot& NamedPlanner::robot() const { return impl_->setup.robot; }
WEND_INLINE const Preferences& NamedPlanner::preferences() const { return impl_->setup.preferences; }

WEND_INLINE bool NamedPlanner::uses(std::string_view option) const {
  const detail::PlannerSetup& setup = impl_->setup;
  const bool is_for_cells = option == "neighbors" || option == "corners" || option == "heuristic";
  if (setup.searches_cells() ? option == "resolution" : is_for_cells) return false;
  return option == "budget" || setup.planner.lists(option);
}

WEND_INLINE PlannerOptions NamedPlanner::without_unused(PlannerOptions options) const {
  detail::each_option(options, [&]<std::copyable T>(const char* option, T& value, const T& default_value) {
    if (!uses(option)) value = default_value;
  });
  return options;
}

WEND_INLINE PlannerResult NamedPlanner::plan_observed(const Place& start, const Place& goal,
                                                      const PlannerOptions& options,
                                                      const detail::AnyObserver& observer) {
  const detail::Deadline deadline{options.budget};
  if (const auto samplers = sampler_names(); std::ranges::count(samplers, options.sampler) == 0)
    throw std::invalid_argument{"sampler is " + detail::quoted_name(options.sampler) + ", but must be one of " +
                                detail::in_a_list(samplers)};
  PlannerOptions given = options;
  detail::each_option(
      given, [&]<std::equality_comparable T>(const char* option, const T& value, const T& default_value) {
        if (value != default_value && !uses(option))
          throw std::invalid_argument{"planner " + std::string{name()} + " has no use for " + option + " here"};
      });
  if (robot().is_car() && !start.heading) throw std::invalid_argument{"a car's start needs a heading"};
  const bool searches_lattice = uses("resolution");
  if (searches_lattice && robot().has_heading() && !goal.heading)
    throw std::invalid_argument{"planner " + std::string{name()} + " needs the goal's heading"};

  const detail::PlannerSetup& setup = impl_->setup;
  PlannerResult result = impl_->plan_keeping_margin({setup, start, goal, options, observer, setup.checker, deadline});
  result.stats.seconds = deadline.seconds_spent() - result.preparation_seconds;
  if (!result) result.reason = impl_->reason_for(result.status, start, goal, searches_lattice && options.resolution);
  return result;
}

}  // namespace wend
