#pragma once

#include "wend/core/state.hpp"
#include "wend/geometry/line.hpp"

namespace wend {

/// Straight lines in R^N, for any N.
struct Straight {
  static constexpr bool symmetric = true;  ///< The way back retraces the way there.

  /// The line from one state to the other.
  template <int N, int Most>
  [[nodiscard]] Line<N, Most> connect(const Vector<N, Most>& from, const Vector<N, Most>& to) const {
    return {from, to};
  }

  /// The length of that motion.
  template <int N, int Most>
  [[nodiscard]] double distance(const Vector<N, Most>& from, const Vector<N, Most>& to) const {
    return (to - from).norm();
  }

  /// The distance itself.
  template <int N, int Most>
  [[nodiscard]] double lower_bound(const Vector<N, Most>& from, const Vector<N, Most>& to) const {
    return distance(from, to);
  }

  /// The state itself.
  template <int N, int Most>
  [[nodiscard]] Vector<N, Most> embed(const Vector<N, Most>& state) const {
    return state;
  }
};

}  // namespace wend
