#pragma once

#include <concepts>

#include "wend/geometry/piece.hpp"

namespace wend::detail {

/// Whether a body within `reach` of the reference point comes within `margin` of anything along a piece, given
/// `arc_hits(arc, margin)`, which answers that exactly for a piece with no sharpness.
///
/// Within h of its middle, a clothoid of sharpness σ is at most σh³/6 from the arc that osculates it there, and faces
/// at most σh²/2 another way. So that arc is tested with the body grown by as much. Where it hits, the clothoid is
/// halved, until the middle pose hits too or the growth is down to rounding.
template <std::predicate<const Piece&, double> ArcHits>
[[nodiscard]] bool piece_hits(const Piece& piece, double reach, double margin, const ArcHits& arc_hits) {
  if (piece.sharpness == 0) return arc_hits(piece, margin);
  const double half = piece.distance / 2;
  const double ahead = sign(piece.gear) * half;
  const Piece later = piece.slice(half, piece.distance);
  const double rounding = rounding_slack(magnitude(piece.start.position()) + piece.distance + reach);
  const double error = std::abs(piece.sharpness) * half * half * (half / 6 + reach / 2);
  const Piece arc{advance(later.start, -ahead, -ahead * later.curvature), piece.distance, later.curvature, piece.gear};
  if (!arc_hits(arc, margin + error + rounding)) return false;
  if (!(error > rounding) || arc_hits(Piece{later.start}, margin)) return true;
  return piece_hits(later, reach, margin, arc_hits) || piece_hits(piece.slice(0, half), reach, margin, arc_hits);
}

}  // namespace wend::detail
