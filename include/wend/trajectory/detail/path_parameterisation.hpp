#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "wend/trajectory/detail/blended_path.hpp"
#include "wend/trajectory/detail/rate_limits.hpp"

namespace wend::detail {

/// Time-optimal path parameterisation of cubic pieces p(s), from rest to rest, by a backward and a forward pass.
///
/// The pieces are cut into cells. In each, the squared rate x = ṡ² is linear in s, so the acceleration p′ s̈ + p″ x is a
/// parabola. Its three Bézier control points are held within the limits, and so the limits hold at all times. No rate
/// is above one that could be kept through its cells. Any rate between two that are feasible is then feasible too, so
/// the second pass cannot undo the first.
template <int N>
class PathParameterisation {
 public:
  /// An interval of a piece's parameter, with the squared rates at its ends.
  struct Cell {
    std::size_t piece;
    double begin;
    double span;
    double first = 0;
    double last = 0;

    [[nodiscard]] double duration() const { return 2 * span / (std::sqrt(first) + std::sqrt(last)); }
  };

  PathParameterisation(std::span<const CurvePiece<N>> pieces, const RateLimit<N>& velocity,
                       const RateLimit<N>& acceleration)
      : pieces_{pieces}, velocity_{velocity}, acceleration_{acceleration} {}

  [[nodiscard]] std::vector<Cell> solve() const {
    std::vector<Cell> cells;
    for (std::size_t piece = 0; piece < pieces_.size(); ++piece)
      divide({piece, 0, pieces_[piece].cubic.span}, cells, 0);

    double rate = 0;
    for (std::size_t index = cells.size(); index-- > 0;) {
      Cell& cell = cells[index];
      const bool stops =
          pieces_[cell.piece].stops && (index + 1 == cells.size() || cells[index + 1].piece != cell.piece);
      const BasicCubic<N> cubic = cubic_of(cell);
      const double steady = steady_rate(cell, cubic);
      cell.last = stops ? 0 : min_of(rate, steady);
      rate = cell.first = min_of(reachable(reversed(cubic), cell.last), steady);
    }
    rate = 0;
    for (Cell& cell : cells) {
      cell.first = rate;
      rate = cell.last = min_of(cell.last, reachable(cubic_of(cell), rate));
    }

    std::vector<Cell> refined;
    for (const Cell& cell : cells) refine(cell, refined, 0);
    return refined;
  }

 private:
  [[nodiscard]] BasicCubic<N> cubic_of(const Cell& cell) const {
    return pieces_[cell.piece].cubic.part(cell.begin, cell.begin + cell.span);
  }

  /// The derivatives of a cubic that is run backwards. Its start is not needed.
  [[nodiscard]] static BasicCubic<N> reversed(const BasicCubic<N>& cubic) {
    return {cubic.start, -cubic.velocity(cubic.span), cubic.acceleration(cubic.span), -cubic.jerk, cubic.span};
  }

  /// Appends cells within which the velocity changes little, so that the worst place in each is like the rest.
  void divide(const Cell& cell, std::vector<Cell>& cells, int depth) const {
    constexpr double most_change = 0.08;  // As a share of the velocity.
    constexpr int most_halvings = 5;
    const BasicCubic<N> cubic = cubic_of(cell);
    const double change = cell.span * max_of(cubic.start_acceleration.norm(), cubic.acceleration(cell.span).norm());
    if (depth == most_halvings || change <= most_change * cubic.start_velocity.norm()) return cells.push_back(cell);
    divide({cell.piece, cell.begin, cell.span / 2}, cells, depth + 1);
    divide({cell.piece, cell.begin + cell.span / 2, cell.span / 2}, cells, depth + 1);
  }

  /// The greatest squared rate that can be kept all through a cell.
  [[nodiscard]] double steady_rate(const Cell& cell, const BasicCubic<N>& cubic) const {
    const Coordinates<N> middle = cubic.start_velocity + cubic.span / 2 * cubic.start_acceleration;
    const double rate = min_of(velocity_.most_of(cubic.start_velocity), velocity_.most_of(middle),
                               velocity_.most_of(cubic.velocity(cubic.span)));
    return square(pieces_[cell.piece].speed_share) * min_of(rate * rate,
                                                            acceleration_.most_of(cubic.start_acceleration),
                                                            acceleration_.most_of(cubic.acceleration(cubic.span)));
  }

  /// The greatest squared rate at the end of a cubic, given that at its start.
  [[nodiscard]] double reachable(const BasicCubic<N>& cubic, double first) const {
    const Coordinates<N>& early = cubic.start_acceleration;
    const Coordinates<N> late = cubic.acceleration(cubic.span);
    const double per_span = 1 / (2 * cubic.span);
    return first +
           min_of(acceleration_.reach(first * early, per_span * cubic.start_velocity),
                  acceleration_.reach(first / 2 * (early + late), per_span * cubic.start_velocity + 0.75 * early),
                  acceleration_.reach(first * late, per_span * cubic.velocity(cubic.span) + late));
  }

  /// Halves a cell for as long as a higher rate in its middle saves time. That finds where a long leg stops
  /// accelerating, and where it starts to brake.
  void refine(const Cell& cell, std::vector<Cell>& cells, int depth) const {
    constexpr double least_gain = 0.002;  // As a share of the cell's duration.
    constexpr int most_halvings = 30;
    Cell early{cell.piece, cell.begin, cell.span / 2, cell.first};
    Cell late{cell.piece, cell.begin + early.span, early.span, 0, cell.last};
    const BasicCubic<N> before = cubic_of(early);
    const BasicCubic<N> after = cubic_of(late);
    early.last = late.first = min_of(steady_rate(early, before), steady_rate(late, after),
                                     reachable(before, cell.first), reachable(reversed(after), cell.last));
    if (depth == most_halvings || !(early.duration() + late.duration() < (1 - least_gain) * cell.duration()))
      return cells.push_back(cell);
    refine(early, cells, depth + 1);
    refine(late, cells, depth + 1);
  }

  std::span<const CurvePiece<N>> pieces_;
  RateLimit<N> velocity_;
  RateLimit<N> acceleration_;
};

}  // namespace wend::detail
