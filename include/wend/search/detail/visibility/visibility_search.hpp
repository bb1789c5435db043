#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/observer.hpp"
#include "wend/geometry/detail/trigonometry.hpp"
#include "wend/search/detail/graph/open_list.hpp"
#include "wend/search/detail/visibility/edge_cache.hpp"

namespace wend::detail {

/// An edge of the visibility graph, named by its two corners. The start and the goal are `no_node`.
using VisibilityEdge = std::pair<NodeId, NodeId>;

/// A query between two viewpoints that do not see each other, and the edges that it may not use.
struct VisibilityQuery {
  Point start;
  Point goal;
  std::vector<VisibilityEdge> rejected{};

  [[nodiscard]] bool allows(NodeId from, NodeId to) const {
    return std::find(rejected.begin(), rejected.end(), VisibilityEdge{from, to}) == rejected.end();
  }
};

/// A* on the reduced visibility graph, whose edges are tangent at both corners (Lozano-Pérez and Wesley, 1979). It
/// keeps its memory between queries.
///
/// Where turns are exact, it prunes by two rules. A shortest path is taut: it bends round each of its corners, never
/// away from one (Oh and Leong, 2017). And it reaches each corner as cheaply as any path does, on either side. Neither
/// rule holds once an edge has been rejected.
template <CornerFinder Finder>
class VisibilitySearch {
 public:
  explicit VisibilitySearch(Finder finder) : graph_{std::move(finder)} {}

  [[nodiscard]] VisibilityEdgeCache<Finder>& graph() { return graph_; }
  [[nodiscard]] const VisibilityEdgeCache<Finder>& graph() const { return graph_; }

  /// The corners of a shortest path. The result's cost is not set.
  template <Observer O>
  [[nodiscard]] Result<std::vector<NodeId>> run(const VisibilityQuery& query, BudgetMeter& meter, O& observer) {
    begin(query, observer);
    DisconnectionCheck auto disconnection_check = graph_.finder().disconnection_check(query.start, query.goal);
    while (const std::optional<SidedCorner> vertex = close_next()) {
      if (!meter.allows(touched_.size())) return {.status = meter.reason(), .stats = stats(meter)};
      notify(observer, Closed<Point>{graph_.finder().waypoint(vertex->corner())});
      // From such a corner the heuristic is the exact remaining length, so this path is the shortest.
      if (nodes_[vertex->corner()].sees_goal)
        return {.status = Status::solved, .path = path_to(*vertex), .stats = stats(meter)};
      if (!graph_.is_cached(*vertex) && disconnection_check.is_disconnected()) break;
      expand(*vertex, query, observer);
    }
    return {.status = Status::no_path, .stats = stats(meter)};
  }

 private:
  struct Label {
    double cost = infinity;
    SidedCorner parent{};
    bool is_closed = false;
  };

  /// Everything that relaxing an edge reads lies in one cache line.
  struct alignas(64) Node {
    Point position;
    std::array<Label, 2> sides{};
    bool sees_goal = false;
    bool is_touched = false;
  };

  [[nodiscard]] Label& label(SidedCorner vertex) { return nodes_[vertex.corner()].sides[vertex.is_on_left() ? 1 : 0]; }
  [[nodiscard]] const Point& position(SidedCorner vertex) const {
    return vertex.id == no_node ? start_ : nodes_[vertex.corner()].position;
  }
  [[nodiscard]] Stats stats(const BudgetMeter& meter) const { return meter.stats(touched_.size(), meter.iterations()); }

  /// A path to a vertex is useful only if it costs less than this.
  [[nodiscard]] double cost_to_beat(SidedCorner vertex) {
    return prunes_ ? min_of(label(vertex).cost, label(vertex.opposite()).cost) : label(vertex).cost;
  }

  template <Observer O>
  void begin(const VisibilityQuery& query, O& observer) {
    for (const NodeId corner : touched_) nodes_[corner] = {nodes_[corner].position};
    touched_.clear();
    open_.clear();
    Finder& finder = graph_.finder();
    start_ = finder.to_local(query.start);
    goal_ = finder.to_local(query.goal);
    prunes_ = Finder::is_exact && query.rejected.empty();
    finder.visible_from(query.goal, [&](SidedCorner last) {
      add_new_corners();
      touch(last).sees_goal = query.allows(last.corner(), no_node);
    });
    finder.visible_from(query.start, [&](SidedCorner first) {
      add_new_corners();
      if (query.allows(no_node, first.corner())) open(first, {(position(first) - start_).norm()}, observer);
    });
  }

  [[nodiscard]] std::optional<SidedCorner> close_next() {
    while (!open_.empty()) {
      const SidedCorner vertex{open_.top().id};
      open_.pop();
      if (!std::exchange(label(vertex).is_closed, true) && label(vertex).cost <= cost_to_beat(vertex)) return vertex;
    }
    return std::nullopt;
  }

  template <Observer O>
  void expand(SidedCorner vertex, const VisibilityQuery& query, O& observer) {
    const std::span<const SidedCorner> successors = graph_.successors(vertex);
    add_new_corners();
    const Point here = position(vertex);
    const Label reached = label(vertex);
    const Point arrival = (vertex.is_on_left() ? 1 : -1) * (here - position(reached.parent));
    for (const SidedCorner next : successors) {
      const Point way = nodes_[next.corner()].position - here;
      // Between corners the cross product is a whole number. The half allows for a start that rounding has moved.
      if (prunes_ && cross(arrival, way) < -0.5) continue;
      const double cost = reached.cost + way.norm();
      if (cost < cost_to_beat(next) && query.allows(vertex.corner(), next.corner()))
        open(next, {cost, vertex}, observer);
    }
  }

  template <Observer O>
  void open(SidedCorner vertex, const Label& better, O& observer) {
    // Rounding can give a closed vertex a cheaper path, which could make a cycle of parents.
    if (label(vertex).is_closed) return;
    label(vertex) = better;
    open_.emplace(better.cost + (goal_ - touch(vertex).position).norm(), better.cost, vertex.id);
    notify(observer, Opened<Point>{graph_.finder().waypoint(vertex.corner())});
  }

  Node& touch(SidedCorner vertex) {
    Node& node = nodes_[vertex.corner()];
    if (!std::exchange(node.is_touched, true)) touched_.push_back(vertex.corner());
    return node;
  }

  void add_new_corners() {
    while (nodes_.size() < graph_.finder().size())
      nodes_.push_back({graph_.finder().position(static_cast<NodeId>(nodes_.size()))});
  }

  [[nodiscard]] std::vector<NodeId> path_to(SidedCorner vertex) {
    std::vector<NodeId> corners;
    for (; vertex.id != no_node; vertex = label(vertex).parent) corners.push_back(vertex.corner());
    std::reverse(corners.begin(), corners.end());
    return corners;
  }

  VisibilityEdgeCache<Finder> graph_;
  std::vector<Node> nodes_;
  std::vector<NodeId> touched_;
  OpenList open_;
  Point start_{0, 0};
  Point goal_{0, 0};
  bool prunes_ = false;
};

}  // namespace wend::detail
