#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "wend/core/budget.hpp"
#include "wend/core/goal.hpp"
#include "wend/planners/detail/roadmap/roadmap_builder.hpp"
#include "wend/planners/neighborhood.hpp"

namespace wend {

/// The options of a `Roadmap`.
struct RoadmapOptions {
  Neighborhood neighborhood = Neighborhood::optimal_nearest();  ///< Which samples are joined.
  bool lazy = false;       ///< Whether an edge is checked only when it lies on a candidate path.
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
};

/// A multi-query probabilistic roadmap (Kavraki, Švestka, Latombe and Overmars, 1996), which can be grown on demand.
/// The world may change between calls. The edges near a change are then checked again as paths need them.
template <PlanningDomain D>
class Roadmap {
 public:
  using State = typename D::State;  ///< The domain's state type.

  /// Makes an empty roadmap, with its own copy of the domain.
  explicit Roadmap(const D& domain, const RoadmapOptions& options = {})
      : builder_{domain, options.neighborhood, options.lazy, options.seed, detail::WindowedSampler{domain}} {}

  /// The number of vertices.
  [[nodiscard]] std::size_t size() const { return builder_.size(); }

  /// The number of motions that have been checked for collision.
  [[nodiscard]] std::size_t checks() const { return builder_.graph().checks(); }

  /// Draws one sample in each iteration, 1,000 by default, and adds those that are free.
  template <Observer O = NoObserver>
  void grow(const Budget& budget = {}, O&& observer = {}) {
    constexpr std::size_t default_iterations = 1000;
    detail::BudgetMeter meter{budget, default_iterations, detail::default_nodes<D>};
    invalidate_changed_edges();
    builder_.grow_until(detail::unlimited, detail::max_edges_in(budget), meter, observer);
  }

  /// The cheapest path in the roadmap as it is. The start and the goal are added to it, and stay. An iteration closes
  /// one vertex. If the roadmap holds no path, the status is `budget_exhausted`, because growing it may help.
  template <Goal<State> G = State, Observer O = NoObserver>
  Result<Path<typename D::Motion>> query(const State& start, const G& goal, const Budget& budget = {},
                                         O&& observer = {}) {
    detail::BudgetMeter meter{budget, detail::unlimited, detail::unlimited};
    const detail::Query ends{builder_.graph().domain(), start, goal};
    if (const auto fault = ends.fault()) return {.status = *fault};
    invalidate_changed_edges();
    const NodeId source = builder_.graph().add(ends.start(), observer);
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

  /// Forgets the checks that a change of the world may have outdated. If the checker cannot report changes, every path
  /// is checked again, and the blocked edges only when no path is left.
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
