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
#include "wend/arms/detail/arm_ends.hpp"
#include "wend/arms/detail/arm_search.hpp"

namespace wend::detail {

/// One call of `plan_arm`: searches that ask less and less, until one finds a path.
class ArmQuery {
 public:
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
    if (std::string reason = limit_passed(*arm_, "start", start_, start_excess); !reason.empty())
      return refused(Status::invalid_start, reason);
    WaryChecker first{*arm_, scene_, caution_at(0)};
    if (!stands_free(checker_) || !first.admit(start_))
      return refused(Status::invalid_start, "at the start, " + why_not(start_));
    if (const VectorX* const state = std::get_if<VectorX>(&goal)) {
      if (std::string reason = limit_passed(*arm_, "goal", *state, JointSpace::rounding); !reason.empty())
        return refused(Status::invalid_goal, reason);
      goals_.push_back(wound_towards(*arm_, start_, *state, false));
    } else {
      PoseSolutions solutions = solve_pose(*arm_, checker_, start_, std::get<PoseGoal>(goal), options_.seed, meter_);
      if (solutions.states.empty())
        return meter_.interrupted() ? gave_up() : refused(Status::invalid_goal, solutions.reason);
      goals_ = std::move(solutions.states);
    }
    if (!first.admit(goals_[0])) return refused(Status::invalid_goal, "at the goal, " + why_not(goals_[0]));

    ArmPlan plan = search(std::move(first), 1);
    if (!plan) add_long_ways(*arm_, start_, goals_);
    for (std::size_t rung = goals_.size() > 1 ? 0 : 1; !plan && has_budget(); ++rung) {
      WaryChecker checker{*arm_, scene_, caution_at(rung)};
      static_cast<void>(checker.admit(start_));
      std::erase_if(goals_, [&](const VectorX& state) { return !checker.admit(state); });
      if (goals_.empty()) break;
      plan = search(std::move(checker), goals_.size());
    }
    if (!plan) return gave_up();
    return plan;
  }

 private:
  /// A search that takes longer than this is more likely stuck than slow.
  static constexpr std::size_t patience = 20'000;
  static constexpr std::size_t most_nodes = 200'000;

  /// The margin first lets go of tight ends, and then shrinks. At the last, every free motion is accepted.
  [[nodiscard]] Caution caution_at(std::size_t rung) const {
    const double margin = options_.margin;
    if (margin == 0) return {.is_hasty = rung == 0};
    const std::array<Caution, 7> ladder{{{margin},
                                         {margin, 0.5, 0.02, false},
                                         {margin, 0.25, 0, false},
                                         {margin / 2, 0.25, 0.02},
                                         {margin / 4, 0.25, 0.02},
                                         {margin / 16, 0.25, 0},
                                         {.is_hasty = false}}};
    return ladder[min_of(rung, ladder.size() - 1)];
  }

  [[nodiscard]] std::size_t iterations_left() const {
    return meter_.rest().iterations.value_or(unlimited) - iterations_;
  }
  [[nodiscard]] bool has_budget() { return iterations_left() > 0 && !is_full_ && !meter_.interrupted(); }

  /// To the first so many goals.
  [[nodiscard]] ArmPlan search(WaryChecker checker, std::size_t count) {
    const Caution caution = checker.caution();
    const std::span<const VectorX> goals{goals_.data(), count};
    const WaryDomain domain{
        space_around(arm_->linkage.space(), start_, goals), {}, std::move(checker), {&start_, {goals}}};
    // Once there is nothing left to give up, each search may take twice as long as the last.
    const bool is_last_rung = caution.margin == 0 && !caution.is_hasty;
    if (is_last_rung) allowance_ = min_of<std::size_t>(2 * allowance_, 100'000'000);
    Budget budget = meter_.rest(min_of(allowance_, iterations_left()));
    budget.nodes = options_.budget.nodes.value_or(most_nodes);
    Result<Path<ArmMotion>> found = search_in(domain, mixed(options_.seed) + searches_++, budget);
    iterations_ += found.stats.iterations;
    nodes_ = max_of(nodes_, found.stats.nodes);
    is_full_ = options_.budget.nodes && found.stats.nodes >= *options_.budget.nodes && is_last_rung;
    if (!found) return {};
    Path<ArmMotion> path =
        options_.shortcut ? shorten_in(domain, found.path, iterations_, meter_.inner().rest()) : std::move(found.path);
    return {solved(std::move(path), stats()), caution.margin};
  }

  /// Proofs by different planes may disagree about a gap at the very edge of what floats resolve.
  [[nodiscard]] std::string why_not(const VectorX& state) const {
    const std::string contact = contact_in(arm_->model, checker_, state);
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
  Meter meter_;
  std::vector<VectorX> goals_;
  std::size_t allowance_ = patience;
  std::size_t iterations_ = 0;
  std::size_t nodes_ = 0;
  std::uint64_t searches_ = 0;
  bool is_full_ = false;
};

}  // namespace wend::detail
