#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <type_traits>

#include "wend/core/limits.hpp"
#include "wend/worlds/planar_world.hpp"

// The exact checkers see both kinds of world in the same way, as walls around solid interiors. A body is free if it
// touches no wall and one of its points lies in no interior. A motion is free if the body is free at one end and
// touches no wall on the way.
namespace wend::detail {

/// No gap is wider than this. It keeps the box of a query finite.
inline constexpr double max_gap = 4 * limits::coordinate;

/// A known clearance of over this share of `query_size()` is reported as it is, without looking for the exact one.
inline constexpr double rough_clearance_share = 0.25;

/// The broad phase for a scene, by its bounding volume hierarchies.
class SceneObstacles {
 public:
  explicit SceneObstacles(const Scene& scene) : scene_{&scene} {}

  [[nodiscard]] const Scene& world() const { return *scene_; }

  /// These obstacles, together with everything outside a box.
  [[nodiscard]] SceneObstacles confined_to(const Box& limit) const {
    SceneObstacles confined = *this;
    confined.limit_ = limit;
    return confined;
  }

  [[nodiscard]] bool is_inside_obstacle(const Point& point) const {
    return (limit_ && !limit_->contains(point)) ||
           scene_->solids_.any(box_around(point), [&](const SolidPolygon& solid) { return solid.encloses(point); });
  }

  /// Calls `test` on each wall near `box` until it returns true.
  template <std::predicate<const Wall&> Test>
  [[nodiscard]] bool any_wall(const Box& box, const Test& test) const {
    return any_side_of_limit(box, test) || scene_->walls_.any(box, test);
  }

  /// Like `any_wall`, for the walls within `margin` of a segment. The box of a long diagonal segment holds most of a
  /// large scene, so there the walls that lie far to its sides are skipped too.
  template <std::predicate<const Wall&> Test>
  [[nodiscard]] bool any_wall_along(const Segment& segment, double margin, const Test& test) const {
    constexpr std::size_t few_vertices = 1000;  // In a scene this small, the plain test of boxes is quicker.
    constexpr double half_with_slack = 0.5001;  // Half of a box's extent, and a little more for rounding.
    const Box around = box_around(segment).grown(margin);
    if (scene_->vertices_ <= few_vertices) return any_wall(around, test);
    const Point normal = rotated((segment.to - segment.from).normalized(), {0, 1});
    const Point slant{std::abs(normal.x()), std::abs(normal.y())};
    const auto is_relevant = [&](const Box& box) {
      return overlap(box, around) && std::abs(normal.dot(Point{box.centre() - segment.from})) <=
                                         half_with_slack * slant.dot(box.size()) + 2 * margin;
    };
    return any_side_of_limit(around, test) || scene_->walls_.any_where(is_relevant, test);
  }

  /// A quick lower bound on the distance to any obstacle. A scene needs none, because its tree of walls is quick.
  [[nodiscard]] static double known_clearance(const Point&) { return 0; }

  /// The size up to which a query for walls is cheap. Longer motions are halved first.
  [[nodiscard]] static double query_size() { return infinity; }

 private:
  /// Calls `test` on each side of the confining box that is near `box`, until it returns true.
  template <std::predicate<const Wall&> Test>
  [[nodiscard]] bool any_side_of_limit(const Box& box, const Test& test) const {
    if (!limit_ || (limit_->contains(box.low) && limit_->contains(box.high))) return false;
    return any_edge(outline_of(*limit_),
                    [&](const Segment& side) { return overlap(box_around(side), box) && test(Wall{side}); });
  }

  const Scene* scene_;
  std::optional<Box> limit_;
};

/// The broad phase for an occupancy grid, by its rows of bits and its cached clearances.
class GridObstacles {
 public:
  explicit GridObstacles(const OccupancyGrid& grid) : grid_{&grid} {}

  [[nodiscard]] const OccupancyGrid& world() const { return *grid_; }

  /// Changes nothing, since everything outside a grid is blocked already.
  [[nodiscard]] GridObstacles confined_to(const Box&) const { return *this; }

  [[nodiscard]] bool is_inside_obstacle(const Point& point) const {
    const auto cell = grid_->cell_at(point);
    return !cell || grid_->is_blocked(*cell);
  }

  /// Calls `test` on each wall near `box` until it returns true. The walls of a grid are the runs of edges between a
  /// free cell and a blocked one.
  template <std::predicate<const Wall&> Test>
  [[nodiscard]] bool any_wall(const Box& box, const Test& test) const {
    const GridFrame& frame = grid_->frame();
    const double slack = rounding_slack(magnitude(box) + magnitude(frame.origin().position()));
    Box area = box_around(frame.to_grid(box.low));
    for (const Point& corner : {box.high, Point{box.low.x(), box.high.y()}, Point{box.high.x(), box.low.y()}})
      area = merged(area, frame.to_grid(corner));
    area = area.grown(2 * slack / frame.resolution());
    const LineRange x = lines_covering(area.low.x(), area.high.x(), grid_->width());
    const LineRange y = lines_covering(area.low.y(), area.high.y(), grid_->height());

    const auto test_edge = [&](int x0, int y0, int x1, int y1) {
      return test(Wall{{frame.to_world(Point(x0, y0)), frame.to_world(Point(x1, y1))}, slack});
    };
    return any_run(GridAccess::rows(*grid_), x, y,
                   [&](int begin, int end, int line) { return test_edge(begin, line, end, line); }) ||
           any_run(GridAccess::columns(*grid_), y, x,
                   [&](int begin, int end, int line) { return test_edge(line, begin, line, end); });
  }

  [[nodiscard]] double known_clearance(const Point& point) const {
    const auto cell = grid_->cell_at(point);
    if (!cell) return 0;
    constexpr double slack = 0.01;  // In cells, for a point that rounding has put in the next cell.
    return (GridAccess::clearances(*grid_).at(GridAccess::rows(*grid_), *cell) - slack) * grid_->frame().resolution();
  }

  [[nodiscard]] double query_size() const {
    constexpr double cells = 16;  // A larger window has too many cells to scan, and a smaller takes too many queries.
    return cells * grid_->frame().resolution();
  }

 private:
  /// The grid lines from `first` to `last`, and so the cells between them.
  struct LineRange {
    int first;
    int last;
  };

  static LineRange lines_covering(double low, double high, int size) {
    const auto inside = [&](double value) { return static_cast<int>(value > 0 ? min_of<double>(value, size) : 0); };
    return {inside(low), inside(high + 1)};
  }

  /// Calls `test(begin, end, line)` on each run of cells that differ across a grid line, until it returns true.
  template <std::predicate<int, int, int> Test>
  static bool any_run(const BitGrid& bits, LineRange along, LineRange across, const Test& test) {
    for (int begin = along.first; begin < along.last; begin += BitGrid::run) {
      const std::uint64_t wanted = (std::uint64_t{1} << min_of(BitGrid::run, along.last - begin)) - 1;
      std::uint64_t before = bits.ahead(bits.index(begin, across.first - 1));
      for (int line = across.first; line <= across.last; ++line) {
        const std::uint64_t after = bits.ahead(bits.index(begin, line));
        const auto test_run = [&](int first, int last) { return test(begin + first, begin + last, line); };
        if (BitGrid::any_run((before ^ after) & wanted, test_run)) return true;
        before = after;
      }
    }
    return false;
  }

  const OccupancyGrid* grid_;
};

template <PlanarWorld World>
using Obstacles = std::conditional_t<std::same_as<World, Scene>, SceneObstacles, GridObstacles>;

}  // namespace wend::detail
