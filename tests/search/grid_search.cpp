#include "support/test.hpp"
#include "support/textbook_astar.hpp"
#include "support/worlds.hpp"

TEST_CASE("map2 gives the published counts and costs", "[data]") {
  const OccupancyGrid map = read_matrix(data_file("reference/map2.txt"));
  CHECK(map.width() == 436);
  CHECK(map.height() == 473);
  struct Row {
    double epsilon;
    Corners corners;
    std::size_t closed;
    double cost;
  };
  GridSearch search{map};
  const auto run = [&](double epsilon, Corners corners) {
    return search.astar({147, 320}, {201, 105}, {.epsilon = epsilon, .corners = corners});
  };
  for (const auto& [epsilon, corners, closed, cost] : std::vector<Row>{{1.05, Corners::allow, 15115, 252.279221},
                                                                       {1.05, Corners::no_squeeze, 15115, 252.279221},
                                                                       {1.05, Corners::never, 15110, 252.279221},
                                                                       {0, Corners::allow, 114666, 252.279221},
                                                                       {1.5, Corners::allow, 1885, 256.965512},
                                                                       {2, Corners::allow, 1219, 262.237590},
                                                                       {5, Corners::allow, 971, 260.480231},
                                                                       {10, Corners::allow, 1466, 258.722871}}) {
    CAPTURE(epsilon);
    CHECK(run(epsilon, corners).stats.closed == closed);
    CHECK(run(epsilon, corners).cost == about(cost));
  }
  CHECK(run(1, Corners::allow).stats.closed == about(18156, 8));
  CHECK(run(1, Corners::allow).cost == about(252.279221));
  CHECK(search.theta_star({147, 320}, {201, 105}).cost == about(233.3216 + 0.5, 0.5));
}

TEST_CASE("map1 costs more when no corner is cut", "[data]") {
  const OccupancyGrid map = read_matrix(data_file("reference/map1.txt"));
  CHECK(astar(map, {4, 7}, {4, 4}, {.corners = Corners::allow}).cost == about(13.242641));
  CHECK(astar(map, {4, 7}, {4, 4}).cost == about(15));
}

TEST_CASE("JPS matches every Moving AI query and A* a sample", "[data]") {
  int files = 0;
  for (const auto& entry : std::filesystem::directory_iterator{data_file("movingai/arena.map").parent_path()}) {
    if (entry.path().extension() != ".scen") continue;
    ++files;
    const Scenario scenario = read_moving_ai_scenarios(entry.path()).front();
    GridSearch search{scenario.grid};
    for (const auto& [start, goal, length, line] : scenario.queries) {
      CAPTURE(entry.path(), line);
      REQUIRE(search.jps(start, goal).cost == about(length, 0.006));
      if (line % 100 == 2) REQUIRE(search.astar(start, goal).cost == about(length, 0.006));
    }
  }
  CHECK(files == 11);
}

TEST_CASE("grid searches agree with a textbook A* on random grids") {
  int solvable = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const int longer = random.integer(1, 130), shorter = random.integer(1, 24);
    OccupancyGrid grid = worlds::random_grid(random, seed % 2 == 0 ? longer : shorter, seed % 2 == 0 ? shorter : longer,
                                             0.35 * std::pow(random.uniform(), 2));
    const Cell first{random.integer(0, grid.width() - 1), random.integer(0, grid.height() - 1)};
    const Cell last{random.integer(0, grid.width() - 1), random.integer(0, grid.height() - 1)};
    grid.set(first, occupancy::free);
    grid.set(last, occupancy::free);
    const Point start = grid.frame().centre(first), goal = grid.frame().centre(last);
    GridSearch search{grid};

    const auto corners = static_cast<Corners>(seed % 3);
    const int neighbors = random.chance(0.3) ? 4 : 8;
    const double optimal = oracle::textbook_astar(grid, first, last, neighbors, corners);
    const auto heuristic = static_cast<GridHeuristic>(random.integer(0, neighbors == 4 ? 2 : 1));
    for (const double epsilon : {0.0, 1.0, 1.3, 4.0}) {
      const double cost = search.astar(start, goal, {epsilon, neighbors, corners, heuristic}).cost;
      REQUIRE(cost >= optimal - 1e-9);
      REQUIRE(cost <= std::max(epsilon, 1.0) * optimal + 1e-9);
    }

    const double shortest = oracle::textbook_astar(grid, first, last);
    const auto jumped = search.jps(start, goal), any_angle = search.theta_star(start, goal);
    if (shortest == infinity) {
      REQUIRE(jumped.status == Status::no_path);
      REQUIRE(any_angle.status == Status::no_path);
      continue;
    }
    ++solvable;
    REQUIRE(jumped.cost == about(shortest, 1e-9));
    REQUIRE(any_angle.cost <= shortest + 1e-4);
    REQUIRE_FALSE(oracle::collides(grid, {}, jumped.path, 0.05));
    REQUIRE_FALSE(oracle::collides(grid, {}, any_angle.path, 0.05));
  }
  CHECK(solvable == about(330, 60));
}

