#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "wend/core/state.hpp"

namespace wend::detail {

/// Chooses how far each round relaxes the dynamics. Much relaxation makes the search quick, and suits a robot that can
/// follow any path if it goes slowly. Little is needed where it cannot, as in swinging up a pendulum. So the levels
/// share the work, in proportion to how often each leads to a solution.
class RelaxationSchedule {
 public:
  struct Level {
    double relaxation;
    double stiffness;  ///< With which the optimiser begins. It allows defects about as large as the search did.
    double work = 0;   ///< In samples.
    double rounds = 0;
    double successes = 0;
    bool has_guessed = false;
    std::size_t samples = first_samples;

    void record_failed_search() {
      work += static_cast<double>(samples);
      samples += samples / 2;
      ++rounds;
    }

    void record_guess(std::size_t drawn, std::size_t knots, bool is_success) {
      constexpr double samples_per_knot = 10;  // Optimising a knot takes about as long as so many samples.
      work += static_cast<double>(drawn) + samples_per_knot * static_cast<double>(knots);
      has_guessed = true;
      successes += is_success ? 1 : 0;
      ++rounds;
    }
  };

  /// The level that is furthest behind with its share. None is tried before the one above has found a guess.
  [[nodiscard]] Level& next() {
    const auto untried =
        std::find_if(levels_.begin(), levels_.end() - 1, [](const Level& level) { return !level.has_guessed; });
    const auto load = [](const Level& level) { return level.work * (level.rounds + 1) / (level.successes + 1); };
    return *std::min_element(levels_.begin(), untried + 1,
                             [&](const Level& a, const Level& b) { return load(a) < load(b); });
  }

 private:
  static constexpr std::size_t first_samples = 2000;  ///< Most searches need fewer. Each failure adds half.

  std::array<Level, 5> levels_{{{1, 10}, {0.4, 10}, {0.15, 30}, {0.05, 300}, {0, 1000}}};
};

}  // namespace wend::detail
