#pragma once

#include <cmath>
#include <concepts>

#include "wend/collision/detail/obstacles.hpp"
#include "wend/core/concepts.hpp"
#include "wend/geometry/curve.hpp"

// The steps of continuous collision detection that do not depend on the robot's shape. They reduce a motion to short
// segments and arcs near obstacles, which each checker then tests exactly. Throughout, the body lies within `reach` of
// its reference point, and coming within `margin` of an obstacle counts as a hit.
namespace wend::detail {

/// The broad phase for a motion from `begin` to `end`. It halves the motion, skips the parts that are known to be
/// clear, and calls `hits(middle, half_length)` on the others. No such part is longer than `longest`.
template <PlanarWorld World, Motion M, std::predicate<const typename M::State&, double> Hits>
[[nodiscard]] bool sweep_hits(const Obstacles<World>& obstacles, const M& motion, double begin, double end,
                              double reach, double longest, const Hits& hits) {
  const double half = (end - begin) / 2;
  if (2 * half <= longest || std::same_as<World, OccupancyGrid>) {
    const typename M::State middle = motion.at(begin + half);
    if (obstacles.known_clearance(position_of(middle)) > half + reach) return false;
    if (2 * half <= min_of(longest, obstacles.query_size() + reach)) return hits(middle, half);
  }
  return sweep_hits<World>(obstacles, motion, begin + half, end, reach, longest, hits) ||
         sweep_hits<World>(obstacles, motion, begin, begin + half, reach, longest, hits);
}

/// A part of a segment, an arc or a turn in place, for the narrow phase.
struct SweptPart {
  Pose middle;
  double half_length;
  double curvature;
  bool is_straight;  ///< If so, it is to be tested as a segment whatever its curvature.
  bool on_the_spot;
  double margin;

  /// The cosine and sine of half of the change of heading.
  [[nodiscard]] Point half_turn() const { return direction(half_length * std::abs(curvature)); }
};

/// Tests a piece of constant curvature, either as an arc or as a segment, whichever needs less extra margin. The centre
/// of a nearly straight arc is too far away to be precise, and a segment misses the arc's bulge.
template <PlanarWorld World, std::predicate<const SweptPart&> PartHits>
[[nodiscard]] bool arc_hits(const Obstacles<World>& obstacles, const Piece& arc, double reach, double margin,
                            const PartHits& part_hits) {
  constexpr double max_part_angle = pi / 2;  // In radians. It keeps the bounding box of each part tight.
  if (arc.on_the_spot && reach == 0) return arc_hits<World>(obstacles, Piece{arc.start}, reach, margin, part_hits);

  const double bulge = std::abs(arc.curvature) * arc.distance * (arc.distance + reach);
  const double rounding = arc.curvature == 0 ? infinity : rounding_slack(1 / std::abs(arc.curvature));
  const bool is_straight = !arc.on_the_spot && bulge < rounding;
  if (!arc.on_the_spot) margin += min_of(bulge, rounding);
  const double longest = is_straight ? infinity : max_part_angle / std::abs(arc.curvature);
  return sweep_hits<World>(
      obstacles, arc, 0, arc.distance, reach + margin, longest, [&](const Pose& middle, double half) {
        return part_hits(SweptPart{middle, half, arc.curvature, is_straight, arc.on_the_spot, margin});
      });
}

/// Tests any piece. A clothoid is covered by arcs.
///
/// Within h of its middle, a clothoid of sharpness σ is at most σh³/6 from its osculating arc, and their headings
/// differ by at most σh²/2. That arc is tested with the body grown by the resulting error. If it hits, the clothoid is
/// halved, until the middle pose hits too or the error is as small as rounding.
template <PlanarWorld World, std::predicate<const SweptPart&> PartHits>
[[nodiscard]] bool piece_hits(const Obstacles<World>& obstacles, const Piece& piece, double reach, double margin,
                              const PartHits& part_hits) {
  const auto hits = [&](const Piece& arc, double gap) {
    return arc_hits<World>(obstacles, arc, reach, gap, part_hits);
  };
  if (piece.sharpness == 0) return hits(piece, margin);

  const double half = piece.distance / 2;
  const double ahead = sign(piece.gear) * half;
  const Piece later = piece.slice(half, piece.distance);
  const double rounding = rounding_slack(magnitude(piece.start.position()) + piece.distance + reach);
  const double error = std::abs(piece.sharpness) * half * half * (half / 6 + reach / 2);
  const Piece arc{advance(later.start, -ahead, -ahead * later.curvature), piece.distance, later.curvature, piece.gear};
  if (!hits(arc, margin + error + rounding)) return false;
  if (!(error > rounding) || hits(Piece{later.start}, margin)) return true;
  return piece_hits<World>(obstacles, later, reach, margin, part_hits) ||
         piece_hits<World>(obstacles, piece.slice(0, half), reach, margin, part_hits);
}

template <PlanarWorld World, std::predicate<const SweptPart&> PartHits>
[[nodiscard]] bool curve_hits(const Obstacles<World>& obstacles, const Curve& curve, double reach, double margin,
                              const PartHits& part_hits) {
  for (const Piece& piece : curve.pieces()) {
    if (piece_hits<World>(obstacles, piece, reach, margin, part_hits)) return true;
  }
  return false;
}

}  // namespace wend::detail
