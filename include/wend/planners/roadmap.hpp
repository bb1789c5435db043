#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>
#include "wend/planners/detail/sampling.hpp"
#include "wend/search/detail/best_first.hpp"

#include "wend/core/budget.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/core/goal.hpp"
#include "wend/core/path.hpp"
#include "wend/planners/detail/roadmap/objective_roadmap.hpp"
#include "wend/planners/detail/roadmap/roadmap_graph.hpp"
#include "wend/search/detail/graph/lazy_search.hpp"

namespace wend {

/// For a `Roadmap`.
struct RoadmapOptions {
  Neighborhood neighborhood = Neighborhood::optimal_nearest();  ///< Which samples are joined.
  bool lazy = false;       ///< Check an edge only when it lies on a candidate path.
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
};

namespace detail {

/// Unless a budget bounds the nodes. An edge takes about 50 bytes, and a vertex has tens of them.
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

  RoadmapBuilder(const D& domain, const RoadmapOptions& options, WindowedSampler<D> sampler)
      : graph_{domain, options.neighborhood, options.lazy}, sampler_{std::move(sampler)}, random_{options.seed} {}

  [[nodiscard]] const RoadmapGraph<D>& graph() const { return graph_; }
  [[nodiscard]] RoadmapGraph<D>& graph() { return graph_; }
  [[nodiscard]] std::size_t size() const { return graph_.key_count(); }

  template <Observer O>
  NodeId add(const State& state, O& observer) {
    return graph_.add(state, observer);
  }

  /// Samples until the meter has counted `iterations`, and says whether the budget lasted.
  template <Observer O>
  bool grow_until(std::size_t iterations, std::size_t max_edges, BudgetMeter& meter, O& observer) {
    while (meter.iterations() < iterations) {
      if (graph_.edge_count() >= max_edges || !meter.allows(size())) return false;
      const std::optional<State> state = sampler_.next(graph_.domain(), random_);
      if (!state || !graph_.domain().is_free(*state)) continue;
      notify(observer, Sampled<State>{*state});
      add(canonical(graph_.domain(), *state), observer);
    }
    return true;
  }

  /// The goal, or a few states of a region.
  template <Goal<State> G, Observer O>
  void add_goals(const Query<D, G>& query, const BudgetMeter& meter, O& observer) {
    if constexpr (SampleableGoal<G, State>) {
      for (int goals = query.single_goal ? 1 : 8; goals > 0 && meter.has_room(size()); --goals) {
        if (const std::optional<State> end = query.free_goal(random_, 16)) add(*end, observer);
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
    const auto is_goal = [&](NodeId place) { return query.is_goal(graph_.state(place)); };
    const auto estimate = [&](NodeId place) { return query.cost_to_go(graph_.state(place)); };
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

}  // namespace detail

/// A probabilistic roadmap (Kavraki, Švestka, Latombe and Overmars, 1996): built once, grown on demand,
/// queried many times. The world may change between calls: the edges near a change are then checked again as paths need
/// them.
template <PlanningDomain D>
class Roadmap {
 public:
  using State = typename D::State;  ///< The domain's.

  /// It begins empty.
  explicit Roadmap(const D& domain, const RoadmapOptions& options = {})
      : builder_{domain, options, detail::WindowedSampler{domain}} {}

  /// How many vertices it has.
  [[nodiscard]] std::size_t size() const { return builder_.size(); }

  /// How many motions have been checked for collision.
  [[nodiscard]] std::size_t checks() const { return builder_.graph().checks(); }

  /// Draws a sample an iteration, 1,000 by default, and adds those that are free.
  template <Observer O = NoObserver>
  void grow(const Budget& budget = {}, O&& observer = {}) {
    detail::BudgetMeter meter{budget, 1000, detail::default_nodes<D>};
    invalidate_changed_edges();
    builder_.grow_until(detail::unlimited, detail::max_edges_in(budget), meter, observer);
  }

  /// The cheapest path in the roadmap as it is. The start and the goal join it, and stay.
  /// An iteration is a vertex closed. If the roadmap holds no path, that is no proof that there is none, so the status
  /// is `budget_exhausted`: growing it may help.
  template <Goal<State> G = State, Observer O = NoObserver>
  Result<Path<typename D::Motion>> query(const State& start, const G& goal, const Budget& budget = {},
                                         O&& observer = {}) {
    detail::BudgetMeter meter{budget, detail::unlimited, detail::unlimited};
    const detail::Query ends{builder_.graph().domain(), start, goal};
    if (const auto fault = ends.fault()) return {.status = *fault};
    invalidate_changed_edges();
    const detail::NodeId source = builder_.add(ends.start(), observer);
    builder_.add_goals(ends, meter.inner(), observer);
    auto found = builder_.shortest(source, ends, meter, observer);
    if (!Revised<Checker> && found.status == Status::no_path) {
      builder_.graph().forget_blocked_edges();
      found = builder_.shortest(source, ends, meter, observer);
    }
    if (found.status == Status::no_path) found.status = Status::budget_exhausted;
    return found;
  }

 private:
  using Checker = decltype(D::checker);

  /// A checker that cannot tell of changes has every path checked again, and its blocked edges only if there is none.
  void invalidate_changed_edges() {
    detail::RoadmapGraph<D>& graph = builder_.graph();
    const Checker& checker = graph.domain().checker;
    const detail::RevisionOf<Checker> before = std::exchange(revision_, detail::revision_of(checker));
    if (Revised<Checker> && before == revision_) return;
    if constexpr (requires(const State& state) {
                    checker.changes_since(before).front().contains(detail::reference_point(state));
                  }) {
      graph.forget_edges_through(checker.changes_since(before));
    } else {
      if (Revised<Checker>) graph.forget_blocked_edges();
      graph.forget_free_edges();
    }
  }

  detail::RevisionOf<Checker> revision_{};
  detail::RoadmapBuilder<D> builder_;
};

}  // namespace wend
