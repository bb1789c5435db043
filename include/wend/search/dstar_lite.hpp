#pragma once

#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/search/detail/graph/dstar_lite.hpp"
#include "wend/search/graph_search.hpp"

namespace wend {

/// D* Lite (Koenig and Likhachev, 2002), an incremental search for the cheapest paths from a moving start to one goal,
/// on a graph whose edges change. It repairs its earlier search and does not begin again. It refers to the graph, which
/// must outlive it.
template <ReversibleGraph G, PairHeuristic<typename G::Vertex> H>
class DStarLite {
 public:
  using Vertex = typename G::Vertex;  ///< The graph's vertex type.

  /// `heuristic(a, b)` must be admissible and consistent, as `PairHeuristic` describes.
  DStarLite(const G& graph, const Vertex& goal, H heuristic)
      : graph_{&graph}, goal_{goal}, heuristic_{std::move(heuristic)} {}
  DStarLite(const G&&, const Vertex&, H) = delete;

  /// Reports that an edge from this vertex was added, removed or given another cost. Call it before the next query.
  void edges_changed(const Vertex& from) {
    if (detail::invalid_end(*graph_, from, from))
      throw std::invalid_argument{"edges_changed: the graph has no such vertex"};
    changed_.push_back(from);
  }

  /// The cheapest path from `start`. If the budget ends first, the next call resumes the search. An iteration expands
  /// one vertex.
  template <Observer O = NoObserver>
  Result<std::vector<Vertex>> query(const Vertex& start, const Budget& budget = {}, O&& observer = {}) {
    detail::BudgetMeter meter{budget, detail::unlimited};
    if (const auto fault = detail::invalid_end(*graph_, start, goal_)) return {.status = *fault};
    // An exception would leave the search half repaired, so it is stored again only after success.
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
