#include "support/changes.hpp"

TEST_CASE("a grid says which cells have changed") {
  OccupancyGrid grid{300, 200, GridFrame{0.5, {10, 0, pi / 2}}};
  const Revision first = grid.revision();
  CHECK(grid.changes_since(first).empty());
  grid.set({4, 6}, occupancy::occupied);
  const Revision second = grid.revision();
  REQUIRE(grid.changes_since(first).size() == 1);
  CHECK((grid.changes_since(first)[0].centre() - grid.frame().centre({4, 6})).norm() < 1e-12);

  // A whole map in which two cells differ.
  std::vector<Occupancy> values(std::size_t{300} * 200);
  values[6 * 300 + 4] = 100;
  values[0] = values.back() = 30;
  grid.set_patch(grid.all_cells(), values);
  CHECK(grid.changed_cells_since(second) == std::vector<CellBox>{{299, 199, 1, 1}, {0, 0, 1, 1}});
  CHECK(grid.changed_cells_since(first).size() == 3);

  const OccupancyGrid copy = grid;
  CHECK(copy.changed_cells_since(grid.revision()) == std::vector{copy.all_cells()});
  grid = copy;
  CHECK(!grid.revision().continues(second));
  CHECK(grid.changes_since(second).at(0).contains({1e9, -1e9}));
}

TEST_CASE("a long history is merged, and still holds every change") {
  OccupancyGrid grid{200, 200};
  std::vector<Revision> revisions;
  for (int cell = 0; cell < 20'000; ++cell) {
    revisions.push_back(grid.revision());
    grid.set({cell % 200, cell / 200}, true);
  }
  for (int cell = 0; cell < 20'000; cell += 97) {
    const std::vector<Box> boxes = grid.changes_since(revisions[cell]);
    REQUIRE(boxes.size() <= 4096);
    REQUIRE(std::ranges::any_of(boxes, [&](const Box& box) { return box.contains(Point(cell % 200, cell / 200)); }));
  }
}

TEST_CASE("of a Nav2 costmap, the lethal and the unknown block and the inflation does not") {
  const std::vector<std::uint8_t> costs{0, 1, 128, 253, 254, 255};
  const auto values_of = [](const OccupancyGrid& grid) {
    std::vector<int> values(6);
    for (int cell = 0; cell < 6; ++cell) values[cell] = +grid.at({cell % 3, cell / 3});
    return values;
  };
  const OccupancyGrid whole = OccupancyGrid::from_costmap(3, 2, costs, {});
  CHECK(values_of(whole) == std::vector{0, 1, 51, 99, 100, -1});
  CHECK(!whole.is_blocked({0, 1}));
  CHECK(whole.is_blocked({1, 1}));
  CHECK(whole.is_blocked({2, 1}));
  OccupancyGrid patched{5, 4};
  patched.set_costmap({0, 0, 3, 2}, costs);
  CHECK(values_of(patched) == std::vector{0, 1, 25, 49, 100, -1});
  patched.set_costmap({0, 0, 3, 2}, costs, 253);
  CHECK(patched.is_blocked({0, 1}));
  CHECK(!patched.is_blocked({2, 0}));
}

TEST_CASE("a change that is refused leaves the world as it was") {
  OccupancyGrid grid{5, 4};
  CostMap costs{grid};
  Scene scene = worlds::boxes();
  const std::array before{grid.revision(), costs.revision(), scene.revision()};
  const std::vector<Occupancy> four(4, occupancy::occupied);
  CHECK_ERROR("the patch of 2 x 2 at cell (4, 0) reaches outside the grid of 5 x 4",
              grid.set_patch({4, 0, 2, 2}, four));
  CHECK_ERROR("outside", grid.set_patch({0, -1, 2, 2}, four));
  CHECK_ERROR("outside", grid.set_patch({std::numeric_limits<int>::max(), 0, 2, 2}, four));
  CHECK_ERROR("negative size", grid.set_patch({3, 3, -2, -2}, four));
  CHECK_ERROR("needs 6 values, but has 4", grid.set_patch({0, 0, 3, 2}, four));
  CHECK_ERROR("an occupancy is 101", grid.set_patch({0, 0, 2, 1}, std::vector<Occupancy>{100, 101}));
  CHECK_ERROR("needs 20 values", grid.set_costmap(grid.all_cells(), std::vector<std::uint8_t>(19, 254)));
  CHECK_ERROR("lethal_from is 0", grid.set_costmap({0, 0, 1, 1}, std::vector<std::uint8_t>{254}, 0));
  CHECK_ERROR("the cost of cell (1, 0) is -1", costs.set_patch({0, 0, 2, 1}, std::vector{1, -1}));
  CHECK_ERROR("outside", costs.set({5, 0}, 1));
  CHECK_ERROR("no such shape", scene.remove(Box{{6, 7}, {8, 8.001}}));
  CHECK_ERROR("no such shape", scene.replace(Circle{{1, 1}, 1}, Circle{{2, 2}, 1}));
  CHECK_ERROR("radius is -1", scene.replace(scene.boxes()[0], Circle{{2, 2}, -1}));
  CHECK((before == std::array{grid.revision(), costs.revision(), scene.revision()}));
  CHECK(grid.at({0, 0}) == 0);
  CHECK(costs.at({0, 0}) == 0);
  CHECK(scene.boxes().size() == 4);
}

