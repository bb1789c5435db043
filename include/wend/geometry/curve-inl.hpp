#pragma once

#include "wend/geometry/curve.hpp"

namespace wend {

namespace detail {

/// Trims pieces to the part between two lengths. Those outside it are left with no length.
[[nodiscard]] inline std::vector<Piece> pieces_between(std::vector<Piece> pieces, double begin, double end) {
  double done = 0;
  for (Piece& part : pieces) {
    const double skipped = max_of(begin - done, 0.0);
    const bool is_outside = done >= end || done + part.distance <= begin;
    done += part.distance;
    part.curvature = part.curvature_at(skipped);
    part.distance = is_outside ? 0 : max_of(part.distance - skipped - max_of(done - end, 0.0), 0.0);
  }
  return pieces;
}

/// Whether a piece whose ends are in a box stays in it. Between its ends, a piece has its extremes where it faces along
/// an axis.
[[nodiscard]] inline bool extremes_within(const Piece& piece, const Box& box) {
  constexpr int max_quarter_turns = 1'000'000;  // Bounds the time. A longer spiral counts as leaving the box.
  if (piece.peak_curvature() == 0 || piece.on_the_spot) return true;
  // The pieces of a curve bend one way only, and an arc repeats itself after a whole turn.
  const double turn = piece.sharpness == 0 ? std::clamp(piece.turn(), -2 * pi, 2 * pi) : piece.turn();
  const double phase = (turn > 0 ? piece.start.heading : -piece.start.heading) / (pi / 2);
  const double rate = std::abs(piece.curvature);
  const double growth = (std::abs(piece.last_curvature()) - rate) / piece.distance;
  for (int quarter = 0; quarter < max_quarter_turns; ++quarter) {
    const double angle = (std::ceil(phase) - phase + quarter) * (pi / 2);
    if (!(angle < std::abs(turn))) return true;
    const double s = 2 * angle / (rate + std::sqrt(max_of(rate * rate + 2 * growth * angle, 0.0)) + tiny);
    if (!box.contains(piece.at(s).position())) return false;
  }
  return false;
}

}  // namespace detail

// It is not inlined, because slices must join exactly, and two copies may fuse their multiplications differently.
[[gnu::noinline]] WEND_INLINE Pose Curve::at(double s) const {
  if (s <= 0) return from_;
  if (s >= length()) return to_;
  if (list_) {
    const Piece* part = list_->data();
    for (; part != &list_->back() && s >= part->distance; ++part) s -= part->distance;
    return part->at(s);
  }
  Pose pose = from_;
  for (std::size_t move = 0; move < detail::Word::capacity && s > 0; ++move) {
    const Piece part = piece(move, pose);
    pose = part.at(detail::min_of(s, part.distance));
    s -= part.distance;
  }
  return pose;
}

WEND_INLINE Curve Curve::slice(double begin, double end) const {
  if (list_) return of_pieces(at(begin), at(end), radius_, detail::pieces_between(*list_, begin, end), end_);
  detail::Word kept{turns_, travels_};
  double done = 0;
  for (double& travel : kept.travels) {
    const double size = std::abs(travel);
    const double rest = size - detail::max_of(begin - done, 0.0) - detail::max_of(done + size - end, 0.0);
    travel = std::copysign(detail::max_of(rest, 0.0), travel);
    done += size;
  }
  return {at(begin), at(end), radius_, kept, end_};
}

WEND_INLINE Curve Curve::reversed() const {
  if (list_) return of_pieces(to_, from_, radius_, detail::retraced(*list_), end_);
  detail::Word word{turns_, travels_};
  std::reverse(word.turns.begin(), word.turns.end());
  std::reverse(word.travels.begin(), word.travels.end());
  for (double& travel : word.travels) travel = -travel;
  return {to_, from_, radius_, word, end_};
}

WEND_INLINE bool Curve::stays_within(const Box& box) const {
  if (!box.contains(from_.position()) || !box.contains(to_.position())) return false;
  if (box.grown(-length() / 2).contains((from_.position() + to_.position()) / 2)) return true;
  const Box slack_box =
      box.grown(detail::rounding_slack(detail::magnitude(box) + (end_ == detail::End::solved ? radius_ : 0)));
  const Pieces all = pieces();
  return std::all_of(all.begin(), all.end(), [&](const Piece& part) {
    return slack_box.contains(part.start.position()) && detail::extremes_within(part, slack_box);
  });
}

WEND_INLINE void Curve::set_pieces(std::vector<Piece> pieces) {
  constexpr double rounding = 1e-12;  // As a share of the peak curvature. A smaller change of sides is ignored.
  std::erase_if(pieces, [](const Piece& part) { return part.distance == 0; });
  travels_ = {};
  for (std::size_t index = 0; index < pieces.size(); ++index) {
    pieces[index].start = index == 0 ? from_ : pieces[index - 1].to();
    const Piece part = pieces[index];
    if (-part.curvature * part.last_curvature() > rounding * detail::square(part.peak_curvature())) {
      const double straight_at = pieces[index].distance = -part.curvature / part.sharpness;
      pieces.insert(pieces.begin() + static_cast<std::ptrdiff_t>(index) + 1,
                    {{}, part.distance - straight_at, 0, part.gear, false, part.sharpness});
    }
    travels_[0] += pieces[index].distance;
  }
  if (!pieces.empty()) list_ = std::make_shared<const std::vector<Piece>>(std::move(pieces));
}

}  // namespace wend
