#pragma once

#include <cstdint>
#include <optional>

#include "wend/core/budget.hpp"

namespace wend {

/// The options of `plan_kinodynamic` and `optimise_trajectory`.
struct KinodynamicOptions {
  /// For an `Ode`: how long each control is held, in seconds. The default is a round number that suits the dynamics.
  std::optional<double> dt{};
  std::uint64_t seed = 0;  ///< The same seed and number of iterations give the same trajectory.
  Budget budget{};         ///< When to stop. With an infinite `good_enough`, that is at the first solution.
};

}  // namespace wend
