#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/search/detail/graph/bucket_queue.hpp"
#include "wend/search/detail/graph/disconnection_check.hpp"
#include "wend/search/detail/graph/open_list.hpp"
#include "wend/search/detail/graph/vertex_ids.hpp"

namespace wend::detail {

/// D* Lite (Koenig and Likhachev, 2002): A* from the goal back to a moving start, on edges that change. Each vertex has
/// a cost to the goal, g, and a one-step lookahead from its successors, rhs. It is inconsistent, and waits in the
/// queue, while the two differ.
///
/// Tie-breaking prefers vertices whose cost rises, and then those nearest to the start (Likhachev and Koenig, 2005).
template <ReversibleGraph G, PairHeuristic<typename G::Vertex> H>
class DStarLiteSearch {
 public:
  using Vertex = typename G::Vertex;

  /// `span` is the range of priorities that the `BucketQueue` covers.
  DStarLiteSearch(const G& graph, const Vertex& goal, H heuristic, double span = infinity)
      : graph_{&graph}, heuristic_{std::move(heuristic)}, start_{goal}, ids_{graph} {
    nodes_[add(goal)] = {.vertex = goal, .rhs = 0, .key = 0};
    queue_.reset({0, 0, goal_id}, span);
  }

  [[nodiscard]] const Vertex& goal() const { return nodes_[goal_id].vertex; }
  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  /// Recomputes rhs, after the edges that leave a vertex have changed.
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
    // The paper's k_m. Adding it to new keys keeps the old keys lower bounds after the start has moved.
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
  static constexpr double relative_rounding = 1e-12;  ///< More than the rounding error of a key.

  struct Node {
    Vertex vertex;
    double g = infinity;
    double rhs = infinity;
    double key = infinity;  ///< The priority of its current entry in the queue. Other entries are outdated.
    NodeId next = no_node;  ///< The successor from which rhs comes.
  };

  /// The sum, but always more than `cost`. Otherwise the vertices on a cycle of free edges could support one another's
  /// costs for ever.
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

  /// The key of a vertex whose cost rises is lowered by more than rounding can raise it, so that it goes first.
  [[nodiscard]] double priority(const Node& node) const {
    const double sum = min_of(node.g, node.rhs) + estimate(start_, node.vertex) + key_modifier_;
    return node.g < node.rhs ? sum * (1 - relative_rounding) : sum;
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
    queue_.push({due, -static_cast<float>(min_of(node.g, node.rhs, OpenEntry::max_cost)), id});
  }

  template <std::invocable<const Vertex&, double> Visit>
  void each_predecessor(const Vertex& vertex, const Visit& visit) const {
    if constexpr (requires { graph_->predecessors(vertex, visit); }) graph_->predecessors(vertex, visit);
    else graph_->successors(vertex, visit);
  }

  /// Expands an overconsistent vertex.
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

  /// Expands an underconsistent vertex.
  void raise_cost(NodeId id) {
    nodes_[id].g = infinity;
    enqueue(id);
    each_predecessor(nodes_[id].vertex, [&](const Vertex& vertex, double) {
      if (const NodeId other = ids_.find(vertex); other != no_node && nodes_[other].next == id) update_vertex(vertex);
    });
  }

  /// The path to the goal. It is empty if there is none, or if a vertex on it is still inconsistent.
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
