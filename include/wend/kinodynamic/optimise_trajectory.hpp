#pragma once

#include <optional>
#include <utility>

#include "wend/kinodynamic/detail/guess.hpp"
#include "wend/kinodynamic/detail/incumbent.hpp"
#include "wend/kinodynamic/detail/optimiser.hpp"
#include "wend/kinodynamic/kinodynamic_options.hpp"

namespace wend {

/// Trajectory optimisation. From a guess, it finds a local solution of
///
///     minimise    Σ dt · cost(xₖ, uₖ)   over the controls, and the number of steps K,
///     subject to  xₖ₊₁ = step(xₖ, uₖ),   x₀ = the guess's first state,   x_K = its last,
///                 the bounds on x and u,   and every part being free at all times.
///
/// The method is successive convexification: it linearises the dynamics and the clearances, solves a quadratic program
/// by Riccati recursions, and repeats. A solution is a rollout, with the same guarantees as in `plan_kinodynamic`.
///
/// The guess needs only two `states` or more. It may break the dynamics, and where it meets an obstacle a detour is
/// searched. Its `controls` and `times` help, if it has them. An iteration is one quadratic program.
template <StateSpace Space, detail::VectorDynamics Y, detail::MeasuredPart<typename Space::State>... Parts,
          Observer O = NoObserver>
  requires detail::is_box_space<Space>
KinodynamicResult<Space::dimension, Y::Control::RowsAtCompileTime> optimise_trajectory(
    const System<Space, Y, Parts...>& system, const Rollout<Space::dimension, Y::Control::RowsAtCompileTime>& guess,
    const KinodynamicOptions& options = {}, O&& observer = {}) {
  constexpr double soft = 10;     // The first stiffness of the dynamics. The optimum is better if they begin soft,
  constexpr double stiff = 1000;  // but a robot that is short of power needs them stiff.
  detail::require_guess(guess);
  detail::BudgetMeter meter{options.budget, detail::unlimited};
  if (const auto fault = detail::fault_of_ends(system, guess.states.front(), guess.states.back())) return {{}, *fault};

  const detail::KinodynamicProblem problem{system, guess.states.front(), guess.states.back(), options.dt};
  detail::Incumbent best{problem, meter, observer};
  best.offer(detail::solution_in(problem, guess));
  auto knots = detail::free_knots_of(problem, guess, options.seed, meter);
  if (!knots) return std::move(best).result(0);

  detail::TrajectoryOptimiser optimiser{problem, meter};
  optimiser.start_from(*knots);
  if (!best.is_solved() && best.offer(optimiser.make_feasible(stiff))) knots = optimiser.knots();
  for (const double stiffness : {soft, stiff}) {
    if (best.is_good_enough()) break;
    optimiser.start_from(*knots);
    optimiser.minimise(stiffness, best.cost());
    best.offer(optimiser.finish(best.cost()));
    best.note_gap(optimiser.total_defect());
  }
  return std::move(best).result(0);
}

}  // namespace wend
