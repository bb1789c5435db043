#pragma once

#include "support/test.hpp"
#include "support/worlds.hpp"

// Random changes to a world, by every means that it offers.
namespace changes {

inline CellBox random_patch(Random& random, const CellBox& whole, int most) {
  const int width = random.integer(1, std::min(most, whole.width));
  const int height = random.integer(1, std::min(most, whole.height));
  return {random.integer(0, whole.width - width), random.integer(0, whole.height - height), width, height};
}

inline std::size_t count_of(const CellBox& patch) { return static_cast<std::size_t>(patch.width) * patch.height; }

inline void make(Random& random, OccupancyGrid& grid, int most = 20) {
  const CellBox patch = random_patch(random, grid.all_cells(), most);
  const int kind = random.integer(0, 19);
  if (kind < 4) {
    grid.set({patch.x, patch.y}, random.chance(0.7));
  } else if (kind < 10) {
    grid.set_patch(patch, std::vector(count_of(patch), occupancy::occupied));
  } else if (kind < 16) {
    const CellBox wide = random_patch(random, grid.all_cells(), 4 * most);
    grid.set_patch(wide, std::vector(count_of(wide), occupancy::free));
  } else if (kind < 19) {
    std::vector<std::uint8_t> costs(count_of(patch));
    for (std::uint8_t& cost : costs) cost = static_cast<std::uint8_t>(random.integer(0, 255));
    grid.set_costmap(patch, costs);
  } else {
    OccupancyGrid other = grid;
    other.set_patch(patch, std::vector(count_of(patch), occupancy::unknown));
    grid = other;
  }
}

inline void make(Random& random, CostMap& costs, int most = 20) {
  const CellBox patch = random_patch(random, costs.all_cells(), most);
  if (random.chance(0.2)) costs.set({patch.x, patch.y}, random.uniform(0, 9));
  else costs.set_patch(patch, std::vector(count_of(patch), random.integer(0, 3)));
}

/// For a scene about ten units across.
inline void make(Random& random, Scene& scene) {
  const Point place = worlds::random_pose(random, scene.bounds()).position();
  const auto change = [&](const auto& shapes, const auto& shape) {
    if (shapes.empty() || random.chance(0.4)) return void(scene.add(shape));
    const auto& old = shapes[static_cast<std::size_t>(random.integer(0, static_cast<int>(shapes.size()) - 1))];
    if (random.chance(0.5)) scene.remove(old);
    else scene.replace(old, shape);
  };
  const int kind = random.integer(0, 3);
  if (kind == 0) change(scene.segments(), Segment{place, place + 2 * random.in_unit_ball<2>()});
  if (kind == 1) change(scene.boxes(), Box{place, place + 1.5 * random.in_unit_cube<2>()});
  if (kind == 2) change(scene.circles(), Circle{place, random.uniform(0, 0.7)});
  if (kind == 3) change(scene.polygons(), worlds::random_star(random, place, 1));
}

/// The same world, with no past.
inline OccupancyGrid anew(const OccupancyGrid& grid) {
  std::vector<Occupancy> cells(count_of(grid.all_cells()));
  for (int cell = 0; cell < grid.width() * grid.height(); ++cell)
    cells[cell] = grid.at({cell % grid.width(), cell / grid.width()});
  return OccupancyGrid::from_ros(grid.width(), grid.height(), cells, grid.frame());
}

inline Scene anew(const Scene& scene) {
  Scene copy{scene.bounds()};
  detail::each_shape(scene, [&](const auto& shape) { copy.add(shape); });
  return copy;
}

/// Runs a trial for each of a few seeds, or for many in the soak.
template <typename Trial>
void for_seeds(unsigned usual, const Trial& trial) {
  for (unsigned seed = 0; seed < usual * case_count("WEND_CHANGES", 1); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    trial(random, seed);
  }
}

}  // namespace changes
