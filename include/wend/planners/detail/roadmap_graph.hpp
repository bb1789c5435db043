#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "wend/core/domain.hpp"
#include "wend/core/observer.hpp"
#include "wend/neighbors/detail/neighbor_index.hpp"
#include "wend/planners/neighborhood.hpp"

namespace wend::detail {

/// States and the one-way edges between them that are not known to be blocked.
template <PlanningDomain D>
class RoadmapGraph {
 public:
  using Vertex = NodeId;
  using State = typename D::State;
  using Motion = typename D::Motion;

  explicit RoadmapGraph(const D& domain) : domain_{domain}, index_{domain.steering} {}

  [[nodiscard]] const D& domain() const { return domain_; }
  [[nodiscard]] std::size_t key_count() const { return index_.size(); }
  [[nodiscard]] std::size_t checks() const { return checks_; }
  [[nodiscard]] const State& state(NodeId vertex) const { return index_.state(vertex); }

  template <std::invocable<NodeId, double> Visit>
  void successors(NodeId vertex, const Visit& visit) const {
    for (const Edge& edge : edges_[vertex]) visit(edge.to, edge.length);
  }

  /// The vertex at a free state: a new one, joined to its neighbours, unless there is one already.
  template <Observer O>
  NodeId add(const State& state, const Neighborhood& neighborhood, bool lazy, O& observer) {
    const std::size_t count = neighborhood.count(index_.size(), D::dimension);
    const double radius = neighborhood.radius(index_.size(), D::dimension, domain_.space.measure());
    index_.nearby(state, Direction::to_query, count, radius, incoming_);
    for (const Neighbor& neighbor : incoming_) {
      if (index_.state(neighbor.id) == state) return neighbor.id;
    }
    if constexpr (!D::symmetric) index_.nearby(state, Direction::from_query, count, radius, outgoing_);

    const NodeId vertex = index_.add(state);
    edges_.emplace_back().reserve(2 * incoming_.size());
    const auto join = [&](NodeId from, NodeId to, double length) {
      if (!lazy && !check(domain_.connect(index_.state(from), index_.state(to)), observer)) return;
      edges_[from].push_back({to, length});
      if constexpr (D::symmetric) edges_[to].push_back({from, length});
    };
    for (const Neighbor& neighbor : incoming_) join(neighbor.id, vertex, neighbor.distance);
    for (const Neighbor& neighbor : outgoing_) join(vertex, neighbor.id, neighbor.distance);
    return vertex;
  }

  /// Whether an edge is free. If so its motion is kept, and if not the edge is removed, so none is asked
  /// about twice. Eager edges come here too: keeping the motions of them all would take far more memory.
  template <Observer O>
  bool verify(NodeId from, NodeId to, O& observer) {
    if (verified_.contains(name(from, to))) return true;
    const Motion motion = domain_.connect(state(from), state(to));
    if (check(motion, observer)) {
      verified_.emplace(name(from, to), motion);
      return true;
    }
    std::erase_if(edges_[from], [&](const Edge& edge) { return edge.to == to; });
    if constexpr (D::symmetric) std::erase_if(edges_[to], [&](const Edge& edge) { return edge.to == from; });
    return false;
  }

  [[nodiscard]] const Motion& verified(NodeId from, NodeId to) const { return verified_.at(name(from, to)); }

 private:
  struct Edge {
    NodeId to;
    double length;
  };

  [[nodiscard]] static std::uint64_t name(NodeId from, NodeId to) { return std::uint64_t{from} << 32 | to; }

  template <Observer O>
  bool check(const Motion& motion, O& observer) {
    ++checks_;
    if (!domain_.is_free(motion)) return false;
    notify(observer, EdgeAdded<Motion>{motion});
    return true;
  }

  D domain_;
  NeighborIndex<State, decltype(D::steering)> index_;
  std::vector<std::vector<Edge>> edges_;
  std::unordered_map<std::uint64_t, Motion> verified_;
  std::size_t checks_ = 0;
  std::vector<Neighbor> incoming_;
  std::vector<Neighbor> outgoing_;
};

}  // namespace wend::detail
