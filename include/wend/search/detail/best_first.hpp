#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/search/detail/graph/disconnection_check.hpp"
#include "wend/search/detail/graph/open_list.hpp"
#include "wend/search/detail/graph/vertex_ids.hpp"
#include "wend/search/graph.hpp"

namespace wend::detail {

/// Whether a search records cheaper paths to closed vertices, so that ARA* can go on with another weight.
enum class Passes : std::uint8_t { one, many };

/// Best-first search on f = g + ε·h, one step at a time: Dijkstra's algorithm, A* or weighted A*. A closed vertex is
/// not reopened within a pass, which keeps the cost within ε of optimal for a consistent heuristic (Likhachev, Gordon
/// and Thrun, 2003).
template <Graph G, Heuristic<typename G::Vertex> H, Passes kind = Passes::one>
class BestFirst {
 public:
  using Vertex = typename G::Vertex;

  struct Node {
    Vertex vertex;
    double cost = 0;
    NodeId parent = no_node;
    bool closed = false;
  };

  BestFirst(const G& graph, H heuristic, double epsilon)
      : graph_{&graph}, heuristic_{std::move(heuristic)}, epsilon_{epsilon}, ids_{graph} {}

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  [[nodiscard]] std::size_t closed() const { return closed_; }
  [[nodiscard]] const Node& operator[](NodeId id) const { return nodes_[id]; }

  /// Returns `no_node` if the search has not reached the vertex.
  [[nodiscard]] NodeId find(const Vertex& vertex) const { return ids_.find(vertex); }

  void add_root(const Vertex& vertex) {
    if (find(vertex) == no_node) open(no_node, {vertex});
  }

  /// No open vertex has a lower f.
  [[nodiscard]] double least_priority() const { return open_.empty() ? infinity : open_.top().priority; }

  /// Closes the open vertex of least f and returns it, or `no_node` if the open list is empty.
  NodeId close_next() {
    while (!open_.empty()) {
      const NodeId id = open_.top().id;
      open_.pop();
      if (std::exchange(nodes_[id].closed, true)) continue;
      ++closed_;
      return id;
    }
    return no_node;
  }

  template <Observer O = NoObserver>
  void expand(NodeId parent, O&& observer = {}) {
    const Node& from = nodes_[parent];
    graph_->successors(from.vertex, [&](const Vertex& vertex, double step) {
      const double cost = from.cost + require_non_negative("an edge's cost", step);
      const NodeId id = find(vertex);
      if (id != no_node && ((kind == Passes::one && nodes_[id].closed) || nodes_[id].cost <= cost)) return;
      if (!is_edge_free(*graph_, from.vertex, vertex)) return;
      if (kind == Passes::many && id != no_node && nodes_[id].closed)
        nodes_[inconsistent_.emplace_back(id)] = {vertex, cost, parent, true};
      else open(id, {vertex, cost, parent});
      notify(observer, Opened<Vertex>{vertex});
    });
  }

  /// Expands vertices until it closes a goal, and returns the path to it.
  template <std::predicate<const Vertex&> IsGoal, Observer O = NoObserver, DisconnectionCheck W = NoDisconnectionCheck>
  Result<std::vector<Vertex>> run(const IsGoal& is_goal, BudgetMeter& meter, O&& observer = {}, W&& check = {}) {
    while (meter.allows(size())) {
      const NodeId id = close_next();
      if (id == no_node || check.is_disconnected())
        return {.status = Status::no_path, .stats = meter.stats(size(), closed_)};
      notify(observer, Closed<Vertex>{nodes_[id].vertex});
      if (is_goal(nodes_[id].vertex))
        return {Status::solved, path_to(id), nodes_[id].cost, meter.stats(size(), closed_)};
      expand(id, observer);
    }
    return {.status = meter.reason(), .stats = meter.stats(size(), closed_)};
  }

  /// Ends a pass at a goal, and returns a lower bound on the cost of any path.
  double end_pass(const Vertex& goal)
    requires(kind == Passes::many)
  {
    inconsistent_.push_back(find(goal));
    for (const OpenEntry& entry : std::exchange(open_, {}).entries()) {
      if (!nodes_[entry.id].closed) inconsistent_.push_back(entry.id);
    }
    double least = infinity;
    for (const NodeId id : inconsistent_) least = min_of(least, nodes_[id].cost + heuristic_(nodes_[id].vertex));
    return least;
  }

  /// Begins a pass with a new weight. It opens only the vertices that were still open, or that got cheaper after they
  /// were closed.
  void begin_pass(double epsilon)
    requires(kind == Passes::many)
  {
    epsilon_ = epsilon;
    for (NodeId id = 0; id < size(); ++id) nodes_[id].closed = false;
    for (const NodeId id : std::exchange(inconsistent_, {})) open(id, nodes_[id]);
  }

  [[nodiscard]] std::vector<Vertex> path_to(NodeId id) const {
    std::vector<Vertex> path;
    for (; id != no_node; id = nodes_[id].parent) path.push_back(nodes_[id].vertex);
    std::reverse(path.begin(), path.end());
    return path;
  }

 private:
  void open(NodeId id, const Node& node) {
    const double estimate = epsilon_ > 0 ? epsilon_ * heuristic_(node.vertex) : 0;
    require(estimate >= 0, "the heuristic's estimate", estimate, "0 or more");
    if (id == no_node) {
      id = static_cast<NodeId>(nodes_.size());
      ids_.add(node.vertex, id);
      nodes_.push_back(node);
    } else {
      nodes_[id] = node;
    }
    open_.emplace(node.cost + estimate, node.cost, id);
  }

  const G* graph_;
  H heuristic_;
  double epsilon_;
  BlockVector<Node> nodes_;
  VertexIds<G> ids_;
  OpenList open_;
  std::vector<NodeId> inconsistent_;  ///< The INCONS list of ARA*: the vertices that the next pass opens.
  std::size_t closed_ = 0;
};

}  // namespace wend::detail
