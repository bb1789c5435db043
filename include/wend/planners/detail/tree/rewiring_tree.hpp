#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/core/observer.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/neighbor_finder.hpp"
#include "wend/planners/detail/tree/tree.hpp"
#include "wend/planners/neighborhood.hpp"

namespace wend::detail {

/// The tree of RRT*, which knows the cost-to-come of each node and rewires nodes to cheaper parents.
template <PlanningDomain D>
class RewiringTree {
 public:
  using State = typename D::State;
  using Motion = typename D::Motion;

  RewiringTree(const D& domain, const State& root, bool is_goal, const Neighborhood& neighborhood)
      : domain_{&domain}, neighborhood_{neighborhood}, tree_{domain, Direction::to_query} {
    add(no_node, domain.connect(root, root), is_goal);
  }

  [[nodiscard]] const Tree<D>& tree() const { return tree_; }
  [[nodiscard]] std::size_t size() const { return tree_.size(); }
  [[nodiscard]] double cost(NodeId node) const { return links_[node].cost; }
  [[nodiscard]] double best_cost() const { return best_ == no_node ? infinity : cost(best_); }
  [[nodiscard]] Path<Motion> best_path() const { return tree_.path_to(best_); }

  /// Adds the end of a free motion as a plain RRT would.
  template <Observer O>
  NodeId attach(NodeId parent, const Motion& motion, bool is_goal, O& observer) {
    notify(observer, EdgeAdded<Motion>{motion});
    return add(parent, motion, is_goal);
  }

  /// Adds the end of a free motion under its cheapest parent (CHOOSE PARENT), and then offers it as a parent to its
  /// neighbours (REWIRE). `measure` is the volume that is being sampled.
  template <Observer O>
  NodeId insert(NodeId parent, Motion motion, bool is_goal, double measure, O& observer) {
    const State state = motion.to();
    const std::vector<Neighbor>& incoming = incoming_.find(tree_.index(), state, measure);
    const std::vector<Neighbor>& outgoing = D::symmetric ? incoming : outgoing_.find(tree_.index(), state, measure);
    choose_parent(incoming, parent, motion);

    const NodeId node = attach(parent, motion, is_goal, observer);

    for (const Neighbor& neighbor : outgoing) {
      if (!improves(cost(node) + neighbor.distance, cost(neighbor.id))) continue;
      const Motion onward = tree_.link(node, tree_.state(neighbor.id));
      if (!improves(assured_cost(neighbor.id, cost_through(node, onward)), cost(neighbor.id)) ||
          !domain_->is_free(onward))
        continue;
      reparent(neighbor.id, node, onward);
      notify(observer, Rewired<Motion>{onward});
    }
    return node;
  }

  /// The tree of the nodes that are `useful`, the best goal, and their ancestors.
  template <std::predicate<const State&> Useful>
  [[nodiscard]] RewiringTree pruned(const Useful& useful) const {
    std::vector<bool> kept(size());
    for (NodeId node = 0; node < size(); ++node) {
      if (node != best_ && !useful(tree_.state(node))) continue;
      for (NodeId above = node; above != no_node && !kept[above]; above = tree_.parent(above)) kept[above] = true;
    }
    RewiringTree result{*domain_, tree_.state(0), links_[0].is_goal, neighborhood_};
    std::vector<NodeId> old_ids{0};
    for (NodeId parent = 0; parent < old_ids.size(); ++parent) {
      for (NodeId child = links_[old_ids[parent]].first_child; child != no_node; child = links_[child].next_sibling) {
        if (!kept[child]) continue;
        result.add(parent, tree_.edge(child), links_[child].is_goal);
        old_ids.push_back(child);
      }
    }
    return result;
  }

 private:
  struct Links {
    double cost = 0;    ///< The cost-to-come, from the root.
    GearedCost edge{};  ///< The cost of its edge, without a change of gear at the parent.
    NodeId first_child = no_node;
    NodeId next_sibling = no_node;
    int gear = 0;  ///< The gear in which it is reached.
    bool is_goal = false;

