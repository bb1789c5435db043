#pragma once

#include "wend/core/state.hpp"

namespace wend {

/// A straight motion in R^N.
template <int N, int Most = N>
class Line {
 public:
  using State = Vector<N, Most>;

  Line(const State& from, const State& to) : from_{from}, to_{to} {}

  [[nodiscard]] const State& from() const { return from_; }
  [[nodiscard]] const State& to() const { return to_; }
  [[nodiscard]] double length() const { return (to_ - from_).norm(); }

  [[nodiscard]] State at(double s) const {
    if (s <= 0) return from_;
    const double whole = length();
    return s >= whole ? to_ : State{from_ + (to_ - from_) * (s / whole)};
  }

  [[nodiscard]] Line slice(double begin, double end) const { return {at(begin), at(end)}; }

 private:
  State from_;
  State to_;
};

}  // namespace wend
