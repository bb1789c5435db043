#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <vector>

#include "wend/kinodynamic/detail/relaxed_search.hpp"
#include "wend/kinodynamic/detail/replay.hpp"

// Turns a user's guess into what the optimiser starts from.
namespace wend::detail {

template <int N, int M>
void require_guess(const Rollout<N, M>& guess) {
  const auto& [states, controls, times] = guess;
  const auto count = [](const auto& list) { return static_cast<double>(list.size()); };
  require(states.size() >= 2, "guess: the number of states", count(states), "at least 2");
  require(controls.empty() || controls.size() + 1 == states.size(), "guess: the number of controls", count(controls),
          "0, or one fewer than the states");
  require(times.empty() || times.size() == states.size(), "guess: the number of times", count(times),
          "0, or that of the states");
  for (const Vector<N>& state : states) require_coordinates("guess: a state", state);
  for (const Vector<M>& control : controls) require_coordinates("guess: a control", control);
  for (std::size_t index = 1; index < times.size(); ++index)
    require_positive("guess: the time from one state to the next", times[index] - times[index - 1]);
}

/// The guess itself, if its controls solve the problem.
template <AnyKinodynamicProblem Problem>
[[nodiscard]] std::optional<KinodynamicResult<Problem::n, Problem::m>> solution_in(
    const Problem& problem, const Rollout<Problem::n, Problem::m>& guess) {
  return replayed(problem, guess.controls.size(),
                  [&](std::size_t index, const auto&) { return problem.model.saturated(guess.controls[index]); });
}

/// Knots along the guess, within the bounds and about a coarse step apart.
template <AnyKinodynamicProblem Problem>
[[nodiscard]] typename Problem::Knots knots_along(const Problem& problem,
                                                  const Rollout<Problem::n, Problem::m>& guess) {
  using Dynamics = typename Problem::Dynamics;
  constexpr double most_steps = 100'000;  // It bounds the memory.
  const Dynamics& model = problem.model;
  typename Problem::Knots knots;
  double total = 0;
  for (std::size_t index = 0; index + 1 < guess.states.size(); ++index) {
    const typename Problem::State from = model.clamped(guess.states[index]);
    const typename Problem::State to = model.clamped(guess.states[index + 1]);
    const auto control = guess.controls.empty() ? model.controls().centre() : model.saturated(guess.controls[index]);
    const double steps = guess.times.empty() ? Dynamics::difference(from, to).cwiseQuotient(problem.unit).norm()
                                             : (guess.times[index + 1] - guess.times[index]) / problem.coarse_step;
    total += steps;
    require(total <= most_steps, "guess: the duration", total * problem.coarse_step,
            "at most " + to_text(most_steps * problem.coarse_step, 3) + " s");
    const int parts = 1 + static_cast<int>(steps);
    const double seconds = max_of(steps * problem.coarse_step / parts, tiny);
    for (int part = 0; part < parts; ++part) {
      if (!knots.empty() && knots.back().seconds + seconds <= problem.coarse_step) {
        knots.back().seconds += seconds;
        knots.back().control += (control - knots.back().control) * (seconds / knots.back().seconds);
      } else {
        knots.push_back({Dynamics::between(from, to, 1.0 * part / parts), control, seconds});
      }
    }
  }
  knots.push_back({problem.goal, knots.back().control, 0});
  return knots;
}

/// The same, with a detour round each stretch that is blocked. Empty if none is found.
template <AnyKinodynamicProblem Problem>
[[nodiscard]] std::optional<typename Problem::Knots> free_knots_of(const Problem& problem,
                                                                   const Rollout<Problem::n, Problem::m>& guess,
                                                                   std::uint64_t seed, BudgetMeter& meter) {
  constexpr SearchSettings settings{.relaxation = 0.5, .samples = 50'000};  // A few times what hard mazes take.
  constexpr std::size_t lead = 3;  // In knots. A detour leaves early and joins late, so that it has room to turn.
  Random random{seed};
  typename Problem::Knots knots = knots_along(problem, guess);
  for (std::size_t k = 0; k + 1 < knots.size(); ++k) {
    if (problem.is_free(knots[k].state, knots[k + 1].state)) continue;
    std::size_t last = k + 1;
    for (std::size_t free = 0; last + 1 < knots.size() && free < lead; ++last)
      free = problem.is_free(knots[last].state, knots[last + 1].state) ? free + 1 : 0;
    const std::size_t first = k - min_of(k, lead);
    const auto detour = RelaxedSearch{problem, knots[first].state, knots[last].state, settings, random}.run(meter);
    if (!detour) return std::nullopt;
    knots = spliced(std::move(knots), first, last, *detour);
    k = first + detour->size() - 2;
  }
  return knots;
}

}  // namespace wend::detail
