#pragma once

#include <vector>
#include <wend/core/result.hpp>
#include <wend/kinodynamic/kinodynamic_options.hpp>

#include "problem.hpp"

namespace dynobench {

/// A result of any of the models.
struct Solution {
  wend::Status status;
  std::vector<std::vector<double>> states;
  std::vector<std::vector<double>> actions;
  double duration;
  std::vector<double> gap;
};

/// Plans for the problem's model. It throws if that is not known, or if a state has the wrong size.
Solution solve(const Problem& problem, const wend::KinodynamicOptions& options);

}  // namespace dynobench
