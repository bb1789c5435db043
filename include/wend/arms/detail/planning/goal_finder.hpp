#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/arms/arm_goal.hpp"
#include "wend/arms/arm_plan.hpp"
#include "wend/arms/detail/planning/pose_sampler.hpp"
#include "wend/arms/detail/tool/tool_planner.hpp"

namespace wend::detail {

/// Turns a goal into a few valid states, the best first. They are ranked by how much of the margin they lack, in
/// quarters of it, and then by the time to travel there.
class GoalFinder {
 public:
  /// All of its arguments must outlive it. The start must have the right size.
  GoalFinder(const PreparedArm& arm, const Scene3& scene, const ArmChecker& checker, const JointSpace& space,
             const VectorX& start, const ArmOptions& options, BudgetMeter& meter)
      : arm_{arm}, scene_{scene}, checker_{checker}, space_{space}, start_{start}, options_{options}, meter_{meter} {}

  [[nodiscard]] std::vector<GoalState> find(const ArmGoal& goal) {
    constexpr std::size_t batches_in_all = 64;  // It draws so many only while it has no state.
    constexpr std::size_t fewest_batches = 4;   // For each of many goals.
    add(goal, std::nullopt);
    Random random{options_.seed};
    const std::size_t batches = max_of(batches_in_all / alternatives_.size(), fewest_batches);
    for (std::size_t batch = 0;
         batch < batches && found_.empty() && moves_tried_ < most_moves_tried && !meter_.interrupted(); ++batch) {
      std::vector<Candidate> candidates;
      for (std::size_t index = 0; index < alternatives_.size() && !meter_.interrupted(); ++index) {
        Alternative& alternative = alternatives_[index];
        for (const VectorX& state :
             alternative.sampler ? alternative.sampler->draw(random) : std::exchange(alternative.states, {}))
          candidates.push_back({0, travel_time(state), index, state});
      }
      found_ = best_of(std::move(candidates));
    }
    return states_of(found_);
  }

  /// The states that were found, and then copies in which some joints take the long way round, the fewest first. For a
  /// pose, that may be any joint whose range has room for the whole turn.
  [[nodiscard]] std::vector<GoalState> with_long_ways() {
    constexpr std::size_t most_ways = 128;  // Each such joint doubles their number.
    std::vector<Candidate> ways = found_;
    std::vector<int> first_unturned(ways.size(), 0);
    for (std::size_t way = 0; way < ways.size(); ++way) {
      for (int joint = first_unturned[way]; joint < start_.size() && ways.size() < most_ways; ++joint) {
        Candidate turned = ways[way];
        turned.state[joint] += turned.state[joint] > start_[joint] ? -2 * pi : 2 * pi;
        const bool may_turn = space_.is_endless(joint) || alternatives_[turned.alternative].sampler;
        if (!may_turn || !arm_.is_periodic[static_cast<std::size_t>(joint)] || !space_.contains(turned.state) ||
            !can_go_on(turned))
          continue;
        ways.push_back(std::move(turned));
        first_unturned.push_back(joint + 1);
      }
    }
    return states_of(ways);
  }

  /// Why none was found.
  [[nodiscard]] std::string reason() const {
    const auto came_far = [](const Alternative& alternative) { return alternative.fault_rank; };
    const Alternative& alternative = *std::ranges::max_element(alternatives_, {}, came_far);
    const std::string which = alternatives_.size() == 1 ? ""
                                                        : "none of the goals can be reached; for goal " +
                                                              std::to_string(alternative.index) + ", ";
    if (!alternative.sampler) return which + alternative.fault;
    const std::string links = alternative.sampler->links();
    const PoseResidual& closest = alternative.sampler->closest();
    if (alternative.fault.empty())
      return which + links + " cannot reach the goal pose; the closest it came was " + to_text(closest.distance, 2) +
             " m and " + to_text(closest.angle, 2) + " rad away";
    return which + "every way found to bring " + links + " to the goal pose " + alternative.fault;
  }

 private:
  /// How many states are kept: enough to choose among if the first is walled in. Fewer if each takes moves to be tried.
  static constexpr std::size_t most_states = 24;
  static constexpr std::size_t most_states_with_moves = 4;
  static constexpr std::size_t most_moves_tried = 200;

  /// One of the goals that will do.
  struct Alternative {
    std::size_t index;
    std::vector<VectorX> states{};
    std::optional<PoseSampler> sampler{};
    std::string fault{};  ///< Of the state that came farthest through the tests,
    int fault_rank = 0;   ///< and how far that was.
  };

  struct Candidate {
    double quarters_lacking;
    double time;
    std::size_t alternative;
    VectorX state;

    friend bool operator<(const Candidate& a, const Candidate& b) {
      return std::tie(a.quarters_lacking, a.time, a.alternative) < std::tie(b.quarters_lacking, b.time, b.alternative);
    }
  };

