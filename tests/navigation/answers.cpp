// Whether the navigator finds a route, and what it says if not.
#include <wend/navigation/detail/map/zones.hpp>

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
  CHECK(answers.cut_off > 0);
  CHECK(answers.solved > 3 * answers.given_up);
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
  CHECK(shut.status == Status::no_path);
  CHECK(shut.stats.nodes < 10'000);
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
  CHECK(again.preparation_seconds == 0);
  CHECK(fresh.preparation_seconds > 0);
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
  CHECK(moved);
  CHECK(moved.start_moved == about(0.35 + 0.125, 0.025));
  CHECK(moved.goal_moved == 0);

  const Scene aisle = worlds::with_boxes({{0, 0}, {12, 8}}, {{{8, 0}, {13, 3.65}}, {{8, 4.35}, {13, 8}}});
  Navigator cart{aisle, routes::robot(Vehicle::differential)};
  CHECK(cart.plan({2, 2, 0}, {10, 4, 0.5}, {.goal_tolerance = {1}}).status == Status::invalid_goal);
  CHECK(cart.plan({2, 2, 0}, {10, 4, 0.5}, {.goal_tolerance = {0, 0.4}}).path.to().heading == about(0.25, 0.05));
}

TEST_CASE("an end moves to where a route can join it and can be driven to") {
  const Box bounds{{0, 0}, {12, 8}};
  // A table that a laser sees as its outline, and a wall with a keep-out zone on one side.
  const Scene room = worlds::with_boxes(
      bounds,
      {{{5, 3}, {5.1, 5}}, {{7, 3}, {7.1, 5}}, {{5, 3}, {7.1, 3.1}}, {{5, 5}, {7.1, 5.1}}, {{10, 0}, {10.1, 6}}});
  const Scene zone = Scene{bounds}.add(Box{{8.6, 0}, {10, 2}});
  const auto check = [&](Navigator navigator) {
    const Route to_table = navigator.plan({1, 4}, {5.2, 4}, {.goal_tolerance = {0.6}});
    REQUIRE(to_table);
    CHECK(to_table.path.to().x < 4.78);
    CHECK(navigator.least_clearance(to_table.path) > 0.1);
    for (unsigned seed = 0; seed < 5; ++seed) CHECK(drive(navigator, to_table, {.simulation = {.seed = seed}}));
    CHECK(navigator.plan({9.7, 0.5}, {1, 1}, {.start_tolerance = {1.5}}).path.from().x < 8.4);
    CHECK(navigator.plan({9.7, 0.5}, {1, 1}, {.start_tolerance = {1}}).status == Status::invalid_start);
    CHECK(navigator.plan({6, 4}, {10, 3}, {.goal_tolerance = {1}}).status == Status::no_path);
  };
  check(Navigator{room, {.radius = 0.22}, {.keep_out = {zone}}});
  OccupancyGrid grid{240, 160, GridFrame{0.05, {}}};
  keep_out(grid, room);
  grid.set_frame(grid.frame());  // They are now plain obstacles.
  check(Navigator{grid, {.radius = 0.22}, {.keep_out = {zone}}});

  // The nearest free pose has the crate right behind it.
  Navigator car{worlds::with_boxes(bounds, {{{8.6, 2}, {9.1, 6}}}), {Vehicle::dubins, 1, 0, rectangle(0.2, 0.6, 0.5)}};
  const Route stopped = car.plan({2, 4, 0}, {9, 4, 0}, {.goal_tolerance = {1.2}});
  CHECK(stopped);
  CHECK(stopped.path.to().x < 8);
}

TEST_CASE("a goal with any heading is valid if the body fits at one however narrowly") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const double heading = random.uniform(-pi, pi), half = 0.95 + random.uniform(0.0002, 0.01);
    const auto at = [&](double x, double y) { return detail::rotated({x, y}, detail::direction(heading)); };
    Scene garage{Box{{-30, -30}, {30, 30}}};
    for (const double side : {-1.0, 1.0}) garage.add(Segment{at(-4, side * half), at(4, side * half)});
    const Robot car{Vehicle::reeds_shepp, 5, 0, rectangle(0.9, 3.6, 1.9)};
    const Pose start = detail::pose_at(at(-15, 0), heading);
    std::ignore = routes::require_route(garage, car, start, {0, 0});
    const Domain robot{SE2{garage.bounds()}, ReedsShepp{5}, RobotChecker{garage, car}};
    CHECK(hybrid_astar(robot, start, any_heading({0, 0}), {.budget = {.iterations = 100}}).status !=
          Status::invalid_goal);
  }
  const Scene gate = worlds::with_boxes({{0, 0}, {120, 80}}, {{{60, -5}, {61, 39}}, {{60, 40.5}, {61, 85}}});
  CHECK(Navigator{gate, {Vehicle::reeds_shepp, 5, 0, rectangle(0.6, 3.6, 1.9)}}.plan({10, 10, 0}, {100, 60}).status ==
        Status::no_path);
}

