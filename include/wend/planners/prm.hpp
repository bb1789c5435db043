#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/query.hpp"
#include "wend/planners/roadmap.hpp"

namespace wend {

/// For `prm` and its kin.
struct PrmOptions {
  Neighborhood neighborhood = Neighborhood::optimal_nearest();  ///< Which samples are joined.
  std::uint64_t seed = 0;                                       ///< The same seed gives the same path.
  Budget budget{};  ///< An iteration is a sample drawn: by default 50,000 for `prm`, 20,000 for `prm_star`, else 5,000.
};

namespace detail {

enum class PrmKind : std::uint8_t { first_path, optimal, lazy_optimal };

/// Grows a roadmap and searches it in turn.
template <PlanningDomain D, Goal<typename D::State> G, Observer O>
Result<Path<typename D::Motion>> plan_on_roadmap(const D& domain, const typename D::State& start, const G& goal,
                                                 const PrmOptions& options, PrmKind kind, O& observer) {
  const std::size_t samples = kind == PrmKind::first_path ? 50'000 : kind == PrmKind::optimal ? 20'000 : 5'000;
  BudgetMeter meter{options.budget, samples, default_nodes<D>};
  const Query query{domain, start, goal};
  if (const auto fault = query.fault()) return {.status = *fault};
  if (query.is_goal(query.start())) return solved_at_start(domain, query, meter.stats(1));

  RoadmapBuilder roadmap{domain, options.neighborhood, kind == PrmKind::lazy_optimal, options.seed,
                         WindowedSampler{domain, query}};
  Result<Path<typename D::Motion>> best;
  const double lower_bound = optimal_cost_bound(query);
  const NodeId source = roadmap.graph().add(query.start(), observer);
  for (bool more = meter.allows(roadmap.size()); more;) {
    roadmap.add_goals(query, meter, observer);
    // Each batch is half as large again, so searching costs a fixed share of the work.
    more = roadmap.grow_until(meter.iterations() + max_of<std::size_t>(meter.iterations() / 2, 32),
                              max_edges_in(options.budget), meter, observer);
    // However the batch ended, its samples are searched. The next search will take half as long again.
    BudgetMeter overtime = meter.overtime();
    const double began = meter.seconds();
    auto found = roadmap.shortest(source, query, overtime, observer);
    meter.reserve(1.5 * (meter.seconds() - began));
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

/// A roadmap that grows until it holds a path.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> prm(const D& domain, const typename D::State& start, const G& goal,
                                     const PrmOptions& options = {}, O&& observer = {}) {
  return detail::plan_on_roadmap(domain, start, goal, options, detail::PrmKind::first_path, observer);
}

/// PRM* (Karaman and Frazzoli, 2011): a roadmap that grows until the budget ends. Its path tends to the cheapest.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> prm_star(const D& domain, const typename D::State& start, const G& goal,
                                          const PrmOptions& options = {}, O&& observer = {}) {
  return detail::plan_on_roadmap(domain, start, goal, options, detail::PrmKind::optimal, observer);
}

/// Lazy PRM* (Hauser, 2015): the same paths, checking only the edges of candidates. It pays when checks are costly.
template <PlanningDomain D, Goal<typename D::State> G = typename D::State, Observer O = NoObserver>
Result<Path<typename D::Motion>> lazy_prm_star(const D& domain, const typename D::State& start, const G& goal,
                                               const PrmOptions& options = {}, O&& observer = {}) {
  return detail::plan_on_roadmap(domain, start, goal, options, detail::PrmKind::lazy_optimal, observer);
}

}  // namespace wend
