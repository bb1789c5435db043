#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/arm_plan.hpp"
#include "wend/arms/detail/planning/arm_search.hpp"
#include "wend/arms/detail/planning/goal_finder.hpp"
#include "wend/arms/detail/planning/path_margin.hpp"

namespace wend::detail {

/// One call of `plan_arm`. It validates the ends, finds the states that reach the goal, and then runs searches
/// with ever weaker margin policies until one finds a path.
class ArmQuery {
 public:
  ArmQuery(const Arm& arm, const Scene3& scene, const VectorX& start, const ArmOptions& options)
      : arm_{preparation_of(arm)},
        scene_{scene},
        checker_{arm, scene},
        start_{start},
        options_{options},
        meter_{options.budget, default_samples} {
    require(options.margin >= 0 && options.margin <= limits::solid_size, "plan_arm: margin", options.margin,
            "between 0 and 1e7");
    require(options.budget.good_enough == 0, "plan_arm: good_enough", options.budget.good_enough,
            "0, since it stops at its first path");
  }

  [[nodiscard]] std::vector<GoalState> goal_states(const ArmGoal& goal) {
    limits_ = planning_limits(arm_->model, limits_, start_);
    return GoalFinder{*arm_, scene_, checker_, limits_, start_, options_, meter_}.find(goal);
  }

  [[nodiscard]] ArmPlan answer(const ArmGoal& goal) {
    MarginChecker first{*arm_, scene_, policy_at(0)};
    if (const std::string fault = start_fault(checker_, first, start_); !fault.empty())
      return refused(Status::invalid_start, fault);
    limits_ = planning_limits(arm_->model, limits_, start_);
    GoalFinder finder{*arm_, scene_, checker_, limits_, start_, options_, meter_};
    goals_ = finder.find(goal);
    if (goals_.empty()) return meter_.interrupted() ? gave_up() : refused(Status::invalid_goal, finder.reason());
    if (!first.add_end(goals_[0].state))
      return refused(Status::invalid_goal,
                     "at the goal, " + contact_in(arm_->model, scene_, checker_, goals_[0].state));

    const bool rests = first.has_resting_end();
    ArmPlan plan = search_until_found(std::move(first), finder);
    if (!plan) return gave_up(rests ? ", as an object may be lifted off what it rests on, but not slid along it" : "");
    const auto distance = [&](const GoalState& one) { return (one.state - plan.path.to()).norm(); };
    plan.goal_index = std::ranges::min_element(goals_, {}, distance)->goal_index;
    return plan;
  }

 private:
  /// A search that needs more samples than this is more likely stuck than slow, so it is restarted.
  static constexpr std::size_t first_sample_limit = 20'000;
  /// The samples for the best of several goals alone. It may be walled in, or on another sheet of a constraint.
  static constexpr std::size_t best_goal_samples = 300;
  /// Those for the short ways round under constraints, which often cut them off whatever the obstacles.
  static constexpr std::size_t constrained_samples = 1'000;
  /// The doubling of the first limit stops here, long before it could overflow.
  static constexpr std::size_t most_samples = 100'000'000;
  /// The default limit on the nodes of one search, which bounds its memory.
  static constexpr std::size_t most_nodes = 200'000;
  /// The samples for the search that keeps idle joints still. Most problems need far fewer.
  static constexpr std::size_t still_joints_samples = 2'000;
  /// That search also gets no more than the remaining budget divided by this.
  static constexpr std::size_t still_joints_budget_divisor = 4;

  /// It searches for the best goal, then for any, and then for the long ways round too, with ever weaker policies.
  [[nodiscard]] ArmPlan search_until_found(MarginChecker first, GoalFinder& finder) {
    const std::size_t short_ways = goals_.size();
    const std::size_t patience = arm_->constraints.empty() ? first_sample_limit : constrained_samples;
    ArmPlan plan = search_with_idle_joints_still(first);
    if (!plan) plan = search(std::move(first), limits_, 1, short_ways > 1 ? best_goal_samples : patience);
    if (!plan && short_ways > 1) plan = search_for_any(policy_at(0), patience);
    if (plan) return plan;
    goals_ = finder.with_long_ways();
    const bool is_first_policy_spent = goals_.size() == short_ways && patience == first_sample_limit;
    std::size_t samples = first_sample_limit;
    for (std::size_t attempt = is_first_policy_spent ? 1 : 0; !plan && !goals_.empty() && has_budget(); ++attempt) {
      // Once the policy cannot be weakened, each search may take twice as long as the last.
      if (is_weakest(policy_at(attempt))) samples = min_of(2 * samples, most_samples);
      plan = search_for_any(policy_at(attempt), samples);
    }
    return plan;
  }

  [[nodiscard]] ArmPlan search_for_any(const MarginPolicy& policy, std::size_t samples) {
    MarginChecker checker{*arm_, scene_, policy};
    static_cast<void>(checker.add_end(start_));
    std::erase_if(goals_, [&](const GoalState& end) { return !checker.add_end(end.state); });
    if (goals_.empty() || !has_budget()) return {};
    return search(std::move(checker), limits_, goals_.size(), samples);
  }

