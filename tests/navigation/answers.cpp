// Whether the navigator finds a route, and what it says if not.
#include "support/routes.hpp"

namespace {

Robot random_robot(Random& random, double unit) {
  Robot robot{.vehicle = static_cast<Vehicle>(random.integer(0, 4))};
  if (robot.is_car()) robot.turning_radius = unit * random.uniform(0.1, 1);
  const int shape = random.integer(0, 3);
  if (shape == 1) robot.radius = unit * random.uniform(0.02, 0.5);
  if (shape == 2)
    robot.footprint =
        rectangle(unit * random.uniform(0, 0.4), unit * random.uniform(0.1, 0.6), unit * random.uniform(0.1, 0.6));
  if (shape == 3) robot.footprint = worlds::random_star(random, unit * random.in_unit_ball<2>() / 4, unit * 0.4);
  return robot;
}

struct Answers {
  int solved = 0;
  int cut_off = 0;
  int given_up = 0;

  template <typename World>
  void ask(const World& world, Random& random, double unit) {
    const Robot robot = random_robot(random, unit);
    Navigator navigator{world, robot};
    for (int query = 0, tries = 0; query < 3 && tries < 200; ++tries) {
      const Pose from = worlds::random_pose(random, world.bounds()), to = worlds::random_pose(random, world.bounds());
      if (!navigator.checker().is_free(from) || !navigator.checker().is_free(to)) continue;
      CAPTURE(query++, static_cast<int>(robot.vehicle));
      const RouteEnd goal = random.chance(0.3) ? RouteEnd{to.position()} : RouteEnd{to};
      const Route route =
          navigator.plan(from, goal, {.budget = {.iterations = robot.has_heading() ? 40'000 : 400'000}});
      if (route) routes::require_sound(world, robot, route, from, goal);
      // Whatever joins the ends for a body that may slide as it likes, no proof may deny.
      const Domain piano{SE2{world.bounds()}, SlideAndTurn{unit}, navigator.checker()};
      if (route.status == Status::no_path)
        REQUIRE_FALSE(rrt_connect(piano, from, to, {.budget = {.iterations = 2000}}));
      if (!robot.is_car() && !robot.footprint) REQUIRE(route.status != Status::budget_exhausted);
      ++(route ? solved : route.status == Status::no_path ? cut_off : given_up);
    }
  }
};

TEST_CASE("any robot's route in any world is sound, and no_path is never wrong", "[slow][soak]") {
  Answers answers;
  const unsigned count = case_count("WEND_ROUTES", 40);
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const double unit = std::array{1.0, 0.01, 30.0}.at(seed % 3);
    const Point corner = seed % 5 == 0 ? Point{4e5 * unit, -3e5 * unit} : Point{0, 0};
    if (seed % 2 == 0) answers.ask(worlds::random_scene(random, random.integer(4, 30), unit, corner), random, unit);
    else
      answers.ask(
          worlds::random_grid(random, 40, 30, random.uniform(0, 0.08),
                              {unit * random.uniform(0.1, 0.6), {corner.x(), corner.y(), seed % 4 == 1 ? 0 : 1.0}}),
          random, unit);
  }
  CAPTURE(answers.solved, answers.cut_off, answers.given_up);
  CHECK((answers.cut_off > 0 && answers.solved > 3 * answers.given_up));
}

TEST_CASE("a way that is barely wide enough is found, and one that is barely too narrow is refused") {
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    const auto rooms = [](double door) {
      return worlds::with_boxes({{0, 0}, {12, 8}}, {{{6, -1}, {6.5, 4.03}}, {{6, 4.03 + door}, {6.5, 9}}});
    };
    std::ignore = routes::require_route(rooms(0.52), routes::robot(vehicle), {2, 2, 0}, {10, 6, 0});
    if (vehicle == Vehicle::point || vehicle == Vehicle::differential)
      CHECK(Navigator{rooms(0.49), routes::robot(vehicle)}.plan({2, 2, 0}, {10, 6, 0}).status == Status::no_path);
  }
  std::ignore = routes::require_route(worlds::passage(1e-4), {}, {-4, -4}, {4, 4});
}