TEST_CASE("a kept search sees cells change") {
  OccupancyGrid grid{20, 11};
  GridSearch search{grid};
  for (const double radius : {0.0, 1.2}) {
    for (int y = 0; y < 11; ++y) grid.set({10, y}, occupancy::free);
    CHECK(search.jps({2, 5}, {17, 5}, {.radius = radius}).cost == about(15));
    for (int y = 0; y < 7; ++y) grid.set({10, y}, occupancy::occupied);
    const auto around = search.astar({2, 5}, {17, 5}, {.radius = radius});
    CHECK(around);
    CHECK(around.cost > 16);
    CHECK(!oracle::collides(grid, oracle::disc(radius), around.path, 0.05));
    for (int y = 7; y < 11; ++y) grid.set({10, y}, occupancy::occupied);
    CHECK(search.jps({2, 5}, {17, 5}, {.radius = radius}).status == Status::no_path);
  }
}

TEST_CASE("a map in metres gives the same path scaled and turned") {
  Random random{5};
  OccupancyGrid cells = worlds::random_grid(random, 60, 40, 0.02, GridFrame{1, {}});
  OccupancyGrid metres = cells;
  metres.set_frame({0.05, {-7, 3, 2.1}});
  const Point start{3.3, 4.8}, goal{55.1, 35.7};
  const auto moved = [&](const Point& point) { return metres.frame().to_world(point); };
  for (int method = 0; method < 3; ++method) {
    const auto plan = [&](const OccupancyGrid& grid, const Point& from, const Point& to) {
      const GridOptions options{.radius = 0.8 * grid.frame().resolution()};
      return method == 0   ? astar(grid, from, to, options)
             : method == 1 ? jps(grid, from, to, options)
                           : theta_star(grid, from, to, options);
    };
    const auto plain = plan(cells, start, goal).path.states(),
               turned = plan(metres, moved(start), moved(goal)).path.states();
    REQUIRE(plain.size() > 2);
    REQUIRE(plain.size() == turned.size());
    CHECK(turned.front() == moved(start));
    CHECK(turned.back() == moved(goal));
    for (std::size_t index = 0; index < plain.size(); ++index)
      CHECK((moved(plain[index]) - turned[index]).norm() < 1e-9);
  }
}

TEST_CASE("bad ends on a grid each get their status") {
  OccupancyGrid grid{10, 10};
  grid.set({5, 5}, occupancy::occupied);
  for (const Point& bad : std::vector<Point>{{5, 5}, {-3, 2}, {2, 1e300}, {not_a_number, 2}, {3.4, 5}}) {
    CHECK(astar(grid, bad, {1, 1}, {.radius = 1.1}).status == Status::invalid_start);
    CHECK(jps(grid, {1, 1}, bad, {.radius = 1.1}).status == Status::invalid_goal);
  }
  CHECK(astar(grid, {3.39, 5}, {1, 1}, {.radius = 1.1}));
  CHECK(astar(grid, {1, 1}, {1, 1}).cost == 0);
  CHECK(theta_star(grid, {1, 1}, {8, 8}, {.budget = {.seconds = 0}}).status == Status::budget_exhausted);
  CHECK_ERROR("epsilon is -1", astar(grid, {1, 1}, {2, 2}, {.epsilon = -1}));
  CHECK_ERROR("neighbors is 6", astar(grid, {1, 1}, {2, 2}, {.neighbors = 6}));
  CHECK_ERROR("corners must be never", jps(grid, {1, 1}, {2, 2}, {.corners = Corners::allow}));
}

TEST_CASE("a spiral far longer than its map is wide is solved") {
  constexpr int side = 401;
  OccupancyGrid grid{Eigen::MatrixXi::Ones(side, side)};
  Cell at{0, 0}, step{1, 0};
  int length = 0;
  grid.set(at, occupancy::free);
  for (int leg = 0, run = side - 1; run > 0; ++leg, run -= leg >= 3 && leg % 2 == 1 ? 2 : 0, step = {-step.y, step.x}) {
    for (int cell = 0; cell < run; ++cell, ++length) grid.set(at = {at.x + step.x, at.y + step.y}, occupancy::free);
  }
  REQUIRE(length > 190 * side);
  CHECK(astar(grid, {0, 0}, grid.frame().centre(at)).cost == length);
  CHECK(jps(grid, {0, 0}, grid.frame().centre(at)).cost == length);
  CHECK(theta_star(grid, {0, 0}, grid.frame().centre(at)).cost == length);
}

