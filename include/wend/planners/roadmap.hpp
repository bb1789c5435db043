#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "wend/core/budget.hpp"
#include "wend/core/goal.hpp"
#include "wend/planners/detail/roadmap/roadmap_builder.hpp"
#include "wend/planners/neighborhood.hpp"

namespace wend {

/// For a `Roadmap`.
struct RoadmapOptions {
  Neighborhood neighborhood = Neighborhood::optimal_nearest();  ///< Which samples are joined.
  bool lazy = false;       ///< Check an edge only when it lies on a candidate path.
  std::uint64_t seed = 0;  ///< The same seed gives the same path.
};

/// A probabilistic roadmap (Kavraki, Švestka, Latombe and Overmars, 1996): built once, grown on demand,
/// queried many times. The world may change between calls: the edges near a change are then checked again as paths need
/// them.
template <PlanningDomain D>
class Roadmap {
 public:
  using State = typename D::State;  ///< The domain's.

  /// It begins empty.
  explicit Roadmap(const D& domain, const RoadmapOptions& options = {})
      : builder_{domain, options.neighborhood, options.lazy, options.seed, detail::WindowedSampler{domain}} {}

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
    const detail::NodeId source = builder_.graph().add(ends.start(), observer);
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
