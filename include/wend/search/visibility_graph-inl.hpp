#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>
#include <vector>

#include "wend/search/detail/polyline.hpp"
#include "wend/search/detail/visibility/grid_corners.hpp"
#include "wend/search/detail/visibility/scene_corners.hpp"
#include "wend/search/detail/visibility/visibility_search.hpp"
#include "wend/search/visibility_graph.hpp"
#include "wend/steering/straight.hpp"

namespace wend {
namespace detail {

template <PlanarWorld World>
using VisibilitySearchIn = VisibilitySearch<std::conditional_t<std::same_as<World, Scene>, SceneCorners, GridCorners>>;

/// The shortest polyline between two viewpoints. Offsetting the corners can make an edge touch an obstacle that it only
/// just missed. So each edge of the answer gets the exact test, and the search is repeated without those that fail.
template <CornerFinder Finder, Observer O>
Result<std::vector<Point>> verified_polyline(VisibilitySearch<Finder>& search, VisibilityQuery query,
                                             BudgetMeter& meter, O& observer) {
  const Finder& finder = search.graph().finder();
  if (finder.is_visible(query.start, query.goal)) return {.status = Status::solved, .path = {query.start, query.goal}};
  for (;;) {
    auto [status, corners, cost, stats] = search.run(query, meter, observer);
    if (status != Status::solved) return {.status = status, .stats = stats};

    corners.push_back(no_node);
    std::vector<Point> points{query.start};
    const std::size_t rejected = query.rejected.size();
    for (NodeId from = no_node; const NodeId to : corners) {
      points.push_back(to == no_node ? query.goal : finder.waypoint(to));
      if (!finder.is_visible(points.end()[-2], points.back())) query.rejected.emplace_back(from, to);
      from = to;
    }
    if (query.rejected.size() == rejected) return {.status = status, .path = std::move(points), .stats = stats};
  }
}

template <CornerFinder Finder, Observer O>
Result<Path<Line<2>>> shortest_visible_path(VisibilitySearch<Finder>& search, const Point& start, const Point& goal,
                                            BudgetMeter& meter, O& observer) {
  const Finder& finder = search.graph().finder();
  if (!finder.is_visible(start, start)) return {.status = Status::invalid_start};
  if (!finder.is_visible(goal, goal)) return {.status = Status::invalid_goal};
  if (finder.is_visible(start, goal)) return solved(Path<Line<2>>{{{start, goal}}}, meter.stats());

  const auto viewpoint = [&](const Point& end) {
    return finder.is_visible(end, finder.viewpoint(end)) ? finder.viewpoint(end) : end;
  };
  auto [status, points, cost, stats] = verified_polyline(search, {viewpoint(start), viewpoint(goal)}, meter, observer);
  if (status != Status::solved) return {.status = status, .stats = stats};
  points.insert(points.begin(), start);
  points.push_back(goal);

  // A waypoint within this many offsets of the line through its neighbours is no real turn, and is dropped.
  constexpr double collinear_offsets = 4;
  pull_taut(points, [&](const Point& from, const Point& corner, const Point& to) {
    const double bend = std::abs(cross(corner - from, to - corner));
    return bend <= collinear_offsets * finder.offset() * ((corner - from).norm() + (to - corner).norm()) &&
           finder.is_visible(from, to);
  });
  return solved(connect_all(Straight{}, points), meter.stats(stats.nodes, stats.closed));
}

}  // namespace detail

template <PlanarWorld World>
auto& VisibilityGraph<World>::current_search([[maybe_unused]] detail::BudgetMeter& meter) {
  using Search = detail::VisibilitySearchIn<World>;
  if (auto* const kept = std::any_cast<Search>(&search_); kept != nullptr && revision_ == world_->revision()) {
    if constexpr (std::same_as<World, Scene>) kept->graph().finder().set_meter(meter);
    return *kept;
  }
  earlier_.seconds = preparation_seconds();
  const detail::Stopwatch stopwatch{earlier_};
  search_.reset();
  revision_ = world_->revision();
  if constexpr (std::same_as<World, Scene>) return search_.emplace<Search>(detail::SceneCorners{*world_, meter});
  else return search_.emplace<Search>(detail::GridCorners{*world_});
}

template <PlanarWorld World>
void VisibilityGraph<World>::prepare() {
  detail::BudgetMeter meter{{}, detail::unlimited};
  current_search(meter).graph().prepare();
}

template <PlanarWorld World>
double VisibilityGraph<World>::preparation_seconds() const {
  const auto* const search = std::any_cast<detail::VisibilitySearchIn<World>>(&search_);
  return earlier_.seconds + (search != nullptr ? search->graph().seconds() : 0);
}

template <PlanarWorld World>
template <detail::ErasedObserver O>
Result<Path<Line<2>>> VisibilityGraph<World>::shortest(const Point& start, const Point& goal, const Budget& budget,
                                                       const O& observer) {
  detail::BudgetMeter meter{budget, detail::unlimited, detail::unlimited};
  try {
    return detail::shortest_visible_path(current_search(meter), start, goal, meter, observer);
  } catch (const detail::Interrupted&) {
    return {.status = meter.reason(), .stats = meter.stats()};
  }
}

}  // namespace wend
