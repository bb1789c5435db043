#pragma once

#include <optional>
#include <tuple>
#include <utility>

#include "wend/core/path.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend::detail::routing {

/// The least gap between a body and the obstacles along a piece, or `least` if that is less. Poses are skipped only
/// where the gap cannot fall below it by over `precision`, and the tightest place is then looked at closely.
[[nodiscard]] inline double min_clearance(const RobotChecker& checker, const Piece& piece, double least,
                                          double precision) {
  const double per_move = piece.distance / (farthest_travel(piece, checker.swing()) + 1e-300);
  const auto sweep = [&](double begin, double end, double step) {
    std::optional<double> tightest;
    for (double s = begin;;) {
      const double gap = checker.gap(piece.at(s), 2 * least + step);
      if (gap < least) std::tie(least, tightest) = std::pair{gap, s};
      if (s >= end) return tightest;
      s = min_of(s + (gap - least + step) * per_move, end);
    }
  };
  if (const std::optional<double> s = sweep(0, piece.distance, precision))
    sweep(max_of(*s - precision, 0.0), min_of(*s + precision, piece.distance), precision / 32);
  return least;
}

/// The same along a path, up to `farthest`. Looking far is slow, so it looks near first.
[[nodiscard]] inline double min_clearance(const RobotChecker& checker, const Path<Curve>& path, double farthest,
                                          double precision) {
  for (double most = 64 * precision;; most *= 4) {
    double least = checker.gap(path.from(), most);
    for (const Curve& curve : path.motions()) {
      for (const Piece& piece : curve.pieces())
        least = min_clearance(checker, piece, least, max_of(precision, most / 256));
    }
    if (least < most) return least;
    if (most > farthest) return infinity;
  }
}

}  // namespace wend::detail::routing