TEST_CASE("the body stays within a scene's bounds unless it reaches over them at an end") {
  const auto navigator = [](double top) {
    return Navigator{worlds::with_boxes({{0, 0}, {10, 4}}, {{{4, 0}, {6, top}}}), {.radius = 0.5}};
  };
  const Route inside = navigator(2.4).plan({0.5, 2}, {9, 2});
  REQUIRE(inside);
  CHECK(std::ranges::all_of(inside.path.states(0.01), [](const Pose& pose) { return pose.y <= 3.5; }));
  CHECK(navigator(3.4).plan({1, 2}, {9, 2}).status == Status::no_path);
  const Route over = navigator(3.4).plan({0.2, 2}, {9, 2});
  CHECK(over);
  CHECK(navigator(3.4).replan(over, {2, 2}));
}

TEST_CASE("a scene's zones stay once whatever is done to it") {
  const Scene floor{Box{{0, 0}, {20, 10}}};
  const Scene zone = Scene{floor}.add(Box{{9, 0}, {10, 4}}).add(Circle{{5, 1}, 1});
  Navigator navigator{floor, {.radius = 0.3}, {.keep_out = {zone}}};
  for (int cycle = 0; cycle < 4; ++cycle) {
    if (cycle % 2 == 0) navigator.scene().remove(zone.boxes()[0]).remove(zone.circles()[0]);
    else navigator.scene() = Scene{navigator.scene()};
    CHECK_FALSE(first_blocked(DiscChecker{zone, 0.3}, navigator.plan({1, 1}, {19, 1}).path));
    CHECK(navigator.scene().boxes().size() == 1);
    CHECK(navigator.scene().circles().size() == 1);
  }
}

TEST_CASE("a zone blocks exactly the cells that it covers a part of and is not blamed for a wall") {
  for (unsigned seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const bool is_aligned = seed % 2 == 0;
    OccupancyGrid grid{20, 20, GridFrame{0.5, {0, 0, is_aligned ? 0 : random.uniform(-0.5, 0.5)}}};
    const auto point = [&] {
      return is_aligned ? Point{random.integer(-4, 44) / 4.0, random.integer(-4, 44) / 4.0}
                        : Point{12 * random.in_unit_cube<2>()};
    };
    OccupancyGrid mask{9, 9, GridFrame{is_aligned ? 0.75 : 0.3, {1, 2, is_aligned ? 0 : random.uniform(-1, 1)}}};
    for (int count = 0; count < 20; ++count) mask.set({random.integer(0, 8), random.integer(0, 8)}, true);
    const Scene shapes = Scene{grid.bounds()}
                             .add(Polygon{{point(), point(), point(), point(), point()}})
                             .add(Segment{point(), point()})
                             .add(Circle{point(), random.uniform(0, 2)});
    const Zone zone = seed % 4 < 2 ? Zone{shapes} : Zone{mask};
    keep_out(grid, zone);
    const Scene exact = detail::shapes_of(zone);
    const detail::CellCover cover{exact, grid.frame()};
    int differing = 0;
    detail::each_cell(grid.all_cells(),
                      [&](const Cell& cell) { differing += grid.is_blocked(cell) != cover.covers(cell) ? 1 : 0; });
    REQUIRE(differing == 0);
  }
  OccupancyGrid map{9, 9};
  map.set({2, 2}, true);
  OccupancyGrid copy = map;
  copy.set({6, 6}, true);
  Navigator navigator{map, {}, {.keep_out = {copy}}};
  CHECK(navigator.plan({0, 0}, {2, 2}).reason.find("inside an obstacle") != std::string::npos);
  CHECK(navigator.plan({0, 0}, {6, 6}).reason.find("inside a keep-out zone") != std::string::npos);
}

TEST_CASE("a query too wide for the finest floor gives the same route again", "[slow]") {
  OccupancyGrid grid{4000, 4000, GridFrame{0.05, {}}};
  grid.set_patch({2000, 0, 4, 3960}, std::vector<Occupancy>(std::size_t{4} * 3960, 100));
  Navigator navigator{std::move(grid), {.radius = 0.05}};
  const Route first = navigator.plan({98, 2}, {102, 2});
  CHECK(first);
  CHECK(first.path.states() == navigator.plan({98, 2}, {102, 2}).path.states());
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
