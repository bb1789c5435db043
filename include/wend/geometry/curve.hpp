#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/core/state.hpp"
#include "wend/geometry/piece.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend {
namespace detail {

/// A word in the sense of Dubins and of Reeds and Shepp: up to five moves, each of which is straight (0), a left arc
/// (1), a right arc (-1) or a `spin`.
struct Word {
  static constexpr std::size_t capacity = 5;
  static constexpr std::int8_t spin = 2;  ///< A turn in place, by the angle of a left arc of that travel.
  std::array<std::int8_t, capacity> turns{};
  std::array<double, capacity> travels{};  ///< Negative in reverse, and 0 for a move that is left out.
};

[[nodiscard]] inline Word word_of(const Piece& piece) {
  const int side = int{piece.curvature > 0} - int{piece.curvature < 0};
  const double travel = sign(piece.gear) * piece.distance;
  if (piece.on_the_spot) return {{Word::spin}, {side * travel}};
  return {{static_cast<std::int8_t>(side)}, {travel}};
}

/// The pieces that drive the same track from its other end. Their starts are not updated.
[[nodiscard]] inline std::vector<Piece> retraced(std::vector<Piece> pieces) {
  std::reverse(pieces.begin(), pieces.end());
  for (Piece& piece : pieces) {
    piece.curvature = piece.last_curvature();
    piece.gear = piece.gear == Gear::reverse ? Gear::forward : Gear::reverse;
    piece.sharpness = -piece.sharpness;
  }
  return pieces;
}

/// How a curve's end was found: a steering solved for the moves that reach it, or the moves were integrated.
enum class End : std::uint8_t { solved, driven };

/// How far a steering may miss its goal, in turning radii.
[[nodiscard]] inline double solving_tolerance(double radius) {
  constexpr double relative_miss = 1e-10;  // In turning radii.
  constexpr double max_miss = 1e-6;        // In the world's units.
  constexpr double large_radius = 1e4;     // The radius at which those two are equal.
  return radius > large_radius ? max_miss / radius : relative_miss;
}

/// How far a steering may miss its goal's heading, in radians, however coarse the coordinates are beside the radius.
inline constexpr double largest_solving_tolerance = 1e-5;

}  // namespace detail

/// The pieces of a curve, in order, as a range that needs no allocation.
class Pieces {
 public:
  /// The first piece.
  [[nodiscard]] const Piece* begin() const { return list_ ? list_->data() : pieces_.data(); }

  /// The end of the range.
  [[nodiscard]] const Piece* end() const { return begin() + size_; }

  /// The number of pieces.
  [[nodiscard]] std::size_t size() const { return size_; }

  /// The piece at an index, which is not checked.
  [[nodiscard]] const Piece& operator[](std::size_t index) const { return begin()[index]; }

 private:
  friend class Curve;
  std::array<Piece, detail::Word::capacity> pieces_;
  std::shared_ptr<const std::vector<Piece>> list_;
  std::size_t size_ = 0;
};

/// The motion of a wheeled, nonholonomic robot: a sequence of pieces. Steerings make curves.
///
/// Up to five segments, arcs of one radius and turns in place are stored as a word, which needs no allocation. Any
/// other curve has a list of pieces, which its copies share.
class Curve {
 public:
  using State = Pose;  ///< The type of its ends.

  /// A curve of one piece.
  explicit Curve(const Piece& piece)
      : Curve{piece.from(), piece.to(), piece.curvature == 0 ? 0 : 1 / std::abs(piece.curvature),
              detail::word_of(piece), detail::End::driven} {
    if (piece.sharpness == 0) return;
    if (piece.on_the_spot) throw std::invalid_argument{"a turn on the spot has no sharpness"};
    set_pieces({piece});
  }

  /// Internal: the curve that drives a word, with arcs of `radius`.
  Curve(const Pose& from, const Pose& to, double radius, const detail::Word& word,
        detail::End end = detail::End::solved)
      : from_{detail::wrapped(from)},
        to_{detail::wrapped(to)},
        radius_{radius},
        travels_{word.travels},
        turns_{word.turns},
        end_{end} {}

  /// Internal: the curve that drives some pieces. Their own starts are ignored.
  [[nodiscard]] static Curve of_pieces(const Pose& from, const Pose& to, double radius, std::vector<Piece> pieces,
                                       detail::End end) {
    Curve curve{from, to, radius, {}, end};
    curve.set_pieces(std::move(pieces));
    return curve;
  }

  /// The state at its start.
  [[nodiscard]] const Pose& from() const { return from_; }

  /// The state at its end.
  [[nodiscard]] const Pose& to() const { return to_; }

  /// The distance driven, in either gear. A turn in place counts as its angle times the steering's lever.
  [[nodiscard]] double length() const {
    double sum = 0;
    for (const double travel : travels_) sum += std::abs(travel);
    return sum;
  }

  /// The state at a length `s` from its start.
  [[nodiscard]] Pose at(double s) const;

  /// The part between two lengths from its start.
  [[nodiscard]] Curve slice(double begin, double end) const;

  /// The pieces, in the order in which they are driven.
  [[nodiscard]] Pieces pieces() const {
    Pieces result;
    if (list_) {
      result.list_ = list_;
      result.size_ = list_->size();
      return result;
    }
    for (std::size_t move = 0; move < detail::Word::capacity; ++move) {
      if (travels_[move] == 0) continue;
      const Pose start = result.size_ == 0 ? from_ : result[result.size_ - 1].to();
      result.pieces_[result.size_++] = piece(move, start);
    }
    return result;
  }

  /// The same track from its other end, in the opposite gears.
  [[nodiscard]] Curve reversed() const;

  /// How far from `to()` driving the pieces may end, for a point that is `reach` from the reference point.
  [[nodiscard]] double tolerance(double reach = 0) const {
    constexpr double safety_factor = 10;  // The errors of a word's moves add up.
    const double rounding = detail::rounding_slack(detail::magnitude(from_.position()) + length() + reach);
    if (end_ == detail::End::driven) return rounding;
    const double miss =
        safety_factor * detail::solving_tolerance(radius_) * radius_ + rounding + detail::rounding_slack(radius_);
    return miss + reach * detail::min_of(miss / radius_, safety_factor * detail::largest_solving_tolerance);
  }

  /// Whether the reference point stays in `box`, apart from rounding.
  [[nodiscard]] bool stays_within(const Box& box) const;

 private:
  [[nodiscard]] Piece piece(std::size_t move, const Pose& start) const {
    const double travel = travels_[move];
    if (turns_[move] == detail::Word::spin)
      return {start, std::abs(travel), std::copysign(1 / radius_, travel), Gear::forward, true};
    const double curvature = turns_[move] == 0 ? 0 : turns_[move] / radius_;
    return {start, std::abs(travel), curvature, travel < 0 ? Gear::reverse : Gear::forward};
  }

  /// Joins pieces end to end. A clothoid is split where its curvature changes sign, so that every piece bends one way.
  void set_pieces(std::vector<Piece> pieces);

  Pose from_;
  Pose to_;
  double radius_;
  std::array<double, detail::Word::capacity> travels_;
  std::array<std::int8_t, detail::Word::capacity> turns_;
  detail::End end_;
  std::shared_ptr<const std::vector<Piece>> list_;  ///< If it is set, the first travel is the whole length.
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/geometry/curve-inl.hpp"
#endif
