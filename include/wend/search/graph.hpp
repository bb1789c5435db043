#pragma once

#include <concepts>
#include <cstddef>
#include <functional>
#include <type_traits>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"

namespace wend {
namespace detail {

/// Stands for any visitor in the concept below.
template <std::copyable Vertex>
struct AnyVisitor {
  void operator()(const Vertex&, double) const {}
};

template <std::destructible G>
[[nodiscard]] auto key_of([[maybe_unused]] const G& graph, const typename G::Vertex& vertex) {
  if constexpr (requires { graph.key(vertex); }) return graph.key(vertex);
  else return vertex;
}

}  // namespace detail

template <typename K>
concept Hashable = std::equality_comparable<K> && requires(const K& key) { std::hash<K>{}(key); };

/// A directed graph, stored or made up as the search goes. Three members are optional:
///  - `key(vertex)`: vertices with one key are one to the search. Without it a vertex is its own key.
///  - `key_count()`: the keys are the integers below it, so a table can replace hashing.
///  - `is_free(from, to)`: a costly test of an edge, made only when the edge would be of use.
template <typename G>
concept Graph = std::copyable<typename G::Vertex> && requires(const G& graph, const typename G::Vertex& vertex) {
  // Calls visit(successor, cost) for each edge. Costs are finite and not negative.
  graph.successors(vertex, detail::AnyVisitor<typename G::Vertex>{});
  // The vertex, or its key(), can be hashed.
  { detail::key_of(graph, vertex) } -> Hashable;
};

namespace detail {

/// Whether a graph lets an edge that it has offered be used.
template <Graph G>
[[nodiscard]] bool passes([[maybe_unused]] const G& graph, [[maybe_unused]] const typename G::Vertex& from,
                          [[maybe_unused]] const typename G::Vertex& to) {
  if constexpr (requires { graph.is_free(from, to); }) return graph.is_free(from, to);
  else return true;
}

}  // namespace detail

/// An estimate of the cost from a vertex to the goal. A* is optimal if no edge costs less than the
/// estimate falls along it.
template <typename H, typename Vertex>
concept Heuristic = std::is_invocable_r_v<double, const H&, const Vertex&>;

/// An explicit graph whose vertices are 0, 1, 2, ...
class AdjacencyList {
 public:
  using Vertex = std::size_t;

  explicit AdjacencyList(std::size_t vertices) : edges_(vertices) {}

  /// One way.
  void add_edge(Vertex from, Vertex to, double cost) {
    for (const Vertex end : {from, to}) {
      detail::require(contains(end), "add_edge: a vertex", static_cast<double>(end), "below the number of vertices");
    }
    edges_[from].emplace_back(to, detail::require_non_negative("add_edge: cost", cost));
  }

  [[nodiscard]] bool contains(Vertex vertex) const { return vertex < edges_.size(); }
  [[nodiscard]] std::size_t key_count() const { return edges_.size(); }

  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex vertex, const Visit& visit) const {
    for (const auto& [to, cost] : edges_[vertex]) visit(to, cost);
  }

 private:
  std::vector<std::vector<std::pair<Vertex, double>>> edges_;
};

}  // namespace wend
