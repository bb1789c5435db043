#pragma once

#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/trajectory/spline.hpp"

namespace wend::detail {

template <int N>
struct EndCondition {
  bool pinned = true;
  std::optional<Coordinates<N>> velocity{};  ///< Without one, the end is natural: its acceleration is 0.
};

/// Solves for the cubic smoothing spline g that minimises Σ|g(tᵢ) - pᵢ|² + λ∫|g″|² (Reinsch, 1967).
///
/// Its accelerations γ at the knots solve (R + λ QᵀWQ) γ = Qᵀp - b, and its positions are p - λ WQγ. Q takes
/// differences of slopes, R is the tridiagonal matrix of a cubic spline, W is 0 at a pinned end and 1 elsewhere, and b
/// holds the end velocities. The system has five diagonals, so an LDLᵀ factorisation solves it in linear time.
template <int N>
class ReinschSolver {
 public:
  using Point = Coordinates<N>;

  /// There must be at least two nodes, at rising times.
  ReinschSolver(std::vector<SplineKnot<N>> nodes, const EndCondition<N>& first, const EndCondition<N>& last)
      : nodes_{std::move(nodes)}, first_{first}, last_{last}, knots_{nodes_}, rows_(nodes_.size()) {}

  [[nodiscard]] double mean_span() const { return nodes_.back().t / static_cast<double>(nodes_.size() - 1); }
  [[nodiscard]] BasicSpline<N> spline() && { return BasicSpline<N>{std::move(knots_)}; }

  struct Residual {
    double sum_of_squares = 0;
    double largest_square = 0;
  };

  /// Fits the spline for a weight λ, and returns how far it is from the nodes.
  Residual solve(double lambda) {
    const std::size_t count = nodes_.size();
    const std::size_t begin = first_.velocity ? 0 : 1;
    const std::size_t end = last_.velocity ? count : count - 1;
    for (std::size_t i = begin; i < end; ++i) eliminate(i, begin, lambda);
    for (std::size_t i = end; i-- > begin;) {
      Point& gamma = knots_[i].acceleration;
      gamma *= rows_[i].inverse_pivot;
      if (i + 1 < end) gamma -= rows_[i].next * rows_[i].inverse_pivot * knots_[i + 1].acceleration;
      if (i + 2 < end) gamma -= rows_[i].after_next * rows_[i].inverse_pivot * knots_[i + 2].acceleration;
    }

    Residual residual;
    Point jerk_before = zero();
    for (std::size_t i = 0; i < count; ++i) {
      const Point jerk =
          i + 1 < count ? Point{(knots_[i + 1].acceleration - knots_[i].acceleration) * rate(i)} : zero();
      const Point shift = lambda * freedom(i) * (jerk - jerk_before);
      knots_[i].position = nodes_[i].position - shift;
      residual.sum_of_squares += shift.squaredNorm();
      residual.largest_square = max_of(residual.largest_square, shift.squaredNorm());
      jerk_before = jerk;
    }
    return residual;
  }

 private:
  /// A row of the upper triangle, after elimination.
  struct Row {
    double inverse_pivot = 0;
    double next = 0;
    double after_next = 0;
  };

  [[nodiscard]] Point zero() const { return Point::Zero(nodes_[0].position.size()); }

  // An index before the first wraps round to a huge one, so `span`, `rate` and `freedom` (the diagonal of W) are 0
  // beyond either end.
  [[nodiscard]] double span(std::size_t i) const { return i < nodes_.size() - 1 ? nodes_[i + 1].t - nodes_[i].t : 0; }
  [[nodiscard]] double rate(std::size_t i) const { return i < nodes_.size() - 1 ? 1 / span(i) : 0; }
  [[nodiscard]] double freedom(std::size_t i) const {
    return i >= nodes_.size() || (i == 0 && first_.pinned) || (i + 1 == nodes_.size() && last_.pinned) ? 0 : 1;
  }

  [[nodiscard]] Point slope(std::size_t i) const {
    if (i < nodes_.size() - 1) return (nodes_[i + 1].position - nodes_[i].position) * rate(i);
    return (i == nodes_.size() - 1 ? last_ : first_).velocity.value_or(zero());
  }

  /// Builds row i and eliminates the two rows above from it. The right-hand side is stored as the knot's acceleration.
  void eliminate(std::size_t i, std::size_t begin, double lambda) {
    const double before = rate(i - 1);
    const double after = rate(i);
    const double both = before + after;
    double pivot = (span(i - 1) + span(i)) / 3 + lambda * (freedom(i - 1) * before * before + freedom(i) * both * both +
                                                           freedom(i + 1) * after * after);
    Row row{0, span(i) / 6 - lambda * after * (freedom(i) * both + freedom(i + 1) * (after + rate(i + 1))),
            lambda * freedom(i + 1) * after * rate(i + 1)};
    Point side = slope(i) - slope(i - 1);
    if (i >= begin + 1) {
      const Row& above = rows_[i - 1];
      const double factor = above.next * above.inverse_pivot;
      pivot -= factor * above.next;
      row.next -= factor * above.after_next;
      side -= factor * knots_[i - 1].acceleration;
    }
    if (i >= begin + 2) {
      const double factor = rows_[i - 2].after_next * rows_[i - 2].inverse_pivot;
      pivot -= factor * rows_[i - 2].after_next;
      side -= factor * knots_[i - 2].acceleration;
    }
    row.inverse_pivot = 1 / pivot;
    rows_[i] = row;
    knots_[i].acceleration = side;
  }

  std::vector<SplineKnot<N>> nodes_;
  EndCondition<N> first_;
  EndCondition<N> last_;
  std::vector<SplineKnot<N>> knots_;
  std::vector<Row> rows_;
};

}  // namespace wend::detail
