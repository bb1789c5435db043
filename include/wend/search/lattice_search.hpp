#pragma once

#include <cstddef>
#include <type_traits>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/lattice/lattice_planner.hpp"

namespace wend {

/// A* on a regular lattice over a domain's configuration space. The status `no_path` is a proof. A lattice that merely
/// holds no path gives `budget_exhausted`.
template <LatticeDomain D, Observer O = NoObserver>
Result<Path<typename D::Motion>> astar(const D& domain, const typename D::State& start, const typename D::State& goal,
                                       const LatticeOptions& options = {}, O&& observer = {}) {
  detail::require_non_negative("astar: epsilon", options.epsilon);
  detail::require(options.angles >= 3, "lattice: angles", options.angles, "at least 3");
  if (options.resolution) detail::require_positive("lattice: resolution", *options.resolution);
  constexpr std::size_t default_nodes = 2'000'000;  // A few hundred megabytes.
  detail::BudgetMeter meter{options.budget, detail::unlimited, default_nodes};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};
  detail::LatticePlanner<D, std::remove_reference_t<O>> planner{domain, query, options, meter, observer};
  return options.resolution ? planner.search_at(*options.resolution) : planner.search_adaptively();
}

/// Dijkstra's algorithm on the same lattice.
template <LatticeDomain D, Observer O = NoObserver>
Result<Path<typename D::Motion>> dijkstra(const D& domain, const typename D::State& start,
                                          const typename D::State& goal, LatticeOptions options = {},
                                          O&& observer = {}) {
  options.epsilon = 0;
  return astar(domain, start, goal, options, observer);
}

}  // namespace wend
