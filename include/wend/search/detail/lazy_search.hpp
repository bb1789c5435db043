#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/detail/meter.hpp"
#include "wend/search/detail/best_first.hpp"

namespace wend::detail {

/// Lazy shortest paths (Bohlin and Kavraki, 2000): search as if every untested edge were free, test
/// the edges of the path found, and search again until a path holds. `verify(from, to)` tests an
/// edge; when it says no, the graph must stop offering that edge.
template <Graph G, Heuristic<typename G::Vertex> H, std::predicate<const typename G::Vertex&> IsGoal,
          std::predicate<const typename G::Vertex&, const typename G::Vertex&> Verify>
Result<std::vector<typename G::Vertex>> lazy_search(const G& graph, const typename G::Vertex& start,
                                                    const IsGoal& is_goal, const H& heuristic, const Verify& verify,
                                                    Meter& meter) {
  while (true) {
    BestFirst search{graph, heuristic, 1};
    search.add_root(start);
    auto candidate = search.run(is_goal, meter);
    if (!candidate) return candidate;

    // Testing every edge, and not only up to the first that is blocked, saves whole searches.
    bool holds = true;
    for (std::size_t edge = 1; edge < candidate.path.size(); ++edge) {
      if (meter.interrupted()) return {.status = meter.reason(), .stats = candidate.stats};
      holds = verify(candidate.path[edge - 1], candidate.path[edge]) && holds;
    }
    if (holds) return candidate;
  }
}

}  // namespace wend::detail
