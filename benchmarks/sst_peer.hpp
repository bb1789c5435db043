#pragma once

#include <functional>
#include <vector>

namespace bench {

/// A kinodynamic problem for OMPL. The peer's space is one vector, which is quicker than a compound space.
struct ControlProblem {
  std::vector<double> low;
  std::vector<double> high;
  std::vector<bool> is_angle;
  std::vector<double> weights;  ///< Of each coordinate, in the Euclidean distance.
  std::vector<double> least_control;
  std::vector<double> most_control;
  std::vector<double> start;
  std::vector<double> goal;
  std::function<void(const double* state, const double* control, double* next)> step;
  std::function<bool(const double* state)> is_free;
};

struct SstSettings {
  unsigned most_steps;  ///< For which a control is held.
  double selection_radius;
  double pruning_radius;
  double goal_bias;
};

/// The seconds that SST takes to come within 0.1 of the goal in every coordinate; infinite if it does not. Only the
/// state after each step is checked for collision.
double seconds_of_sst(const ControlProblem& problem, const SstSettings& settings, double time_limit);

}  // namespace bench
