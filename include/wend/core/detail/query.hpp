#pragma once

#include <optional>
#include <type_traits>

#include "wend/core/domain.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/result.hpp"

namespace wend::detail {

/// A start and a goal in a domain. It gives a goal state and a goal region one interface.
template <FreeSpace D, Goal<typename D::State> G>
class Query {
 public:
  using State = typename D::State;
  static constexpr bool single_goal = SingleGoal<G, State>;
  using Target = std::conditional_t<single_goal, State, G>;
  static constexpr bool sampleable = SampleableGoal<G, State>;

  Query(const D& domain, const State& start, const G& goal) : domain_{&domain}, start_{start}, goal_(goal) {
    if (domain.space.contains(start)) start_ = canonical(domain, start);
    if constexpr (single_goal) {
      if (domain.space.contains(goal_)) goal_ = canonical(domain, goal_);
    }
  }

  [[nodiscard]] const State& start() const { return start_; }
  [[nodiscard]] const Target& goal() const { return goal_; }

  /// What is wrong with the ends, if anything. A region is invalid if none of its samples is free, nor any heading at
  /// its centre.
  [[nodiscard]] std::optional<Status> fault() const {
    if (!domain_->is_free(start_)) return Status::invalid_start;
    if constexpr (single_goal) {
      if (!domain_->is_free(goal_)) return Status::invalid_goal;
    } else if constexpr (sampleable) {
      constexpr int attempts = 1000;  // A planner that aims at the goal would seldom draw more.
      Random random{0};
      if (!is_goal(start_) && !free_goal(random, attempts) && !find_rare_goal()) return Status::invalid_goal;
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_goal(const State& state) const {
    if constexpr (single_goal) return state == goal_;
    else return goal_.contains(state);
  }

  [[nodiscard]] std::optional<State> free_goal(Random& random, int attempts = 1) const
    requires sampleable
  {
    if constexpr (single_goal) {
      if (domain_->is_free(goal_)) return goal_;
    } else {
      for (int attempt = 0; attempt < attempts; ++attempt) {
        const State state = goal_.sample(random);
        if (domain_->is_free(state) && goal_.contains(state)) return canonical(*domain_, state);
      }
    }
    if constexpr (std::same_as<G, NearPose>) return rare_goal_;
    else return std::nullopt;
  }

  /// Goal bias: with probability `bias`, a free goal state, if the goal can be sampled.
  [[nodiscard]] std::optional<State> aim(double bias, Random& random) const {
    if constexpr (sampleable) {
      if (random.chance(bias)) return free_goal(random);
    }
    return std::nullopt;
  }

  /// An admissible estimate of the cost from `state` to the goal.
  [[nodiscard]] double cost_to_go(const State& state) const {
    if constexpr (single_goal) return domain_->steering.lower_bound(state, goal_);
    else if constexpr (requires { goal_.distance(state); }) return goal_.distance(state);
    else return 0;
  }

 private:
  /// A car may fit its garage at too few headings for sampling to find.
  bool find_rare_goal() const {
    if constexpr (std::same_as<G, NearPose> && requires { domain_->checker.free_headings(Point{}); }) {
      const Pose& centre = goal_.centre();
      for (const double heading : domain_->checker.free_headings(centre.position())) {
        const Pose pose{centre.x, centre.y, heading};
        if (!rare_goal_ && goal_.contains(pose) && domain_->is_free(pose)) rare_goal_ = canonical(*domain_, pose);
      }
    }
    return rare_goal_.has_value();
  }

  const D* domain_;
  State start_;
  Target goal_;
  mutable std::optional<Pose> rare_goal_;  ///< Found by `fault`, if sampling finds none.
};

}  // namespace wend::detail
