#pragma once

#include <Eigen/Core>
#include <utility>

#include "wend/core/state.hpp"

namespace wend::detail {

/// Symmetric Gaussian elimination of all but the first `Kept` variables of a small positive definite system, from the
/// last one up. It reads and writes only the upper triangle.
///
/// The loops are unrolled by hand over plain numbers. With Eigen's blocks it runs no quicker, and takes many seconds to
/// compile.
template <int Size, int Kept>
class PartialLdl {
 public:
  /// The system, and after `factorise` its factors. The top left corner is then the Schur complement: the system for
  /// the kept variables.
  Eigen::Matrix<double, Size, Size> matrix;

  /// Each pivot is replaced by its inverse, and the column above it by the multipliers.
  template <int Pivot = Size - 1>
  void factorise() {
    const Vector<Size> column = matrix.col(Pivot);
    const double inverse = matrix(Pivot, Pivot) = 1 / column[Pivot];
    [&]<int... Column>(std::integer_sequence<int, Column...>) {
      (subtract<Column + 1>(column_of(Column), matrix(Column, Pivot) *= inverse, column.data()), ...);
    }(std::make_integer_sequence<int, Pivot>{});
    if constexpr (Pivot > Kept) factorise<Pivot - 1>();
  }

  /// Applies the same elimination to a right-hand side of `Size` numbers.
  template <int Pivot = Size - 1>
  void reduce(double* side) const {
    subtract<Pivot>(side, side[Pivot], column_of(Pivot));
    side[Pivot] *= matrix(Pivot, Pivot);
    if constexpr (Pivot > Kept) reduce<Pivot - 1>(side);
  }

  /// Back substitution. Given the kept variables in front, it turns the rest of a reduced side into the other
  /// variables.
  template <int Pivot = Kept>
  void substitute(double* side) const {
    side[Pivot] -= [&]<int... Row>(std::integer_sequence<int, Row...>) {
      return (... + (column_of(Pivot)[Row] * side[Row]));
    }(std::make_integer_sequence<int, Pivot>{});
    if constexpr (Pivot + 1 < Size) substitute<Pivot + 1>(side);
  }

 private:
  [[nodiscard]] double* column_of(Eigen::Index column) { return matrix.data() + column * Size; }
  [[nodiscard]] const double* column_of(Eigen::Index column) const { return matrix.data() + column * Size; }

  template <int Count>
  [[gnu::always_inline]] static void subtract(double* __restrict from, double factor,
                                              const double* __restrict numbers) {
    for (int row = 0; row < Count / 2 * 2; ++row) from[row] -= factor * numbers[row];
    if constexpr (Count % 2 == 1) from[Count - 1] -= factor * numbers[Count - 1];
  }
};

}  // namespace wend::detail
