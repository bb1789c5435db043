#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "wend/steering/detail/smooth_word.hpp"
#include "wend/steering/detail/symmetries.hpp"

namespace wend::detail {

/// Collects solved words, each in its four symmetries. Nothing is compared until all are in, so the processor can work
/// on several at once, and only the shortest is turned into a `SmoothWord`.
class WordTable {
 public:
  /// A turn with 0, 1 or 2 `clothoids`, or a straight if `side` is 0. `free_turn` is the angle of the arc if there is
  /// at most one clothoid, the whole angle if there are two, and the length of a straight.
  struct Move {
    int side;
    int gear;
    int clothoids;
    PerSymmetry free_turn;
  };

  void add(const Move& move) { moves_[move_count_++] = move; }

  /// Ends a word, which consists of the moves added since the last one. `length` may be a little over its true length.
  void end_word(const PerSymmetry& length) {
    least_ = lesser(least_, length);
    lengths_[word_count_] = length;
    firsts_[++word_count_] = move_count_;
  }

  /// Offers the shortest word in the first few `symmetries`.
  void offer_shortest(std::size_t symmetries, const TurnShape& shape, ShortestWord& best) const {
    const double least = *std::min_element(least_.of.data(), least_.of.data() + symmetries);
    for (std::size_t word = 0; word < word_count_; ++word) {
      for (std::size_t symmetry = 0; symmetry < symmetries; ++symmetry) {
        if (!(lengths_[word].of[symmetry] < least + word_length_tie)) continue;
        best.offer(least, word_at(word, symmetry, shape));
        return;
      }
    }
  }

 private:
  [[nodiscard]] SmoothWord word_at(std::size_t word, std::size_t symmetry, const TurnShape& shape) const {
    constexpr double min_straight = 1e-14;  // In turning radii. A shorter one is a rounding error.
    SmoothWord result;
    for (std::size_t index = firsts_[word]; index < firsts_[word + 1]; ++index) {
      const Move& move = moves_[index];
      const int side = move.side * static_cast<int>(symmetry_sides.of[symmetry]);
      const int gear = move.gear * static_cast<int>(symmetry_gears.of[symmetry]);
      const double free_turn = move.free_turn.of[symmetry];
      const double ramps = move.clothoids * shape.ramp();
      if (side == 0) result.add({0, gear, 0, free_turn > min_straight ? free_turn : 0});
      else if (move.clothoids == 2) result.add({side, gear, free_turn, shape.usual_length(free_turn)});
      else result.add({side, gear, free_turn + ramps / 2, free_turn + ramps});
    }
    return result;
  }

  static constexpr std::size_t capacity = 24;  ///< In words: enough for all that `CircleWords` adds.

  std::array<Move, 4 * capacity> moves_;
  std::array<PerSymmetry, capacity> lengths_;
  std::array<std::size_t, capacity + 1> firsts_{};
  std::size_t move_count_ = 0;
  std::size_t word_count_ = 0;
  PerSymmetry least_ = infinity;
};

}  // namespace wend::detail
