#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "wend/geometry/piece.hpp"
#include "wend/steering/detail/turn_shape.hpp"

namespace wend::detail {

/// Words whose lengths differ by less than this, in turning radii, are equally long. The first, which is the simpler,
/// then wins.
inline constexpr double word_length_tie = 1e-12;

/// A turn or a straight of a curve whose curvature is continuous, in turning radii.
struct SmoothMove {
  int side = 0;  ///< 1 for a left turn, -1 for a right turn, and 0 for a straight.
  int gear = 1;
  double angle = 0;  ///< The change of heading, which is never negative.
  double length = 0;
};

/// The moves of a continuous-curvature curve. A turn has a clothoid at each end, except at a cusp: the car stands
/// there, so it can steer at once (Banzhaf, Palmieri, Nienhüser, Schamm, Knoop and Zöllner, 2017).
class SmoothWord {
 public:
  SmoothWord& add(const SmoothMove& move) {
    moves_[size_++] = move;
    return *this;
  }

  [[nodiscard]] double length() const {
    double sum = 0;
    for (const SmoothMove& move : moves_) sum += move.length;
    return sum;
  }

  /// The pieces that drive the word, in the world's units. Their starts are not set.
  [[nodiscard]] std::vector<Piece> pieces(const TurnShape& shape, double radius) const {
    constexpr double min_angle = 1e-15;  // In radians. A smaller turn is a straight.
    std::vector<Piece> all;
    all.reserve(3 * size_);
    for (std::size_t index = 0; index < size_; ++index) {
      const auto [side, way, angle, length] = moves_[index];
      const Gear gear = way > 0 ? Gear::forward : Gear::reverse;
      if (side == 0 || angle < min_angle) {
        if (all.empty() || all.back().gear != gear || all.back().peak_curvature() != 0)
          all.push_back({.start = {}, .gear = gear});
        all.back().distance += length * radius;
        continue;
      }
      const bool has_entry_clothoid = index == 0 || moves_[index - 1].gear == way;
      const bool has_exit_clothoid = index + 1 == size_ || moves_[index + 1].gear == way;
      const bool has_both = has_entry_clothoid && has_exit_clothoid;
      const double scale = radius * (has_both ? length / shape.tightest_length(angle) : 1);
      const double lock_share = has_both ? min_of(std::sqrt(angle / shape.ramp()), 1.0) : 1;
      const double ramp = scale * lock_share * shape.ramp();
      const double curvature = side * lock_share / scale;
      const double arc = angle - shape.ramp() * (int{has_entry_clothoid} + int{has_exit_clothoid}) / 2;
      if (has_entry_clothoid) all.push_back({{}, ramp, 0, gear, false, curvature / ramp});
      if (arc > 0) all.push_back({{}, scale * arc, curvature, gear});
      if (has_exit_clothoid) all.push_back({{}, ramp, curvature, gear, false, -curvature / ramp});
    }
    return all;
  }

 private:
  std::array<SmoothMove, 5> moves_{};
  std::size_t size_ = 0;
};

/// Keeps the shortest of the words that it is offered.
class ShortestWord {
 public:
  [[nodiscard]] double length() const { return length_; }
  [[nodiscard]] const SmoothWord& word() const { return word_; }

  /// Words are compared by `length`, which may be a little over a word's true length.
  void offer(double length, const SmoothWord& word) {
    if (!(length < length_ - word_length_tie)) return;
    length_ = length;
    word_ = word;
  }

 private:
  double length_ = infinity;
  SmoothWord word_;
};

/// Wraps an angle within ±8π into [0, 2π). An angle that is a rounding error short of a whole turn gives 0, since it
/// would otherwise add a loop.
[[nodiscard]] inline double turn_within_a_lap(double angle) {
  constexpr double rounding = 4e-15;  // In whole turns.
  return max_of(angle - 2 * pi * (static_cast<int>(angle * (0.5 / pi) + (4 + rounding)) - 4), 0.0);
}

}  // namespace wend::detail
