#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/kinodynamic/detail/problem.hpp"
#include "wend/kinodynamic/rollout.hpp"

namespace wend::detail {

/// What is wrong with the ends of a query, if anything.
template <StateSpace Space, typename Y, typename... Parts>
[[nodiscard]] std::optional<Status> fault_of_ends(const System<Space, Y, Parts...>& system,
                                                  const typename Space::State& start,
                                                  const typename Space::State& goal) {
  if (!system.is_free(start)) return Status::invalid_start;
  if (!system.is_free(goal)) return Status::invalid_goal;
  return std::nullopt;
}

/// The best solution of a query so far, or else how near it has come to one.
template <AnyKinodynamicProblem Problem, Observer O>
class Incumbent {
 public:
  using Solution = KinodynamicResult<Problem::n, Problem::m>;

  Incumbent(const Problem& problem, const BudgetMeter& meter, O& observer)
      : problem_{problem}, meter_{meter}, observer_{observer} {}

  [[nodiscard]] bool is_solved() const { return static_cast<bool>(best_); }
  [[nodiscard]] bool is_good_enough() const { return meter_.satisfied_by(best_.cost); }
  [[nodiscard]] double cost() const { return best_.cost; }

  /// Returns whether there is a solution, and it is the best.
  bool offer(std::optional<Solution> solution) {
    if (!solution || solution->cost >= best_.cost) return false;
    best_ = std::move(*solution);
    notify(observer_, Improved{best_.cost, meter_.seconds(), meter_.iterations()});
    return true;
  }

  /// Notes what an attempt that failed had left to close.
  void note_gap(const typename Problem::State& gap) {
    if (!best_ && gap.cwiseQuotient(problem_.unit).norm() < best_.gap.cwiseQuotient(problem_.unit).norm())
      best_.gap = gap;
  }

  [[nodiscard]] Solution result(std::size_t nodes) && {
    if (!best_) best_.status = meter_.reason();
    best_.stats = meter_.stats(nodes);
    return std::move(best_);
  }

 private:
  const Problem& problem_;
  const BudgetMeter& meter_;
  O& observer_;
  Solution best_;
};

}  // namespace wend::detail
