#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "wend/planners/detail/roadmap/objective_roadmap.hpp"
#include "wend/planners/detail/sampling.hpp"

namespace wend::detail {

/// The most edges of a roadmap, unless the budget limits its nodes. At about 50 bytes each, they take 400 MB.
inline constexpr std::size_t default_roadmap_edges = 8'000'000;

[[nodiscard]] inline std::size_t max_edges_in(const Budget& budget) {
  return budget.nodes ? unlimited : default_roadmap_edges;
}

/// The steps of building and searching a roadmap, which `Roadmap` and the PRM planners take in different orders.
template <PlanningDomain D>
class RoadmapBuilder {
 public:
  using State = typename D::State;
  using Motion = typename D::Motion;

  RoadmapBuilder(const D& domain, const Neighborhood& neighborhood, bool lazy, std::uint64_t seed,
                 WindowedSampler<D> sampler)
      : graph_{domain, neighborhood, lazy}, sampler_{std::move(sampler)}, random_{seed} {}

  [[nodiscard]] const RoadmapGraph<D>& graph() const { return graph_; }
  [[nodiscard]] RoadmapGraph<D>& graph() { return graph_; }
  [[nodiscard]] std::size_t size() const { return graph_.key_count(); }

  /// Adds free samples until the meter has counted `iterations`, and returns whether the budget lasted.
  template <Observer O>
  bool grow_until(std::size_t iterations, std::size_t max_edges, BudgetMeter& meter, O& observer) {
    while (meter.iterations() < iterations) {
      if (graph_.edge_count() >= max_edges || !meter.allows(size())) return false;
      const std::optional<State> state = sampler_.next(graph_.domain(), random_);
      if (!state || !graph_.domain().is_free(*state)) continue;
      notify(observer, Sampled<State>{*state});
      graph_.add(canonical(graph_.domain(), *state), observer);
    }
    return true;
  }

  /// Adds the goal, or a few states of a goal region.
  template <Goal<State> G, Observer O>
  void add_goals(const Query<D, G>& query, const BudgetMeter& meter, O& observer) {
    if constexpr (SampleableGoal<G, State>) {
      constexpr int states_per_region = 8;  // Several, since the nearest part of a region is not known.
      for (int goals = query.single_goal ? 1 : states_per_region; goals > 0 && meter.has_room(size()); --goals) {
        if (const std::optional<State> end = query.free_goal(random_, goal_sample_attempts)) graph_.add(*end, observer);
      }
    }
  }

  template <Goal<State> G, Observer O>
  Result<Path<Motion>> shortest(NodeId source, const Query<D, G>& query, BudgetMeter& meter, O& observer) {
    const auto found = cheapest(source, query, meter, observer);
    const Stats stats = meter.stats(size(), meter.iterations());
    if (!found) return {.status = found.status, .stats = stats};

    std::vector<Motion> motions;
    for (std::size_t edge = 1; edge < found.path.size(); ++edge)
      motions.push_back(graph_.verified(found.path[edge - 1], found.path[edge]));
    if (motions.empty()) motions.push_back(graph_.domain().connect(query.start(), query.start()));
    return solved(objective_of(graph_.domain()), Path{std::move(motions)}, stats);
  }

 private:
  template <Goal<State> G, Observer O>
  Result<std::vector<NodeId>> cheapest(NodeId source, const Query<D, G>& query, BudgetMeter& meter, O& observer) {
    const auto is_goal = [&](NodeId vertex) { return query.is_goal(graph_.state(vertex)); };
    const auto estimate = [&](NodeId vertex) { return query.cost_to_go(graph_.state(vertex)); };
    if constexpr (!std::same_as<ObjectiveOf<D>, PathLength>) {
      if (!is_length(objective_of(graph_.domain())))
        return ObjectiveRoadmap{graph_}.search(source, is_goal, estimate, meter, observer);
    }
    const auto verify = [&](NodeId from, NodeId to) { return graph_.verify(from, to, observer) ? 0 : infinity; };
    return LazySearch{graph_, estimate, verify}.run(source, is_goal, meter);
  }

  RoadmapGraph<D> graph_;

  WindowedSampler<D> sampler_;
  Random random_;
};

}  // namespace wend::detail
