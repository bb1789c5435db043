#pragma once

#include "wend/core/detail/containment.hpp"
#include "wend/core/detail/steady_norm.hpp"
#include "wend/core/state.hpp"

namespace wend {

/// A straight motion in R^N.
template <int N, int Most = N>
class Line {
 public:
  using State = Vector<N, Most>;  ///< What it joins.

  /// Its ends may be the same.
  Line(const State& from, const State& to) : from_{from}, to_{to} {}

  /// Where it begins.
  [[nodiscard]] const State& from() const { return from_; }

  /// Where it ends.
  [[nodiscard]] const State& to() const { return to_; }

  /// The distance between its ends.
  [[nodiscard]] double length() const { return detail::steady_norm<N, Most>(to_ - from_); }

  /// The state after `s` of the length.
  [[nodiscard]] State at(double s) const {
    if (s <= 0) return from_;
    const double whole = length();
    return s >= whole ? to_ : State{from_ + (to_ - from_) * (s / whole)};
  }

  /// The part between two places along its length.
  [[nodiscard]] Line slice(double begin, double end) const { return {at(begin), at(end)}; }

 private:
  State from_;
  State to_;
};

template <int N, int Most>
inline constexpr bool detail::is_straight<Line<N, Most>> = true;

}  // namespace wend
