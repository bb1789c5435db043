#include "support/worlds.hpp"

#include "support/test.hpp"

TEST_CASE("a grid is made from a span or a matrix or a ROS message") {
  const OccupancyGrid from_span{3, 2, std::vector{0, 1, 0, 0, 0, 7}};
  const OccupancyGrid from_matrix{Eigen::MatrixXd{{0, 1, 0}, {0, 0, 7}}};
  const std::vector<Occupancy> data{0, 100, 49, 0, 0, -1};
  const auto from_message = OccupancyGrid::from_ros(3, 2, data, GridFrame{0.5, {10, 20, pi / 2}});
  for (const OccupancyGrid* grid : {&from_span, &from_matrix, &from_message}) {
    for (int cell = 0; cell < 6; ++cell) CHECK(grid->is_blocked({cell % 3, cell / 3}) == (cell == 1 || cell == 5));
    CHECK(grid->is_blocked({3, 0}));
  }
  CHECK((from_message.frame().centre({2, 0}) - Point{9.75, 21.25}).norm() < 1e-12);
  const auto lenient = OccupancyGrid::from_ros(3, 2, data, {}, {.blocked_from = 40, .unknown_is_free = true});
  CHECK(lenient.is_blocked({2, 0}));
  CHECK_FALSE(lenient.is_blocked({2, 1}));
}

TEST_CASE("a bad world is refused with the cause") {
  CHECK_ERROR("2^28", OccupancyGrid{65536, 65536});
  CHECK_ERROR("width is 0", OccupancyGrid{0, 5});
  CHECK_ERROR("the number of values is 2", OccupancyGrid{3, 2, std::vector{0, 1}});
  CHECK_ERROR("resolution is 0", GridFrame{0, {}});
  CHECK_ERROR("bounds", Scene{Box{{0, 0}, {0, 1}}});
  CHECK_ERROR("circle: a coordinate is nan", Scene{Box{{0, 0}, {1, 1}}}.add(Circle{{not_a_number, 0}, 1}));
}

TEST_CASE("the distance field and inflation equal brute force") {
  for (unsigned seed = 0; seed < 30; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const OccupancyGrid grid = worlds::random_grid(random, random.integer(1, 30), random.integer(1, 30),
                                                   random.uniform(0, 0.1), {0.25, {3, 4, 1}});
    const DistanceField field{grid};
    const OccupancyGrid inflated = inflate(grid, 0.4);
    for (int index = 0; index < grid.width() * grid.height(); ++index) {
      const Cell cell{index % grid.width(), index / grid.width()};
      const double gap = oracle::gap(grid, {grid.frame().centre(cell)}, 10);
      REQUIRE(field.at(cell) == about(gap, 1e-9));
      REQUIRE(inflated.is_blocked(cell) == (gap <= 0.4));
    }
  }
}

TEST_CASE("cluttered worlds repeat by seed and about one in eleven has no path on a lattice") {
  CHECK(cluttered_world({.seed = 5}).goal == cluttered_world({.seed = 5}).goal);
  int unsolvable = 0;
  for (unsigned seed = 0; seed < 200; ++seed) {
    const auto [scene, start, goal] = cluttered_world({.seed = seed});
    REQUIRE((goal - start).norm() >= 0.4 * std::hypot(100, 100));
    const Status status = astar(worlds::point_robot(scene), start, goal, {.resolution = 1}).status;
    REQUIRE(status != Status::invalid_start);
    REQUIRE(status != Status::invalid_goal);
    unsolvable += status != Status::solved ? 1 : 0;
  }
  CHECK(unsolvable == about(200.0 / 11, 10));
}

TEST_CASE("a 1 blocks a cell in set as it does in the constructors") {
  const auto after = [](auto value) {
    OccupancyGrid grid{1, 1};
    grid.set({0, 0}, value);
    return int{grid.at({0, 0})};
  };
  CHECK(after(1) == 100);
  CHECK(after(true) == 100);
  CHECK(after(1.0) == 100);
  CHECK(after(std::uint8_t{1}) == 100);
  CHECK(after(Occupancy{1}) == 1);
  CHECK(after(0) == 0);
  CHECK(after(30) == 30);
  CHECK(after(-1) == -1);
  CHECK(after(255) == -1);
  CHECK_ERROR("an occupancy is 256", after(256));
  CHECK_ERROR("an occupancy is 0.7", after(0.7));
}
