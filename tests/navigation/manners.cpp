// What makes a route one that an owner would drive.
#include "support/routes.hpp"

namespace {

Scene two_rooms(double door, double thickness = 0.2) {
  return worlds::with_boxes({{0, 0}, {14, 10}},
                            {{{7, -9}, {7 + thickness, 5 - door / 2}}, {{7, 5 + door / 2}, {7 + thickness, 19}}});
}

std::vector<Piece> pieces_of(const Route& route) {
  std::vector<Piece> all;
  for (const Curve& curve : route.path.motions()) {
    for (const Piece& piece : curve.pieces()) all.push_back(piece);
  }
  return all;
}

TEST_CASE("a route keeps the margin round a corner, with one smooth turn and no reversing") {
  const Scene scene = worlds::with_boxes({{0, 0}, {14, 14}}, {{{4, -1}, {15, 10}}});
  for (const Vehicle vehicle : routes::vehicles) {
    for (const double margin : {0.2, 0.5, 1.0}) {
      CAPTURE(static_cast<int>(vehicle), margin);
      const Robot& robot = routes::robot(vehicle);
      const Route route = routes::require_route(scene, robot, {2, 1, pi / 2}, {13, 12, 0}, {.margin = margin});
      CHECK(routes::least_gap(scene, robot, route) == about(margin, 0.12 * margin));
      CHECK(route.length < 20.5);
      CHECK(route.reverse_length == 0);
      double turning = 0;
      for (const Piece& piece : pieces_of(route)) turning += piece.on_the_spot ? 9 : std::abs(piece.turn());
      CHECK(turning < pi / 2 + 0.1);
    }
  }
}

TEST_CASE("a route takes the middle of a door, and a tight door does not spoil the rest") {
  for (const Vehicle vehicle : routes::vehicles) {
    for (const double spare : {0.03, 0.1, 0.25}) {
      CAPTURE(static_cast<int>(vehicle), spare);
      const Robot& robot = routes::robot(vehicle);
      const Scene scene = two_rooms(0.5 + 2 * spare).add(Circle{{10.5, 3.8}, 0.4});
      const Route route = routes::require_route(scene, robot, {2, 8, 0}, {13, 2, 0});
      CHECK(routes::least_gap(scene, robot, route) > 0.65 * spare);
      CHECK(routes::least_gap(scene, robot, route, [](const Pose& pose) { return pose.x > 9; }) > 0.42);
    }
  }
}

TEST_CASE("a start beside a wall does not spoil the rest") {
  const Scene scene = worlds::with_boxes({{-1, 0}, {12, 8}}, {{{-1, 0}, {0, 8}}, {{4, 0}, {5, 5}}, {{8, 3}, {9, 8}}});
  const Robot disc{.radius = 0.3};
  const Route route = routes::require_route(scene, disc, {0.301, 1}, {11, 6});
  CHECK(routes::least_gap(scene, disc, route, [](const Pose& pose) { return pose.x > 1; }) > 0.55);
}

TEST_CASE("a differential drive reverses only out of or into a place where it cannot turn") {
  const Robot& robot = routes::robot(Vehicle::differential);
  const Scene dead_end = worlds::with_boxes({{0, 0}, {12, 8}}, {{{8, 0}, {13, 3.65}}, {{8, 4.35}, {13, 8}}});
  CHECK(routes::require_route(dead_end, robot, {4, 4, 0}, {3.7, 4, 0}).reverse_length == 0);
  CHECK(routes::require_route(dead_end, robot, {2, 2, 0}, {11, 4, 0}).reverse_length == 0);
  CHECK(routes::require_route(dead_end, robot, {11, 4, 0}, {2, 2, 0}).reverse_length == about(4, 0.8));
  CHECK(routes::require_route(dead_end, robot, {2, 2, 0}, {11, 4, pi}).reverse_length == about(4, 0.8));
  CHECK(routes::require_route(dead_end, robot, {4, 4, 0}, {3.7, 4, 0}, {.reverse_factor = 1}).reverse_length ==
        about(0.3));
}

TEST_CASE("a car turns round sooner than reverse a long way, unless reversing is cheap") {
  const Scene yard = worlds::with_boxes({{0, 0}, {100, 60}}, {{{48, 15}, {52, 60}}});
  const Robot car{Vehicle::reeds_shepp, 4, 0, rectangle(1, 3.5, 1.8)};
  const Route route = routes::require_route(yard, car, {10, 16, 1.57}, {85, 27, -1.57});
  CHECK(route.reverse_length == 0);
  CHECK(route.length < 88);
  CHECK(routes::require_route(yard, car, {15, 24, -1.57}, {78, 50, -1.57}).reverse_length == 0);
  CHECK(routes::require_route(yard, car, {40, 30, 0}, {10, 30, 0}, {.reverse_factor = 1}).reverse_length == about(30));
}

TEST_CASE("a car turns in a street with few changes of gear") {
  const Scene street = worlds::with_boxes({{0, -1}, {40, 8}}, {{{0, -1}, {40, 0}}, {{0, 7}, {40, 8}}});
  const Route route =
      routes::require_route(street, {Vehicle::reeds_shepp, 5, 0, rectangle(1, 3.5, 1.8)}, {20, 1.5, 0}, {20, 5.5, pi});
  CHECK(route.path.cusps() <= 5);
  CHECK(route.length < 27);
}

TEST_CASE("a route goes round costs if that is cheaper, and keeps to a cheap lane") {
  const Scene floor{Box{{-1, 0}, {21, 12}}};
  const CostMap swamp{1, 1, std::array{1}, GridFrame{6, {7, 3, 0}}};
  Eigen::MatrixXd all_but_a_lane = Eigen::MatrixXd::Constant(12, 20, 9);
  all_but_a_lane.row(10).setZero();
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    const auto route = [&](const CostMap& costs, double scale) {
      return routes::require_route(floor, routes::robot(vehicle), {1, 6, 0}, {19, 6, 0},
                                   {.costs = costs, .cost_scale = scale});
    };
    CHECK(route(swamp, 0.1).cost == about(18.6, 0.01));
    CHECK(route(swamp, 1e6).cost == about(19.7, 0.5));
    const Path<Curve> by_lane = route(CostMap{all_but_a_lane, GridFrame{1, {}}}, 1).path;
    CHECK(by_lane.at(by_lane.length() / 2).y == about(10.5, 0.5));
  }
}

