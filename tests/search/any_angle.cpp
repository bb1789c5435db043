#include "support/shortest_polyline.hpp"
#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// Three queries on a kept graph, beside brute force. `pick` gives an end, and the count is of paths that bend.
template <typename World, typename Pick>
int bends_as_brute_force_does(const World& world, double unit, const Pick& pick) {
  VisibilityGraph graph{world};
  const double blur = 2e-14 * world.bounds().low.cwiseAbs().cwiseMax(world.bounds().high.cwiseAbs()).maxCoeff();
  const double ring = std::max(1e-6 * unit, 100 * blur);
  int bent = 0;
  for (int query = 0; query < 3; ++query) {
    const Point start = pick(), goal = pick();
    CAPTURE(query, start.x(), start.y(), goal.x(), goal.y());
    const auto found = graph.query(start, goal);
    if (found.status == Status::invalid_start || found.status == Status::invalid_goal) {
      REQUIRE(oracle::touches(world, {found.status == Status::invalid_start ? start : goal}, 8 * blur));
      continue;
    }
    const double shortest = oracle::shortest_polyline(world, start, goal, ring, blur / 8);
    REQUIRE(found.status == (shortest < infinity ? Status::solved : Status::no_path));
    if (!found) continue;
    REQUIRE(found.cost == about(shortest, 100 * ring));
    REQUIRE(found.path.from() == start);
    REQUIRE(found.path.to() == goal);
    REQUIRE(oracle::is_joined(found.path));
    REQUIRE_FALSE(oracle::collides(world, {}, found.path, unit));
    bent += found.path.motions().size() > 1 ? 1 : 0;
  }
  return bent;
}

/// Within a size, and often on a multiple of a half or just beside one, where lines graze corners.
Point awkward_point(Random& random, const Point& size) {
  Point point = random.in_unit_cube<2>().cwiseProduct(size);
  for (double& number : point) {
    if (random.chance(0.8)) number = std::round(2 * number) / 2;
    if (random.chance(0.2)) number += random.normal() * std::pow(10, random.integer(-10, -5));
  }
  return point.cwiseMax(0.0).cwiseMin(size);
}

}  // namespace

TEST_CASE("any_angle matches the shortest lengths on Moving AI maps", "[data]") {
  struct Row {
    std::string map;
    Point start, goal;
    double length;
  };
  const std::vector<Row> rows{
#include "any_angle_lengths.inc"
  };
  for (const auto& [map, start, goal, length] : rows) {
    CAPTURE(map, length);
    const OccupancyGrid grid = read_moving_ai_map(data_file("movingai/" + map + ".map"));
    const auto found = any_angle(grid, start, goal);
    REQUIRE(found.cost == about(length, 1e-4));
    REQUIRE_FALSE(oracle::collides(grid, {}, found.path, 0.05));
  }
  CHECK(any_angle(read_matrix(data_file("reference/map2.txt")), {147, 320}, {201, 105}).cost == about(233.3216, 1e-4));
}

TEST_CASE("any_angle is as short as brute force on random grids", "[soak]") {
  const unsigned count = case_count("WEND_SHORTEST", 150);
  int bent = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const double unit = std::pow(10, random.integer(-3, 3));
    const Point corner = unit * std::pow(10, random.integer(0, 7)) * random.normal_vector<2>();
    const GridFrame frame =
        seed % 2 == 0 ? GridFrame{} : GridFrame{unit, {corner.x(), corner.y(), random.integer(0, 1) * random.normal()}};
    const int width = random.integer(1, 14), height = random.integer(1, 14);
    const OccupancyGrid grid = worlds::random_grid(random, width, height, random.uniform(0, 0.35), frame);
    bent += bends_as_brute_force_does(grid, frame.resolution(),
                                      [&] { return frame.to_world(awkward_point(random, {width, height})); });
  }
  CHECK(bent > static_cast<int>(count / 4));
}

TEST_CASE("any_angle is as short as brute force among shapes that overlap and touch", "[soak]") {
  const unsigned count = case_count("WEND_SHORTEST", 150);
  int bent = 0;
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const double unit = seed % 2 == 0 ? 1 : std::pow(10, random.integer(-6, 6));
    const Point corner = seed % 2 * unit * std::pow(10, random.integer(0, 6)) * random.normal_vector<2>();
    Scene scene = worlds::random_scene(random, random.integer(0, 28), unit, corner);
    while (!scene.circles().empty()) scene.remove(scene.circles().back());
    bent += bends_as_brute_force_does(scene, unit, [&] {
      // Rounding may put a point of the far edge outside.
      return Point{(corner + unit * awkward_point(random, {10, 10})).cwiseMin(scene.bounds().high)};
    });
  }
  CHECK(bent > static_cast<int>(count / 2));
}

