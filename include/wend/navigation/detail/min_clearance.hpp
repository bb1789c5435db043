#pragma once

#include <optional>
#include <tuple>
#include <utility>

#include "wend/core/path.hpp"
#include "wend/navigation/robot_checker.hpp"

namespace wend::detail::routing {

/// The minimum clearance of a body along a piece, or `least` if that is less, by conservative advancement. Poses are
/// skipped only where the clearance cannot fall more than `precision` below the minimum so far.
[[nodiscard]] inline double min_clearance(const RobotChecker& checker, const Piece& piece, double least,
                                          double precision) {
  constexpr double refinement = 32;  // The tightest place is sampled again with steps that are so many times shorter.
  const double per_move = piece.distance / (farthest_travel(piece, checker.swing()) + tiny);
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
    sweep(max_of(*s - precision, 0.0), min_of(*s + precision, piece.distance), precision / refinement);
  return least;
}

/// The same along a path; infinite if it is over `farthest`. A distance query is slow in proportion to its range, so
/// the range starts small and grows.
[[nodiscard]] inline double min_clearance(const RobotChecker& checker, const Path<Curve>& path, double farthest,
                                          double precision) {
  constexpr double first_range = 64;      // In precisions: about the body's width, which most routes come within.
  constexpr double steps_in_range = 256;  // A large clearance is needed only to this relative precision.
  for (double most = first_range * precision;; most *= 4) {
    double least = checker.gap(path.from(), most);
    for (const Curve& curve : path.motions()) {
      for (const Piece& piece : curve.pieces())
        least = min_clearance(checker, piece, least, max_of(precision, most / steps_in_range));
    }
    if (least < most) return least;
    if (most > farthest) return infinity;
  }
}

}  // namespace wend::detail::routing