TEST_CASE("the whole body keeps out of a zone, whatever the world and the zone are made of") {
  OccupancyGrid mask{8, 8, GridFrame{0.7, {5, -1, 0.3}}};
  for (int cell = 0; cell < 24; ++cell) mask.set({cell % 3, cell / 3}, occupancy::occupied);
  mask.set({7, 7}, occupancy::unknown);
  const Scene shapes = Scene{Box{{0, 0}, {9, 9}}}.add(Segment{{6, 0}, {6, 5}}).add(Circle{{5, 4}, 1});
  const auto check = [&](const auto& world, const Zone& zone, const Scene& forbidden) {
    const Robot& robot = routes::robot(Vehicle::differential);
    const Route route = routes::require_route(world, robot, {1, 2, 0}, {11, 2, 0}, {.keep_out = {zone}});
    CHECK(routes::least_gap(forbidden, robot, route) == about(0.55, 0.12));
    CHECK(Navigator{world, robot, {.keep_out = {zone}}}.plan({1, 2}, {5.3, 3.5}).reason.find("a keep-out zone") !=
          std::string::npos);
  };
  Polygon masked{oracle::corners(0, 0, 3, 8)};
  for (Point& corner : masked.vertices) corner = mask.frame().to_world(corner);
  const OccupancyGrid grid{120, 80, GridFrame{0.1, {}}};
  const Scene scene{grid.bounds()};
  check(grid, mask, Scene{scene}.add(masked));
  check(scene, mask, Scene{scene}.add(masked));
  check(grid, shapes, shapes);
  check(scene, shapes, shapes);
}

TEST_CASE("a mask on the grid's own cells blocks those cells and no others") {
  Random random{1};
  const GridFrame frame{0.05, {-7.3, 2.1, 0}};
  const OccupancyGrid mask = worlds::random_grid(random, 40, 30, 0.3, frame);
  OccupancyGrid grid{40, 30, frame};
  keep_out(grid, mask);
  for (int cell = 0; cell < 1200; ++cell)
    REQUIRE(grid.is_blocked({cell % 40, cell / 40}) == mask.is_blocked({cell % 40, cell / 40}));
}

TEST_CASE("every vehicle drives its route without a touch") {
  const Scene scene = two_rooms(0.9, 1).add(Circle{{10.5, 3.8}, 0.4});
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    const Robot& robot = routes::robot(vehicle);
    Navigator navigator{scene, robot, {.steering_reserve = robot.is_car() ? 0.1 : 0}};
    const Route route = navigator.plan({2, 8, 2}, {13, 2, 2});
    CHECK(oracle::is_drivable(route.path, 1.1 * robot.turning_radius.value_or(0), true));
    const DriveResult result = drive(navigator, route, {.limits = {.max_acceleration = 0.5}});
    CHECK(result);
    CHECK(result.final_position_error < 0.05);
    CHECK(picture(navigator, route).text().find(">margin<") != std::string::npos);
  }
}

TEST_CASE("another planner's path is given its margin") {
  const Scene scene = worlds::with_boxes({{0, 0}, {12, 10}}, {{{5, 2}, {7, 6}}});
  const Robot& car = routes::robot(Vehicle::reeds_shepp);
  Navigator navigator{scene, car};
  const Path sketch = connect_all(Straight{}, std::vector<Point>{{1, 3}, {5, 6.3}, {7, 6.3}, {11, 3}});
  const Route over = navigator.plan_along({1, 3, 0}, sketch, {11, 3, 0});
  routes::require_sound(scene, car, over, {1, 3, 0}, {11, 3, 0});
  CHECK(over.path.at(over.path.length() / 2).y > 6.6);

  const auto tight = hybrid_astar(Domain{SE2{scene.bounds()}, RobotSteering{ReedsShepp{0.8}}, navigator.checker()},
                                  {1, 3, 0}, {11, 3, 0});
  const Route improved = navigator.improve(tight.path);
  routes::require_sound(scene, car, improved, {1, 3, 0}, {11, 3, 0});
  CHECK(navigator.least_clearance(tight.path) < 0.3);
  CHECK(navigator.least_clearance(improved.path) == about(routes::least_gap(scene, car, improved), 0.003));
  CHECK(navigator.least_clearance(improved.path) > 0.45);
  CHECK_ERROR("not free", navigator.improve(connect_all(ReedsShepp{0.8}, std::vector<Pose>{{1, 3, 0}, {11, 3, 0}})));
  CHECK_ERROR("cannot make", navigator.improve(connect_all(ReedsShepp{0.4}, std::vector<Pose>{{1, 3, 0}, {2, 4, 1}})));
}

}  // namespace
