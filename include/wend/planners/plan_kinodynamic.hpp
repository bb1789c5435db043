#pragma once

#include <cstddef>
#include <optional>
#include <utility>

#include "wend/kinodynamic/detail/incumbent.hpp"
#include "wend/kinodynamic/detail/optimiser.hpp"
#include "wend/kinodynamic/detail/relaxation_schedule.hpp"
#include "wend/kinodynamic/detail/relaxed_search.hpp"
#include "wend/kinodynamic/kinodynamic_options.hpp"

namespace wend {
namespace detail {

/// The rounds of `plan_kinodynamic`.
template <AnyKinodynamicProblem Problem, Observer O>
class KinodynamicPlanner {
 public:
  using Knots = typename Problem::Knots;

  KinodynamicPlanner(const Problem& problem, const KinodynamicOptions& options, BudgetMeter& meter, O& observer)
      : problem_{problem}, meter_{meter}, random_{options.seed}, best_{problem, meter, observer} {}

  /// It gives up after `most_samples` in all.
  KinodynamicResult<Problem::n, Problem::m> run(std::size_t most_samples) && {
    best_.offer(replayed(problem_, 0, [&](std::size_t, const auto&) { return problem_.model.controls().centre(); }));
    while (!best_.is_good_enough() && samples_ < most_samples && meter_.allows(0)) {
      RelaxationSchedule::Level& level = schedule_.next();
      const std::size_t drawn_before = samples_;
      const std::optional<Knots> guess = search(level);
      if (guess) level.record_guess(samples_ - drawn_before, guess->size(), optimise(*guess, level.stiffness));
      else level.record_failed_search();
    }
    return std::move(best_).result(nodes_);
  }

 private:
  /// A guess for the whole way. Once there is a solution, every other guess is that with one part searched anew.
  std::optional<Knots> search(const RelaxationSchedule::Level& level) {
    const SearchSettings settings{level.relaxation, level.samples, best_.is_solved() && random_.chance(0.5)};
    if (best_knots_.empty() || random_.chance(0.5)) return connect(problem_.start, problem_.goal, settings);

    const int last = static_cast<int>(best_knots_.size()) - 1;
    const int middle = random_.integer(0, last - 1);
    const int reach = random_.integer(last / 8, last / 2);
    const auto from = static_cast<std::size_t>(max_of(middle - reach, 0));
    const auto to = static_cast<std::size_t>(min_of(middle + 1 + reach, last));
    const std::optional<Knots> detour = connect(best_knots_[from].state, best_knots_[to].state, settings);
    return detour ? std::optional{spliced(best_knots_, from, to, *detour)} : std::nullopt;
  }

  std::optional<Knots> connect(const typename Problem::State& from, const typename Problem::State& to,
                               const SearchSettings& settings) {
    RelaxedSearch search{problem_, from, to, settings, random_};
    std::optional<Knots> guess = search.run(meter_);
    samples_ += max_of<std::size_t>(search.samples(), 1);
    nodes_ = max_of(nodes_, search.size());
    if (!guess) best_.note_gap(search.least_gap());
    return guess;
  }

  /// Returns whether the guess led to a trajectory that keeps the dynamics.
  bool optimise(const Knots& guess, double stiffness) {
    optimiser_.start_from(guess);
    if (!best_.is_solved()) {
      if (!offer(optimiser_.make_feasible(stiffness))) {
        best_.note_gap(optimiser_.total_defect());
        return false;
      }
      if (best_.is_good_enough()) return true;
    }
    optimiser_.minimise(stiffness, best_.cost());
    return offer(optimiser_.finish(best_.cost())) || optimiser_.keeps_dynamics();
  }

  bool offer(std::optional<KinodynamicResult<Problem::n, Problem::m>> solution) {
    if (!best_.offer(std::move(solution))) return false;
    best_knots_ = optimiser_.knots();
    return true;
  }

  const Problem& problem_;
  BudgetMeter& meter_;
  BudgetMeter inner_meter_ = meter_.inner();
  Random random_;
  Incumbent<Problem, O> best_;
  Knots best_knots_;
  RelaxationSchedule schedule_;
  TrajectoryOptimiser<Problem> optimiser_{problem_, inner_meter_};
  std::size_t samples_ = 0;
  std::size_t nodes_ = 0;
};

}  // namespace detail

/// Anytime kinodynamic planning from the dynamics alone. It minimises the duration, or the system's running cost, and
/// ends on the goal state.
///
/// Like iDb-A* (Ortiz-Haro and others, 2024), it works in rounds. A search finds a guess that may break the dynamics a
/// little, and the optimiser of `optimise_trajectory` mends and improves it. A solution is a rollout of its controls,
/// which keeps every bound and is free between its steps too.
///
/// An iteration is one round. By default there are 40, or fewer if their searches draw 300,000 samples. The observer
/// gets `Improved`. The space is made of `Euclidean` and `Torus`, and the dynamics are an `Ode` or `DiscreteDynamics`.
template <StateSpace Space, detail::VectorDynamics Y, detail::MeasuredPart<typename Space::State>... Parts,
          Observer O = NoObserver>
  requires detail::is_box_space<Space>
KinodynamicResult<Space::dimension, Y::Control::RowsAtCompileTime> plan_kinodynamic(
    const System<Space, Y, Parts...>& system, const typename Space::State& start, const typename Space::State& goal,
    const KinodynamicOptions& options = {}, O&& observer = {}) {
  constexpr std::size_t default_rounds = 40;
  constexpr std::size_t default_samples = 300'000;
  constexpr std::size_t default_nodes = 500'000;  // Of one search. Each has a few knots, so they take about 500 MB.
  detail::BudgetMeter meter{options.budget, default_rounds, default_nodes};
  if (const auto fault = detail::fault_of_ends(system, start, goal)) return {{}, *fault};

  const detail::KinodynamicProblem problem{system, start, goal, options.dt};
  const std::size_t samples = options.budget.iterations || options.budget.seconds ? detail::unlimited : default_samples;
  return detail::KinodynamicPlanner{problem, options, meter, observer}.run(samples);
}

}  // namespace wend
