#pragma once

#include <optional>

#include "wend/core/path.hpp"

namespace wend {

/// The length along a path at which the robot first touches an obstacle, or nothing if the whole path is free.
/// `path.at` turns it into a state.
template <Motion M, CollisionChecker<M> Checker>
[[nodiscard]] std::optional<double> first_blocked(const Checker& checker, const Path<M>& path) {
  constexpr double precision = 1e-9;  // Of the bisection, as a share of the blocked motion.
  double before = 0;
  for (const M& motion : path.motions()) {
    if (!checker.is_free(motion)) {
      double free = 0;
      for (double step = motion.length() / 2; step > precision * motion.length(); step /= 2)
        free += checker.is_free(motion.slice(0, free + step)) ? step : 0;
      return before + free;
    }
    before += motion.length();
  }
  return std::nullopt;
}

}  // namespace wend
