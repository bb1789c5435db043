#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include "wend/core/budget.hpp"
#include "wend/core/detail/interrupted.hpp"
#include "wend/core/path.hpp"
#include "wend/search/detail/polyline.hpp"
#include "wend/search/detail/visibility/grid_corners.hpp"
#include "wend/search/detail/visibility/scene_corners.hpp"
#include "wend/search/detail/visibility/visibility_search.hpp"
#include "wend/steering/straight.hpp"

namespace wend {

/// For `any_angle` and a `VisibilityGraph`.
struct AnyAngleOptions {
  Budget budget{};  ///< An iteration is a corner closed. By default there is no limit.
};

/// Gives the paths of `any_angle` for many queries in one world. It finds out what a corner sees when a query first
/// passes it, and remembers that until the world changes. It refers to the world. Each thread needs its own.
template <PlanarWorld World>
class VisibilityGraph {
 public:
  /// Does no work yet.
  explicit VisibilityGraph(const World& world) : world_{&world} {}
  explicit VisibilityGraph(const World&&) = delete;

  /// The shortest path for a point. The observer hears of corners that are `Opened` and `Closed`.
  template <Observer O = NoObserver>
  Result<Path<Line<2>>> query(const Point& start, const Point& goal, const AnyAngleOptions& options = {},
                              O&& observer = {}) {
    detail::BudgetMeter meter{options.budget, detail::unlimited, detail::unlimited};
    try {
      return shortest(start, goal, meter, observer);
    } catch (const detail::Interrupted&) {
      return {.status = meter.reason(), .stats = meter.stats()};
    }
  }

  /// Looks from every corner now, so that no query has to.
  void prepare() {
    detail::BudgetMeter meter{{}, detail::unlimited};
    search(meter).graph().prepare();
  }

  /// How much of all its time went on work that later queries are spared.
  [[nodiscard]] double preparation_seconds() const {
    return earlier_.seconds + (search_ ? search_->graph().seconds() : 0);
  }

 private:
  using Finder = std::conditional_t<std::same_as<World, Scene>, detail::SceneCorners, detail::GridCorners>;

  template <Observer O>
  Result<Path<Line<2>>> shortest(const Point& start, const Point& goal, detail::BudgetMeter& meter, O& observer) {
    const Finder& finder = search(meter).graph().finder();
    if (!finder.is_visible(start, start)) return {.status = Status::invalid_start};
    if (!finder.is_visible(goal, goal)) return {.status = Status::invalid_goal};
    if (finder.is_visible(start, goal)) return detail::solved(Path<Line<2>>{{{start, goal}}}, meter.stats());

    const auto viewpoint_of = [&](const Point& end) {
      return finder.is_visible(end, finder.viewpoint(end)) ? finder.viewpoint(end) : end;
    };
    auto [status, points, cost, stats] = route({viewpoint_of(start), viewpoint_of(goal)}, meter, observer);
    if (status != Status::solved) return {.status = status, .stats = stats};
    points.insert(points.begin(), start);
    points.push_back(goal);
    detail::pull_taut(points, [&](const Point& from, const Point& corner, const Point& to) {
      const double bend = std::abs(detail::cross(corner - from, to - corner));
      return bend <= 4 * finder.offset() * ((corner - from).norm() + (to - corner).norm()) &&
             finder.is_visible(from, to);
    });
    return detail::solved(connect_all(Straight{}, points), meter.stats(stats.nodes, stats.closed));
  }

  /// For the world as it is now. It may be used for as long as the meter lives.
  [[nodiscard]] detail::VisibilitySearch<Finder>& search([[maybe_unused]] detail::BudgetMeter& meter) {
    if (search_ && revision_ == world_->revision()) {
      if constexpr (std::same_as<World, Scene>) search_->graph().finder().use(meter);
      return *search_;
    }
    earlier_.seconds = preparation_seconds();
    const detail::Stopwatch stopwatch{earlier_};
    search_.reset();
    revision_ = world_->revision();
    if constexpr (std::same_as<World, Scene>) return search_.emplace(Finder{*world_, meter});
    else return search_.emplace(Finder{*world_});
  }

  /// From eye to eye. Moving the corners out by a hair can make a stride touch what it all but grazed, so each is put
  /// to the exact test, and the search repeated without one that fails.
  template <Observer O>
  [[nodiscard]] Result<std::vector<Point>> route(detail::VisibilityQuery query, detail::BudgetMeter& meter,
                                                 O& observer) {
    const Finder& finder = search_->graph().finder();
    if (finder.is_visible(query.start, query.goal))
      return {.status = Status::solved, .path = {query.start, query.goal}};
    for (;;) {
      auto [status, corners, cost, stats] = search_->run(query, meter, observer);
      if (status != Status::solved) return {.status = status, .stats = stats};
      corners.push_back(detail::no_node);
      std::vector<Point> points{query.start};
      const std::size_t rejected = query.rejected.size();
      for (detail::NodeId from = detail::no_node; const detail::NodeId to : corners) {
        points.push_back(to == detail::no_node ? query.goal : finder.waypoint(to));
        if (!finder.is_visible(points.end()[-2], points.back())) query.rejected.emplace_back(from, to);
        from = to;
      }
      if (query.rejected.size() == rejected) return {.status = status, .path = std::move(points), .stats = stats};
    }
  }

  const World* world_;
  Revision revision_;
  std::optional<detail::VisibilitySearch<Finder>> search_;
  detail::Stopwatch::Total earlier_;  ///< All preparation but that of the present graph.
};

}  // namespace wend
