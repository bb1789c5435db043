#pragma once

#include <concepts>
#include <cstddef>
#include <tuple>
#include <utility>
#include <vector>

#include "wend/search/bounded_result.hpp"
#include "wend/search/detail/best_first.hpp"

namespace wend::detail {

/// The cost of a path by its edges. The search's own g may be higher, if a vertex on the path got cheaper later.
template <Graph G>
[[nodiscard]] double cost_along(const G& graph, const std::vector<typename G::Vertex>& path) {
  double sum = 0;
  for (std::size_t next = 1; next < path.size(); ++next) {
    double cheapest = infinity;
    graph.successors(path[next - 1], [&](const typename G::Vertex& vertex, double cost) {
      if (key_of(graph, vertex) == key_of(graph, path[next])) cheapest = min_of(cheapest, cost);
    });
    sum += cheapest;
  }
  return sum;
}

/// The heuristic's weights in the first and the last pass of ARA*.
struct EpsilonSchedule {
  double first;
  double last;
  double unit = 1;  ///< The caller's cost for a cost of 1 in the graph.
};

inline EpsilonSchedule require_epsilons(const EpsilonSchedule& epsilons) {
  require(epsilons.last >= 1, "ara_star: epsilon", epsilons.last, "1 or more");
  require(epsilons.first >= epsilons.last && epsilons.first <= 1e6, "ara_star: first_epsilon", epsilons.first,
          "between the options' epsilon and 1e6");
  return epsilons;
}

/// ARA* (Likhachev, Gordon and Thrun, 2003): passes of weighted A*, each of which reuses the work of the one before.
template <Graph G, Heuristic<typename G::Vertex> H, std::predicate<const typename G::Vertex&> IsGoal, Observer O,
          DisconnectionCheck W = NoDisconnectionCheck>
BoundedResult<std::vector<typename G::Vertex>> search_ara_star(const G& graph, const typename G::Vertex& start,
                                                               const IsGoal& is_goal, const H& heuristic,
                                                               const EpsilonSchedule& epsilons, BudgetMeter& meter,
                                                               O& observer, W&& check = {}) {
  BestFirst<G, H, Passes::many> search{graph, heuristic, epsilons.first};
  search.add_root(start);
  BoundedResult<std::vector<typename G::Vertex>> best;
  for (double epsilon = epsilons.first;; search.begin_pass(epsilon)) {
    const auto found = search.run(is_goal, meter, observer, check);
    best.stats = found.stats;
    if (!best) best.status = found.status;
    if (!found) return best;

    if (const double cost = epsilons.unit * cost_along(graph, found.path); cost < best.cost) {
      std::tie(best.path, best.cost) = std::pair{found.path, cost};
      notify(observer, Improved{cost, meter.seconds(), meter.iterations()});
    }
    const double least = epsilons.unit * search.end_pass(found.path.back());
    best.bound = best.cost <= least ? 1 : min_of(best.bound, epsilon, best.cost / least);
    if (best.bound <= epsilons.last || meter.satisfied_by(best.cost)) return best;
    // Each pass goes halfway to the last weight. Within this ratio of it, halving again would gain too little.
    constexpr double last_pass_ratio = 1.04;
    epsilon = best.bound < last_pass_ratio * epsilons.last ? epsilons.last : (best.bound + epsilons.last) / 2;
  }
}

}  // namespace wend::detail
