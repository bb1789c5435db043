#include "wend/core/detail/config.hpp"

namespace wend::detail {

template <int EigenAlignment, int SimdWidth>
bool wend_compiled_needs_the_same_march() noexcept {
  return true;
}

template bool wend_compiled_needs_the_same_march<EIGEN_MAX_ALIGN_BYTES, WEND_SIMD_WIDTH>() noexcept;

}  // namespace wend::detail