  [[nodiscard]] static bool is_weakest(const MarginPolicy& policy) { return policy.margin == 0 && !policy.is_coarse; }

  /// The policy of each attempt. It first relaxes the taper near tight ends, and then shrinks the margin. The last
  /// policy accepts every free motion. Checks are exact while the taper is relaxed, since a tight end is then the
  /// likely cause.
  [[nodiscard]] MarginPolicy policy_at(std::size_t attempt) const {
    const double margin = options_.margin;
    if (margin == 0) return {.is_coarse = attempt == 0};
    // Each row asks for about half the room of the one before, or less, so a tight passage costs few failed searches.
    const std::array<MarginPolicy, 7> policies{{{.margin = margin},
                                                {.margin = margin, .share = 0.5, .slope = 0.02, .is_coarse = false},
                                                {.margin = margin, .share = 0.25, .slope = 0, .is_coarse = false},
                                                {.margin = margin / 2, .share = 0.25, .slope = 0.02},
                                                {.margin = margin / 4, .share = 0.25, .slope = 0.02},
                                                {.margin = margin / 16, .share = 0.25, .slope = 0},
                                                {.is_coarse = false}}};
    return policies[min_of(attempt, policies.size() - 1)];
  }

  [[nodiscard]] std::size_t iterations_left() const {
    return meter_.rest().iterations.value_or(unlimited) - iterations_;
  }
  [[nodiscard]] bool has_budget() { return iterations_left() > 0 && !is_full_ && !meter_.interrupted(); }

  /// A short search to the first goal with the idle joints fixed. It runs if there are any, and at least two others.
  [[nodiscard]] ArmPlan search_with_idle_joints_still(const MarginChecker& checker) {
    const auto is_still = [&](int joint) { return is_idle(joint, start_, {&goals_[0].state, 1}); };
    int idle = 0;
    for (int joint = 0; joint < limits_.size(); ++joint) idle += is_still(joint) ? 1 : 0;
    if (idle == 0 || idle + 2 > limits_.size()) return {};
    return search(checker, pinned(limits_, start_, 0, is_still), 1,
                  min_of(still_joints_samples, iterations_left() / still_joints_budget_divisor));
  }

  /// Searches for a path to any of the first `count` goals with at most `samples` samples, and shortens it.
  [[nodiscard]] ArmPlan search(MarginChecker checker, const JointSpace& limits, std::size_t count,
                               std::size_t samples) {
    const MarginPolicy policy = checker.policy();
    std::vector<VectorX> goals(count);
    std::ranges::transform(std::span{goals_}.first(count), goals.begin(), &GoalState::state);
    const MarginDomain domain{{space_around(limits, start_, goals), {}, std::move(checker), {&start_, {goals}}}};
    Budget budget = meter_.rest(min_of(samples, iterations_left()));
    budget.nodes = options_.budget.nodes.value_or(most_nodes);
    Result<Path<ArmMotion>> found = search_in(domain, mixed(options_.seed) + searches_++, budget);
    iterations_ += found.stats.iterations;
    nodes_ = max_of(nodes_, found.stats.nodes);
    is_full_ = options_.budget.nodes && found.stats.nodes >= *options_.budget.nodes && is_weakest(policy);
    if (!found) return {};
    Path<ArmMotion> path = with_idle_joints_still(domain.checker, std::move(found.path));
    if (options_.shortcut)
      path = with_idle_joints_still(domain.checker, shorten_in(domain, path, iterations_, meter_.inner().rest()));

    // The search has already proved its margin as `margin_kept` measures it, unless its policy was relaxed or it had a
    // second goal.
    const bool is_margin_proved = count == 1 && policy.share == MarginPolicy{}.share;
    const double margin = margin_kept(*arm_, scene_, path, is_margin_proved ? policy.margin : 0, options_.margin);
    return {solved(std::move(path), stats()), margin};
  }

  [[nodiscard]] Stats stats() const {
    return {.iterations = iterations_, .nodes = nodes_, .seconds = meter_.seconds()};
  }
  [[nodiscard]] ArmPlan refused(Status status, const std::string& reason) const {
    return {{.status = status, .stats = stats()}, 0, reason};
  }
  [[nodiscard]] ArmPlan gave_up(const std::string& cause = "") const {
    return refused(meter_.reason(), meter_.reason() == Status::cancelled
                                        ? "the search was cancelled"
                                        : "no path was found within the budget; there may be none" + cause);
  }

  std::shared_ptr<const PreparedArm> arm_;
  const Scene3& scene_;
  ArmChecker checker_;
  const VectorX& start_;
  const ArmOptions& options_;
  BudgetMeter meter_;
  JointSpace limits_ = arm_->soft_limits;
  std::vector<GoalState> goals_;
  std::size_t iterations_ = 0;
  std::size_t nodes_ = 0;
  std::uint64_t searches_ = 0;
  bool is_full_ = false;  ///< Whether the weakest policy has used up the user's limit on nodes.
};

}  // namespace wend::detail
