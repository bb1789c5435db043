#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "wend/navigation/detail/map/region_graph.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/search/detail/polyline.hpp"

namespace wend::detail::routing {

/// A polyline for a disc as wide as the robot. It chooses the way round each obstacle (the homotopy class), and the
/// vehicle's curves are then fitted to it.
struct GuidePath {
  /// `no_path` if the region graph does not join the ends, which is a proof only if the lattice is fine enough.
  /// `budget_exhausted` also if the graph is too large to search.
  Status status = Status::no_path;
  std::vector<Point> points{};
  double cost = 0;
  bool seems_too_narrow = false;        ///< It passes a place where the disc may not fit.
  std::size_t nodes = 0;                ///< How many vertices the search reached.
  bool is_proved_disconnected = false;  ///< Whether `no_path` is proved.
};

/// Whether a search runs from the start to the goal, or from the goal to the start against the edges.
enum class SearchDirection : std::uint8_t { forwards, backwards };

/// A `RegionGraph` with two more vertices, for the ends of one search. These have no tile.
class QueryGraph {
 public:
  using Vertex = Region;
  static constexpr Vertex source{nullptr, 0};
  static constexpr Vertex target{nullptr, 1};

  QueryGraph(const RegionGraph& graph, const Point& from, const Point& to, SearchDirection direction)
      : graph_{&graph},
        ends_{from, to},
        is_backwards_{direction == SearchDirection::backwards},
        exits_{graph.regions_around(to)} {}

  /// Keys are dense integers, so the search keeps its vertices in a table, which grows from this size.
  [[nodiscard]] static std::size_t key_count() { return 2; }

  [[nodiscard]] static std::size_t key(const Vertex& vertex) {
    return (vertex.tile != nullptr ? (vertex.tile->number + std::size_t{1}) * RegionTile::nodes : 0) + vertex.number;
  }

  /// How many tiles the search has entered, whether or not they had been computed before.
  [[nodiscard]] std::size_t tiles_entered() const { return tiles_entered_; }

  [[nodiscard]] const Point& point(const Vertex& vertex) const {
    return vertex.tile != nullptr ? vertex.point() : ends_[vertex.number];
  }

  template <std::invocable<const Vertex&, double> Visit>
  void successors(const Vertex& from, const Visit& visit) const {
    const auto visit_if_free = [&](const Vertex& to) {
      const double cost = is_backwards_ ? graph_->cost(point(to), point(from)) : graph_->cost(point(from), point(to));
      if (cost < infinity) visit(to, cost);
    };
    if (from == source) {
      for (const Region& region : graph_->regions_around(point(source))) visit_if_free(region);
      return;
    }
    enter(from.tile->number);
    // The stored costs are for leaving a region. Only the map's costs and zones can make the way back cost something
    // else.
    if (is_backwards_ && !graph_->costs().is_symmetric())
      graph_->successors(from, [&](const Region& to, double) { visit_if_free(to); });
    else
      graph_->successors(from, [&](const Region& to, double cost) {
        if (cost < infinity) visit(to, cost);
      });
    if (std::find(exits_.begin(), exits_.end(), from) != exits_.end()) visit_if_free(target);
  }

 private:
  void enter(std::size_t tile) const {
    if (tile >= is_entered_.size()) is_entered_.resize(2 * tile + 1);
    if (!is_entered_[tile]) ++tiles_entered_;
    is_entered_[tile] = true;
  }

  const RegionGraph* graph_;
  std::array<Point, 2> ends_;
  bool is_backwards_;
  std::vector<Region> exits_;  ///< The regions from which the target may be reached.
  mutable std::vector<bool> is_entered_;
  mutable std::size_t tiles_entered_ = 0;
};

/// Weighted A* between two points of a `RegionGraph`, one expansion at a time. Not copyable: the search refers to the
/// graph.
class GuideSearch {
 public:
  GuideSearch(const RegionGraph& graph, const Point& from, const Point& to, SearchDirection direction)
      : graph_{graph, from, to, direction},
        narrowness_penalty_{graph.narrowness_penalty()},
        search_{graph_, DistanceToGoal{&graph_, to}, heuristic_weight} {
    search_.add_root(QueryGraph::source);
  }
  GuideSearch(const GuideSearch&) = delete;
  GuideSearch& operator=(const GuideSearch&) = delete;

