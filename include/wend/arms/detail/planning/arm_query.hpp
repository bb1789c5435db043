#pragma once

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
#include "wend/arms/detail/planning/contact_text.hpp"
#include "wend/arms/detail/planning/end_states.hpp"
#include "wend/arms/detail/planning/path_margin.hpp"
#include "wend/arms/detail/planning/pose_solutions.hpp"

namespace wend::detail {

/// One call of `plan_arm`. It validates the ends, solves inverse kinematics for a pose goal, and then runs searches
/// with ever weaker margin policies until one finds a path.
class ArmQuery {
 public:
  /// How far the start may exceed a hard limit, as a measured state may, in radians or metres.
  static constexpr double start_excess = 0.01;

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

  [[nodiscard]] ArmPlan answer(const ArmGoal& goal) {
    if (std::string reason = limit_violation(*arm_, arm_->kinematic_tree.space(), "start", start_, start_excess);
        !reason.empty())
      return refused(Status::invalid_start, reason);
    MarginChecker first{*arm_, scene_, policy_at(0)};
    if (!has_free_base(checker_) || !first.add_end(start_))
      return refused(Status::invalid_start, "at the start, " + describe_contact(start_));

    limits_ = planning_limits(arm_->model, limits_, start_);
    const VectorX* const state = std::get_if<VectorX>(&goal);
    if (const std::string reason = state != nullptr ? set_goals(*state) : set_goals(std::get<PoseGoal>(goal));
        !reason.empty())
      return state == nullptr && meter_.interrupted() ? gave_up() : refused(Status::invalid_goal, reason);
    if (!first.add_end(goals_[0])) return refused(Status::invalid_goal, "at the goal, " + describe_contact(goals_[0]));

    ArmPlan plan = search_with_idle_joints_still(first);
    if (!plan) plan = search(std::move(first), limits_, 1, sample_limit_);
    if (!plan) add_long_ways(*arm_, limits_, start_, goals_);
    for (std::size_t attempt = goals_.size() > 1 ? 0 : 1; !plan && has_budget(); ++attempt) {
      MarginChecker checker{*arm_, scene_, policy_at(attempt)};
      static_cast<void>(checker.add_end(start_));
      std::erase_if(goals_, [&](const VectorX& end) { return !checker.add_end(end); });
      if (goals_.empty()) break;
      // Once the policy cannot be weakened, each search may take twice as long as the last.
      if (is_weakest(checker.policy())) sample_limit_ = min_of(2 * sample_limit_, most_samples);
      plan = search(std::move(checker), limits_, goals_.size(), sample_limit_);
    }
    if (!plan) return gave_up();
    return plan;
  }

 private:
  /// A search that needs more samples than this is more likely stuck than slow, so it is restarted.
  static constexpr std::size_t first_sample_limit = 20'000;
  /// The doubling of that number stops here, long before it could overflow.
  static constexpr std::size_t most_samples = 100'000'000;
  /// The default limit on the nodes of one search, which bounds its memory.
  static constexpr std::size_t most_nodes = 200'000;
  /// The samples for the search that keeps idle joints still. Most problems need far fewer.
  static constexpr std::size_t still_joints_samples = 2'000;
  /// That search also gets no more than the remaining budget divided by this.
  static constexpr std::size_t still_joints_budget_divisor = 4;

  /// Sets the goal states. If there are none, it returns the reason.
  [[nodiscard]] std::string set_goals(const VectorX& state) {
    std::string reason = limit_violation(*arm_, limits_, "goal", state, JointSpace::rounding);
    if (reason.empty()) goals_ = {nearest_equivalent(*arm_, limits_, start_, state, false)};
    return reason;
  }

  [[nodiscard]] std::string set_goals(const PoseGoal& pose) {
    auto [states, colliding, closest] = solve_pose(*arm_, limits_, checker_, start_, pose, options_.seed, meter_);
    goals_ = std::move(states);
    sort_goals(*arm_, scene_, start_, options_.margin, goals_);
    if (!goals_.empty()) return "";
    const std::string subject = "link " + quoted_name(pose.link);
    if (colliding)
      return "every way found to bring " + subject + " to the goal pose collides; in one, " +
             describe_contact(*colliding);
    return subject + " cannot reach the goal pose; the closest it came was " + to_text(closest.distance, 2) +
           " m and " + to_text(closest.angle, 2) + " rad away";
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
    const auto is_still = [&](int joint) { return is_idle(joint, start_, {goals_.data(), 1}); };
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
    const std::span<const VectorX> goals{goals_.data(), count};
    const MarginDomain domain{space_around(limits, start_, goals), {}, std::move(checker), {&start_, {goals}}};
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

  /// Describes a collision. Proofs with different planes may disagree about a gap at the limit of what floats resolve.
  [[nodiscard]] std::string describe_contact(const VectorX& state) const {
    const std::string contact = contact_in(arm_->model, scene_, checker_, state);
    return contact.empty() ? "the arm all but touches something" : contact;
  }

  [[nodiscard]] Stats stats() const {
    return {.iterations = iterations_, .nodes = nodes_, .seconds = meter_.seconds()};
  }
  [[nodiscard]] ArmPlan refused(Status status, const std::string& reason) const {
    return {{.status = status, .stats = stats()}, 0, reason};
  }
  [[nodiscard]] ArmPlan gave_up() const {
    return refused(meter_.reason(), meter_.reason() == Status::cancelled
                                        ? "the search was cancelled"
                                        : "no path was found within the budget; there may be none");
  }

  std::shared_ptr<const PreparedArm> arm_;
  const Scene3& scene_;
  ArmChecker checker_;
  const VectorX& start_;
  const ArmOptions& options_;
  BudgetMeter meter_;
  JointSpace limits_ = arm_->soft_limits;
  std::vector<VectorX> goals_;
  std::size_t sample_limit_ = first_sample_limit;
  std::size_t iterations_ = 0;
  std::size_t nodes_ = 0;
  std::uint64_t searches_ = 0;
  bool is_full_ = false;  ///< Whether the weakest policy has used up the user's limit on nodes.
};

}  // namespace wend::detail
