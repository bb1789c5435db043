#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <queue>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/search/graph.hpp"

namespace wend::detail {

/// A graph of the vertices 0, 1, 2, ... that can also be walked against its edges.
template <typename G>
concept IndexedGraph =
    ReversibleGraph<G> && std::same_as<typename G::Vertex, NodeId> && requires(const G& graph) { graph.key_count(); };

/// Lazy shortest paths (Bohlin and Kavraki, 2000): A* that assumes every edge to be free, and checks the edges of a
/// path only when it reaches the goal. If one is blocked, only the subtree below it is searched again (Mandalika,
/// Choudhury, Salzman and Srinivasa, 2019).
///
/// Behind a wall that many edges cross, that is the same subtree each time. So once the repairs have cost a few whole
/// searches, the path to each vertex is checked before the vertex is closed.
///
/// `verify(from, to)` checks an edge and returns a lower bound on its cost, which is infinite if it is blocked. From
/// then on the graph must offer the edge for no less. So an expensive cost can be evaluated lazily too.
template <IndexedGraph G, Heuristic<NodeId> H, std::invocable<NodeId, NodeId> Verify>
class LazySearch {
 public:
  LazySearch(const G& graph, const H& heuristic, const Verify& verify)
      : graph_{&graph}, heuristic_{heuristic}, verify_{verify}, nodes_(graph.key_count()) {}

  template <std::predicate<NodeId> IsGoal>
  Result<std::vector<NodeId>> run(NodeId start, const IsGoal& is_goal, BudgetMeter& meter) {
    open(start, no_node, 0);
    nodes_[start].verified = true;
    while (!open_.empty()) {
      const Entry entry = open_.top();
      open_.pop();
      Node& node = nodes_[entry.vertex];
      if (node.closed || node.cost != entry.cost) continue;
      if (!meter.allows(reached_)) return {.status = meter.reason()};

      const bool arrived = is_goal(entry.vertex);
      if ((arrived || undone_ > max_repair_passes * nodes_.size()) && !verify_path(entry.vertex, meter)) {
        if (meter.interrupted()) return {.status = meter.reason()};
        continue;
      }
      if (arrived) return {.status = Status::solved, .path = path_to(entry.vertex), .cost = node.cost};
      node.closed = true;
      graph_->successors(entry.vertex, [&](NodeId next, double length) {
        if (node.cost + length < nodes_[next].cost && !nodes_[next].closed)
          open(next, entry.vertex, node.cost + length);
      });
    }
    return {.status = Status::no_path};
  }

 private:
  /// The search turns eager once repairs have undone this many times the number of vertices.
  static constexpr std::size_t max_repair_passes = 3;

  struct Node {
    double cost = infinity;
    NodeId parent = no_node;
    NodeId last_child = no_node;
    bool closed = false;
    bool verified = false;  ///< Whether every edge from the start to it has been checked.
    bool reached = false;
  };

  /// A link in the list of a vertex's children. The graph cannot name them afterwards, because checking one edge may
  /// remove others, as when several vertices stand for one state.
  struct ChildLink {
    NodeId child;
    NodeId earlier;
  };

  struct Entry {
    double priority;
    double cost;
    NodeId vertex;

    /// Whether `a` is taken after `b`.
    friend bool operator<(const Entry& a, const Entry& b) { return a.priority > b.priority; }
  };

  void open(NodeId vertex, NodeId parent, double cost) {
    reached_ += nodes_[vertex].reached ? 0U : 1U;
    nodes_[vertex] = {.cost = cost, .parent = parent, .reached = true};
    if (parent != no_node)
      child_links_.push_back(
          {vertex, std::exchange(nodes_[parent].last_child, static_cast<NodeId>(child_links_.size()))});
    open_.push({cost + heuristic_(vertex), cost, vertex});
  }

  /// Checks the edges from the start to a vertex, and repairs the search at the first that is blocked or costs more
  /// than it seemed to.
  bool verify_path(NodeId vertex, BudgetMeter& meter) {
    for (pending_.clear(); !nodes_[vertex].verified; vertex = nodes_[vertex].parent) pending_.push_back(vertex);
    for (; !pending_.empty() && !meter.interrupted(); pending_.pop_back()) {
      Node& node = nodes_[pending_.back()];
      node.verified = nodes_[node.parent].cost + verify_(node.parent, pending_.back()) <= node.cost;
      if (node.verified) continue;
      repair(pending_.back());
      return false;
    }
    return pending_.empty();
  }

  /// Undoes a vertex and its descendants, and opens each again from its best closed predecessor.
  void repair(NodeId top) {
    pending_.assign(1, top);
    for (std::size_t next = 0; next < pending_.size(); ++next) {
      const NodeId vertex = pending_[next];
      const Node undone = std::exchange(nodes_[vertex], {.reached = true});
      for (NodeId link = undone.last_child; link != no_node; link = child_links_[link].earlier) {
        const NodeId child = child_links_[link].child;
        if (nodes_[child].parent != vertex) continue;
        nodes_[child].parent = no_node;
        pending_.push_back(child);
      }
    }
    undone_ += pending_.size();
    for (const NodeId vertex : pending_) {
      Node best;
      graph_->predecessors(vertex, [&](NodeId parent, double length) {
        if (nodes_[parent].closed && nodes_[parent].cost + length < best.cost)
          best = {nodes_[parent].cost + length, parent};
      });
      if (best.parent != no_node) open(vertex, best.parent, best.cost);
    }
  }

  [[nodiscard]] std::vector<NodeId> path_to(NodeId vertex) const {
    std::vector<NodeId> path;
    for (; vertex != no_node; vertex = nodes_[vertex].parent) path.push_back(vertex);
    std::reverse(path.begin(), path.end());
    return path;
  }

  const G* graph_;
  H heuristic_;
  Verify verify_;
  std::vector<Node> nodes_;
  std::vector<ChildLink> child_links_;
  std::priority_queue<Entry> open_;
  std::vector<NodeId> pending_;
  std::size_t reached_ = 0;
  std::size_t undone_ = 0;
};

}  // namespace wend::detail
