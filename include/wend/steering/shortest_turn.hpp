#pragma once

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/steady_norm.hpp"
#include "wend/core/state.hpp"
#include "wend/geometry/detail/trigonometry.hpp"

namespace wend {

/// A motion of N angles that wrap around, each turning at a steady rate.
template <int N>
class Turn {
 public:
  using State = Vector<N>;  ///< The angles, in radians.

  /// Each angle goes the short way round.
  Turn(const State& from, const State& to) : from_{wrapped(from)}, to_{wrapped(to)}, change_{wrapped(to_ - from_)} {}

  /// The state at its start.
  [[nodiscard]] const State& from() const { return from_; }

  /// The state at its end.
  [[nodiscard]] const State& to() const { return to_; }

  /// The norm of all the angles' changes.
  [[nodiscard]] double length() const { return detail::steady_norm(change_); }

  /// How far each angle turns.
  [[nodiscard]] const State& change() const { return change_; }

  /// The state at a length `s` from its start.
  [[nodiscard]] State at(double s) const {
    if (s <= 0) return from_;
    return s >= length() ? to_ : wrapped(from_ + change_ * (s / length()));
  }

  /// The part between two lengths from its start.
  [[nodiscard]] Turn slice(double begin, double end) const {
    Turn part{at(begin), at(end)};
    // A half turn has two equally short ways round, so the slice keeps the direction of the whole.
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

  /// The motion from one state to the other, in which all joints begin and end together.
  template <int N>
  [[nodiscard]] Turn<N> connect(const Vector<N>& from, const Vector<N>& to) const {
    return {from, to};
  }

  /// The length of `connect(from, to)`.
  template <int N>
  [[nodiscard]] double distance(const Vector<N>& from, const Vector<N>& to) const {
    return (to - from).unaryExpr([](double change) { return detail::absolute_angle(change); }).norm();
  }

  /// The same as `distance`, which is cheap.
  template <int N>
  [[nodiscard]] double lower_bound(const Vector<N>& from, const Vector<N>& to) const {
    return distance(from, to);
  }

  /// A point for nearest-neighbour search, with each angle on the unit circle so that it has no jump at ±π.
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