TEST_CASE("any_angle finds the same lengths on a wide grid as among its cells as boxes") {
  for (unsigned seed = 0; seed < 6; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Cell size = seed % 2 == 0 ? Cell{200, 30} : Cell{30, 200};
    OccupancyGrid grid = worlds::random_grid(random, size.x, size.y, 0.01 * seed);
    const Point start{1.3, 2}, goal{size.x - 2, size.y - 2.2};
    for (const Point& end : {start, goal}) grid.set(grid.cell_at(end).value(), occupancy::free);
    Scene scene{grid.bounds()};
    for (int cell = 0; cell < size.x * size.y; ++cell) {
      const Point centre(cell % size.x, cell / size.x);
      if (grid.is_blocked(grid.cell_at(centre).value())) scene.add(Box{centre, centre}.grown(0.5));
    }
    const auto found = any_angle(grid, start, goal);
    REQUIRE(found.cost == about(any_angle(scene, start, goal).cost, 1e-4));
    REQUIRE(found.cost <= theta_star(grid, start, goal).cost + 1e-4);
  }
}

TEST_CASE("any_angle passes no two cells that meet at a corner and turns only where it must") {
  OccupancyGrid grid{8, 8};
  for (int step = 0; step < 7; ++step) grid.set({step, step}, occupancy::occupied);
  const auto around = any_angle(grid, {1, 0}, {0, 1});
  CHECK(around.cost == about(2 * std::hypot(5.5, 5.5) + 2, 1e-5));
  CHECK(around.path.motions().size() == 4);
  grid.set({7, 7}, occupancy::occupied);
  CHECK(any_angle(grid, {1, 0}, {0, 1}).status == Status::no_path);
}

TEST_CASE("a visibility graph follows its world and spares later queries its work") {
  Scene scene = worlds::boxes();
  VisibilityGraph graph{scene};
  graph.prepare();
  const double prepared = graph.preparation_seconds();
  CHECK(graph.query({1, 2.5}, {5, 2.5}).cost == about(2 + std::sqrt(5)));
  CHECK(prepared > 0);
  CHECK(graph.preparation_seconds() == prepared);
  scene.add(Segment{{3, 1}, {3, 6}});
  CHECK(graph.query({1, 2.5}, {5, 2.5}).cost == about(5));
  CHECK(graph.preparation_seconds() > prepared);

  OccupancyGrid grid{9, 9};
  grid.set({4, 4}, occupancy::occupied);
  VisibilityGraph cells{grid};
  cells.prepare();
  CHECK(cells.query({2, 4}, {6, 4}).cost == about(1 + std::sqrt(10), 1e-5));
  grid.set({4, 3}, occupancy::occupied);
  grid.set({4, 5}, occupancy::occupied);
  CHECK(cells.query({2, 4}, {6, 4}).cost == about(1 + 3 * std::sqrt(2), 1e-5));
}

TEST_CASE("any_angle keeps to its budget and tells its observer and refuses circles") {
  Scene maze = worlds::maze();
  std::size_t closed = 0;
  const auto found = any_angle(maze, {-4, -2}, {4, 2}, {}, [&](const Closed<Point>&) { ++closed; });
  CHECK(found);
  CHECK(closed > 1);
  CHECK(closed == found.stats.closed);
  CHECK(any_angle(maze, {-4, -2}, {4, 2}, {.budget = {.iterations = closed - 1}}).status == Status::budget_exhausted);
  CHECK(any_angle(maze, {-2, -2}, {-2, -2}).cost == 0);
  CHECK(any_angle(maze, {std::nan(""), 0}, {2, 2}).status == Status::invalid_start);
  CHECK(any_angle(maze, {2, 2}, {6, 0}).status == Status::invalid_goal);
  maze.add(Circle{{4, -4}, 0.5});
  CHECK_ERROR("the scene has a circle", any_angle(maze, {-2, -2}, {2, 2}));
}

TEST_CASE("any_angle finds a pen shut without looking from every corner of the map") {
  Random random{1};
  OccupancyGrid grid = worlds::random_grid(random, 400, 400, 0.1);
  grid.set_patch({300, 300, 5, 5}, std::vector<Occupancy>(25, occupancy::occupied));
  for (const Cell& cell : {Cell{302, 302}, Cell{5, 5}}) grid.set(cell, occupancy::free);
  const auto found = any_angle(grid, {5, 5}, {302, 302});
  CHECK(found.status == Status::no_path);
  CHECK(found.stats.closed <= 1024);
}

TEST_CASE("any_angle stops while it prepares and rounds a detailed outline") {
  Polygon island;
  for (int vertex = 0; vertex < 4000; ++vertex) island.vertices.emplace_back(detail::direction(vertex * pi / 2000));
  const Scene sea = Scene{Box{{-3, -3}, {3, 3}}}.add(island);
  VisibilityGraph graph{sea};
  const auto stopped = graph.query({-2, 0}, {2, 0}, {.budget = {.seconds = 0}});
  CHECK(stopped.status == Status::budget_exhausted);
  CHECK(stopped.stats.nodes == 0);
  CHECK(graph.query({-2, 0}, {2, 0}).cost == about(2 * std::sqrt(3) + pi / 3, 1e-5));
  CHECK(graph.query({0.5, 0.5}, {2, 0}).status == Status::invalid_start);
}
