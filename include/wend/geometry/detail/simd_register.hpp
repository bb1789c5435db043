#pragma once

#include <cmath>

#include "wend/core/detail/config.hpp"

#if WEND_SIMD_WIDTH == 8
#include <immintrin.h>
#elif WEND_SIMD_WIDTH == 4
#include <emmintrin.h>
#endif

// One SIMD register of floats: AVX, SSE2, or else a single float. The compiler's vector extension gives it arithmetic.
// These functions add the square root, rounding to a whole number, the absolute value, a comparison that returns a bit
// for each float, and the least of the floats.
namespace wend::detail {

#if WEND_SIMD_WIDTH > 1
[[nodiscard]] inline float register_least(__m128 value) {
  value = _mm_min_ps(value, _mm_movehl_ps(value, value));
  return _mm_cvtss_f32(_mm_min_ps(value, _mm_shuffle_ps(value, value, 1)));
}
#endif

#if WEND_SIMD_WIDTH == 8
using SimdRegister = float __attribute__((vector_size(32)));
[[nodiscard]] inline SimdRegister register_root(SimdRegister value) { return _mm256_sqrt_ps(value); }
[[nodiscard]] inline SimdRegister register_whole(SimdRegister value) {
  return _mm256_cvtepi32_ps(_mm256_cvtps_epi32(value));
}
[[nodiscard]] inline SimdRegister register_abs(SimdRegister value) {
  return _mm256_andnot_ps(_mm256_set1_ps(-0.0F), value);
}
[[nodiscard]] inline int register_below(SimdRegister a, SimdRegister b) {
  return _mm256_movemask_ps(_mm256_cmp_ps(a, b, _CMP_LT_OQ));
}
[[nodiscard]] inline float register_least(SimdRegister value) {
  return register_least(_mm_min_ps(_mm256_castps256_ps128(value), _mm256_extractf128_ps(value, 1)));
}
#elif WEND_SIMD_WIDTH == 4
using SimdRegister = float __attribute__((vector_size(16)));
[[nodiscard]] inline SimdRegister register_root(SimdRegister value) { return _mm_sqrt_ps(value); }
[[nodiscard]] inline SimdRegister register_whole(SimdRegister value) { return _mm_cvtepi32_ps(_mm_cvtps_epi32(value)); }
[[nodiscard]] inline SimdRegister register_abs(SimdRegister value) { return _mm_andnot_ps(_mm_set1_ps(-0.0F), value); }
[[nodiscard]] inline int register_below(SimdRegister a, SimdRegister b) { return _mm_movemask_ps(_mm_cmplt_ps(a, b)); }
#else
using SimdRegister = float;
[[nodiscard]] inline SimdRegister register_root(SimdRegister value) { return std::sqrt(value); }
[[nodiscard]] inline SimdRegister register_whole(SimdRegister value) { return std::rint(value); }
[[nodiscard]] inline SimdRegister register_abs(SimdRegister value) { return std::abs(value); }
[[nodiscard]] inline int register_below(SimdRegister a, SimdRegister b) { return a < b ? 1 : 0; }
[[nodiscard]] inline float register_least(SimdRegister value) { return value; }
#endif

}  // namespace wend::detail
