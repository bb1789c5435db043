#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "wend/neighbors/neighbor_index.hpp"
#include "wend/planners/detail/hybrid_astar/holonomic_heuristic.hpp"
#include "wend/planners/detail/hybrid_astar/primitive_graph.hpp"
#include "wend/planners/detail/hybrid_astar/search_ends.hpp"
#include "wend/search/detail/best_first.hpp"

namespace wend::detail {

/// One half of the bidirectional Hybrid A*: a search forwards from the start, or backwards from the goal, at one
/// resolution. It is not movable, because its heuristic points to it.
template <CarDomain D>
class HalfSearch {
 public:
  using Vertex = typename PrimitiveGraph<D>::Vertex;

  /// Side 0 searches forwards from the start.
  HalfSearch(const D& domain, SearchEnds& ends, std::size_t side, const Resolution& resolution,
             const CarCost<D>& objective, double epsilon)
      : domain_{domain},
        graph_{domain, ends.roots(side).front(), resolution, side == 0 ? 1 : -1, objective},
        forwards_{side == 0},
        targets_{ends.roots(1 - side)},
        heuristic_{ends.heuristic(side)},
        unknown_way_penalty_{2 * ends.lattice().side()},
        search_{graph_, Estimate{this}, epsilon},
        closed_poses_{domain.steering} {
    // Roots count as cut short, so that those of a goal region fall in the finest cells.
    for (const Pose& root : ends.roots(side)) search_.add_root({.pose = root, .cut_short = true});
  }
  HalfSearch(const HalfSearch&) = delete;
  HalfSearch& operator=(const HalfSearch&) = delete;

  [[nodiscard]] std::size_t size() const { return search_.size(); }
  [[nodiscard]] const Pose& pose(NodeId node) const { return search_[node].vertex.pose; }
  [[nodiscard]] double cost(NodeId node) const { return search_[node].cost; }
  [[nodiscard]] int gear(NodeId node) const { return search_[node].vertex.gear; }

  /// Whether a curve of the steering's may begin or end at a node.
  [[nodiscard]] bool can_join(NodeId node) const { return search_[node].vertex.curvature == 0; }

  /// The weighted f of the next node that it will close.
  [[nodiscard]] double least_priority() const { return search_.least_priority(); }

  NodeId close_next() {
    const NodeId node = search_.close_next();
    if (node != no_node && can_join(node)) {
      closed_poses_.add(pose(node));
      closed_nodes_.push_back(node);
    }
    return node;
  }

  void expand(NodeId node) { search_.expand(node); }

  /// The closed node with the shortest curve to or from a pose of the other half, or `no_node` if none is within
  /// `radius`.
  [[nodiscard]] NodeId nearest(const Pose& other, double radius) const {
    const NodeId found =
        closed_poses_.nearest(other, forwards_ ? Direction::to_query : Direction::from_query, radius).id;
    return found == no_node ? no_node : closed_nodes_[found];
  }

  /// The length of the curve between a pose of this half and one of the other.
  [[nodiscard]] double distance(const Pose& own, const Pose& other) const {
    return forwards_ ? domain_.steering.distance(own, other) : domain_.steering.distance(other, own);
  }

  /// The move between a node and its parent, as the car drives it. A root has none.
  [[nodiscard]] std::optional<Curve> edge(NodeId node) const {
    if (search_[node].parent == no_node) return std::nullopt;
    const Curve outwards = graph_.move(pose(search_[node].parent), search_[node].vertex);
    return forwards_ ? outwards : outwards.reversed();
  }

  /// The moves between a node and its root, in the order in which they are driven.
  [[nodiscard]] std::vector<Curve> branch(NodeId node) const {
    std::vector<Curve> curves;
    for (; const auto move = edge(node); node = search_[node].parent) curves.push_back(*move);
    if (forwards_) std::reverse(curves.begin(), curves.end());
    return curves;
  }

 private:
  /// The larger of two heuristics: the nonholonomic one ignores obstacles, and the holonomic one ignores turning.
  struct Estimate {
    const HalfSearch* half;

    double operator()(const Vertex& vertex) const {
      const Pose& target = half->targets_.front();
      const double direct = half->targets_.size() == 1 ? half->distance(vertex.pose, target)
                                                       : (vertex.pose.position() - target.position()).norm();
      const double detour = half->heuristic_.at(vertex.pose.position());
      // Where the lattice holds no path there may still be one, but it is tried late.
      return detour < infinity ? max_of(direct, detour) : direct + half->unknown_way_penalty_;
    }
  };

  const D& domain_;
  PrimitiveGraph<D> graph_;
  bool forwards_;
  const std::vector<Pose>& targets_;
  HolonomicHeuristic& heuristic_;
  double unknown_way_penalty_;
  BestFirst<PrimitiveGraph<D>, Estimate> search_;
  NeighborIndex<Pose, decltype(D::steering)> closed_poses_;
  std::vector<NodeId> closed_nodes_;
};

}  // namespace wend::detail
