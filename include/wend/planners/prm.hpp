#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/planners/roadmap.hpp"

namespace wend {

/// The options of `prm`, `prm_star` and `lazy_prm_star`.
struct PrmOptions {
  Neighborhood neighborhood = Neighborhood::optimal_nearest();  ///< Which samples are joined.
  std::uint64_t seed = 0;                                       ///< The same seed gives the same path.
  /// An iteration draws a sample. By default `prm` draws 50,000, `prm_star` 20,000, `lazy_prm_star` 5,000. 5,000.
  Budget budget{};
};

namespace detail {

enum class PrmKind : std::uint8_t { first_path, optimal, lazy_optimal };

/// The default number of samples. A planner that uses them all, or that searches lazily, gets fewer.
[[nodiscard]] constexpr std::size_t default_roadmap_samples(PrmKind kind) {
  return kind == PrmKind::first_path ? 50'000 : kind == PrmKind::optimal ? 20'000 : 5'000;
}

/// Alternates between adding a batch of samples to a roadmap and searching it.
template <PlanningDomain D, Goal<typename D::State> G, Observer O>
Result<Path<typename D::Motion>> plan_on_roadmap(const D& domain, const typename D::State& start, const G& goal,
                                                 const PrmOptions& options, PrmKind kind, O& observer) {
  constexpr std::size_t min_batch = 32;      // In samples. Fewer would seldom change the path.
  constexpr double next_search_ratio = 1.5;  // The next search has a roadmap that is half as large again.
  BudgetMeter meter{options.budget, default_roadmap_samples(kind), default_nodes<D>};
  const Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};
  if (query.is_goal(query.start())) return solved_at_start(domain, query, meter.stats(1));

  RoadmapBuilder roadmap{domain, options.neighborhood, kind == PrmKind::lazy_optimal, options.seed,
                         WindowedSampler{domain, query}};
  Result<Path<typename D::Motion>> best;
  const double lower_bound = optimal_cost_bound(query) * least_cost_per_length(objective_of(domain));
  const NodeId source = roadmap.graph().add(query.start(), observer);
  for (bool more = meter.allows(roadmap.size()); more;) {
    roadmap.add_goals(query, meter, observer);
    // Each batch grows the roadmap by half, so searching takes a fixed share of the work.
    more = roadmap.grow_until(meter.iterations() + max_of<std::size_t>(meter.iterations() / 2, min_batch),
                              max_edges_in(options.budget), meter, observer);
    // A batch is searched even if the time ran out in it, so time is reserved for the next search.
    BudgetMeter overtime = meter.overtime();
    const double began = meter.seconds();
    auto found = roadmap.shortest(source, query, overtime, observer);
    meter.reserve(next_search_ratio * (meter.seconds() - began));
    if (found.cost >= best.cost) continue;
    best = std::move(found);
    notify(observer, Improved{best.cost, meter.seconds(), meter.iterations()});
    if (kind == PrmKind::first_path || best.cost <= lower_bound || meter.satisfied_by(best.cost)) break;
  }
  if (!best) best.status = meter.reason();
  best.stats = meter.stats(roadmap.size());
  return best;
}

}  // namespace detail

/// PRM, the probabilistic roadmap (Kavraki, Švestka, Latombe and Overmars, 1996), grown until it holds a path.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> prm(const D& domain, const typename D::State& start, const G& goal,
                                     const PrmOptions& options = {}, O&& observer = {}) {
  return detail::plan_on_roadmap(domain, start, goal, options, detail::PrmKind::first_path, observer);
}

/// PRM* (Karaman and Frazzoli, 2011), which grows its roadmap until the budget ends. It is asymptotically optimal.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> prm_star(const D& domain, const typename D::State& start, const G& goal,
                                          const PrmOptions& options = {}, O&& observer = {}) {
  return detail::plan_on_roadmap(domain, start, goal, options, detail::PrmKind::optimal, observer);
}

/// Lazy PRM* (Hauser, 2015), which finds the paths of PRM* but checks only the edges of candidate paths. It pays when
/// collision checks are costly.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> lazy_prm_star(const D& domain, const typename D::State& start, const G& goal,
                                               const PrmOptions& options = {}, O&& observer = {}) {
  return detail::plan_on_roadmap(domain, start, goal, options, detail::PrmKind::lazy_optimal, observer);
}

}  // namespace wend
