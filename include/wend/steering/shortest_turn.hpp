#pragma once

#include <cmath>

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/steady_norm.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

/// N wrapping angles, each turning at a steady rate.
template <int N>
class Turn {
 public:
  using State = Vector<N>;  ///< The angles, in radians.

  /// Each angle goes the short way round.
  Turn(const State& from, const State& to) : from_{wrapped(from)}, to_{wrapped(to)}, change_{wrapped(to_ - from_)} {}

  /// Where it begins.
  [[nodiscard]] const State& from() const { return from_; }

  /// Where it ends.
  [[nodiscard]] const State& to() const { return to_; }

  /// The norm of all the angles' changes.
  [[nodiscard]] double length() const { return detail::steady_norm(change_); }

  /// How far each angle turns.
  [[nodiscard]] const State& change() const { return change_; }

  /// The state after `s` of the length.
  [[nodiscard]] State at(double s) const {
    if (s <= 0) return from_;
    return s >= length() ? to_ : wrapped(from_ + change_ * (s / length()));
  }

  /// The part between two places along its length.
  [[nodiscard]] Turn slice(double begin, double end) const {
    Turn part{at(begin), at(end)};
    // Half a turn has two short ways round: keep this one.
    if (length() > 0) part.change_ = change_ * ((end - begin) / length());
    return part;
  }

 private:
  static State wrapped(const State& angles) {
    return angles.unaryExpr([](double angle) { return wrap_angle(angle); });
  }

  State from_;
  State to_;
  State change_;
};

/// Steering on a `Torus`: every joint takes the short way round.
struct ShortestTurn {
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// The joints begin and end together.
  template <int N>
  [[nodiscard]] Turn<N> connect(const Vector<N>& from, const Vector<N>& to) const {
    return {from, to};
  }

  /// The length of that motion.
  template <int N>
  [[nodiscard]] double distance(const Vector<N>& from, const Vector<N>& to) const {
    return (to - from).unaryExpr([](double change) { return detail::absolute_angle(change); }).norm();
  }

  /// The distance itself.
  template <int N>
  [[nodiscard]] double lower_bound(const Vector<N>& from, const Vector<N>& to) const {
    return distance(from, to);
  }

  /// Each angle as a point of the unit circle, which has no seam.
  template <int N>
  [[nodiscard]] Vector<2 * N> embed(const Vector<N>& state) const {
    Vector<2 * N> embedding;
    for (int joint = 0; joint < N; ++joint) embedding.template segment<2>(2 * joint) = detail::direction(state[joint]);
    return embedding;
  }
};

template <int N>
inline constexpr bool detail::is_straight<Turn<N>> = true;

}  // namespace wend
