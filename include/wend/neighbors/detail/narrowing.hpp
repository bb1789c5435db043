#pragma once

#include "wend/core/detail/extremes.hpp"

// Neighbours are nominated in floats, measured from the first point, with the error allowed for.
namespace wend::detail {

/// A coordinate that is farther from any true one than a nomination reaches.
inline constexpr float nowhere_near = 4e17F;

/// Coordinates are clamped to this. That only brings points closer together, so it hides none.
inline constexpr double farthest_offset = 1e16;

/// More than the square, in floats, of any distance up to this from a query that is `offset` from the first point.
[[nodiscard]] inline float square_beyond(double distance, double offset) {
  const double reach = min_of((distance + 3e-7 * offset) * (1 + 1e-5) + 1e-18, 3e17);
  return static_cast<float>(reach * reach);
}

}  // namespace wend::detail
