#pragma once

#include <wend/core/concepts.hpp>
#include <wend/geometry/curve.hpp>
#include <wend/geometry/line.hpp>
#include <wend/search/detail/grid_moves.hpp>

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

namespace wend::detail {

/// A lattice over the plane, with an edge wherever a car's reference point might pass. With Wend's own
/// checkers that is where a disc inside the body passes, shrunk by the lattice's coarseness; with any
/// other, where the car can drive straight. Each edge is tested once.
class PlaneLattice {
 public:
  using Vertex = Cell;

  template <CollisionChecker<Curve> Checker>
  PlaneLattice(const Checker& checker, const Box& bounds, double spacing)
      : low_{bounds.low},
        spacing_{spacing},
        width_{static_cast<int>(bounds.size().x() / spacing) + 2},
        height_{static_cast<int>(bounds.size().y() / spacing) + 2},
        verdicts_(key_count()) {
    if constexpr (requires { checker.core(spacing); }) {
      const auto core = checker.core(0.71 * spacing);
      never_misses_ = core.radius() > 0;
      passes_ = [core](const Point& from, const Point& to) { return core.is_free(Line<2>{from, to}); };
    } else {
      passes_ = [&checker](const Point& from, const Point& to) {
        return checker.is_free(Curve{Piece{pose_at(from, angle_of(to - from)), (to - from).norm()}});
      };
    }
  }

  /// Whether the points nearest to any free path are joined, so that no way here means no way at all.
  [[nodiscard]] bool never_misses() const { return never_misses_; }
  [[nodiscard]] double spacing() const { return spacing_; }
  [[nodiscard]] Point point(const Cell& cell) const { return low_ + spacing_ * Point(cell.x, cell.y); }
  [[nodiscard]] bool is_open(const Cell& cell) const { return passes_(point(cell), point(cell)); }

  [[nodiscard]] Cell nearest(const Point& point) const {
    const Point place = (point - low_) / spacing_;
    return {std::clamp(static_cast<int>(std::lround(place.x())), 0, width_ - 1),
            std::clamp(static_cast<int>(std::lround(place.y())), 0, height_ - 1)};
  }

  [[nodiscard]] std::size_t key_count() const { return key({0, height_}); }
  [[nodiscard]] std::size_t key(const Cell& cell) const {
    return static_cast<std::size_t>(cell.y) * static_cast<std::size_t>(width_) + static_cast<std::size_t>(cell.x);
  }

  template <std::invocable<const Cell&, double> Visit>
  void successors(const Cell& from, const Visit& visit) const {
    for (const Cell& move : moves) {
      const Cell to{from.x + move.x, from.y + move.y};
      if (to.x >= 0 && to.y >= 0 && to.x < width_ && to.y < height_)
        visit(to, move.x * move.y == 0 ? spacing_ : std::numbers::sqrt2 * spacing_);
    }
  }

  [[nodiscard]] bool is_free(Cell from, Cell to) const {
    if (key(to) < key(from)) std::swap(from, to);
    // Four edges lead from a point to later ones. Each has a bit for "tested" and one for "free".
    const int tested = 1 << (to.y == from.y ? 0 : 2 + to.x - from.x);
    std::uint8_t& verdict = verdicts_[key(from)];
    if ((verdict & tested) == 0)
      verdict |= static_cast<std::uint8_t>(passes_(point(from), point(to)) ? 17 * tested : tested);
    return (verdict & 16 * tested) != 0;
  }

 private:
  Point low_;
  double spacing_;
  int width_;
  int height_;
  std::function<bool(const Point&, const Point&)> passes_;
  bool never_misses_ = false;
  mutable std::vector<std::uint8_t> verdicts_;
};

}  // namespace wend::detail
