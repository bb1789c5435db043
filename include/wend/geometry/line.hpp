#pragma once

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/steady_norm.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// A straight motion in R^N.
template <int N, int Most = N>
class Line {
 public:
  using State = Vector<N, Most>;  ///< The type of its ends.

  /// The line from one state to another, which may be the same.
  Line(const State& from, const State& to) : from_{from}, to_{to} {}

  /// The state at its start.
  [[nodiscard]] const State& from() const { return from_; }

  /// The state at its end.
  [[nodiscard]] const State& to() const { return to_; }

  /// The distance between its ends.
  [[nodiscard]] double length() const { return detail::steady_norm<N, Most>(to_ - from_); }

  /// The state at a length `s` from its start.
  [[nodiscard]] State at(double s) const {
    if (s <= 0) return from_;
    const double whole = length();
    return s >= whole ? to_ : State{from_ + (to_ - from_) * (s / whole)};
  }

  /// The part between two lengths from its start.
  [[nodiscard]] Line slice(double begin, double end) const { return {at(begin), at(end)}; }

 private:
  State from_;
  State to_;
};

/// A domain whose motions are straight lines, as those of `Straight` are in `Euclidean` or `JointSpace`.
template <typename D>
concept LineDomain =
    PlanningDomain<D> && BoundedVector<typename D::State> &&
    std::same_as<typename D::Motion, Line<D::State::RowsAtCompileTime, D::State::MaxRowsAtCompileTime>>;

template <int N, int Most>
inline constexpr bool detail::is_straight<Line<N, Most>> = true;

}  // namespace wend
