#pragma once

#include <concepts>
#include <map>
#include <utility>

#include "wend/collision/polygon_checker.hpp"
#include "wend/worlds/scene.hpp"

namespace wend::detail {

/// Adds the chosen cells of a box to a scene as rectangles: the runs of each row, merged with equal runs in the rows
/// after it.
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

/// The outside of the grid becomes a border of one cell.
[[nodiscard]] inline Scene shapes_in(const OccupancyGrid& grid) {
  Scene scene{grid.bounds()};
  add_rectangles(
      {-1, -1, grid.width() + 2, grid.height() + 2}, grid.frame(),
      [&](const Cell& cell) { return grid.is_blocked(cell); }, scene);
  return scene;
}

/// Tells which cells of a grid the obstacles of another world cover any part of. That world must outlive it. Not
/// copyable: a checker refers to its scene of thin shapes.
template <PlanarWorld World>
class CellCover {
 public:
  CellCover(const World& world, const GridFrame& frame)
      : frame_{frame},
        thin_{world.bounds()},
        inner_{world, square(0.5 - overlap)},
        outer_{thin_, square(0.5 + overlap)} {
    if constexpr (std::same_as<World, Scene>) {
      each_shape(world, [&]<PlanarShape Shape>(const Shape& shape) {
        if (std::same_as<Shape, Segment> || extent_of(shape).size().minCoeff() < thinnest * frame.resolution())
          thin_.add(shape);
      });
    }
  }
  CellCover(const CellCover&) = delete;
  CellCover& operator=(const CellCover&) = delete;

  /// An obstacle that ends on a grid line does not cover the cell beyond it. One of no thickness may lie along a grid
  /// line, so it covers the cells that it touches.
  [[nodiscard]] bool covers(const Cell& cell) const {
    const Pose pose = pose_at(frame_.centre(cell), frame_.origin().heading);
    return !inner_.is_free(pose) || !outer_.is_free(pose);
  }

 private:
  /// In cells: how far a shape must reach into one, which allows for rounding.
  static constexpr double overlap = 1e-4;
  static constexpr double thinnest = 1e-3;  ///< In cells: a thinner shape has no thickness.

  [[nodiscard]] Polygon square(double half) const {
    return outline_of(box_around(Point{0, 0}).grown(half * frame_.resolution()));
  }

  GridFrame frame_;
  Scene thin_;
  PolygonChecker<World> inner_;
  PolygonChecker<Scene> outer_;
};

}  // namespace wend::detail
