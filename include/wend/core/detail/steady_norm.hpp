#pragma once

#include <cmath>

#include "wend/core/state.hpp"

namespace wend::detail {

/// A norm that is the same to the last bit wherever it is inlined, so that a motion cut at its length has its very end.
/// GCC may fuse either product of a² + b² with the sum, and chooses afresh at each place; here it is left no choice.
template <int N, int Most>
[[nodiscard]] double steady_norm(const Vector<N, Most>& vector) {
#ifdef __FP_FAST_FMA
  double sum = 0;
  for (Eigen::Index axis = 0; axis < vector.size(); ++axis) sum = std::fma(vector[axis], vector[axis], sum);
  return std::sqrt(sum);
#else
  return vector.norm();
#endif
}

}  // namespace wend::detail
