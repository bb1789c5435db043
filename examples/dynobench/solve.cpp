#include "solve.hpp"

#include <wend/planners/plan_kinodynamic.hpp>

#include "models.hpp"

namespace dynobench {

Solution solve(const Problem& problem, const wend::KinodynamicOptions& options) {
  return with_model(problem.model, problem.scene, [&]<typename System>(const System& system) {
    using State = typename System::State;
    const auto state = [&](const std::vector<double>& numbers) {
      if (std::ssize(numbers) == State::RowsAtCompileTime) return State{numbers.data()};
      throw std::invalid_argument{"a state of " + problem.model + " has " + std::to_string(State::RowsAtCompileTime) +
                                  " numbers, not " + std::to_string(numbers.size())};
    };
    const auto result = wend::plan_kinodynamic(system, state(problem.start), state(problem.goal), options);

    Solution solution{result.status, {}, {}, result.duration(), {result.gap.begin(), result.gap.end()}};
    for (const State& x : result.states) solution.states.emplace_back(x.begin(), x.end());
    for (const Control& u : result.controls) solution.actions.emplace_back(u.begin(), u.end());
    return solution;
  });
}

}  // namespace dynobench
