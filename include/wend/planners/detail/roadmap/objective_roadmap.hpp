#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <unordered_map>
#include <vector>

#include "wend/core/objective.hpp"
#include "wend/planners/detail/roadmap/roadmap_graph.hpp"
#include "wend/search/detail/graph/lazy_search.hpp"

namespace wend::detail {

/// A view of a roadmap whose edge costs are an objective's. An edge is offered at its length, which is a lower bound,
/// until it has been verified. If changes of gear have a cost, each state has three vertices: for no gear yet, for
/// forwards and for reverse.
template <PlanningDomain D>
class ObjectiveRoadmap {
 public:
  using Vertex = NodeId;

  explicit ObjectiveRoadmap(RoadmapGraph<D>& graph)
      : graph_{&graph}, gears_{gear_change_penalty(objective_of(graph.domain())) > 0 ? 3U : 1U} {}

  [[nodiscard]] std::size_t key_count() const { return gears_ * graph_->key_count(); }

  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex from, const Visit& visit) const {
    graph_->successors(state_of(from), [&](NodeId state, double length) {
      for (Vertex to = vertex_at(state); to < vertex_at(state + 1); ++to) {
        if (const double offer = cost(from, to, length); offer < infinity) visit(to, offer);
      }
    });
  }

  template <std::invocable<Vertex, double> Visit>
  void predecessors(Vertex to, const Visit& visit) const {
    graph_->predecessors(state_of(to), [&](NodeId state, double length) {
      for (Vertex from = vertex_at(state); from < vertex_at(state + 1); ++from) {
        if (const double offer = cost(from, to, length); offer < infinity) visit(from, offer);
      }
    });
  }

  /// Searches lazily. The arguments and the path are in terms of the roadmap's own vertices.
  template <std::predicate<NodeId> IsGoal, Heuristic<NodeId> H, Observer O>
  Result<std::vector<NodeId>> search(NodeId source, const IsGoal& is_goal, const H& estimate, BudgetMeter& meter,
                                     O& observer) {
    LazySearch search{*this, [&](Vertex vertex) { return estimate(state_of(vertex)); },
                      [&](Vertex from, Vertex to) { return verify(from, to, observer); }};
    auto found = search.run(vertex_at(source), [&](Vertex vertex) { return is_goal(state_of(vertex)); }, meter);
    for (NodeId& vertex : found.path) vertex = state_of(vertex);
    return found;
  }

 private:
  [[nodiscard]] NodeId state_of(Vertex vertex) const { return vertex / gears_; }

  /// The first vertex of a state, which stands for no gear yet.
  [[nodiscard]] Vertex vertex_at(NodeId state) const { return state * gears_; }

  template <Observer O>
  double verify(Vertex from, Vertex to, O& observer) {
    if (!graph_->verify(state_of(from), state_of(to), observer)) return infinity;
    if (const std::uint64_t edge = edge_key(state_of(from), state_of(to)); !costs_.contains(edge))
      costs_[edge] = price_of(objective_of(graph_->domain()), graph_->verified(state_of(from), state_of(to)));
    return cost(from, to, 0);
  }

  [[nodiscard]] int gear_at(Vertex vertex) const {
    return vertex % gears_ == 2 ? -1 : static_cast<int>(vertex % gears_);
  }

  /// The cost of an edge as far as it is known. It is infinite if the edge ends in another gear than that of `to`.
  [[nodiscard]] double cost(Vertex from, Vertex to, double length) const {
    const auto known = costs_.find(edge_key(state_of(from), state_of(to)));
    if (known == costs_.end()) return length;
    const GearedCost price = joined(objective_of(graph_->domain()), {.last_gear = gear_at(from)}, known->second);
    return price.last_gear == gear_at(to) ? price.cost : infinity;
  }

  RoadmapGraph<D>* graph_;
  NodeId gears_;
  std::unordered_map<std::uint64_t, GearedCost> costs_;
};

}  // namespace wend::detail
