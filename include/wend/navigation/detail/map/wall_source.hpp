#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <functional>
#include <optional>
#include <vector>

#include "wend/collision/detail/obstacles.hpp"

namespace wend::detail::routing {

[[nodiscard]] inline bool comes_before(const Wall& a, const Wall& b) {
  const auto numbers = [](const Wall& wall) {
    return std::array{wall.segment.from.x(), wall.segment.from.y(), wall.segment.to.x(), wall.segment.to.y(),
                      wall.radius};
  };
  return numbers(a) < numbers(b);
}

/// Either kind of world, seen as walls around solid interiors.
struct WallSource {
  Box bounds;
  Pose origin;      ///< Where a lattice should begin, so that it lines up with a grid's cells.
  double cell = 0;  ///< A grid's resolution; 0 for a scene.
  const OccupancyGrid* grid = nullptr;
  std::optional<Box> confinement;  ///< All that is outside it counts as solid too.
  std::function<void(const Box&, std::vector<Wall>&)> gather;
  std::function<bool(const Point&)> is_inside_obstacle;

  /// The world must outlive it.
  template <PlanarWorld World>
  WallSource(const World& world, const std::optional<Box>& its_confinement)
      : bounds{world.bounds()}, confinement{its_confinement} {
    const Obstacles<World> obstacles =
        confinement ? Obstacles<World>{world}.confined_to(*confinement) : Obstacles<World>{world};
    gather = [obstacles](const Box& box, std::vector<Wall>& walls) {
      static_cast<void>(obstacles.any_wall(box, [&](const Wall& wall) {
        walls.push_back(wall);
        return false;
      }));
      // The order of the walls breaks ties, and a scene's own order depends on its history. Routes must not.
      if constexpr (std::same_as<World, Scene>) std::sort(walls.begin(), walls.end(), comes_before);
    };
    is_inside_obstacle = [obstacles](const Point& point) { return obstacles.is_inside_obstacle(point); };
    if constexpr (std::same_as<World, OccupancyGrid>) {
      grid = &world;
      origin = world.frame().origin();
      cell = world.frame().resolution();
    }
  }
};

/// Whether a closed polyline that crosses no wall goes round an obstacle.
[[nodiscard]] inline bool goes_round_obstacle(const WallSource& source, const Polygon& loop) {
  std::vector<Wall> walls;
  source.gather(box_around(loop), walls);
  return std::any_of(walls.begin(), walls.end(), [&](const Wall& wall) { return encloses(loop, wall.segment.from); });
}

/// A wall, in a form from which distances are quick to measure.
struct PreparedWall {
  Point from;
  Point along;
  Point per_length;  ///< `along` divided by its squared length.
  double radius;

  explicit PreparedWall(const Wall& wall)
      : from{wall.segment.from},
        along{wall.segment.to - from},
        per_length{along / (along.squaredNorm() + tiny)},
        radius{wall.radius} {}

  /// The point of its segment that is nearest to a point.
  [[nodiscard]] Point foot(const Point& point) const {
    return from + min_of(max_of((point - from).dot(per_length), 0.0), 1.0) * along;
  }

  [[nodiscard]] double distance(const Point& point) const { return (point - foot(point)).norm() - radius; }
};

}  // namespace wend::detail::routing
