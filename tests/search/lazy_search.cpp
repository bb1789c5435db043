#include <map>

#include "support/test.hpp"

namespace {

/// Two ways from 0 to 5, by 1 and 3 or by 2 and 4, and a costly one straight there.
struct TwinWays {
  using Vertex = NodeId;
  std::map<std::pair<Vertex, Vertex>, double> edges{{{0, 1}, 1}, {{1, 3}, 1},   {{3, 5}, 1}, {{0, 2}, 1},
                                                    {{2, 4}, 1}, {{4, 5}, 1.5}, {{0, 5}, 10}};

  static std::size_t key_count() { return 6; }

  void successors(Vertex vertex, const auto& visit) const {
    for (const auto& [ends, cost] : edges) {
      if (ends.first == vertex) visit(ends.second, cost);
    }
  }

  void predecessors(Vertex vertex, const auto& visit) const {
    for (const auto& [ends, cost] : edges) {
      if (ends.second == vertex) visit(ends.first, cost);
    }
  }
};

}  // namespace

TEST_CASE("a lazy search is repaired whole when testing one edge takes out another") {
  // This happens on a roadmap where changes of gear have a cost, and each state has a vertex for each gear.
  TwinWays graph;
  const auto verify = [&](NodeId from, NodeId to) {
    if (from == 1) {
      graph.edges.erase({1, 3});
      graph.edges.erase({2, 4});
    }
    if (to == 2) graph.edges.erase({0, 2});
    return graph.edges.contains({from, to}) ? graph.edges.at({from, to}) : infinity;
  };
  detail::LazySearch search{graph, [](NodeId) { return 0.0; }, verify};
  detail::BudgetMeter meter{{}, 100};
  const auto found = search.run(0, [](NodeId vertex) { return vertex == 5; }, meter);
  CHECK(found.path == std::vector<NodeId>{0, 5});
  CHECK(found.cost == 10);
}
