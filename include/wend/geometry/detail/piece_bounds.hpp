#pragma once

#include <algorithm>
#include <cmath>

#include "wend/geometry/piece.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

/// Whether a piece whose ends are in a box stays there. Between them it reaches farthest where it faces along an axis.
[[nodiscard]] inline bool extremes_within(const Piece& piece, const Box& box) {
  if (piece.peak_curvature() == 0 || piece.on_the_spot) return true;
  // A curve's pieces bend one way only, and an arc's later laps add nothing.
  const double turn = piece.sharpness == 0 ? std::clamp(piece.turn(), -2 * pi, 2 * pi) : piece.turn();
  const double phase = (turn > 0 ? piece.start.heading : -piece.start.heading) / (pi / 2);
  const double rate = std::abs(piece.curvature);
  const double growth = (std::abs(piece.last_curvature()) - rate) / piece.distance;
  for (int quarter = 0; quarter < 1'000'000; ++quarter) {
    const double angle = (std::ceil(phase) - phase + quarter) * (pi / 2);
    if (!(angle < std::abs(turn))) return true;
    const double s = 2 * angle / (rate + std::sqrt(max_of(rate * rate + 2 * growth * angle, 0.0)) + 1e-300);
    if (!box.contains(piece.at(s).position())) return false;
  }
  return false;
}

}  // namespace wend::detail
