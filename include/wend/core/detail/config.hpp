#pragma once

#include <Eigen/Core>

// Wend is header-only unless a program links wend::compiled, which defines WEND_COMPILED. A definition that is costly
// to compile is marked WEND_INLINE, and lies in the file NAME-inl.hpp beside NAME.hpp. In a header-only build, NAME.hpp
// ends by including that file. Otherwise a source file in src/ compiles it once.
#ifdef WEND_COMPILED
#define WEND_INLINE
#else
#define WEND_INLINE inline
#endif

// How many floats a SIMD register holds, as far as Wend uses it.
#if !defined(__GNUC__) || !defined(__SSE2__) || defined(WEND_PLAIN_LANES)
#define WEND_SIMD_WIDTH 1
#elif defined(__AVX__)
#define WEND_SIMD_WIDTH 8
#else
#define WEND_SIMD_WIDTH 4
#endif

#ifdef WEND_COMPILED
namespace wend::detail {

/// The layout of Wend's classes depends on these two numbers, and so on `-march`. The library defines this function for
/// its own values alone, so a file that was compiled with other values fails to link, and cannot corrupt memory.
template <int EigenAlignment, int SimdWidth>
bool wend_compiled_needs_the_same_march() noexcept;

[[maybe_unused]] static const bool is_layout_checked =
    wend_compiled_needs_the_same_march<EIGEN_MAX_ALIGN_BYTES, WEND_SIMD_WIDTH>();

}  // namespace wend::detail
#endif
