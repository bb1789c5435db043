#pragma once

#include "wend/core/state.hpp"
#include "wend/geometry/line.hpp"

namespace wend {

/// Steering along straight lines in R^N, for a holonomic robot or the joints of an arm.
struct Straight {
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// The line from one state to the other.
  template <int N, int Most>
  [[nodiscard]] Line<N, Most> connect(const Vector<N, Most>& from, const Vector<N, Most>& to) const {
    return {from, to};
  }

  /// The Euclidean distance.
  template <int N, int Most>
  [[nodiscard]] double distance(const Vector<N, Most>& from, const Vector<N, Most>& to) const {
    return (to - from).norm();
  }

  /// The same as `distance`, which is cheap.
  template <int N, int Most>
  [[nodiscard]] double lower_bound(const Vector<N, Most>& from, const Vector<N, Most>& to) const {
    return distance(from, to);
  }

  /// A point for nearest-neighbour search, which is the state itself.
  template <int N, int Most>
  [[nodiscard]] Vector<N, Most> embed(const Vector<N, Most>& state) const {
    return state;
  }
};

}  // namespace wend
