#pragma once

#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/core/path.hpp"
#include "wend/geometry/line.hpp"
#include "wend/navigation/robot_checker.hpp"
#include "wend/search/detail/best_first.hpp"
#include "wend/steering/straight.hpp"

namespace wend::detail::routing {

/// The points just outside a scene's corners, each joined to all that it sees (Lozano-Pérez and Wesley, 1979). A point
/// robot's way through any crack between straight walls goes by them.
class CornerGraph {
 public:
  using Vertex = std::size_t;

  /// The start is vertex 0, and the goal 1.
  CornerGraph(const Scene& scene, const RobotChecker& checker, const Segment& ends, double offset)
      : bounds_{scene.bounds()}, checker_{&checker}, offset_{offset}, points_{ends.from, ends.to} {
    for (const Segment& segment : scene.segments()) {
      for (const Segment& way : {segment, Segment{segment.to, segment.from}}) {
        for (const double side : {-1.0, 1.0}) add(way.to, rotated((way.to - way.from).normalized(), {1, side}));
      }
    }
    for (const Box& box : scene.boxes()) add(outline_of(box));
    for (const Polygon& polygon : scene.polygons()) add(without_repeats(polygon));
    for (const Circle& circle : scene.circles()) {
      for (int step = 0; step < 32; ++step)
        add(circle.centre + 1.005 * circle.radius * direction(step * pi / 16), direction(step * pi / 16));
    }
  }

  [[nodiscard]] std::size_t key_count() const { return points_.size(); }
  [[nodiscard]] const Point& point(Vertex vertex) const { return points_[vertex]; }

  template <std::invocable<Vertex, double> Visit>
  void successors(Vertex from, const Visit& visit) const {
    for (Vertex to = 1; to < points_.size(); ++to) visit(to, (points_[to] - points_[from]).norm());
  }

  [[nodiscard]] bool is_free(Vertex from, Vertex to) const {
    return checker_->is_free(Line<2>{points_[from], points_[to]});
  }

 private:
  void add(const Point& corner, const Point& outwards) {
    const Point point = corner + offset_ * outwards;
    if (bounds_.contains(point) && checker_->is_free(point)) points_.push_back(point);
  }

  void add(const Polygon& polygon) {
    const std::vector<Point>& all = polygon.vertices;
    for (std::size_t at = 0; at < all.size(); ++at) {
      const Point& corner = all[(at + 1) % all.size()];
      add(corner, ((corner - all[at]).normalized() + (corner - all[(at + 2) % all.size()]).normalized()).normalized());
    }
  }

  Box bounds_;
  const RobotChecker* checker_;
  double offset_;
  std::vector<Point> points_;
};

/// It gives up on a scene of more than 3,000 corners, since its work grows as their square.
inline Result<Path<Line<2>>> search_corners(const Scene& scene, const RobotChecker& checker, const Segment& ends,
                                            double offset, const Budget& budget) {
  const CornerGraph graph{scene, checker, ends, offset};
  if (graph.key_count() > 3000) return {.status = Status::budget_exhausted};
  BudgetMeter meter{budget, unlimited};
  BestFirst search{graph, [&](std::size_t vertex) { return (graph.point(vertex) - ends.to).norm(); }, 1};
  search.add_root(0);
  const auto found = search.run([](std::size_t vertex) { return vertex == 1; }, meter);
  if (!found) return {.status = meter.reason()};
  std::vector<Point> points;
  for (const std::size_t vertex : found.path) points.push_back(graph.point(vertex));
  return solved(connect_all(Straight{}, points), found.stats);
}

}  // namespace wend::detail::routing
