#pragma once

#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/planners/detail/hybrid_astar/holonomic_lattice.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/grid/moves.hpp"

namespace wend::detail {

/// The holonomic-with-obstacles heuristic of Hybrid A*: the distance to a target around the obstacles, ignoring how the
/// car turns. It is computed on demand by Reverse Resumable A* (Silver, 2005), a search from the target that resumes
/// until it has closed the point in question.
class HolonomicHeuristic {
 public:
  /// The search is aimed at `source`, because most points in question lie on the way there.
  HolonomicHeuristic(const HolonomicLattice& lattice, const std::vector<Pose>& targets, const Point& source,
                     BudgetMeter& meter)
      : lattice_{&lattice},
        meter_{&meter},
        search_{lattice, OctileDistance{lattice.nearest(source), lattice.spacing()}, 1} {
    for (const Pose& target : targets) {
      const Cell nearest = lattice.nearest(target.position());
      search_.add_root(nearest);
      // The nearest point may be just inside an obstacle, when the body is smaller than the lattice is coarse.
      if (!lattice.is_open(nearest))
        lattice.successors(nearest, [&](const Cell& beside, double) { search_.add_root(beside); });
    }
  }

  /// The distance from a point to the nearest target. It is infinite where the lattice holds no path.
  [[nodiscard]] double at(const Point& point) {
    const Cell nearest = lattice_->nearest(point);
    if (is_closed(nearest) || lattice_->is_open(nearest)) return at(nearest);
    double best = infinity;
    lattice_->successors(nearest, [&](const Cell& beside, double step) {
      if (is_closed(beside)) best = min_of(best, at(beside) + step);
    });
    return best;
  }

  /// Whether the search has not yet reached a place where the lattice is truncated.
  [[nodiscard]] bool is_enclosed() const { return enclosed_; }

 private:
  struct OctileDistance {
    Cell source;
    double spacing;
    double operator()(const Cell& cell) const {
      return spacing / straight_cost * grid_distance(GridHeuristic::octile, cell, source);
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
      enclosed_ = enclosed_ && !lattice_->is_truncated_at(search_[next].vertex);
      search_.expand(next);
    }
    return search_[search_.find(cell)].cost;
  }

  const HolonomicLattice* lattice_;
  BudgetMeter* meter_;
  BestFirst<HolonomicLattice, OctileDistance> search_;
  bool enclosed_ = true;
};

}  // namespace wend::detail
