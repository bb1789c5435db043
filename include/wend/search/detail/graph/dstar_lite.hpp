#pragma once

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/search/detail/graph/bucket_queue.hpp"
#include "wend/search/detail/graph/disconnection_check.hpp"
#include "wend/search/detail/graph/vertex_ids.hpp"

namespace wend::detail {

/// D* Lite (Koenig and Likhachev, 2002): A* from the goal back to a start that moves, on edges that change. Each vertex
/// has the cost to the goal that it last told its predecessors (g), and the one that its successors offer it (rhs). It
/// waits in the queue while they differ.
///
/// Of equal priorities, costs that rise go first, and then those nearest to the start (Likhachev and Koenig, 2005).
template <ReversibleGraph G, PairHeuristic<typename G::Vertex> H>
class DStarLiteSearch {
 public:
  using Vertex = typename G::Vertex;

  /// `span` is as for an `OpenList`.
  DStarLiteSearch(const G& graph, const Vertex& goal, H heuristic, double span = infinity)
      : graph_{&graph}, heuristic_{std::move(heuristic)}, start_{goal}, ids_{graph} {
    nodes_[add(goal)] = {.vertex = goal, .rhs = 0, .key = 0};
    queue_.reset({0, 0, goal_id}, span);
  }

  [[nodiscard]] const Vertex& goal() const { return nodes_[goal_id].vertex; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  /// After the edges that leave a vertex have changed.
  void update_vertex(const Vertex& vertex) {
    NodeId id = ids_.find(vertex);
    if (id == goal_id) return;
    double best = infinity;
    NodeId next = no_node;
    graph_->successors(vertex, [&](const Vertex& successor, double step) {
      const NodeId other = ids_.find(successor);
      if (other == no_node || !(plus_edge(nodes_[other].g, step) < best) || !is_edge_free(*graph_, vertex, successor))
        return;
      best = plus_edge(nodes_[other].g, step);
      next = other;
    });
    if (id == no_node && next != no_node) id = add(vertex);
    if (id != no_node) set_rhs(id, best, next);
  }

  template <Observer O, DisconnectionCheck W = NoDisconnectionCheck>
  Result<std::vector<Vertex>> run(const Vertex& start, BudgetMeter& meter, O& observer, W&& check = {}) {
    // Every priority in the queue may now be too low, but is still a lower bound once this is added to the new ones.
    key_modifier_ += estimate(std::exchange(start_, start), start);
    const NodeId own = ids_.find(start) != no_node ? ids_.find(start) : add(start);
    const auto ended = [&](Status status) {
      return Result<std::vector<Vertex>>{.status = status, .stats = meter.stats(size(), meter.iterations())};
    };
    while (true) {
      const BucketQueue::Entry* const first =
          queue_.first([&](const BucketQueue::Entry& entry) { return entry.priority != nodes_[entry.id].key; });
      if (first == nullptr || first->priority >= nodes_[own].g + key_modifier_) {
        if (std::vector<Vertex> path = path_from(own); !path.empty())
          return {Status::solved, std::move(path), nodes_[own].g, meter.stats(size(), meter.iterations())};
        if (first == nullptr) return ended(Status::no_path);
      }
      const NodeId id = first->id;
      const bool is_due = nodes_[id].g != nodes_[id].rhs && priority(nodes_[id]) <= first->priority;
      if (is_due && check.is_disconnected()) return ended(Status::no_path);
      if (is_due && !meter.allows(size())) return ended(meter.reason());
      queue_.drop_first();
      nodes_[id].key = infinity;
      if (!is_due) {
        enqueue(id);
        continue;
      }
      notify(observer, Closed<Vertex>{nodes_[id].vertex});
      if (nodes_[id].rhs < nodes_[id].g) lower_cost(id, observer);
      else raise_cost(id);
    }
  }

 private:
  static constexpr NodeId goal_id = 0;

  struct Node {
    Vertex vertex;
    double g = infinity;
    double rhs = infinity;
    double key = infinity;  ///< The priority of its one entry in the queue that counts.
    NodeId next = no_node;  ///< The successor that makes the offer.
  };

  /// Always more than `cost`, or vertices in a loop of free edges could vouch for one another for ever.
  [[nodiscard]] static double plus_edge(double cost, double step) {
    const double sum = cost + step;
    if (sum > cost && sum < infinity) [[likely]]
      return sum;
    require_non_negative("an edge's cost", step);
    return std::nextafter(cost, infinity);
  }

  [[nodiscard]] double estimate(const Vertex& from, const Vertex& to) const {
    return require_non_negative("the heuristic's estimate", heuristic_(from, to));
  }

  /// A cost that rises is put forward by more than rounding can put it back.
  [[nodiscard]] double priority(const Node& node) const {
    const double sum = min_of(node.g, node.rhs) + estimate(start_, node.vertex) + key_modifier_;
    return node.g < node.rhs ? sum * (1 - 1e-12) : sum;
  }

  NodeId add(const Vertex& vertex) {
    const auto id = static_cast<NodeId>(size());
    ids_.add(vertex, id);
    nodes_.push_back({vertex});
    return id;
  }

  void set_rhs(NodeId id, double cost, NodeId next) {
    nodes_[id].rhs = cost;
    nodes_[id].next = next;
    enqueue(id);
  }

  void enqueue(NodeId id) {
    Node& node = nodes_[id];
    if (node.g == node.rhs) return;
    const double due = priority(node);
    if (due >= node.key) return;
    node.key = due;
    queue_.push({due, -static_cast<float>(min_of(node.g, node.rhs, 1e38)), id});
  }

  template <std::invocable<const Vertex&, double> Visit>
  void each_predecessor(const Vertex& vertex, const Visit& visit) const {
    if constexpr (requires { graph_->predecessors(vertex, visit); }) graph_->predecessors(vertex, visit);
    else graph_->successors(vertex, visit);
  }

  template <Observer O>
  void lower_cost(NodeId id, O& observer) {
    Node& node = nodes_[id];
    node.g = node.rhs;
    each_predecessor(node.vertex, [&](const Vertex& vertex, double step) {
      const double cost = plus_edge(node.g, step);
      const NodeId other = ids_.find(vertex);
      if ((other != no_node && nodes_[other].rhs <= cost) || !is_edge_free(*graph_, vertex, node.vertex)) return;
      set_rhs(other != no_node ? other : add(vertex), cost, id);
      notify(observer, Opened<Vertex>{vertex});
    });
  }

  void raise_cost(NodeId id) {
    nodes_[id].g = infinity;
    enqueue(id);
    each_predecessor(nodes_[id].vertex, [&](const Vertex& vertex, double) {
      if (const NodeId other = ids_.find(vertex); other != no_node && nodes_[other].next == id) update_vertex(vertex);
    });
  }

  /// Empty if there is none, or if a vertex of it still waits.
  [[nodiscard]] std::vector<Vertex> path_from(NodeId id) const {
    std::vector<Vertex> path;
    for (; id != no_node; id = nodes_[id].next) {
      if (nodes_[id].g != nodes_[id].rhs || nodes_[id].g == infinity) return {};
      path.push_back(nodes_[id].vertex);
    }
    return path;
  }

  const G* graph_;
  H heuristic_;
  Vertex start_;
  double key_modifier_ = 0;
  BlockVector<Node> nodes_;
  VertexIds<G> ids_;
  BucketQueue queue_;
};

}  // namespace wend::detail
