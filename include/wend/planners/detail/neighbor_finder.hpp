#pragma once

#include "wend/core/domain.hpp"
#include "wend/neighbors/detail/neighbor_index.hpp"
#include "wend/planners/neighborhood.hpp"

#include <cstddef>
#include <vector>

namespace wend::detail {

/// Applies a `Neighborhood` to a growing index, in one direction.
template <PlanningDomain D>
class NeighborFinder {
 public:
  using Index = NeighborIndex<typename D::State, decltype(D::steering)>;

  NeighborFinder(const D& domain, const Neighborhood& neighborhood, Direction direction)
      : dimension_{dimension_of(domain)}, neighborhood_{neighborhood}, direction_{direction} {}

  /// `measure` is the volume that the index's states are spread over. The answer lasts until the next call.
  const std::vector<Neighbor>& find(const Index& index, const typename D::State& state, double measure) {
    const std::size_t count = neighborhood_.count(index.size(), dimension_);
    const double radius = neighborhood_.radius(index.size(), dimension_, measure);
    if (D::symmetric || neighborhood_.rule_ != Neighborhood::Rule::optimal_nearest)
      index.nearby(state, direction_, count, radius, found_);
    else find_without_loops(index, state, count);
    return found_;
  }

 private:
  /// With one-way steering, a state that faces a wall has few neighbours but those that a loop leads to, and the
  /// search for them takes in a fixed share of all states. So it ends at the distance that usually holds `count`,
  /// which keeps paths optimal in the limit, unless that gives under a quarter of them.
  void find_without_loops(const Index& index, const typename D::State& state, std::size_t count) {
    for (const double reach : {median_radius_, 1.4 * median_radius_, 2 * median_radius_, infinity}) {
      index.nearby(state, direction_, count, reach, found_);
      if (4 * found_.size() >= count || reach == infinity) break;
    }
    const double farthest = found_.size() == count ? farthest_of(found_) : infinity;
    // Equal steps up and down settle on the median.
    if (median_radius_ == infinity) median_radius_ = farthest > 0 ? farthest : infinity;
    else median_radius_ *= farthest < median_radius_ ? 1 / 1.02 : 1.02;
  }

  int dimension_;
  Neighborhood neighborhood_;
  Direction direction_;
  double median_radius_ = infinity;
  std::vector<Neighbor> found_;
};

}  // namespace wend::detail