TEST_CASE("a path on a grid never turns back at an end") {
  const OccupancyGrid open{9, 9};
  CHECK(astar(open, {1.4, 1}, {5.6, 1}).cost == about(4.2));
  CHECK(jps(open, {1.4, 1}, {1.6, 1}).cost == about(0.2));
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Point start = Point{1, 1} + 6 * random.in_unit_cube<2>(), goal = Point{1, 1} + 6 * random.in_unit_cube<2>();
    const GridOptions options{.neighbors = seed % 4 == 0 ? 4 : 8, .radius = random.uniform(0, 1.4)};
    const auto points =
        (seed % 2 == 0 ? astar(open, start, goal, options) : jps(open, start, goal, options)).path.states();
    REQUIRE(points.size() >= 2);
    for (std::size_t at = 2; at < points.size(); ++at)
      REQUIRE((points[at] - points[at - 1]).dot(points[at - 1] - points[at - 2]) > -1e-9);
  }
}

TEST_CASE("a disc passes every gap that it fits, and no_path is said of the others") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    // Two walls whose ends face each other squarely or askew, or a corridor between two long ones.
    const int across = random.integer(1, 8), askew = random.integer(0, 1) * random.integer(0, 6),
              depth = random.integer(1, 9);
    OccupancyGrid grid{60, 40, GridFrame{0.05, {1, 2, random.uniform(-3, 3)}}};
    for (int x = 0; x < depth; ++x) {
      for (int y = 0; y < 15; ++y) grid.set({25 - x, y}, occupancy::occupied);
      for (int y = 15 + across; y < 40; ++y) grid.set({askew == 0 ? 25 - x : 26 + askew + x, y}, occupancy::occupied);
    }
    const double widest = 0.05 * std::hypot(across, askew) / 2;
    const Point start = grid.frame().to_world({7.3, 30.1}), goal = grid.frame().to_world({52.2, 8.9});
    GridSearch search{grid};
    const auto plan = [&](double radius) {
      const GridOptions options{.radius = radius};
      return seed % 3 == 0   ? search.astar(start, goal, options)
             : seed % 3 == 1 ? search.jps(start, goal, options)
                             : search.theta_star(start, goal, options);
    };
    const auto through = plan(0.99 * widest);
    REQUIRE(through.status == Status::solved);
    REQUIRE(through.path.from() == start);
    REQUIRE(through.path.to() == goal);
    REQUIRE_FALSE(oracle::collides(grid, oracle::disc(0.99 * widest), through.path, 0.002));
    REQUIRE(plan(1.01 * widest).status == Status::no_path);
  }
}

TEST_CASE("a search for a disc keeps its budget, and follows a grid that is replaced") {
  OccupancyGrid grid{300, 300};
  GridSearch search{grid};
  const auto broken_off = search.astar({10, 10}, {290, 10}, {.radius = 3, .budget = {.seconds = 0}});
  CHECK(broken_off.status == Status::budget_exhausted);
  CHECK(broken_off.stats.closed == 0);
  CHECK(search.astar({10, 10}, {290, 10}, {.radius = 3}).cost == about(280));
  grid = OccupancyGrid{500, 8};
  CHECK(search.jps({10, 3}, {490, 3}, {.radius = 3}).cost == about(480));
}

TEST_CASE("Theta* draws one line down an aisle of any length") {
  const OccupancyGrid aisle{2000, 40};
  CHECK(theta_star(aisle, {3, 3}, {1990, 35}, {.radius = 1.5}).path.motions().size() == 1);
}

TEST_CASE("a goal in a pen is found to be shut in without closing the whole map") {
  OccupancyGrid grid{2000, 2000};
  grid.set_patch({1500, 1500, 200, 200}, std::vector<Occupancy>(40'000, occupancy::occupied));
  grid.set_patch({1502, 1502, 196, 196}, std::vector<Occupancy>(38'416));
  for (const double radius : {0.0, 4.0}) {
    const auto result = astar(grid, {10, 10}, {1600, 1600}, {.radius = radius});
    CHECK(result.status == Status::no_path);
    CHECK(result.stats.closed < 100'000);
    grid.set_patch({1500, 1600, 2, 5}, std::vector<Occupancy>(10));  // A gate too narrow for the disc.
  }
}