  void add(const ArmGoal& goal, std::optional<std::size_t> index) {
    if (const auto* const any = std::get_if<AnyOf>(&goal)) {
      if (any->goals.empty()) throw std::invalid_argument{"the list of goals is empty"};
      for (std::size_t own = 0; own < any->goals.size(); ++own) add(any->goals[own], index.value_or(own));
      return;
    }
    Alternative& alternative = alternatives_.emplace_back(Alternative{index.value_or(0)});
    if (const auto* const pose = std::get_if<PoseGoal>(&goal))
      alternative.sampler.emplace(arm_, space_, start_, std::span{pose, 1});
    if (const auto* const all = std::get_if<AllOf>(&goal))
      alternative.sampler.emplace(arm_, space_, start_, all->poses);
    if (const auto* const state = std::get_if<VectorX>(&goal)) {
      alternative.fault = limit_violation(arm_, space_, "goal", *state, JointSpace::rounding);
      if (alternative.fault.empty())
        alternative.states = {nearest_equivalent(arm_.is_periodic, space_, start_, *state, false)};
    }
  }

  /// The slowest joint sets the time. The others count a little, so that none moves for nothing.
  [[nodiscard]] double travel_time(const VectorX& state) const {
    constexpr double weight_of_others = 0.5;
    VectorX times = (state - start_).cwiseAbs();
    for (int joint = 0; joint < times.size(); ++joint) {
      const double speed = arm_.model.joints[planned_[static_cast<std::size_t>(joint)]].max_velocity;
      times[joint] /= speed < infinity ? speed : 1;
    }
    return times.maxCoeff() + weight_of_others * times.norm();
  }

  [[nodiscard]] std::vector<GoalState> states_of(const std::vector<Candidate>& candidates) const {
    std::vector<GoalState> states;
    states.reserve(candidates.size());
    for (const Candidate& one : candidates) states.push_back({one.state, alternatives_[one.alternative].index});
    return states;
  }

  [[nodiscard]] std::vector<Candidate> best_of(std::vector<Candidate> candidates) {
    std::sort(candidates.begin(), candidates.end());
    std::vector<Candidate> valid;
    for (Candidate& candidate : candidates) {
      if (valid.size() < most_states && is_valid(candidate)) valid.push_back(std::move(candidate));
    }
    std::sort(valid.begin(), valid.end());
    if (options_.then.empty()) return valid;
    std::vector<Candidate> found;
    for (const Candidate& candidate : valid) {
      if (found.size() < most_states_with_moves && can_go_on(candidate)) found.push_back(candidate);
    }
    return found;
  }

  template <std::invocable Describe>
  bool refuse(const Candidate& candidate, int rank, const std::string& verb, const Describe& describe) {
    Alternative& alternative = alternatives_[candidate.alternative];
    if (alternative.fault_rank >= rank) return false;
    alternative.fault_rank = rank;
    alternative.fault = (alternative.sampler ? verb + "; in one, " : "at the goal, ") + describe();
    return false;
  }

  /// It also sets how much of the margin the state lacks.
  [[nodiscard]] bool is_valid(Candidate& candidate) {
    const VectorX& state = candidate.state;
    if (!arm_.constraints.hold(state))
      return refuse(candidate, 1, "breaks a constraint", [&] { return arm_.constraints.violation(state); });
    const double margin = options_.margin;
    MarginChecker checker{arm_, scene_, {.margin = margin, .is_coarse = false}};
    const bool is_free = checker_.is_free(state);
    if (is_free && margin == 0) return true;
    if ((!is_free && !arm_.carries()) || !checker.add_end(state))
      return refuse(candidate, 2, "collides", [&] { return contact_in(arm_.model, scene_, checker_, state); });
    candidate.quarters_lacking = margin > 0 ? std::ceil(4 * checker.shortfall() / margin) : 0;
    return true;
  }

  /// Whether the moves that are to follow can be made.
  [[nodiscard]] bool can_go_on(const Candidate& candidate) {
    ++moves_tried_;
    VectorX state = candidate.state;
    for (const ToolMove& move : options_.then) {
      MarginChecker checker{arm_, scene_, {.is_coarse = false}};
      static_cast<void>(checker.add_end(state));
      BudgetMeter meter = meter_.inner();
      ToolPlanner planner{checker, state, move, ToolOptions{}.seed, meter};
      if (!planner.follow())
        return refuse(candidate, 3, "blocks the next move", [&] { return planner.result().reason; });
      state = planner.end();
    }
    return true;
  }

  const PreparedArm& arm_;
  const Scene3& scene_;
  const ArmChecker& checker_;
  const JointSpace& space_;
  const VectorX& start_;
  const ArmOptions& options_;
  BudgetMeter& meter_;
  std::vector<std::size_t> planned_ = arm_.model.planned();
  std::vector<Alternative> alternatives_;
  std::vector<Candidate> found_;
  std::size_t moves_tried_ = 0;
};

}  // namespace wend::detail