    [[nodiscard]] GearedCost branch() const { return {.cost = cost, .last_gear = gear}; }
  };

  /// A gain within rounding does not count, or collinear nodes would be rewired for ever.
  [[nodiscard]] static bool improves(double offered, double known) {
    constexpr double relative_rounding = 1e-12;
    return offered < known * (1 - relative_rounding);
  }

  [[nodiscard]] GearedCost cost_through(NodeId parent, const Motion& motion) const {
    return joined(objective_of(*domain_), links_[parent].branch(), price_of(objective_of(*domain_), motion));
  }

  /// The cost of a new path to a node, plus the change of gear that it may force on the node's children.
  [[nodiscard]] double assured_cost(NodeId node, const GearedCost& offered) const {
    const bool matters = offered.last_gear != links_[node].gear && links_[node].first_child != no_node;
    return offered.cost + (matters ? gear_change_penalty(objective_of(*domain_)) : 0);
  }

  /// Tries the candidates in order of a lower bound on their cost, until none that is left can beat the best free one.
  void choose_parent(const std::vector<Neighbor>& candidates, NodeId& parent, Motion& motion) {
    double known = cost_through(parent, motion).cost;
    candidates_.clear();
    for (const Neighbor& neighbor : candidates) {
      if (const double least = cost(neighbor.id) + neighbor.distance; improves(least, known))
        candidates_.push_back({neighbor.id, least});
    }
    while (!candidates_.empty()) {
      const auto shortest = std::min_element(candidates_.begin(), candidates_.end());
      if (!improves(shortest->distance, known)) return;
      const Motion offered = tree_.link(shortest->id, motion.to());
      if (const double total = cost_through(shortest->id, offered).cost;
          improves(total, known) && domain_->is_free(offered)) {
        parent = shortest->id;
        motion = offered;
        known = total;
      }
      *shortest = candidates_.back();
      candidates_.pop_back();
    }
  }

  NodeId add(NodeId parent, const Motion& motion, bool is_goal) {
    const NodeId node = tree_.add(parent, motion);
    links_.push_back({.edge = price_of(objective_of(*domain_), motion), .is_goal = is_goal});
    if (parent != no_node) links_[node].next_sibling = std::exchange(links_[parent].first_child, node);
    update_cost(node);
    return node;
  }

  void reparent(NodeId node, NodeId parent, const Motion& motion) {
    NodeId* place = &links_[tree_.parent(node)].first_child;
    while (*place != node) place = &links_[*place].next_sibling;
    *place = links_[node].next_sibling;
    links_[node].next_sibling = std::exchange(links_[parent].first_child, node);
    tree_.reparent(node, parent, motion);
    links_[node].edge = price_of(objective_of(*domain_), motion);

    for (stale_.assign(1, node); !stale_.empty();) {
      const NodeId next = stale_.back();
      stale_.pop_back();
      update_cost(next);
      for (NodeId child = links_[next].first_child; child != no_node; child = links_[child].next_sibling)
        stale_.push_back(child);
    }
  }

  void update_cost(NodeId node) {
    if (const NodeId parent = tree_.parent(node); parent != no_node) {
      Links& own = links_[node];
      const GearedCost price = joined(objective_of(*domain_), links_[parent].branch(), own.edge);
      own.cost = price.cost;
      own.gear = price.last_gear;
    }
    if (links_[node].is_goal && cost(node) < best_cost()) best_ = node;
  }

  const D* domain_;
  Neighborhood neighborhood_;
  NeighborFinder<D> incoming_{*domain_, neighborhood_, Direction::to_query};
  NeighborFinder<D> outgoing_{*domain_, neighborhood_, Direction::from_query};
  Tree<D> tree_;
  BlockVector<Links> links_;
  NodeId best_ = no_node;
  // Scratch space, kept so that an iteration allocates nothing.

  std::vector<Neighbor> candidates_;
  std::vector<NodeId> stale_;
};

}  // namespace wend::detail
