#pragma once

#include <ompl/base/Planner.h>
#include <ompl/base/SpaceInformation.h>

#include <functional>
#include <memory>
#include <span>

#include "duel.hpp"

// The same problems, put to OMPL.
namespace bench {

using PeerSpace = ompl::base::SpaceInformationPtr;
using MakePlanner = std::function<ompl::base::PlannerPtr(const PeerSpace&)>;

struct PeerProblem {
  PeerSpace space;
  std::vector<double> start;
  std::vector<double> goal;
};

struct PeerRun {
  double seconds = wend::infinity;  ///< Of `solve` alone; infinite if it failed, or did not get to the cost asked for.
  double length = wend::infinity;
  std::vector<std::vector<double>> states{};
};

/// `good_enough` is the cost at which an optimising planner stops.
PeerRun solve(const PeerProblem& problem, const MakePlanner& make, double time_limit,
              double good_enough = wend::infinity);

inline Side peer_side(const PeerProblem& problem, const MakePlanner& make, double time_limit = 10,
                      double good_enough = wend::infinity) {
  return [=](unsigned) { return solve(problem, make, time_limit, good_enough).seconds; };
}

/// One look-up for a state, and edges sampled every half cell.
PeerProblem peer_problem(const Map2& map);

/// Edges are sampled every 5 cm. The problem is moved so that the start is at the origin, which OMPL's solvers need.
PeerProblem peer_car_problem(const wend::Problem& problem, double radius, bool reverses,
                             const std::function<bool(const wend::Pose&)>& is_free);

/// Joints within ±π, and edges sampled as often as `samples` says.
PeerProblem peer_arm_problem(const wend::Vector<7>& start, const wend::Vector<7>& goal,
                             const std::function<bool(const wend::Vector<7>&)>& is_free,
                             const std::function<double(const wend::Line<7>&)>& samples);

/// Edges are sampled every 0.005 of the space's extent, as MoveIt's configurations have it.
PeerProblem peer_arm_problem(const wend::JointSpace& joints, const wend::VectorX& start, const wend::VectorX& goal,
                             const std::function<bool(std::span<const double>)>& is_free);

/// The same run, with its path shortened by `simplifyMax`.
PeerRun simplified(const PeerProblem& problem, const PeerRun& run);

/// RRT-Connect, then `reduceVertices` and `shortcutPath` in turn. After `patience` turns with no gain it begins again.
Side peer_connect_and_shorten(const PeerProblem& problem, double step, int patience, double good_enough);

MakePlanner peer_rrt(double step, double goal_bias);
MakePlanner peer_rrt_connect(double step);
MakePlanner peer_rrt_star(double step, bool by_radius, bool rejects = false, double rewire_factor = 1.1);
MakePlanner peer_informed_rrt_star(double step);
MakePlanner peer_bit_star();

}  // namespace bench