TEST_CASE("empty space changes nothing, and a goal that is shut in is found to be so from inside") {
  const Robot& robot = routes::robot(Vehicle::differential);
  const auto pen = [](double reach, double gate) {
    return worlds::with_boxes({{-reach, -reach}, {reach, reach}},
                              {{{0, 0}, {4, 0.2}}, {{0, 4}, {4, 4.2}}, {{0, 0}, {0.2, 4}}, {{3.8, gate}, {4, 4}}});
  };
  const double length = routes::require_route(pen(10, 2), robot, {-3, 1, 0}, {2, 2, pi}).length;
  CHECK(routes::require_route(pen(1e7, 2), robot, {-3, 1, 0}, {2, 2, pi}).length == about(length));
  const Route shut = Navigator{pen(1e7, 0), robot}.plan({-3, 1, 0}, {2, 2, pi});
  CHECK((shut.status == Status::no_path && shut.stats.nodes < 10'000));
  CHECK(routes::require_route(pen(1e7, 2), robot, {-3e4, 1e4, 0}, {2, 2, pi}).length == about(31630, 20));
}

TEST_CASE("a route does not depend on what was asked before") {
  Random random{4};
  const OccupancyGrid grid = worlds::random_grid(random, 150, 150, 0.002, {0.1, {}});
  Navigator used{grid, routes::robot(Vehicle::dubins)};
  std::ignore = used.plan({14, 14, 3}, {1, 1, 0});
  used.prepare();
  const Route again = used.plan({2, 12, 0}, {13, 2, 0});
  const Route fresh = routes::require_route(grid, used.robot(), {2, 12, 0}, {13, 2, 0});
  CHECK((again.path.states() == fresh.path.states()));
  CHECK((again.preparation_seconds == 0 && fresh.preparation_seconds > 0));
}

TEST_CASE("a route may stay where it is, or only turn") {
  const Scene scene = worlds::walled({});
  for (const Vehicle vehicle : routes::vehicles) {
    CHECK(routes::require_route(scene, routes::robot(vehicle), {1, 1, 2}, {1, 1, 2}).cost == 0);
    CHECK(routes::require_route(scene, routes::robot(vehicle), {1, 1, 2}, {1, 1}).cost == 0);
  }
  CHECK(routes::require_route(scene, routes::robot(Vehicle::differential), {1, 1, 2}, {1, 1, 0}).length == 0);
}

TEST_CASE("a blocked end is refused with its cause, or moved within its tolerance") {
  OccupancyGrid grid{100, 60, GridFrame{0.1, {}}};
  for (int cell = 0; cell < 400; ++cell)
    grid.set({40 + cell % 20, 20 + cell / 20}, cell < 200 ? occupancy::occupied : occupancy::unknown);
  Navigator navigator{grid, {.radius = 0.25}};
  CHECK(navigator.plan({4.1, 2.5}, {9, 1})
            .reason.starts_with("start (4.1, 2.5) puts the robot against an obstacle; the nearest free"));
  CHECK(navigator.plan({1, 1}, {5, 3.8}).reason.find("unknown") != std::string::npos);
  CHECK(navigator.plan({1, 1}, {not_a_number, 3}).reason.find("outside the map") != std::string::npos);
  CHECK(navigator.plan({4.1, 2.5}, {9, 1}, {.start_tolerance = {0.3}}).status == Status::invalid_start);
  const Route moved = navigator.plan({4.1, 2.5}, {9, 1}, {.start_tolerance = {0.5}, .goal_tolerance = {0.5}});
  CHECK((moved && moved.start_moved == about(0.36, 0.01) && moved.goal_moved == 0));

  const Scene aisle = worlds::with_boxes({{0, 0}, {12, 8}}, {{{8, 0}, {13, 3.65}}, {{8, 4.35}, {13, 8}}});
  Navigator cart{aisle, routes::robot(Vehicle::differential)};
  CHECK(cart.plan({2, 2, 0}, {10, 4, 0.5}, {.goal_tolerance = {1}}).status == Status::invalid_goal);
  CHECK(cart.plan({2, 2, 0}, {10, 4, 0.5}, {.goal_tolerance = {0, 0.4}}).path.to().heading == about(0.25, 0.05));
}

TEST_CASE("the navigator keeps to its budget") {
  Navigator navigator{worlds::maze()};
  CHECK(navigator.plan({-4, 4}, {4, -4}, {.budget = {.iterations = 10}}).status == Status::budget_exhausted);
  CHECK(navigator.plan({-4, 4}, {4, -4}, {.budget = {.seconds = 0}}).status == Status::budget_exhausted);
  StopSource source;  // NOLINT(misc-const-correctness): other libraries' request_stop is not const.
  source.request_stop();
  CHECK(navigator.plan({-4, 4}, {4, -4}, {.budget = {.stop = source.get_token()}}).status == Status::cancelled);
}

TEST_CASE("a car that turns far wider than its world does not explore what lies outside") {
  Navigator navigator{worlds::maze(), {Vehicle::dubins, 1e6}};
  CHECK(navigator.plan({-4, 4, 0}, {4, -4, 1}, {.budget = {.iterations = 20'000}}).status == Status::budget_exhausted);
}

TEST_CASE("what the navigator cannot honour is named") {
  const Scene scene = worlds::maze();
  const Robot& dubins = routes::robot(Vehicle::dubins);
  CHECK_ERROR("margin is -1", Navigator{scene, {}, {.margin = -1}});
  CHECK_ERROR("needs a turning_radius", Navigator{scene, {.vehicle = Vehicle::dubins}});
  CHECK_ERROR("takes no turning_radius", Navigator{scene, {Vehicle::differential, 1}});
  CHECK_ERROR("both a radius and a footprint", Navigator{scene, {.radius = 1, .footprint = rectangle(1, 1, 1)}});
  CHECK_ERROR("must not cross itself", Navigator{scene, {.footprint = Polygon{{{0, 0}, {1, 1}, {1, 0}, {0, 1}}}}});
  CHECK_ERROR("reverse_factor is for a vehicle that can reverse", Navigator{scene, dubins, {.reverse_factor = 2}});
  CHECK_ERROR("gear_change_penalty is for", Navigator{scene, {}, {.gear_change_penalty = 2}});
  CHECK_ERROR("steering_reserve is 0.1", Navigator{scene, {}, {.steering_reserve = 0.1}});
  CHECK_ERROR("cost_scale is 2", Navigator{scene, {}, {.cost_scale = 2}});
  const OccupancyGrid elsewhere{3, 3, GridFrame{1, {50, 50, 0}}};
  CHECK_ERROR("a keep-out zone misses the map", Navigator{scene, {}, {.keep_out = {elsewhere}}});
  CHECK_ERROR("the cost map misses the map", Navigator{scene, {}, {.costs = CostMap{elsewhere}}});
  CHECK_ERROR("start needs a heading", Navigator{scene, dubins}.plan({-4, 4}, {4, -4, 0}));
  CHECK_ERROR("a tolerance's distance is -1", Navigator{scene}.plan({-4, 4}, {4, -4}, {.goal_tolerance = {-1}}));
}

}  // namespace
