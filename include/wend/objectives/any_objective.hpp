#pragma once

#include <concepts>
#include <memory>

#include "wend/core/objective.hpp"

namespace wend {

namespace detail {

/// An objective other than `Own`. In this order, asking whether `Own` can be copied does not recurse into the same
/// question.
template <typename O, typename Own, typename M>
concept OtherObjective = !std::same_as<O, Own> &&
                         requires(const O& objective, const M& motion) { objective.cost(motion); } && Objective<O, M>;

}  // namespace detail

/// A type-erased objective for one kind of motion. By default it is the length. Copies share the objective that they
/// hold.
template <Motion M>
class AnyObjective {
 public:
  AnyObjective() = default;

  /// Holds a copy of an objective.
  template <detail::OtherObjective<AnyObjective, M> O>
  AnyObjective(const O& objective)  // NOLINT(google-explicit-constructor): it stands for any objective.
      : held_{detail::is_length(objective) ? nullptr : std::make_shared<const O>(objective)},
        cost_{[](const void* held, const M& motion) -> double { return static_cast<const O*>(held)->cost(motion); }},
        least_cost_per_length_{detail::least_cost_per_length(objective)},
        gear_change_penalty_{detail::gear_change_penalty(objective) * least_cost_per_length_} {}

  /// The cost by the objective that it holds.
  [[nodiscard]] double cost(const M& motion) const { return held_ ? cost_(held_.get(), motion) : motion.length(); }

  /// The least that a unit of length costs.
  [[nodiscard]] double least_cost_per_length() const { return least_cost_per_length_; }

  /// What a change of gear costs.
  [[nodiscard]] double gear_change_penalty() const { return gear_change_penalty_; }

  /// Whether every motion costs just its length.
  [[nodiscard]] bool is_length() const { return !held_; }

 private:
  std::shared_ptr<const void> held_;
  double (*cost_)(const void*, const M&) = nullptr;
  double least_cost_per_length_ = 1;
  double gear_change_penalty_ = 0;
};

}  // namespace wend
