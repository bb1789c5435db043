#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/geometry/curve.hpp"

namespace wend::detail {

/// A limit on curvature rate (sharpness), which makes turns begin and end with clothoids.
struct CurvatureRateLimit {
  double sharpness;
  double radius;  ///< The minimum turning radius.

  /// Whether two curvatures are equal but for rounding, in their values or in the place where a curve was cut.
  [[nodiscard]] bool is_same(double a, double b) const {
    constexpr double cut_error = 1e-12;  // In turning radii: how far rounding may move the place of a cut.
    return std::abs(a - b) <= curve_rounding / radius + cut_error * radius * sharpness;
  }

  /// The shortest clothoid from the start, gear and curvature of `first` to the curvature `target`.
  [[nodiscard]] Piece ramp(const Piece& first, double target) const {
    const double change = target - first.curvature;
    return {first.start, std::abs(change) / sharpness,    first.curvature, first.gear,
            false,       std::copysign(sharpness, change)};
  }

  /// The curve, extended by a clothoid that brings its curvature back to 0.
  [[nodiscard]] Curve extended_to_straight(const Curve& curve) const {
    const Pieces own = curve.pieces();
    if (own.size() == 0 || is_same(own[own.size() - 1].last_curvature(), 0)) return curve;
    const Piece& last = own[own.size() - 1];
    const Piece unwinding = ramp({last.to(), 0, last.last_curvature(), last.gear}, 0);
    std::vector<Piece> pieces;
    pieces.reserve(own.size() + 1);
    for (const Piece& piece : own) pieces.push_back(piece);
    pieces.push_back(unwinding);
    return Curve::of_pieces(curve.from(), unwinding.to(), radius, std::move(pieces), End::driven);
  }

  /// The first place from `s` on at which the curvature is 0 on both sides, or else the curve's end.
  [[nodiscard]] double straight_from(const Curve& curve, double s) const {
    double done = 0;
    double curvature = 0;
    for (const Piece& piece : curve.pieces()) {
      if (done >= s && is_same(curvature, 0) && is_same(piece.curvature, 0)) return done;
      if (done < s && s < done + piece.distance && is_same(piece.peak_curvature(), 0)) return s;
      done += piece.distance;
      curvature = piece.last_curvature();
    }
    return curve.length();
  }

  /// Whether a sequence of curves keeps the limit. The curvature may jump only at a cusp.
  [[nodiscard]] bool can_follow(std::span<const Curve> curves) const {
    std::optional<Piece> last;
    for (const Curve& curve : curves) {
      for (const Piece& piece : curve.pieces()) {
        if (piece.on_the_spot || std::abs(piece.sharpness) > sharpness * (1 + curve_rounding)) return false;
        if (last && last->gear == piece.gear && !is_same(last->last_curvature(), piece.curvature)) return false;
        last = piece;
      }
    }
    return true;
  }

  /// Concatenates curves into one.
  [[nodiscard]] Curve joined(std::span<const Curve> curves) const {
    if (curves.size() == 1) return curves.front();
    std::vector<Piece> pieces;
    for (const Curve& curve : curves) {
      for (const Piece& piece : curve.pieces()) pieces.push_back(piece);
    }
    return Curve::of_pieces(curves.front().from(), curves.back().to(), radius, std::move(pieces), End::solved);
  }

  /// The same moves as a curve's, driven from another pose.
  [[nodiscard]] Curve driven_from(const Pose& start, const Curve& curve) const {
    std::vector<Piece> pieces;
    Pose end = start;
    for (const Piece& piece : curve.pieces()) {
      pieces.emplace_back(piece).start = end;
      end = pieces.back().to();
    }
    return Curve::of_pieces(start, end, radius, std::move(pieces), End::driven);
  }

  /// The same track as curves that meet only at zero curvature, so that any of them can be replaced by another.
  [[nodiscard]] std::vector<Curve> regrouped(std::span<const Curve> curves) const {
    std::vector<Curve> groups;
    std::size_t first = 0;
    std::optional<double> curvature;
    for (std::size_t index = 0; index < curves.size(); ++index) {
      const Pieces own = curves[index].pieces();
      if (own.size() == 0) continue;
      if (curvature && is_same(*curvature, 0) && is_same(own[0].curvature, 0)) {
        groups.push_back(joined(curves.subspan(first, index - first)));
        first = index;
      }
      curvature = own[own.size() - 1].last_curvature();
    }
    groups.push_back(joined(curves.subspan(first)));
    return groups;
  }
};

}  // namespace wend::detail
