#pragma once

#include <cstddef>
#include <vector>

#include "wend/core/state.hpp"

namespace wend::detail {

/// A state of a trajectory that need not obey the dynamics yet, with the control that is held until the next. How far
/// the dynamics miss the next knot is the defect.
template <int N, int M>
struct Knot {
  Vector<N> state;
  Vector<M> control;
  double seconds = 0;  ///< For which the control is held. It is 0 at the last knot.
};

template <int N, int M>
[[nodiscard]] double duration_of(const std::vector<Knot<N, M>>& knots) {
  double sum = 0;
  for (const Knot<N, M>& knot : knots) sum += knot.seconds;
  return sum;
}

/// The knots with those from `first` to `last` replaced by a detour between the same two states.
template <int N, int M>
[[nodiscard]] std::vector<Knot<N, M>> spliced(std::vector<Knot<N, M>> knots, std::size_t first, std::size_t last,
                                              const std::vector<Knot<N, M>>& detour) {
  const auto place = knots.erase(knots.begin() + static_cast<std::ptrdiff_t>(first),
                                 knots.begin() + static_cast<std::ptrdiff_t>(last));
  knots.insert(place, detour.begin(), detour.end() - 1);
  return knots;
}

}  // namespace wend::detail
