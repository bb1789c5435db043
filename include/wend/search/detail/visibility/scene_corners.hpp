#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "wend/collision/disc_checker.hpp"
#include "wend/core/detail/budget_meter.hpp"
#include "wend/core/detail/interrupted.hpp"
#include "wend/search/detail/visibility/corner_finder.hpp"
#include "wend/search/detail/visibility/occluded_directions.hpp"

namespace wend::detail {

/// The `CornerFinder` of a scene. Its corners are those of each obstacle's Minkowski sum with a tiny square. The
/// shortest path among these grown obstacles keeps an offset from the true ones, so rounding cannot make it collide.
/// Obstacles may overlap.
class SceneCorners {
 public:
  static constexpr bool is_exact = false;

  /// It refers to the meter. The constructor and each scan throw `Interrupted` once the meter is interrupted.
  SceneCorners(const Scene& scene, BudgetMeter& meter) : bounds_{scene.bounds()}, checker_{scene}, meter_{&meter} {
    if (!scene.circles().empty()) {
      throw std::invalid_argument{
          "any_angle: the scene has a circle, round which no path of straight lines is the shortest; give a polygon in "
          "its place, or use informed_rrt_star"};
    }
    std::vector<Polygon> outlines;
    for (const Segment& segment : scene.segments()) outlines.push_back(without_repeats({{segment.from, segment.to}}));
    for (const Box& box : scene.boxes()) outlines.push_back(without_repeats(outline_of(box)));
    for (const Polygon& polygon : scene.polygons()) outlines.push_back(without_repeats(polygon));
    if (outlines.empty()) return;

    extent_ = box_around(outlines.front());
    for (const Polygon& outline : outlines) extent_ = merged(extent_, box_around(outline));
    const double size = min_of(magnitude(extent_.size()), magnitude(bounds_.size()));
    offset_ = max_of(relative_offset * size, slacks_per_offset * rounding_slack(magnitude(merged(extent_, bounds_))));
    std::vector<BoxTree<Edge>::Entry> entries;
    for (const Polygon& outline : outlines) add(outline.vertices, entries);
    edges_.add(entries, [&] { throw_if_interrupted(); });
    extent_ = extent_.grown(2 * offset_);
    first_reach_ = size / std::sqrt(static_cast<double>(entries.size())) + offset_;
  }

  /// Sets the meter for later scans.
  void set_meter(BudgetMeter& meter) { meter_ = &meter; }

  [[nodiscard]] bool is_visible(const Point& from, const Point& to) const {
    return bounds_.contains(from) && bounds_.contains(to) && checker_.is_free(Line<2>{from, to});
  }
  [[nodiscard]] double offset() const { return offset_; }
  [[nodiscard]] std::size_t size() const { return corners_.size(); }
  static void find_all() {}

  [[nodiscard]] const Point& position(NodeId corner) const { return corners_[corner].position; }
  [[nodiscard]] const Point& waypoint(NodeId corner) const { return position(corner); }
  [[nodiscard]] static Point viewpoint(const Point& end) { return end; }
  [[nodiscard]] static Point to_local(const Point& point) { return point; }

  template <std::invocable<SidedCorner> Visit>
  void visible_from(const Point& viewpoint, const Visit& visit) const {
    scan(viewpoint, first_reach_, std::nullopt, [&](NodeId corner) { visit_if_tangent(corner, viewpoint, visit); });
  }

  template <std::invocable<SidedCorner> Visit>
  void successors(SidedCorner vertex, const Visit& visit) const {
    const Corner& own = corners_[vertex.corner()];
    if (!checker_.is_free(own.position)) return;
    // A tangent at this corner leaves it between these two directions.
    const Point first = vertex.is_on_left() ? Point{-own.last} : own.last;
    const Point last = vertex.is_on_left() ? own.first : Point{-own.first};
    scan(own.position, min_of(first_reach_, own.reach), std::pair{first, last}, [&](NodeId corner) {
      const Point way = position(corner) - own.position;
      if (min_of(cross(first, way), cross(way, last)) >= -tangent_offsets * offset_)
        visit_if_tangent(corner, own.position, visit);
    });
  }

  [[nodiscard]] static NoDisconnectionCheck disconnection_check(const Point&, const Point&) { return {}; }

 private:
  static constexpr double relative_offset = 1e-9;  ///< The offset, as a share of the scene's size.
  static constexpr double slacks_per_offset = 16;  ///< Keeps paths well outside the checker's margin for rounding.
  /// A line that cuts this many offsets into a grown obstacle still counts as tangent, since an end may lie within one.
  static constexpr double tangent_offsets = 3;

  struct Corner {
    Point position;
    Point first;  ///< The grown obstacle lies between this direction and, anticlockwise, `last`.
    Point last;
    double reach;  ///< The half side of the first square that is scanned from it.
  };

  /// An edge of an obstacle, with the range of the corners at its first vertex.
  struct Edge {
    Segment segment;
    NodeId begin;
    NodeId end;
  };

  void throw_if_interrupted() const {
    if (meter_->interrupted()) throw Interrupted{};
  }

