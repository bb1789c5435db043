#pragma once

#include <array>
#include <cstddef>

#include "wend/geometry/detail/simd.hpp"

namespace wend::detail {

/// Solves `matrix x = vector` in place, by the factorisation L D Lᵀ of the lower triangle of its first `size` rows.
/// Eigen's cannot work on SIMD lanes, and is slower for so few rows.
template <Real T, std::size_t Capacity>
void solve_positive_definite(std::array<std::array<T, Capacity>, Capacity>& matrix, std::array<T, Capacity>& vector,
                             std::size_t size = Capacity) {
  for (std::size_t pivot = 0; pivot < size; ++pivot) {
    const T inverse = T{1} / matrix[pivot][pivot];
    for (std::size_t row = size - 1; row > pivot; --row) {
      const T factor = matrix[row][pivot] * inverse;
      for (std::size_t column = pivot + 1; column <= row; ++column)
        matrix[row][column] = matrix[row][column] - factor * matrix[column][pivot];
      vector[row] = vector[row] - factor * vector[pivot];
      matrix[row][pivot] = factor;
    }
    vector[pivot] = vector[pivot] * inverse;
  }
  for (std::size_t row = size; row-- > 0;) {
    for (std::size_t above = 0; above < row; ++above) vector[above] = vector[above] - matrix[row][above] * vector[row];
  }
}

}  // namespace wend::detail
