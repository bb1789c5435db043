#pragma once

#include <wend/navigation/detail/map/cell_shapes.hpp>
#include <wend/wend.hpp>

#include "support/worlds.hpp"

// Rooms that are not as their map says.
namespace surprises {

using namespace wend;

struct Trip {
  Scene believed{Box{{0, 0}, {16, 10}}};
  Scene truth = believed;
  Scene both = believed;  ///< A way through this is one that the robot is sure to find.
  Pose start;
  Pose goal;

  /// Two walls with two doors each, which may be shut, and things that have come or gone.
  explicit Trip(Random& random) {
    const auto put = [&](const auto& shape, bool is_believed, bool is_true) {
      if (is_believed) believed.add(shape);
      if (is_true) truth.add(shape);
      both.add(shape);
    };
    for (const Box& side :
         {Box{{-1, -1}, {17, 0}}, Box{{-1, 10}, {17, 11}}, Box{{-1, 0}, {0, 10}}, Box{{16, 0}, {17, 10}}})
      put(side, true, true);
    for (const double x : {5.0, 10.5}) {
      double y = 0;
      for (const double door : {random.uniform(0.5, 3), random.uniform(5.5, 8)}) {
        put(Box{{x, y}, {x + 0.2, door}}, true, true);
        y = door + random.uniform(0.8, 1.8);
        if (random.chance(0.3)) put(Box{{x, door}, {x + 0.2, random.uniform(door + 0.3, y + 0.6)}}, false, true);
      }
      put(Box{{x, y}, {x + 0.2, 10}}, true, true);
    }
    for (int thing = random.integer(4, 16); thing > 0; --thing) {
      const Point place = worlds::random_pose(random, believed.bounds()).position();
      const bool is_believed = random.chance(0.3), is_true = !is_believed || random.chance(0.5);
      if (thing % 4 == 0) put(Segment{place, place + 2 * random.in_unit_ball<2>()}, is_believed, is_true);
      if (thing % 4 == 1) put(Circle{place, random.uniform(0.05, 0.6)}, is_believed, is_true);
      if (thing % 4 == 2) put(Box{place, place + 1.5 * random.in_unit_cube<2>()}, is_believed, is_true);
      if (thing % 4 == 3) put(worlds::random_star(random, place, 0.8), is_believed, is_true);
    }
    const auto end_in = [&](const Box& room) {
      while (true) {
        if (const Pose pose = worlds::random_pose(random, room); DiscChecker{both, 0.7}.is_free(pose)) return pose;
      }
    };
    start = end_in({{0, 0}, {5, 10}});
    goal = end_in({{11, 0}, {16, 10}});
  }
};

inline OccupancyGrid as_grid(const Scene& scene) {
  OccupancyGrid grid{320, 200, GridFrame{0.05, {}}};
  const detail::CellCover cover{scene, grid.frame()};
  detail::each_cell(grid.all_cells(), [&](const Cell& cell) { grid.set(cell, cover.covers(cell)); });
  return grid;
}

}  // namespace surprises
