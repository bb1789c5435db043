#include "sst_peer.hpp"

#include <ompl/base/ScopedState.h>
#include <ompl/base/goals/GoalState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/control/planners/sst/SST.h>
#include <ompl/control/spaces/RealVectorControlSpace.h>

#include <chrono>
#include <wend/core/state.hpp>

namespace bench {
namespace {

namespace ob = ompl::base;
namespace oc = ompl::control;

double* numbers_of(const ob::State* state) { return state->as<ob::RealVectorStateSpace::StateType>()->values; }

double apart(const ControlProblem& problem, const double* a, const double* b, std::size_t axis) {
  return problem.is_angle[axis] ? wend::detail::absolute_angle(a[axis] - b[axis]) : std::abs(a[axis] - b[axis]);
}

ob::RealVectorBounds bounds_between(const std::vector<double>& low, const std::vector<double>& high) {
  ob::RealVectorBounds bounds{static_cast<unsigned>(low.size())};
  bounds.low = low;
  bounds.high = high;
  return bounds;
}

class WeightedSpace : public ob::RealVectorStateSpace {
 public:
  explicit WeightedSpace(const ControlProblem& problem)
      : RealVectorStateSpace{static_cast<unsigned>(problem.low.size())}, problem_{&problem} {
    setBounds(bounds_between(problem.low, problem.high));
  }

  double distance(const ob::State* a, const ob::State* b) const override {
    double sum = 0;
    for (std::size_t axis = 0; axis < dimension_; ++axis)
      sum += std::pow(problem_->weights[axis] * apart(*problem_, numbers_of(a), numbers_of(b), axis), 2);
    return std::sqrt(sum);
  }

 private:
  const ControlProblem* problem_;
};

/// A state, and all that is within 0.1 of it in every coordinate.
class NearState : public ob::GoalState {
 public:
  NearState(const ob::SpaceInformationPtr& space, const ControlProblem& problem)
      : GoalState{space}, problem_{&problem} {
    setThreshold(0.1);
  }

  double distanceGoal(const ob::State* state) const override {
    double most = 0;
    for (std::size_t axis = 0; axis < problem_->goal.size(); ++axis)
      most = std::max(most, apart(*problem_, numbers_of(state), problem_->goal.data(), axis));
    return most;
  }

 private:
  const ControlProblem* problem_;
};

}  // namespace

double seconds_of_sst(const ControlProblem& problem, const SstSettings& settings, double time_limit) {
  const auto states = std::make_shared<WeightedSpace>(problem);
  const auto controls = std::make_shared<oc::RealVectorControlSpace>(states, problem.least_control.size());
  controls->setBounds(bounds_between(problem.least_control, problem.most_control));
  const auto space = std::make_shared<oc::SpaceInformation>(states, controls);
  space->setStateValidityChecker([&](const ob::State* state) { return problem.is_free(numbers_of(state)); });
  space->setStatePropagator([&](const ob::State* from, const oc::Control* control, double, ob::State* to) {
    problem.step(numbers_of(from), control->as<oc::RealVectorControlSpace::ControlType>()->values, numbers_of(to));
  });
  space->setPropagationStepSize(1);
  space->setMinMaxControlDuration(1, settings.most_steps);
  space->setup();

  const auto query = std::make_shared<ob::ProblemDefinition>(space);
  const auto goal = std::make_shared<NearState>(space, problem);
  ob::ScopedState<> state{states};
  query->addStartState(state = problem.start);
  goal->setState(state = problem.goal);
  query->setGoal(goal);
  const auto any_path = std::make_shared<ob::PathLengthOptimizationObjective>(space);
  any_path->setCostThreshold(any_path->infiniteCost());
  query->setOptimizationObjective(any_path);

  const auto planner = std::make_shared<oc::SST>(space);
  planner->setSelectionRadius(settings.selection_radius);
  planner->setPruningRadius(settings.pruning_radius);
  planner->setGoalBias(settings.goal_bias);
  planner->setProblemDefinition(query);
  planner->setup();

  using Clock = std::chrono::steady_clock;
  const Clock::time_point began = Clock::now();
  const bool solved =
      planner->solve(ob::timedPlannerTerminationCondition(time_limit)) == ob::PlannerStatus::EXACT_SOLUTION;
  return solved ? std::chrono::duration<double>(Clock::now() - began).count() : wend::infinity;
}

}  // namespace bench
