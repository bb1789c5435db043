#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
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

/// A straight part of a route, by the corners at its ends. The start and the goal are `no_node`.
using Stride = std::pair<NodeId, NodeId>;

/// Between two eyes that do not see each other.
struct CornerQuery {
  Point start;
  Point goal;
  std::vector<Stride> refused{};

  [[nodiscard]] bool allows(NodeId from, NodeId to) const {
    return std::find(refused.begin(), refused.end(), Stride{from, to}) == refused.end();
  }
};

/// A* from corner to corner, along lines that graze both (Lozano-Pérez and Wesley, 1979). It keeps its memory.
///
/// Where turns are exact it prunes: a shortest path bends round each of its corners, never away from one (Oh and Leong,
/// 2017), and reaches each as soon as any path does from either side. Neither holds once a stride has been refused.
template <CornerFinder Finder>
class CornerSearch {
 public:
  explicit CornerSearch(Finder finder) : graph_{std::move(finder)} {}

  [[nodiscard]] CornerGraph<Finder>& graph() { return graph_; }
  [[nodiscard]] const CornerGraph<Finder>& graph() const { return graph_; }

  /// The corners of a shortest route, with no cost.
  template <Observer O>
  [[nodiscard]] Result<std::vector<NodeId>> run(const CornerQuery& query, BudgetMeter& meter, O& observer) {
    begin(query, observer);
    Watch auto watch = graph_.finder().watch(query.start, query.goal);
    while (const std::optional<Wrap> wrap = close_next()) {
      if (!meter.allows(touched_.size())) return {.status = meter.reason(), .stats = stats(meter)};
      notify(observer, Closed<Point>{graph_.finder().waypoint(wrap->corner())});
      // From there the estimate is the very length.
      if (nodes_[wrap->corner()].sees_goal)
        return {.status = Status::solved, .path = route_to(*wrap), .stats = stats(meter)};
      if (!graph_.knows(*wrap) && watch.is_disconnected()) break;
      expand(*wrap, query, observer);
    }
    return {.status = Status::no_path, .stats = stats(meter)};
  }

 private:
  struct Label {
    double cost = infinity;
    Wrap parent{};
    bool is_closed = false;
  };

  /// All that a step to a corner reads is in one line of the cache.
  struct alignas(64) Node {
    Point place;
    std::array<Label, 2> sides{};
    bool sees_goal = false;
    bool is_touched = false;
  };

  [[nodiscard]] Label& label(Wrap wrap) { return nodes_[wrap.corner()].sides[wrap.is_on_left() ? 1 : 0]; }
  [[nodiscard]] const Point& place(Wrap wrap) const {
    return wrap.id == no_node ? start_ : nodes_[wrap.corner()].place;
  }
  [[nodiscard]] Stats stats(const BudgetMeter& meter) const { return meter.stats(touched_.size(), meter.iterations()); }

  /// A way to a corner is of use only if it costs less than this.
  [[nodiscard]] double cost_to_beat(Wrap wrap) {
    return prunes_ ? min_of(label(wrap).cost, label(wrap.opposite()).cost) : label(wrap).cost;
  }

  template <Observer O>
  void begin(const CornerQuery& query, O& observer) {
    for (const NodeId corner : touched_) nodes_[corner] = {nodes_[corner].place};
    touched_.clear();
    open_.clear();
    Finder& finder = graph_.finder();
    start_ = finder.own(query.start);
    goal_ = finder.own(query.goal);
    prunes_ = Finder::is_exact && query.refused.empty();
    finder.look_from(query.goal, [&](Wrap last) {
      add_new_corners();
      touch(last).sees_goal = query.allows(last.corner(), no_node);
    });
    finder.look_from(query.start, [&](Wrap first) {
      add_new_corners();
      if (query.allows(no_node, first.corner())) open(first, {(place(first) - start_).norm()}, observer);
    });
  }

  [[nodiscard]] std::optional<Wrap> close_next() {
    while (!open_.empty()) {
      const Wrap wrap{open_.top().id};
      open_.pop();
      if (!std::exchange(label(wrap).is_closed, true) && label(wrap).cost <= cost_to_beat(wrap)) return wrap;
    }
    return std::nullopt;
  }

  template <Observer O>
  void expand(Wrap wrap, const CornerQuery& query, O& observer) {
    const std::span<const Wrap> onward = graph_.onward(wrap);
    add_new_corners();
    const Point here = place(wrap);
    const Label own = label(wrap);
    const Point arrival = (wrap.is_on_left() ? 1 : -1) * (here - place(own.parent));
    for (const Wrap next : onward) {
      const Point way = nodes_[next.corner()].place - here;
      // Between corners this is a whole number. The half allows for a start that rounding has moved.
      if (prunes_ && cross(arrival, way) < -0.5) continue;
      const double cost = own.cost + way.norm();
      if (cost < cost_to_beat(next) && query.allows(wrap.corner(), next.corner())) open(next, {cost, wrap}, observer);
    }
  }

  template <Observer O>
  void open(Wrap wrap, const Label& better, O& observer) {
    // Rounding can find a cheaper way to what is closed, and so make a loop of parents.
    if (label(wrap).is_closed) return;
    label(wrap) = better;
    open_.emplace(better.cost + (goal_ - touch(wrap).place).norm(), better.cost, wrap.id);
    notify(observer, Opened<Point>{graph_.finder().waypoint(wrap.corner())});
  }

  Node& touch(Wrap wrap) {
    Node& node = nodes_[wrap.corner()];
    if (!std::exchange(node.is_touched, true)) touched_.push_back(wrap.corner());
    return node;
  }

  void add_new_corners() {
    while (nodes_.size() < graph_.finder().size())
      nodes_.push_back({graph_.finder().place(static_cast<NodeId>(nodes_.size()))});
  }

  [[nodiscard]] std::vector<NodeId> route_to(Wrap wrap) {
    std::vector<NodeId> corners;
    for (; wrap.id != no_node; wrap = label(wrap).parent) corners.push_back(wrap.corner());
    std::reverse(corners.begin(), corners.end());
    return corners;
  }

  CornerGraph<Finder> graph_;
  std::vector<Node> nodes_;
  std::vector<NodeId> touched_;
  Frontier open_;
  Point start_{0, 0};
  Point goal_{0, 0};
  bool prunes_ = false;
};

}  // namespace wend::detail
