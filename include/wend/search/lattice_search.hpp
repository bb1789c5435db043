#pragma once

#include <type_traits>
#include <vector>

#include "wend/core/detail/meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/lattice_graph.hpp"

namespace wend {

/// A* on a lattice laid over a domain. `no_path` means none at this resolution.
template <LatticeDomain D, Observer O = NoObserver>
Result<Path<typename D::Motion>> astar(const D& domain, const typename D::State& start, const typename D::State& goal,
                                       const LatticeOptions& options = {}, O&& observer = {}) {
  using Lattice = detail::LatticeGraph<D>;
  using Vertex = typename Lattice::Vertex;
  detail::require_non_negative("astar: epsilon", options.epsilon);
  detail::require(options.angles >= 3, "lattice: angles", options.angles, "at least 3");
  detail::Meter meter{options.budget, detail::unlimited, 2'000'000};
  Lattice lattice{domain, options};
  const detail::Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};

  detail::BestFirst search{lattice, [&](const Vertex& vertex) { return query.cost_to_go(vertex.state); },
                           options.epsilon};
  search.add_root(lattice.place(query.start(), query.goal()));
  const auto found = search.run([](const Vertex& vertex) { return vertex.role == Lattice::Role::goal; }, meter,
                                detail::StateEvents<typename D::State, std::remove_reference_t<O>>{&observer});
  if (!found) return {.status = found.status, .stats = found.stats};

  std::vector<typename D::State> states;
  for (const Vertex& vertex : found.path) states.push_back(vertex.state);
  return detail::solved(connect_all(domain.steering, states), found.stats);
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
