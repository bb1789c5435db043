#pragma once

#include <cstddef>
#include <vector>

#include "wend/core/domain.hpp"
#include "wend/neighbors/neighbor_index.hpp"
#include "wend/planners/neighborhood.hpp"

namespace wend::detail {

/// Applies a `Neighborhood` to a growing index, in one direction.
template <PlanningDomain D>
class NeighborFinder {
 public:
  using Index = NeighborIndex<typename D::State, decltype(D::steering)>;

  NeighborFinder(const D& domain, const Neighborhood& neighborhood, Direction direction)
      : dimension_{dimension_of(domain)}, neighborhood_{neighborhood}, direction_{direction} {}

  /// `measure` is the volume over which the index's states are spread. The result is valid until the next call.
  const std::vector<Neighbor>& find(const Index& index, const typename D::State& state, double measure) {
    const std::size_t count = neighborhood_.count(index.size(), dimension_);
    const double radius = neighborhood_.radius(index.size(), dimension_, measure);
    if (D::symmetric || neighborhood_.rule_ != Neighborhood::Rule::optimal_nearest)
      index.nearby(state, direction_, count, radius, found_);
    else find_without_loops(index, state, count);
    return found_;
  }

 private:
  /// With asymmetric steering, most neighbours of a state that faces a wall lie a whole loop away, and finding them
  /// visits a fixed share of all states. So the search ends at the radius that usually holds `count` neighbours, which
  /// keeps asymptotic optimality. It widens only if that finds too few.
  void find_without_loops(const Index& index, const typename D::State& state, std::size_t count) {
    constexpr double widening = 1.4;      // About √2: half the way to twice the radius.
    constexpr std::size_t min_share = 4;  // A quarter of the neighbours is enough.
    constexpr double adaptation = 1.02;   // The factor by which each search moves the radius.

    for (const double reach : {median_radius_, widening * median_radius_, 2 * median_radius_, infinity}) {
      index.nearby(state, direction_, count, reach, found_);
      if (min_share * found_.size() >= count || reach == infinity) break;
    }
    const double farthest = found_.size() == count ? farthest_of(found_) : infinity;
    // Equal steps up and down settle on the median.
    if (median_radius_ == infinity) median_radius_ = farthest > 0 ? farthest : infinity;
    else median_radius_ *= farthest < median_radius_ ? 1 / adaptation : adaptation;
  }

  int dimension_;
  Neighborhood neighborhood_;
  Direction direction_;
  double median_radius_ = infinity;
  std::vector<Neighbor> found_;
};

}  // namespace wend::detail
