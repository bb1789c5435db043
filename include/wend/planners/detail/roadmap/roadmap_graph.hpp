#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "wend/core/observer.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/planners/detail/endpoints.hpp"
#include "wend/planners/detail/neighbor_finder.hpp"

namespace wend::detail {

[[nodiscard]] inline std::uint64_t edge_key(NodeId from, NodeId to) { return std::uint64_t{from} << 32 | to; }

/// The graph of a roadmap: states, directed edges, and the results of the collision checks that still hold.
template <PlanningDomain D>
class RoadmapGraph {
 public:
  using Vertex = NodeId;
  using State = typename D::State;
  using Motion = typename D::Motion;

  RoadmapGraph(const D& domain, const Neighborhood& neighborhood, bool lazy)
      : domain_{domain},
        lazy_{lazy},
        index_{domain.steering},
        incoming_{domain, neighborhood, Direction::to_query},
        outgoing_{domain, neighborhood, Direction::from_query} {}

  [[nodiscard]] const D& domain() const { return domain_; }
  [[nodiscard]] std::size_t key_count() const { return index_.size(); }
  [[nodiscard]] std::size_t checks() const { return checks_; }
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }
  [[nodiscard]] const State& state(NodeId vertex) const { return index_.state(vertex); }

  /// Visits the edges that are not known to be blocked.
  template <std::invocable<NodeId, double> Visit>
  void successors(NodeId vertex, const Visit& visit) const {
    visit_open(leaving_[vertex], visit);
  }

  template <std::invocable<NodeId, double> Visit>
  void predecessors(NodeId vertex, const Visit& visit) const {
    visit_open(D::symmetric ? leaving_[vertex] : arriving_[vertex], visit);
  }

  /// Returns the vertex at a free state. Unless there is one already, it is added and joined to its neighbours.
  template <Observer O>
  NodeId add(const State& state, O& observer) {
    const double measure = domain_.space.measure();
    const std::vector<Neighbor>& sources = incoming_.find(index_, state, measure);
    for (const Neighbor& source : sources) {
      if (index_.state(source.id) == state) return source.id;
    }
    std::span<const Neighbor> targets;
    if constexpr (!D::symmetric) targets = outgoing_.find(index_, state, measure);

    const NodeId vertex = index_.add(state);
    longest_.push_back(0);
    leaving_.emplace_back().reserve(2 * sources.size());
    if constexpr (!D::symmetric) arriving_.emplace_back().reserve(2 * sources.size());
    for (const Neighbor& source : sources) join(source.id, vertex, source.distance, observer);
    for (const Neighbor& target : targets) join(vertex, target.id, target.distance, observer);
    return vertex;
  }

  /// Checks an edge. The motion of a free edge is kept, and a blocked edge is no longer offered, so none is checked
  /// twice. An eager roadmap verifies its paths too, because keeping the motions of all its edges would take far more
  /// memory.
  template <Observer O>
  bool verify(NodeId from, NodeId to, O& observer) {
    if (verified_.contains(edge_key(from, to))) return true;
    const Motion motion = domain_.connect(state(from), state(to));
    if (check(motion, observer)) {
      verified_.emplace(edge_key(from, to), motion);
      return true;
    }
    for (Edge& edge : leaving_[from]) edge.blocked_in = edge.other == to ? epoch_ : edge.blocked_in;
    for (Edge& edge : arriving(to)) edge.blocked_in = edge.other == from ? epoch_ : edge.blocked_in;
    return false;
  }

  [[nodiscard]] const Motion& verified(NodeId from, NodeId to) const { return verified_.at(edge_key(from, to)); }

  /// Every edge is to be verified again before it is used.
  void forget_free_edges() { verified_ = {}; }

  /// Every edge is offered again.
  void forget_blocked_edges() { ++epoch_; }

  /// Forgets the checks of only those edges that are long enough to pass through one of the boxes.
  template <int N>
  void forget_edges_through(const std::vector<Bounds<N>>& boxes) {
    constexpr double length_margin = 1.001;  // Allows for what checkers add against rounding.
    const std::vector<double> gaps = gaps_to(boxes);
    for (NodeId vertex = 0; vertex < key_count(); ++vertex) {
      const auto may_pass = [&](const Edge& edge) {
        return gaps[vertex] + gaps[edge.other] <= length_margin * edge.length;
      };
      if (gaps[vertex] == infinity) continue;
      for (Edge& edge : arriving(vertex)) edge.blocked_in = may_pass(edge) ? 0 : edge.blocked_in;
      for (Edge& edge : leaving_[vertex]) {
        if (!may_pass(edge)) continue;
        edge.blocked_in = 0;
        verified_.erase(edge_key(vertex, edge.other));
      }
    }
  }

 private:
  struct Edge {
    NodeId other;
    std::uint32_t blocked_in;  ///< The last epoch in which it was found blocked.
    double length;
  };

  [[nodiscard]] std::vector<Edge>& arriving(NodeId vertex) {
    return D::symmetric ? leaving_[vertex] : arriving_[vertex];
  }

  /// The distance from each vertex to the nearest box. It is infinite if none of the vertex's edges can reach a box.
  template <int N>
  [[nodiscard]] std::vector<double> gaps_to(const std::vector<Bounds<N>>& boxes) const {
    Bounds<N> all{Vector<N>::Constant(infinity), Vector<N>::Constant(-infinity)};
    for (const Bounds<N>& box : boxes) all = {all.low.cwiseMin(box.low), all.high.cwiseMax(box.high)};
    std::vector<double> gaps(key_count(), infinity);
    for (NodeId vertex = 0; vertex < key_count(); ++vertex) {
      const Vector<N> place = reference_point(state(vertex));
      if (distance_to(all, place) > 2 * longest_[vertex]) continue;
      for (const Bounds<N>& box : boxes) gaps[vertex] = min_of(gaps[vertex], distance_to(box, place));
    }
    return gaps;
  }

  template <std::invocable<NodeId, double> Visit>
  void visit_open(const std::vector<Edge>& edges, const Visit& visit) const {
    for (const Edge& edge : edges) {
      if (edge.blocked_in != epoch_) visit(edge.other, edge.length);
    }
  }

  template <Observer O>
  void join(NodeId from, NodeId to, double length, O& observer) {
    const std::uint32_t blocked_in = lazy_ || check(domain_.connect(state(from), state(to)), observer) ? 0 : epoch_;
    leaving_[from].push_back({to, blocked_in, length});
    arriving(to).push_back({from, blocked_in, length});
    ++edge_count_;
    for (const NodeId end : {from, to}) longest_[end] = max_of(longest_[end], length);
  }

  template <Observer O>
  bool check(const Motion& motion, O& observer) {
    ++checks_;
    if (!domain_.is_free(motion)) return false;
    notify(observer, EdgeAdded<Motion>{motion});
    return true;
  }

  D domain_;
  bool lazy_;
  NeighborIndex<State, decltype(D::steering)> index_;
  NeighborFinder<D> incoming_;
  NeighborFinder<D> outgoing_;
  std::vector<std::vector<Edge>> leaving_;
  std::vector<std::vector<Edge>> arriving_;  ///< With symmetric steering, `leaving_` serves for both.
  std::vector<double> longest_;              ///< The length of each vertex's longest edge.
  std::unordered_map<std::uint64_t, Motion> verified_;
  std::uint32_t epoch_ = 1;  ///< Advancing it unblocks every edge at once.
  std::size_t checks_ = 0;
  std::size_t edge_count_ = 0;
};

}  // namespace wend::detail
