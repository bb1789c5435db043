#include "ompl_peer.hpp"

#include <ompl/base/ScopedState.h>
#include <ompl/base/objectives/PathLengthOptimizationObjective.h>
#include <ompl/base/spaces/DubinsStateSpace.h>
#include <ompl/base/spaces/RealVectorStateSpace.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>
#include <ompl/geometric/PathGeometric.h>
#include <ompl/geometric/PathSimplifier.h>
#include <ompl/geometric/planners/informedtrees/BITstar.h>
#include <ompl/geometric/planners/rrt/InformedRRTstar.h>
#include <ompl/geometric/planners/rrt/RRT.h>
#include <ompl/geometric/planners/rrt/RRTConnect.h>
#include <ompl/geometric/planners/rrt/RRTstar.h>

namespace bench {
namespace {

namespace ob = ompl::base;
namespace og = ompl::geometric;

const double* values_of(const ob::State* state) { return state->as<ob::RealVectorStateSpace::StateType>()->values; }

ob::RealVectorBounds bounds_of(const wend::Box& box) {
  ob::RealVectorBounds bounds{2};
  bounds.low = {box.low.x(), box.low.y()};
  bounds.high = {box.high.x(), box.high.y()};
  return bounds;
}

/// OMPL 1.5 counts a car's samples from the straight line between the ends; this counts them along the curve.
template <std::derived_from<ob::SE2StateSpace> Car>
struct SampledCar : Car {
  using Car::Car;
  unsigned validSegmentCount(const ob::State* from, const ob::State* to) const override {
    return static_cast<unsigned>(std::ceil(this->distance(from, to) / 0.05));
  }
};

struct SampledArm : ob::RealVectorStateSpace {
  SampledArm() : RealVectorStateSpace{7} {}
  unsigned validSegmentCount(const ob::State* from, const ob::State* to) const override {
    return static_cast<unsigned>(
        std::ceil(samples({wend::Vector<7>(values_of(from)), wend::Vector<7>(values_of(to))})));
  }
  std::function<double(const wend::Line<7>&)> samples;
};

template <std::derived_from<ob::Planner> Planner>
std::shared_ptr<Planner> with_step(const PeerSpace& space, double step) {
  auto planner = std::make_shared<Planner>(space);
  planner->setRange(step);
  return planner;
}

PeerRun run_of(og::PathGeometric& path, double seconds) {
  PeerRun run{seconds, path.length()};
  for (const ob::State* state : path.getStates())
    path.getSpaceInformation()->getStateSpace()->copyToReals(run.states.emplace_back(), state);
  return run;
}

og::PathGeometric path_of(const PeerProblem& problem, const PeerRun& run) {
  og::PathGeometric path{problem.space};
  for (const std::vector<double>& values : run.states) {
    ob::ScopedState<> state{problem.space};
    state = values;
    path.append(state.get());
  }
  return path;
}

}  // namespace

PeerRun solve(const PeerProblem& problem, const MakePlanner& make, double time_limit, double good_enough) {
  ob::ScopedState<> start{problem.space};
  ob::ScopedState<> goal{problem.space};
  start = problem.start;
  goal = problem.goal;
  const auto definition = std::make_shared<ob::ProblemDefinition>(problem.space);
  definition->setStartAndGoalStates(start, goal);
  const auto objective = std::make_shared<ob::PathLengthOptimizationObjective>(problem.space);
  objective->setCostThreshold(ob::Cost{good_enough});
  definition->setOptimizationObjective(objective);
  const ob::PlannerPtr planner = make(problem.space);
  planner->setProblemDefinition(definition);
  planner->setup();

  const double seconds = seconds_of([&] { planner->solve(ob::timedPlannerTerminationCondition(time_limit)); });
  if (!definition->hasExactSolution()) return {};
  PeerRun run = run_of(*definition->getSolutionPath()->as<og::PathGeometric>(), seconds);
  if (run.length > good_enough) run.seconds = wend::infinity;
  return run;
}

PeerRun simplified(const PeerProblem& problem, const PeerRun& run) {
  if (run.states.empty()) return run;
  og::PathGeometric path = path_of(problem, run);
  og::PathSimplifier simplifier{problem.space};
  const double seconds = seconds_of([&] { simplifier.simplifyMax(path); });
  return run_of(path, run.seconds + seconds);
}

Side peer_connect_and_shorten(const PeerProblem& problem, double step, int patience, double good_enough) {
  return [=](unsigned) {
    og::PathSimplifier simplifier{problem.space};
    for (double seconds = 0; seconds < 3;) {
      const PeerRun found = solve(problem, peer_rrt_connect(step), 3);
      og::PathGeometric path = path_of(problem, found);
      seconds += found.seconds + seconds_of([&] {
                   for (int idle = 0; idle < patience && path.length() > good_enough;) {
                     const double before = path.length();
                     simplifier.reduceVertices(path);
                     if (path.length() > good_enough) simplifier.shortcutPath(path);
                     idle = path.length() < before * (1 - 1e-3) ? 0 : idle + 1;
                   }
                 });
      if (path.length() <= good_enough) return seconds;
    }
    return wend::infinity;
  };
}

PeerProblem peer_problem(const Map2& map) {
  const auto plane = std::make_shared<ob::RealVectorStateSpace>(2);
  plane->setBounds(bounds_of(map.grid.bounds()));
  const auto space = std::make_shared<ob::SpaceInformation>(plane);
  space->setStateValidityChecker([&grid = map.grid](const ob::State* state) {
    const double column = values_of(state)[0] + 0.5;
    const double row = values_of(state)[1] + 0.5;
    return !grid.is_blocked({static_cast<int>(column), static_cast<int>(row)});
  });
  space->setStateValidityCheckingResolution(0.5 / plane->getMaximumExtent());
  space->setup();
  return {space, {map.start.x(), map.start.y()}, {map.goal.x(), map.goal.y()}};
}

PeerProblem peer_car_problem(const wend::Problem& problem, double radius, bool reverses,
                             const std::function<bool(const wend::Pose&)>& is_free) {
  const wend::Pose start = problem.start.value().pose();
  const wend::Pose goal = problem.goal.value().pose();
  const wend::Box bounds{problem.scene.bounds().low - start.position(), problem.scene.bounds().high - start.position()};
  std::shared_ptr<ob::SE2StateSpace> car;
  if (reverses) car = std::make_shared<SampledCar<ob::ReedsSheppStateSpace>>(radius);
  else car = std::make_shared<SampledCar<ob::DubinsStateSpace>>(radius);
  car->setBounds(bounds_of(bounds));

  const auto space = std::make_shared<ob::SpaceInformation>(car);
  space->setStateValidityChecker([=](const ob::State* state) {
    const auto& pose = *state->as<ob::SE2StateSpace::StateType>();
    return bounds.contains({pose.getX(), pose.getY()}) &&
           is_free({start.x + pose.getX(), start.y + pose.getY(), pose.getYaw()});
  });
  // These solve an edge's curve once, not once for each sample.
  if (reverses) space->setMotionValidator(std::make_shared<ob::ReedsSheppMotionValidator>(space));
  else space->setMotionValidator(std::make_shared<ob::DubinsMotionValidator>(space));
  space->setup();
  return {space,
          {0, 0, wend::wrap_angle(start.heading)},
          {goal.x - start.x, goal.y - start.y, wend::wrap_angle(goal.heading)}};
}

PeerProblem peer_arm_problem(const wend::Vector<7>& start, const wend::Vector<7>& goal,
                             const std::function<bool(const wend::Vector<7>&)>& is_free,
                             const std::function<double(const wend::Line<7>&)>& samples) {
  const auto joints = std::make_shared<SampledArm>();
  joints->setBounds(-wend::pi, wend::pi);
  joints->samples = samples;
  const auto space = std::make_shared<ob::SpaceInformation>(joints);
  space->setStateValidityChecker([=](const ob::State* state) { return is_free(wend::Vector<7>(values_of(state))); });
  space->setup();
  return {space, {start.begin(), start.end()}, {goal.begin(), goal.end()}};
}

PeerProblem peer_arm_problem(const wend::JointSpace& joints, const wend::VectorX& start, const wend::VectorX& goal,
                             const std::function<bool(std::span<const double>)>& is_free) {
  const auto size = static_cast<unsigned>(joints.size());
  ob::RealVectorBounds bounds{size};
  // Some ends pass a limit by a rounding error.
  const wend::VectorX low = joints.low().cwiseMin(start).cwiseMin(goal);
  const wend::VectorX high = joints.high().cwiseMax(start).cwiseMax(goal);
  bounds.low.assign(low.begin(), low.end());
  bounds.high.assign(high.begin(), high.end());
  const auto box = std::make_shared<ob::RealVectorStateSpace>(size);
  box->setBounds(bounds);
  const auto space = std::make_shared<ob::SpaceInformation>(box);
  space->setStateValidityChecker([=](const ob::State* state) { return is_free({values_of(state), size}); });
  space->setStateValidityCheckingResolution(0.005);
  space->setup();
  return {space, {start.begin(), start.end()}, {goal.begin(), goal.end()}};
}

MakePlanner peer_rrt(double step, double goal_bias) {
  return [=](const PeerSpace& space) {
    auto planner = with_step<og::RRT>(space, step);
    planner->setGoalBias(goal_bias);
    return planner;
  };
}

MakePlanner peer_rrt_star(double step, bool by_radius, bool rejects, double rewire_factor) {
  return [=](const PeerSpace& space) {
    auto planner = with_step<og::RRTstar>(space, step);
    planner->setKNearest(!by_radius);
    planner->setSampleRejection(rejects);
    planner->setRewireFactor(rewire_factor);
    return planner;
  };
}

MakePlanner peer_rrt_connect(double step) {
  return [=](const PeerSpace& space) { return with_step<og::RRTConnect>(space, step); };
}

MakePlanner peer_informed_rrt_star(double step) {
  return [=](const PeerSpace& space) { return with_step<og::InformedRRTstar>(space, step); };
}

MakePlanner peer_bit_star() {
  return [](const PeerSpace& space) { return std::make_shared<og::BITstar>(space); };
}

}  // namespace bench
