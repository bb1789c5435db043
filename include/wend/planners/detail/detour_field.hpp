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

#include "wend/core/detail/meter.hpp"
#include "wend/geometry/curve.hpp"
#include "wend/geometry/line.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/grid_moves.hpp"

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

/// The distance round the obstacles to a target, ignoring how a car turns. It is computed on demand, by
/// a search from the target that resumes until it has closed the point asked about (Silver, 2005).
class DetourField {
 public:
  /// Questions are expected along the way to `source`.
  DetourField(const PlaneLattice& lattice, const std::vector<Pose>& targets, const Point& source, Meter& meter)
      : lattice_{&lattice}, meter_{&meter}, search_{lattice, Towards{lattice.nearest(source), lattice.spacing()}, 1} {
    for (const Pose& target : targets) {
      const Cell nearest = lattice.nearest(target.position());
      search_.add_root(nearest);
      // The nearest point may be just inside an obstacle, when the body is smaller than the lattice is coarse.
      if (!lattice.is_open(nearest))
        lattice.successors(nearest, [&](const Cell& beside, double) { search_.add_root(beside); });
    }
  }

  /// Infinite where the lattice knows no way.
  [[nodiscard]] double at(const Point& point) {
    const Cell nearest = lattice_->nearest(point);
    if (is_closed(nearest) || lattice_->is_open(nearest)) return at(nearest);
    double best = infinity;
    lattice_->successors(nearest, [&](const Cell& beside, double step) {
      if (is_closed(beside)) best = min_of(best, at(beside) + step);
    });
    return best;
  }

 private:
  struct Towards {
    Cell source;
    double spacing;
    double operator()(const Cell& cell) const {
      return spacing / straight_cost * estimate(GridHeuristic::octile, cell, source);
    }
  };

  [[nodiscard]] bool is_closed(const Cell& cell) const {
    const NodeId node = search_.find(cell);
    return node != no_node && search_[node].closed;
  }

  [[nodiscard]] double at(const Cell& cell) {
    while (!is_closed(cell)) {
      if (meter_->interrupted()) return 0;
      const NodeId next = search_.close_next();
      if (next == no_node) return infinity;
      search_.expand(next);
    }
    return search_[search_.find(cell)].cost;
  }

  const PlaneLattice* lattice_;
  Meter* meter_;
  BestFirst<PlaneLattice, Towards> search_;
};

}  // namespace wend::detail
