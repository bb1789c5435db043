#pragma once

#include "wend/core/detail/error.hpp"
#include "wend/core/objective.hpp"

namespace wend {

/// What manoeuvring costs a car or a differential drive.
class Driving {
 public:
  /// The prices. By default a motion costs its length.
  struct Options {
    double reverse_factor = 1;       ///< How many times its length reversing counts.
    double gear_change_penalty = 0;  ///< The length that a change between forwards and backwards is worth.
    double turn_cost = 0;            ///< The length that a radian of turning is worth.
  };

  /// No price may make a motion cheaper than its length.
  explicit Driving(const Options& options) : options_{options} {
    detail::require(options.reverse_factor >= 1 && options.reverse_factor < infinity, "reverse_factor",
                    options.reverse_factor, "at least 1");
    detail::require_non_negative("gear_change_penalty", options.gear_change_penalty);
    detail::require_non_negative("turn_cost", options.turn_cost);
  }

  /// The length that a change of gear is worth.
  [[nodiscard]] double gear_change_penalty() const { return options_.gear_change_penalty; }

  /// The length, and what it pays for reversing and turning. Changes of gear are counted apart.
  template <PiecewiseMotion M>
  [[nodiscard]] double cost(const M& motion) const {
    double sum = motion.length();
    if (options_.reverse_factor == 1 && options_.turn_cost == 0) return sum;
    for (const auto& piece : motion.pieces()) {
      if (detail::gear_of(piece) < 0) sum += (options_.reverse_factor - 1) * piece.length();
      if constexpr (requires { piece.turn(); }) sum += options_.turn_cost * std::abs(piece.turn());
    }
    return sum;
  }

 private:
  Options options_;
};

}  // namespace wend
