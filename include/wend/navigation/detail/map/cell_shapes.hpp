#pragma once

#include <concepts>
#include <map>
#include <utility>

#include "wend/collision/polygon_checker.hpp"
#include "wend/worlds/detail/scene_shapes.hpp"

namespace wend::detail {

/// The chosen cells of a box as rectangles: the runs of each row, merged with equal runs in the rows after it.
template <std::predicate<const Cell&> IsChosen>
void add_rectangles(const CellBox& box, const GridFrame& frame, const IsChosen& is_chosen, Scene& scene) {
  std::map<std::pair<int, int>, int> open;  // From the ends of a run to its first row.
  for (int y = box.y; y <= box.y + box.height; ++y) {
    std::map<std::pair<int, int>, int> runs;
    for (int x = box.x; x < box.x + box.width && y < box.y + box.height; ++x) {
      const int first = x;
      while (x < box.x + box.width && is_chosen(Cell{x, y})) ++x;
      if (x == first) continue;
      const auto earlier = open.extract({first, x});
      runs[{first, x}] = earlier ? earlier.mapped() : y;
    }
    for (const auto& [run, first_row] : std::exchange(open, runs))
      scene.add(outline_of({run.first, first_row, run.second - run.first, y - first_row}, frame));
  }
}

[[nodiscard]] inline Scene shapes_in(const Scene& scene) { return scene; }

/// With a rim of blocked cells for its outside.
[[nodiscard]] inline Scene shapes_in(const OccupancyGrid& grid) {
  Scene scene{grid.bounds()};
  add_rectangles(
      {-1, -1, grid.width() + 2, grid.height() + 2}, grid.frame(),
      [&](const Cell& cell) { return grid.is_blocked(cell); }, scene);
  return scene;
}

/// Which cells of some grid the obstacles of another world cover any part of. It refers to that world. Its parts refer
/// to one another, so it stays put.
template <PlanarWorld World>
class CellCover {
 public:
  CellCover(const World& world, const GridFrame& frame)
      : frame_{frame}, thin_{world.bounds()}, inner_{world, square(0.4999)}, outer_{thin_, square(0.5001)} {
    if constexpr (std::same_as<World, Scene>) {
      each_shape(world, [&]<PlanarShape Shape>(const Shape& shape) {
        if (std::same_as<Shape, Segment> || extent_of(shape).size().minCoeff() < 1e-3 * frame.resolution())
          thin_.add(shape);
      });
    }
  }
  CellCover(const CellCover&) = delete;
  CellCover& operator=(const CellCover&) = delete;

  /// An obstacle that ends on a line of the grid does not spill over it. One of no thickness may lie along such a line,
  /// so it covers what it touches.
  [[nodiscard]] bool covers(const Cell& cell) const {
    const Pose pose = pose_at(frame_.centre(cell), frame_.origin().heading);
    return !inner_.is_free(pose) || !outer_.is_free(pose);
  }

 private:
  [[nodiscard]] Polygon square(double half) const {
    return outline_of(box_around(Point{0, 0}).grown(half * frame_.resolution()));
  }

  GridFrame frame_;
  Scene thin_;
  PolygonChecker<World> inner_;
  PolygonChecker<Scene> outer_;
};

}  // namespace wend::detail
