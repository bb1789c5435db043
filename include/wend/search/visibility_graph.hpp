#pragma once

#include <any>

#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/stopwatch.hpp"
#include "wend/core/path.hpp"
#include "wend/geometry/line.hpp"
#include "wend/search/detail/observers.hpp"
#include "wend/worlds/planar_world.hpp"

namespace wend {

/// The options of `any_angle` and of a `VisibilityGraph`.
struct AnyAngleOptions {
  Budget budget{};  ///< An iteration closes one corner. By default there is no limit.
};

/// A visibility graph (Lozano-Pérez and Wesley, 1979), which gives the paths of `any_angle` for many queries in one
/// world. It finds the edges of a corner when a query first expands it, and keeps them until the world changes. It
/// refers to the world, which must outlive it. Each thread needs its own graph.
template <PlanarWorld World>
class VisibilityGraph {
 public:
  /// No work is done until the first query.
  explicit VisibilityGraph(const World& world) : world_{&world} {}
  explicit VisibilityGraph(const World&&) = delete;

  /// The shortest path for a point. The observer gets an `Opened` and a `Closed` event for corners.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> query(const Point& start, const Point& goal, const AnyAngleOptions& options = {},
                              O&& observer = {}) {
    return shortest(start, goal, options.budget, detail::erase_observer(observer));
  }

  /// Finds the edges of every corner now, so that no query has to.
  void prepare();

  /// The time that it has spent on work that later queries need not repeat.
  [[nodiscard]] double preparation_seconds() const;

 private:
  template <detail::ErasedObserver O>
  Result<Path<Line<2>>> shortest(const Point& start, const Point& goal, const Budget& budget, const O& observer);

  /// The search for the world as it is now. It may be used for as long as the meter lives.
  auto& current_search(detail::BudgetMeter& meter);

  const World* world_;
  Revision revision_;
  std::any search_;  ///< Empty, or a `detail::VisibilitySearchIn<World>`, which this header need not define.
  detail::Stopwatch::Total earlier_;  ///< All preparation except finding the edges of the present graph.
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/search/visibility_graph-inl.hpp"
#endif
