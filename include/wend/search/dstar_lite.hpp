#pragma once

#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>
#include "wend/search/detail/graph/dstar_lite.hpp"
#include "wend/search/graph_search.hpp"

namespace wend {

/// D* Lite (Koenig and Likhachev, 2002): the cheapest paths to one goal from a start that moves, on a graph whose edges
/// change. It repairs its search and does not begin again. It refers to the graph, which must outlive it.
template <ReversibleGraph G, PairHeuristic<typename G::Vertex> H>
class DStarLite {
 public:
  using Vertex = typename G::Vertex;  ///< The graph's.

  /// `heuristic(a, b)` is never above the cost from one vertex to the other.
  DStarLite(const G& graph, const Vertex& goal, H heuristic)
      : graph_{&graph}, goal_{goal}, heuristic_{std::move(heuristic)} {}
  DStarLite(const G&&, const Vertex&, H) = delete;

  /// To be told of each vertex from which an edge has been added, removed or given another cost, before the next query.
  void edges_changed(const Vertex& from) {
    if (detail::invalid_end(*graph_, from, from))
      throw std::invalid_argument{"edges_changed: the graph has no such vertex"};
    changed_.push_back(from);
  }

  /// If the budget ends first, the next call goes on from there. An iteration is a vertex whose cost is settled or
  /// undone.
  template <Observer O = NoObserver>
  Result<std::vector<Vertex>> query(const Vertex& start, const Budget& budget = {}, O&& observer = {}) {
    detail::BudgetMeter meter{budget, detail::unlimited};
    if (const auto fault = detail::invalid_end(*graph_, start, goal_)) return {.status = *fault};
    // Kept only if nothing throws, which would leave it half repaired.
    auto search = search_ ? std::move(search_) : std::make_unique<Search>(*graph_, goal_, heuristic_);
    for (const Vertex& vertex : std::exchange(changed_, {})) search->update_vertex(vertex);
    auto found = search->run(start, meter, observer);
    search_ = std::move(search);
    return found;
  }

 private:
  using Search = detail::DStarLiteSearch<G, H>;

  const G* graph_;
  Vertex goal_;
  H heuristic_;
  std::vector<Vertex> changed_;
  std::unique_ptr<Search> search_;
};

}  // namespace wend
