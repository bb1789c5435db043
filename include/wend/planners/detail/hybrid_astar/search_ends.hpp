#pragma once

#include <cstddef>
#include <vector>

#include "wend/core/detail/query.hpp"
#include "wend/planners/car_domain.hpp"
#include "wend/planners/detail/hybrid_astar/holonomic_heuristic.hpp"

namespace wend::detail {

/// The two ends of a Hybrid A* query: the root poses at each, and the holonomic heuristic towards them. Side 0 is the
/// start's, and side 1 the goal's. It is not movable, because the heuristics point to the lattice.
class SearchEnds {
 public:
  /// `goals` are free poses of the goal. A few are kept, and those that the lattice can reach are preferred.
  template <CarDomain D>
  SearchEnds(const D& domain, const Pose& start, const std::vector<Pose>& goals, double spacing, BudgetMeter& meter)
      : lattice_{lattice_for(domain, {start.position(), goals.front().position()}, spacing)},
        starts_{start},
        to_start_{lattice_, starts_, goals.front().position(), meter},
        goals_{choose(goals)},
        to_goal_{lattice_, goals_, start.position(), meter} {}

  SearchEnds(const SearchEnds&) = delete;
  SearchEnds& operator=(const SearchEnds&) = delete;

  [[nodiscard]] const HolonomicLattice& lattice() const { return lattice_; }
  [[nodiscard]] const std::vector<Pose>& roots(std::size_t side) const { return side == 0 ? starts_ : goals_; }

  /// The heuristic for the search from one side, which is the distance to the other side's roots.
  [[nodiscard]] HolonomicHeuristic& heuristic(std::size_t side) { return side == 0 ? to_goal_ : to_start_; }

  [[nodiscard]] bool are_joined() { return to_goal_.at(starts_.front().position()) < infinity; }

  /// Whether the lattice holds no path, and a wider one might.
  [[nodiscard]] bool need_wider_lattice() {
    return !are_joined() && !to_goal_.is_enclosed() && to_start_.at(goals_.front().position()) == infinity &&
           !to_start_.is_enclosed();
  }

 private:
  template <CarDomain D>
  [[nodiscard]] static HolonomicLattice lattice_for(const D& domain, const Segment& ends, double spacing) {
    HolonomicLattice lattice{domain.checker, domain.space.bounds(), ends, spacing};
    if (!is_length(objective_of(domain))) lattice.set_objective(objective_of(domain));
    return lattice;
  }

  [[nodiscard]] std::vector<Pose> choose(const std::vector<Pose>& goals) {
    constexpr std::size_t max_roots = 32;  // Each expansion measures its distance to all of them.
    if (goals.size() == 1) return goals;
    std::vector<Pose> chosen;
    for (const Pose& goal : goals) {
      if (chosen.size() < max_roots && to_start_.at(goal.position()) < infinity) chosen.push_back(goal);
    }
    if (chosen.empty()) chosen.assign(goals.data(), goals.data() + min_of(goals.size(), max_roots));
    return chosen;
  }

  HolonomicLattice lattice_;
  std::vector<Pose> starts_;
  HolonomicHeuristic to_start_;
  std::vector<Pose> goals_;
  HolonomicHeuristic to_goal_;
};

}  // namespace wend::detail