  /// Adds the edges and corners of one outline. A corner lies on the side where the vertex's angle exceeds half a turn.
  /// If that side is the inside, the corner is never visible.
  void add(const std::vector<Point>& vertices, std::vector<BoxTree<Edge>::Entry>& entries) {
    const std::size_t count = vertices.size();
    for (std::size_t index = 0; index < count; ++index) {
      throw_if_interrupted();
      const Point& vertex = vertices[index];
      const Point& next = vertices[(index + 1) % count];
      const auto begin = static_cast<NodeId>(size());
      for (const Point& inwards : {Point{1, 1}, Point{-1, 1}, Point{-1, -1}, Point{1, -1}}) {
        if (const Point position = vertex - offset_ * inwards; bounds_.contains(position))
          add_if_convex(position, inwards, {vertices[(index + count - 1) % count] - vertex, next - vertex});
      }
      entries.push_back(
          {box_around(Segment{vertex, next}).grown(2 * offset_), {{vertex, next}, begin, static_cast<NodeId>(size())}});
    }
  }

  /// A corner of the square is a corner of the grown obstacle if its sides and the vertex's edges span under half a
  /// turn.
  void add_if_convex(const Point& position, const Point& inwards, const std::array<Point, 2>& edges) {
    constexpr double angle_rounding = 1e-14;  // In radians.
    // The first scan covers a few edges, so that it holds few corners of a detailed outline, and many offsets.
    constexpr double reach_in_edges = 4;
    constexpr double reach_in_offsets = 1000;

    double first = -pi / 4;
    double last = pi / 4;
    for (const Point& edge : edges) {
      const double angle = angle_of(unrotated(edge, inwards));
      first = min_of(first, angle);
      last = max_of(last, angle);
    }
    const Point axis = inwards.normalized();
    if (last - first < pi - angle_rounding)
      corners_.push_back({position, rotated(axis, direction(first)), rotated(axis, direction(last)),
                          reach_in_edges * (edges[0].norm() + edges[1].norm()) + reach_in_offsets * offset_});
  }

  /// Visits the corners that may be visible, scanning outwards in squares that double. The walls within one square
  /// occlude most of the next, and the exact test decides the rest.
  template <std::invocable<NodeId> Visit>
  void scan(const Point& viewpoint, double reach, const std::optional<std::pair<Point, Point>>& wedge,
            const Visit& visit) const {
    OccludedDirections occluded{viewpoint};
    // The wedge is widened by the angle that a few offsets subtend, which shrinks with distance.
    constexpr double slack_in_offsets = 8;
    constexpr double least_slack = 1e-12;  // In radians.
    constexpr double widest_slack = 0.01;  // In radians.
    double slack = widest_slack;
    const auto is_within = [](const Box& box, const Box& around) {
      return around.contains(box.low) && around.contains(box.high);
    };
    Box done = box_around(viewpoint);
    for (; size() > 0 && !is_within(extent_, done) && !occluded.is_complete(); reach *= 2) {
      if (wedge)
        occluded.restrict_to(
            wedge->first, wedge->second,
            std::exchange(slack, min_of(slack_in_offsets * offset_ / reach + least_slack, widest_slack)));
      const Box square = box_around(viewpoint).grown(reach);
      const auto matters = [&](const Box& box) {
        return overlap(box, square) && !is_within(box, done) && !occluded.hides(box);
      };
      edges_.each_where(matters, [&](const Edge& edge) {
        if (is_within(box_around(edge.segment), square)) occluded.add(edge.segment);
        for (NodeId corner = edge.begin; corner < edge.end; ++corner) {
          const Point& at = position(corner);
          if (square.contains(at) && !done.contains(at) && !occluded.hides(Segment{at, at})) visit(corner);
        }
      });
      occluded.commit();
      done = square;
    }
  }

  /// Visits a corner, once for each side on which the line of sight is tangent to it.
  template <std::invocable<SidedCorner> Visit>
  void visit_if_tangent(NodeId corner, const Point& viewpoint, const Visit& visit) const {
    const auto& [position, first, last, reach] = corners_[corner];
    const double a = cross(position - viewpoint, first);
    const double b = cross(position - viewpoint, last);
    const bool may_be_on_left = min_of(a, b) >= -tangent_offsets * offset_;
    const bool may_be_on_right = max_of(a, b) <= tangent_offsets * offset_;
    if (!may_be_on_left && !may_be_on_right) return;
    throw_if_interrupted();
    if (!is_visible(viewpoint, position)) return;
    if (may_be_on_left) visit(SidedCorner::of(corner, true));
    if (may_be_on_right) visit(SidedCorner::of(corner, false));
  }

  Box bounds_;
  PointChecker<Scene> checker_;
  BudgetMeter* meter_;
  Box extent_{{0, 0}, {0, 0}};  ///< The box around all obstacles.
  double offset_ = 0;
  double first_reach_ = 0;
  std::vector<Corner> corners_;
  BoxTree<Edge> edges_;
};

}  // namespace wend::detail
