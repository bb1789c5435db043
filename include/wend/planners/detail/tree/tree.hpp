#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "wend/core/detail/block_vector.hpp"
#include "wend/core/domain.hpp"
#include "wend/core/path.hpp"
#include "wend/neighbors/neighbor_index.hpp"
#include "wend/steering/detail/motion_splitter.hpp"

namespace wend::detail {

/// The tree of an RRT: states, and the checked motions between them. In a tree that grows from the start, the motions
/// lead away from the root (`Direction::to_query`). In one that grows from the goal, they lead towards it.
template <PlanningDomain D>
class Tree {
 public:
  using State = typename D::State;
  using Motion = typename D::Motion;

  Tree(const D& domain, Direction direction)
      : domain_{&domain}, outwards_{direction == Direction::to_query}, splitter_{domain}, index_{domain.steering} {}

  [[nodiscard]] std::size_t size() const { return index_.size(); }
  [[nodiscard]] const State& state(NodeId node) const { return index_.state(node); }
  [[nodiscard]] NodeId parent(NodeId node) const { return parents_[node]; }
  [[nodiscard]] const Motion& edge(NodeId node) const { return edges_[node]; }
  [[nodiscard]] const NeighborIndex<State, decltype(D::steering)>& index() const { return index_; }

  NodeId add_root(const State& state) { return add(no_node, domain_->connect(state, state)); }

  NodeId add(NodeId parent, const Motion& motion) {
    parents_.push_back(parent);
    edges_.push_back(motion);
    return index_.add(far_end(motion));
  }

  /// The end of a motion that is the farther from the root.
  [[nodiscard]] State far_end(const Motion& motion) const { return outwards_ ? motion.to() : motion.from(); }

  void reparent(NodeId node, NodeId parent, const Motion& motion) {
    parents_[node] = parent;
    edges_[node] = motion;
  }

  [[nodiscard]] NodeId nearest(const State& target) const {
    const NodeId node = index_.nearest(target, outwards_ ? Direction::to_query : Direction::from_query).id;
    return node == no_node ? 0 : node;  // No node can be joined to the target, so its motion will not be free.
  }

  /// The motion between a node and `target`, in the direction of this tree's motions.
  [[nodiscard]] Motion link(NodeId node, const State& target) const {
    return outwards_ ? domain_->connect(state(node), target) : domain_->connect(target, state(node));
  }

  /// The STEER function: the part of that motion that lies within `step` of the node.
  [[nodiscard]] Motion step_towards(NodeId node, const State& target, double step) const {
    return outwards_ ? splitter_.head(link(node, target), step) : splitter_.tail(link(node, target), step);
  }

  /// The first distance along a link, at least `length` from its node, at which the steering allows another node.
  [[nodiscard]] double joint_after(const Motion& link, double length) const {
    return splitter_.joint_after(link, length, outwards_);
  }

  /// The part of a link that lies between `begin` and `end` from its node.
  [[nodiscard]] Motion part(const Motion& link, double begin, double end) const {
    const double length = link.length();
    if ((begin == 0 && end >= length) || length == infinity) return link;
    end = min_of(end, length);
    return outwards_ ? link.slice(begin, end) : link.slice(length - end, length - begin);
  }

  /// The motions between a node and its root, in the order in which they are driven. A root has none.
  [[nodiscard]] std::vector<Motion> branch(NodeId node) const {
    std::vector<Motion> motions;

    for (; parents_[node] != no_node; node = parents_[node]) motions.push_back(edges_[node]);
    if (outwards_) std::reverse(motions.begin(), motions.end());
    return motions;
  }

  [[nodiscard]] Path<Motion> path_to(NodeId node) const {
    return Path{parents_[node] == no_node ? std::vector{edges_[node]} : branch(node)};
  }

 private:
  const D* domain_;
  bool outwards_;
  MotionSplitter<D> splitter_;
  NeighborIndex<State, decltype(D::steering)> index_;
  BlockVector<Motion> edges_;
  BlockVector<NodeId> parents_;
};

}  // namespace wend::detail
