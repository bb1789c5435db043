#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/navigation/detail/map/region_graph.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/polyline.hpp"
#include "wend/worlds/detail/connectivity_test.hpp"

namespace wend::detail::routing {

/// A line that shows which way round things a route should go.
struct GuidePath {
  /// `no_path` if the floor does not join the ends, and `budget_exhausted` also if it is too wide to search.
  Status status = Status::no_path;
  std::vector<Point> points{};
  double cost = 0;             ///< To a disc as wide as the robot.
  bool is_doubtful = false;    ///< It passes a place that seems too narrow.
  std::size_t nodes = 0;       ///< That the search reached.
  bool is_walled_off = false;  ///< A flood has proved that there is no way.
};

/// A floor with two more vertices, at the ends of a query.
class QueryGraph {
 public:
  using Vertex = NodeId;
  static constexpr Vertex source = 0;
  static constexpr Vertex target = 1;

  QueryGraph(RegionGraph& floor, const Point& from, const Point& to) : floor_{&floor}, ends_{from, to} {
    floor.entries(to, [&](Vertex patch, double cost) { exits_.emplace_back(patch + 2, cost); });
  }

  [[nodiscard]] static std::size_t key_count() { return 2; }

  /// How many tiles a search has gone through, whether or not they had been made before.
  [[nodiscard]] std::size_t tiles_entered() const { return tiles_entered_; }
  [[nodiscard]] const Point& point(Vertex vertex) const {
    return vertex < 2 ? ends_[vertex] : floor_->point(vertex - 2);
  }

  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex from, const Visit& visit) const {
    const auto visit_patch = [&](Vertex patch, double cost) { visit(patch + 2, cost); };
    if (from != source) enter(RegionGraph::slot_of(from - 2));
    if (from == source) floor_->entries(point(source), visit_patch);
    else floor_->successors(from - 2, visit_patch);
    for (const auto& [exit, cost] : exits_) {
      if (exit == from) visit(target, cost);
    }
  }

 private:
  void enter(std::size_t slot) const {
    if (slot >= is_entered_.size()) is_entered_.resize(2 * slot + 1);
    if (!is_entered_[slot]) ++tiles_entered_;
    is_entered_[slot] = true;
  }

  RegionGraph* floor_;
  std::array<Point, 2> ends_;
  std::vector<std::pair<Vertex, double>> exits_;
  mutable std::vector<bool> is_entered_;
  mutable std::size_t tiles_entered_ = 0;
};

/// Weighted A* from one point of a floor to another, a step at a time. Its parts refer to one another, so it stays put.
class GuideSearch {
 public:
  GuideSearch(RegionGraph& floor, const Point& from, const Point& to)
      : graph_{floor, from, to}, doubt_{floor.doubt()}, search_{graph_, Towards{&graph_, to}, 1.1} {
    search_.add_root(QueryGraph::source);
  }
  GuideSearch(const GuideSearch&) = delete;
  GuideSearch& operator=(const GuideSearch&) = delete;

  [[nodiscard]] std::size_t size() const { return search_.size(); }
  [[nodiscard]] std::size_t tiles_entered() const { return graph_.tiles_entered(); }

  /// The answer, once there is one.
  std::optional<GuidePath> step() {
    const NodeId node = search_.close_next();
    if (node == no_node) return GuidePath{.nodes = size()};
    if (search_[node].vertex != QueryGraph::target) {
      search_.expand(node);
      return std::nullopt;
    }
    GuidePath guide{.status = Status::solved, .is_doubtful = search_[node].cost >= doubt_, .nodes = size()};
    for (const NodeId vertex : search_.path_to(node)) guide.points.push_back(graph_.point(vertex));
    return guide;
  }

 private:
  struct Towards {
    const QueryGraph* graph;
    Point goal;
    double operator()(NodeId vertex) const { return (graph->point(vertex) - goal).norm(); }
  };

  QueryGraph graph_;
  double doubt_;
  BestFirst<QueryGraph, Towards> search_;
};

/// A search that is slow to end is joined by a slower one from the goal, which soon finds out if that is shut in.
/// One that must make many tiles also calls `flood(tiles)`, which is quicker still, and says whether it is hopeless.
template <std::predicate<std::size_t> Flood>
[[nodiscard]] GuidePath find_guide(RegionGraph& floor, const Point& start, const Point& goal, const Flood& flood,
                                   BudgetMeter& meter) {
  constexpr std::size_t most_tiles = 20'000;  // It bounds the memory. A wider search takes a coarser floor.
  std::size_t next_flood = floor.field().tiles() + 64;
  GuideSearch forwards{floor, start, goal};
  std::optional<GuideSearch> backwards;
  for (std::size_t step = 1; meter.allows(forwards.size()) && forwards.tiles_entered() < most_tiles; ++step) {
    if (const std::optional<GuidePath> guide = forwards.step()) return *guide;
    if (floor.field().tiles() >= next_flood) {
      if (flood(512)) return {.nodes = forwards.size(), .is_walled_off = true};
      next_flood += 32;
    }
    if (step < 1000 || step % 8 != 0) continue;
    if (!backwards) backwards.emplace(floor, goal, start);
    if (std::optional<GuidePath> guide = backwards->step()) {
      std::reverse(guide->points.begin(), guide->points.end());
      return *guide;
    }
  }
  return {.status = meter.reason()};
}

/// Removes the corners of a guide path that save less than they cost, and sets its cost.
inline void straighten(const RegionGraph& graph, GuidePath& guide) {
  // Less than a knot costs, since path optimisation can remove a corner but seldom finds one that is missing.
  const double corner_cost = graph.model().knot_cost() / 3;
  struct Corner {
    Point point;
    double cost;  ///< Of the segment that ends here.
  };
  std::vector<Corner> corners;
  for (const Point& point : guide.points)
    corners.push_back({point, corners.empty() ? 0 : graph.cost(corners.back().point, point)});
  pull_taut(corners, [&](const Corner& before, const Corner& corner, Corner& after) {
    const double allowed = corner.cost + after.cost + corner_cost;
    const double direct = graph.cost(before.point, after.point, allowed);
    if (direct == infinity || direct > allowed) return false;
    after.cost = direct;
    return true;
  });
  guide.points.clear();
  for (const Corner& corner : corners) {
    guide.points.push_back(corner.point);
    guide.cost += corner.cost;
  }
}

}  // namespace wend::detail::routing
