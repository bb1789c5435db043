#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"

namespace wend {
namespace detail {

/// Stands for any visitor in the concept below.
template <typename Vertex>
struct AnyVisitor {
  void operator()(const Vertex&, double) const {}
};

template <typename G>
[[nodiscard]] auto key_of([[maybe_unused]] const G& graph, const typename G::Vertex& vertex) {
  if constexpr (requires { graph.key(vertex); }) return graph.key(vertex);
  else return vertex;
}

}  // namespace detail

/// A type that `std::unordered_map` accepts as a key.
template <typename K>
concept Hashable = std::equality_comparable<K> && requires(const K& key) { std::hash<K>{}(key); };

/// A directed graph, which may be stored or implicit. Four members are optional:
///  - `key(vertex)`: the search treats vertices with equal keys as one. Without it, a vertex is its own key.
///  - `key_count()`: the keys are the integers below this count, so a table can replace hashing.
///  - `is_free(from, to)`: a costly test of an edge, which is made only when the edge would improve a path.
///  - `contains(vertex)`: whether the graph has the vertex, so that a bad start or goal gets its own status.
template <typename G>
concept Graph = std::copyable<typename G::Vertex> && requires(const G& graph, const typename G::Vertex& vertex) {
  // Calls visit(successor, cost) for each edge. Costs are finite and not negative.
  graph.successors(vertex, detail::AnyVisitor<typename G::Vertex>{});
  // The vertex, or its key(), can be hashed.
  { detail::key_of(graph, vertex) } -> Hashable;
};

namespace detail {

/// Applies the graph's optional `is_free` to an edge.
template <Graph G>
[[nodiscard]] bool is_edge_free([[maybe_unused]] const G& graph, [[maybe_unused]] const typename G::Vertex& from,
                                [[maybe_unused]] const typename G::Vertex& to) {
  if constexpr (requires { graph.is_free(from, to); }) return graph.is_free(from, to);
  else return true;
}

}  // namespace detail

/// An estimate of the cost from a vertex to the goal. Closed vertices are not reopened, so A* is optimal if the
/// heuristic is consistent: along no edge does it fall by more than the edge's cost. A consistent heuristic that is 0
/// at the goal is also admissible, which means that it never overestimates.
template <typename H, typename Vertex>
concept Heuristic = std::is_invocable_r_v<double, const H&, const Vertex&>;

/// A graph that can also be walked against its edges. With `static constexpr bool symmetric = true` it declares that
/// each edge has a twin of the same cost the other way.
template <typename G>
concept ReversibleGraph = Graph<G> && (G::symmetric || requires(const G& graph, const typename G::Vertex& vertex) {
                            // Calls visit(predecessor, cost) for each edge that arrives.
                            graph.predecessors(vertex, detail::AnyVisitor<typename G::Vertex>{});
                          });

/// An admissible and consistent estimate of the cost from one vertex to another. It is 0 from a vertex to itself, is
/// never above the cost of an edge, and obeys the triangle inequality.
template <typename H, typename Vertex>
concept PairHeuristic = std::is_invocable_r_v<double, const H&, const Vertex&, const Vertex&>;

/// An explicit graph whose vertices are 0, 1, 2, ...
class AdjacencyList {
 public:
  using Vertex = std::size_t;  ///< The index of a vertex.

  /// Makes a graph with this many vertices and no edges.
  explicit AdjacencyList(std::size_t vertices) : leaving_(vertices), arriving_(vertices) {}

  /// Adds a directed edge.
  void add_edge(Vertex from, Vertex to, double cost) {
    require_vertices("add_edge: a vertex", from, to);
    leaving_[from].emplace_back(to, detail::require_non_negative("add_edge: cost", cost));
    arriving_[to].emplace_back(from, cost);
  }

  /// Replaces whatever edges lead from one vertex to another by one, or by none if the cost is `infinity`.
  void set_edge(Vertex from, Vertex to, double cost) {
    require_vertices("set_edge: a vertex", from, to);
    detail::require(cost >= 0, "set_edge: cost", cost, "0 or more");
    std::erase_if(leaving_[from], [&](const Edge& edge) { return edge.first == to; });
    std::erase_if(arriving_[to], [&](const Edge& edge) { return edge.first == from; });
    if (std::isfinite(cost)) add_edge(from, to, cost);
  }

  /// Whether the graph has this vertex.
  [[nodiscard]] bool contains(Vertex vertex) const { return vertex < leaving_.size(); }

  /// The number of vertices.
  [[nodiscard]] std::size_t key_count() const { return leaving_.size(); }

  /// Calls `visit(to, cost)` for each edge that leaves a vertex.
  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex vertex, const Visit& visit) const {
    for (const auto& [to, cost] : leaving_[vertex]) visit(to, cost);
  }

  /// Calls `visit(from, cost)` for each edge that arrives at a vertex.
  template <std::invocable<Vertex, double> Visit>
  void predecessors(Vertex vertex, const Visit& visit) const {
    for (const auto& [from, cost] : arriving_[vertex]) visit(from, cost);
  }

 private:
  using Edge = std::pair<Vertex, double>;

  void require_vertices(std::string_view field, Vertex from, Vertex to) const {
    for (const Vertex end : {from, to})
      detail::require(contains(end), field, static_cast<double>(end), "below the number of vertices");
  }

  std::vector<std::vector<Edge>> leaving_;
  std::vector<std::vector<Edge>> arriving_;
};

}  // namespace wend