  [[nodiscard]] std::size_t size() const { return search_.size(); }
  [[nodiscard]] std::size_t tiles_entered() const { return graph_.tiles_entered(); }

  /// Expands one vertex, and returns the result once there is one.
  std::optional<GuidePath> step() {
    const NodeId node = search_.close_next();
    if (node == no_node) return GuidePath{.nodes = size()};
    if (search_[node].vertex != QueryGraph::target) {
      search_.expand(node);
      return std::nullopt;
    }
    GuidePath guide{
        .status = Status::solved, .seems_too_narrow = search_[node].cost >= narrowness_penalty_, .nodes = size()};
    for (const Region& vertex : search_.path_to(node)) guide.points.push_back(graph_.point(vertex));
    return guide;
  }

 private:
  /// Paths of eight directions are up to 8% longer than straight lines. A weight just above that makes the search go
  /// straight through open space.
  static constexpr double heuristic_weight = 1.1;

  struct DistanceToGoal {
    const QueryGraph* graph;
    Point goal;
    [[nodiscard]] double operator()(const Region& vertex) const { return (graph->point(vertex) - goal).norm(); }
  };

  QueryGraph graph_;
  double narrowness_penalty_;
  BestFirst<QueryGraph, DistanceToGoal> search_;
};

/// Searches for a guide path. A search that is slow to end is joined by a slower one from the goal, which ends soon if
/// the goal is enclosed. One that computes many tiles also calls `flood(tiles)`, which is quicker still and says
/// whether the ends are disconnected.
template <std::predicate<std::size_t> Flood>
[[nodiscard]] GuidePath find_guide(const RegionGraph& graph, const Point& start, const Point& goal, const Flood& flood,
                                   BudgetMeter& meter) {
  constexpr std::size_t most_tiles = 20'000;  // About 200 MB. A wider search needs a coarser lattice.
  constexpr std::size_t steps_alone = 1000;   // Most searches end sooner, and pay nothing for the second one.
  constexpr std::size_t steps_per_backward_step = 8;
  // Flooding a tile is far cheaper than computing one. These rates keep the floods to a small share of the time.
  constexpr std::size_t tiles_between_floods = 32;
  constexpr std::size_t tiles_in_flood = 512;

  std::size_t next_flood = graph.tiles_computed() + 2 * tiles_between_floods;
  GuideSearch forwards{graph, start, goal, SearchDirection::forwards};
  std::optional<GuideSearch> backwards;
  for (std::size_t step = 1; meter.allows(forwards.size()) && forwards.tiles_entered() < most_tiles; ++step) {
    if (const std::optional<GuidePath> guide = forwards.step()) return *guide;
    if (graph.tiles_computed() >= next_flood) {
      if (flood(tiles_in_flood)) return {.nodes = forwards.size(), .is_proved_disconnected = true};
      next_flood += tiles_between_floods;
    }
    if (step < steps_alone || step % steps_per_backward_step != 0) continue;
    if (!backwards) backwards.emplace(graph, goal, start, SearchDirection::backwards);
    if (std::optional<GuidePath> guide = backwards->step()) {
      std::reverse(guide->points.begin(), guide->points.end());
      return *guide;
    }
  }
  return {.status = meter.reason()};
}

/// The least clearance of the disc along a guide path.
[[nodiscard]] inline double room_along(const RegionGraph& graph, const GuidePath& guide) {
  double room = infinity;
  for (std::size_t index = 1; index < guide.points.size(); ++index)
    room = min_of(room, graph.least_clearance(guide.points[index - 1], guide.points[index]));
  return room;
}

/// Removes the corners of a guide path that save less than they cost, and sets its cost.
inline void straighten(const RegionGraph& graph, GuidePath& guide, bool keeps_sides = false) {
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
    if (keeps_sides && goes_round_obstacle(graph.field().source(), {{before.point, corner.point, after.point}}))
      return false;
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
