#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/core/objective.hpp"

namespace wend {

/// An objective for a car or a differential drive, which adds costs for reversing, changing gear and turning.
class Driving {
 public:
  /// The costs. By default a motion costs its length.
  struct Options {
    double reverse_factor = 1;       ///< How many times its length reversing counts.
    double gear_change_penalty = 0;  ///< The length that a change between forwards and backwards is worth.
    double turn_cost = 0;            ///< The length that a radian of turning is worth.
  };

  /// Throws if a cost would make a motion cheaper than its length.
  explicit Driving(const Options& options) : options_{options} {
    detail::require(options.reverse_factor >= 1 && options.reverse_factor < infinity, "reverse_factor",
                    options.reverse_factor, "at least 1");
    detail::require_non_negative("gear_change_penalty", options.gear_change_penalty);
    detail::require_non_negative("turn_cost", options.turn_cost);
  }

  /// The length that a change of gear is worth.
  [[nodiscard]] double gear_change_penalty() const { return options_.gear_change_penalty; }

  /// The length, and the extra cost of reversing and turning. Changes of gear are counted by the planner.
  template <PiecewiseMotion M>
  [[nodiscard]] double cost(const M& motion) const {
    double sum = motion.length();
    if (options_.reverse_factor == 1 && options_.turn_cost == 0) return sum;
    for (const auto& piece : motion.pieces()) {
      double turn = 0;
      if constexpr (requires { piece.turn(); }) turn = piece.turn();
      sum += extra_cost(detail::gear_of(piece) * piece.length(), turn);
    }
    return sum;
  }

  /// What one move costs beyond its length. `travel` is negative in reverse, and `turn` is in radians.
  [[nodiscard]] double extra_cost(double travel, double turn) const {
    return (options_.reverse_factor - 1) * detail::max_of(-travel, 0.0) + options_.turn_cost * std::abs(turn);
  }

 private:
  Options options_;
};

}  // namespace wend