TEST_CASE("a zone stays blocked whatever is written over it") {
  OccupancyGrid grid{9, 9};
  grid.set({4, 4}, true);
  keep_out(grid, Scene{grid.bounds()}.add(Box{{3.5, 3.5}, {5.5, 5.5}}));
  grid.set_patch(grid.all_cells(), std::vector<Occupancy>(81));
  CHECK(grid.is_blocked({4, 4}));
  CHECK(grid.is_blocked({5, 5}));
  CHECK(!grid.is_blocked({6, 6}));
}

TEST_CASE("a cost map knows its highest value after any change", "[soak]") {
  changes::for_seeds(5, [](Random& random, unsigned) {
    CostMap costs{OccupancyGrid{random.integer(1, 40), random.integer(1, 40)}};
    for (int change = 0; change < 40; ++change) {
      changes::make(random, costs, 40);
      double highest = 0;
      detail::each_cell(costs.all_cells(), [&](const Cell& cell) { highest = std::max(highest, costs.at(cell)); });
      REQUIRE(costs.highest() == highest);
    }
  });
}

TEST_CASE("distances and inflation that are kept equal new ones", "[soak]") {
  changes::for_seeds(12, [](Random& random, unsigned seed) {
    OccupancyGrid grid = worlds::random_grid(random, random.integer(1, 300), random.integer(1, 300),
                                             0.02 * std::pow(random.uniform(), 4));
    const double radius = 70 * std::pow(random.uniform(), 3);
    const double range = seed % 2 == 0 ? infinity : random.uniform(0, 12);
    DistanceField field{grid, range};
    detail::DiscCells disc{grid};
    for (int round = 0; round < 6; ++round) {
      for (int change = random.integer(1, 3); change > 0; --change) changes::make(random, grid, 8);
      field.update(grid);
      const detail::GridCells cells = disc.at_centres(radius, true);
      const DistanceField fresh{changes::anew(grid)};
      int wrong = 0;
      detail::each_cell(changes::random_patch(random, grid.all_cells(), 1000), [&](const Cell& cell) {
        const bool blocked = fresh.at(cell) <= radius;
        wrong +=
            cells.is_blocked(cell) != blocked || cells.columns->test(cells.columns->index(cell.y, cell.x)) != blocked;
      });
      detail::each_cell(grid.all_cells(), [&](const Cell& cell) {
        const double known = detail::GridAccess::clearances(grid).at(detail::GridAccess::rows(grid), cell);
        wrong += field.at(cell) != std::min(fresh.at(cell), range);
        wrong += known > std::max(fresh.at(cell) - 0.5, 0.0) || known < std::min(fresh.at(cell) - 1.21, 127.0);
      });
      REQUIRE(wrong == 0);
    }
  });
}

TEST_CASE("checkers of a scene whose shapes come and go answer as those of a new one", "[soak]") {
  changes::for_seeds(10, [](Random& random, unsigned) {
    Scene scene = worlds::random_scene(random, random.integer(0, 30));
    const PolygonChecker kept{scene, rectangle(0.2, 0.4, 0.3)};
    for (int round = 0; round < 100; ++round) {
      const Pose pose = worlds::random_pose(random, scene.bounds());
      const Revision revision = scene.revision();
      const bool was_free = kept.is_free(pose);
      changes::make(random, scene);
      const Scene fresh = changes::anew(scene);
      REQUIRE(kept.gap(pose, 3) == about(PolygonChecker{fresh, kept.outline()}.gap(pose, 3), 1e-12));
      const auto is_in = [&](const Box& box) { return box.contains(pose.position()); };
      REQUIRE((kept.is_free(pose) == was_free || std::ranges::any_of(kept.changes_since(revision), is_in)));
    }
  });
}

TEST_CASE("floods find the regions that a search does", "[soak]") {
  int cut_off = 0;
  changes::for_seeds(60, [&](Random& random, unsigned seed) {
    const bool diagonals = seed % 2 == 0;
    OccupancyGrid grid =
        worlds::random_grid(random, random.integer(50, 170), random.integer(50, 170), diagonals ? 0.56 : 0.37);
    const Cell from{random.integer(0, 49), random.integer(0, 49)},
        to{grid.width() - 1, grid.height() - random.integer(1, 50)};
    for (const Cell& end : {from, to}) {
      const CellBox around = detail::grown_within({end.x, end.y, 1, 1}, 5, grid.all_cells());
      grid.set_patch(around, std::vector<Occupancy>(changes::count_of(around)));
    }
    detail::ConnectivityTest regions{detail::DiscCells{grid}.at_centres(0), from, to, diagonals};
    const bool is_disconnected = regions.is_disconnected(1'000'000);
    REQUIRE(is_disconnected == !astar(grid, Point(from.x, from.y), Point(to.x, to.y),
                                      {.corners = diagonals ? Corners::allow : Corners::never}));
    REQUIRE(regions.are_joined() != is_disconnected);
    cut_off += is_disconnected ? 1 : 0;
  });
  CHECK(cut_off > 5);
}

TEST_CASE("a grid that was moved or swapped still forgets its clearances") {
  const auto used = [] {
    OccupancyGrid grid{99, 99};
    CHECK(DiscChecker{grid, 2}.is_free(Point{50, 50}));
    return grid;
  };
  OccupancyGrid first = used(), assigned{1, 1}, swapped{1, 1};
  OccupancyGrid moved = std::move(first);
  assigned = used();
  first = used();
  std::swap(first, swapped);
  for (OccupancyGrid* grid : {&moved, &assigned, &swapped}) {
    grid->set({52, 50}, true);
    CHECK_FALSE(DiscChecker{*grid, 2}.is_free(Point{50, 50}));
  }
}
