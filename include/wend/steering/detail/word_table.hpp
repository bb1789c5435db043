#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "wend/steering/detail/smooth_word.hpp"
#include "wend/steering/detail/symmetries.hpp"

namespace wend::detail {

/// Words as they are solved, each in its four images. Nothing is compared until all are in, so the processor can work
/// on several at once, and only the shortest is spelled out.
class WordTable {
 public:
  /// A turn with so many clothoids, that turns by `choice` more than they do; with two it may turn less. Or, with no
  /// `side`, a straight of that length.
  struct Move {
    int side;
    int gear;
    int clothoids;
    Images choice;
  };

  void add(const Move& move) { moves_[move_count_++] = move; }

  /// Makes a word of the moves since the last. Its `length` may be a little over its own.
  void end_word(const Images& length) {
    least_ = lesser(least_, length);
    lengths_[word_count_] = length;
    firsts_[++word_count_] = move_count_;
  }

  /// Among the first few `images`. Of those that are as long but for rounding, the first is the plainest.
  void offer_shortest(std::size_t images, const TurnShape& shape, ShortestWord& best) const {
    const double least = *std::min_element(least_.of.data(), least_.of.data() + images);
    for (std::size_t word = 0; word < word_count_; ++word) {
      for (std::size_t image = 0; image < images; ++image) {
        if (!(lengths_[word].of[image] < least + 1e-12)) continue;
        best.offer(least, spelled(word, image, shape));
        return;
      }
    }
  }

 private:
  [[nodiscard]] SmoothWord spelled(std::size_t word, std::size_t image, const TurnShape& shape) const {
    SmoothWord spelling;
    for (std::size_t index = firsts_[word]; index < firsts_[word + 1]; ++index) {
      const Move& move = moves_[index];
      const int side = move.side * static_cast<int>(image_sides.of[image]);
      const int gear = move.gear * static_cast<int>(image_gears.of[image]);
      const double choice = move.choice.of[image];
      const double ramps = move.clothoids * shape.ramp();
      if (side == 0) spelling.add({0, gear, 0, choice > 1e-14 ? choice : 0});
      else if (move.clothoids == 2) spelling.add({side, gear, choice, shape.usual_length(choice)});
      else spelling.add({side, gear, choice + ramps / 2, choice + ramps});
    }
    return spelling;
  }

  static constexpr std::size_t capacity = 24;

  std::array<Move, 4 * capacity> moves_;
  std::array<Images, capacity> lengths_;
  std::array<std::size_t, capacity + 1> firsts_{};
  std::size_t move_count_ = 0;
  std::size_t word_count_ = 0;
  Images least_ = infinity;
};

}  // namespace wend::detail
