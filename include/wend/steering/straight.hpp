#pragma once

#include "wend/core/state.hpp"
#include "wend/geometry/line.hpp"

namespace wend {

/// Straight lines in R^N, for any N.
struct Straight {
  static constexpr bool symmetric = true;

  template <int N>
  [[nodiscard]] Line<N> connect(const Vector<N>& from, const Vector<N>& to) const {
    return {from, to};
  }

  template <int N>
  [[nodiscard]] double distance(const Vector<N>& from, const Vector<N>& to) const {
    return (to - from).norm();
  }

  template <int N>
  [[nodiscard]] double lower_bound(const Vector<N>& from, const Vector<N>& to) const {
    return distance(from, to);
  }

  template <int N>
  [[nodiscard]] Vector<N> embed(const Vector<N>& state) const {
    return state;
  }
};

}  // namespace wend
