// The README's example, written for OMPL. report.py times the compilation of both.
#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>
#include <ompl/geometric/SimpleSetup.h>
#include <ompl/geometric/planners/rrt/RRT.h>

#include <algorithm>
#include <cmath>
#include <iostream>

int main() {
  const auto space = std::make_shared<ompl::base::ReedsSheppStateSpace>(1.0);
  ompl::base::RealVectorBounds bounds{2};
  bounds.setLow(0);
  bounds.setHigh(10);
  space->setBounds(bounds);

  ompl::geometric::SimpleSetup setup{space};
  setup.setStateValidityChecker([&](const ompl::base::State* state) {
    const auto& pose = *state->as<ompl::base::SE2StateSpace::StateType>();
    return space->satisfiesBounds(state) &&
           std::hypot(pose.getX() - std::clamp(pose.getX(), 4.0, 5.0), std::max(pose.getY() - 7, 0.0)) > 0.3;
  });
  ompl::base::ScopedState<> start{space};
  ompl::base::ScopedState<> goal{space};
  start = std::vector{1.0, 1.0, 0.0};
  goal = std::vector{9.0, 1.0, 0.0};
  setup.setStartAndGoalStates(start, goal);
  const auto planner = std::make_shared<ompl::geometric::RRT>(setup.getSpaceInformation());
  planner->setRange(2);
  setup.setPlanner(planner);
  if (setup.solve(10.0) != ompl::base::PlannerStatus::EXACT_SOLUTION) return 1;
  setup.simplifySolution();
  setup.getSolutionPath().interpolate();
  setup.getSolutionPath().printAsMatrix(std::cout);
}
