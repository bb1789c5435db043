#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <utility>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/line.hpp"
#include "wend/search/detail/grid/moves.hpp"

namespace wend::detail {

/// An 8-connected lattice over the plane, with an edge wherever a car's reference point might pass. With Wend's own
/// checkers, that is where a disc inside the body passes, shrunk to allow for the lattice's spacing. With any other, it
/// is where the car can drive straight. Each edge is tested once.
class HolonomicLattice {
 public:
  using Vertex = Cell;

  static constexpr double half_side = 256;  ///< In points. It bounds the time and the memory of the heuristic.

  /// The lattice has a point at `ends.from`, and reaches `half_side` points from the middle of `ends`, or to the
  /// bounds. So it does not depend on space that is far away.
  template <CollisionChecker<Curve> Checker>
  HolonomicLattice(const Checker& checker, const Box& bounds, const Segment& ends, double spacing)
      : bounds_{bounds}, spacing_{spacing} {
    const Box window = box_around(Point{(ends.from + ends.to) / 2}).grown(half_side * spacing);
    const Point first = ((window.low.cwiseMax(bounds.low) - ends.from) / spacing).array().round();
    const Point last = ((window.high.cwiseMin(bounds.high) - ends.from) / spacing).array().round();
    low_ = ends.from + spacing * first;
    width_ = static_cast<int>(last.x() - first.x()) + 1;
    height_ = static_cast<int>(last.y() - first.y()) + 1;
    edge_states_.resize(key_count());
    if constexpr (requires { checker.core(spacing); }) {
      is_passable_ = [core = checker.core(half_diagonal * spacing)](const Point& from, const Point& to) {
        return core.is_free(Line<2>{from, to});
      };
    } else {
      is_passable_ = [&checker](const Point& from, const Point& to) {
        return checker.is_free(Curve{Piece{pose_at(from, angle_of(to - from)), (to - from).norm()}});
      };
    }
  }

  /// Weights each edge by what the objective asks for driving straight from its ends, in the cheapest of eight
  /// directions. A cost may differ between opposite directions.
  template <Objective<Curve> Cost>
  void set_objective(const Cost& objective) {
    weights_.resize(key_count());
    weight_at_ = [objective, step = spacing_ / probes_per_spacing](const Point& point) {
      double least = infinity;
      for (int eighth = -4; eighth < 4; ++eighth)
        least = min_of(least, cost_of_motion(objective, Curve{Piece{pose_at(point, eighth * pi / 4), step}}));
      return least / step;
    };
  }

  [[nodiscard]] double spacing() const { return spacing_; }
  [[nodiscard]] Point point(const Cell& cell) const {
    return unclamped(cell).cwiseMax(bounds_.low).cwiseMin(bounds_.high);
  }
  [[nodiscard]] bool is_open(const Cell& cell) const { return is_passable_(point(cell), point(cell)); }

  [[nodiscard]] double side() const { return spacing_ * max_of(width_, height_); }

  /// Whether the lattice ends here although the space does not.
  [[nodiscard]] bool is_truncated_at(const Cell& cell) const {
    const bool on_rim = cell.x == 0 || cell.y == 0 || cell.x == width_ - 1 || cell.y == height_ - 1;
    return on_rim && bounds_.grown(-rim_margin * spacing_).contains(unclamped(cell));
  }

  [[nodiscard]] Cell nearest(const Point& point) const {
    const Point place = (point - low_) / spacing_;
    return {static_cast<int>(std::lround(std::clamp(place.x(), 0.0, width_ - 1.0))),
            static_cast<int>(std::lround(std::clamp(place.y(), 0.0, height_ - 1.0)))};
  }

  [[nodiscard]] std::size_t key_count() const { return key({0, height_}); }
  [[nodiscard]] std::size_t key(const Cell& cell) const {
    return static_cast<std::size_t>(cell.y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(cell.x);
  }

  template <std::invocable<const Cell&, double> Visit>
  void successors(const Cell& from, const Visit& visit) const {
    for (const Cell& move : grid_moves) {
      const Cell to{from.x + move.x, from.y + move.y};
      if (to.x >= 0 && to.y >= 0 && to.x < width_ && to.y < height_)
        visit(to, (move.x * move.y == 0 ? 1 : std::numbers::sqrt2) * spacing_ *
                      (weight_at_ ? (weight(from) + weight(to)) / 2 : 1));
    }
  }

  [[nodiscard]] bool is_free(Cell from, Cell to) const {
    if (key(to) < key(from)) std::swap(from, to);
    // Four edges lead from a point to later ones. The low four bits say which are tested, and the high four which are
    // free.
    const int tested = 1 << (to.y == from.y ? 0 : 2 + to.x - from.x);
    const int free = tested << 4;
    std::uint8_t& state = edge_states_[key(from)];
    if ((state & tested) == 0)
      state |= static_cast<std::uint8_t>(is_passable_(point(from), point(to)) ? tested | free : tested);
    return (state & free) != 0;
  }

 private:
  static constexpr double half_diagonal = 0.71;    ///< In spacings: no point is farther from the lattice.
  static constexpr double rim_margin = 0.75;       ///< In spacings: a rim this near the bounds is the end of the space.
  static constexpr double probes_per_spacing = 4;  ///< A probe of the objective is short, so it measures one place.

  [[nodiscard]] Point unclamped(const Cell& cell) const { return low_ + spacing_ * Point(cell.x, cell.y); }

  [[nodiscard]] double weight(const Cell& cell) const {
    double& known = weights_[key(cell)];
    if (known == 0) known = weight_at_(point(cell));
    return known;
  }

  Box bounds_;
  Point low_;
  double spacing_;
  int width_ = 0;
  int height_ = 0;
  std::function<bool(const Point&, const Point&)> is_passable_;
  std::function<double(const Point&)> weight_at_;

  mutable std::vector<std::uint8_t> edge_states_;
  mutable std::vector<double> weights_;
};

}  // namespace wend::detail
