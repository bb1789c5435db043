// The navigator in a world that changes.
#include "support/changes.hpp"
#include "support/routes.hpp"

TEST_CASE("after any changes a navigator gives the very route that a new one does", "[slow][soak]") {
  int solved = 0;
  changes::for_seeds(16, [&](Random& random, unsigned seed) {
    const Robot robot = seed % 5 == 4 ? Robot{} : routes::robot(routes::vehicles.at(seed % 5));
    const auto trial = [&](const auto& world, auto own_world) {
      Preferences preferences;
      if (seed % 3 == 0) preferences.costs = CostMap{OccupancyGrid{40, 40, GridFrame{0.4, {-2, 0, 0}}}};
      Navigator kept{world, robot, preferences};
      if (seed % 4 < 2) kept.prepare();
      for (int round = 0; round < 8; ++round) {
        CAPTURE(round);
        for (int change = random.integer(1, 3); change > 0; --change) changes::make(random, own_world(kept));
        if (preferences.costs && random.chance(0.5)) changes::make(random, kept.costs(), 8);
        const Pose from = worlds::random_pose(random, world.bounds().grown(-2)),
                   to = worlds::random_pose(random, world.bounds().grown(-2));
        const RouteOptions options{.start_tolerance = {1},
                                   .goal_tolerance = {1},
                                   .padding = 0.02 * (seed % 2),
                                   .budget = {.iterations = 20'000}};
        const Route route = kept.plan(from, to, options);
        const Route fresh =
            Navigator{changes::anew(own_world(kept)), robot, kept.preferences()}.plan(from, to, options);
        REQUIRE(route.status == fresh.status);
        REQUIRE((route.path.states() == fresh.path.states()));
        solved += route ? 1 : 0;
      }
    };
    if (seed % 2 == 0)
      trial(worlds::random_scene(random, 10, 1.5), [](Navigator& own) -> Scene& { return own.scene(); });
    else
      trial(worlds::random_grid(random, 200, 160, 0.0005, {0.1, {0, 0, seed % 4 == 1 ? 0 : 0.4}}),
            [](Navigator& own) -> OccupancyGrid& { return own.grid(); });
  });
  CHECK(solved > 80);
}

TEST_CASE("a change far away costs a navigator nothing, and a pen is found sealed from afar") {
  Navigator navigator{OccupancyGrid{3000, 3000, GridFrame{0.05, {}}}, {.radius = 0.3}};
  CHECK(navigator.plan({5, 5}, {8, 5}).preparation_seconds > 0);
  navigator.grid().set_patch({2000, 2000, 900, 900}, std::vector(810'000, occupancy::occupied));
  navigator.grid().set_patch({2002, 2002, 896, 896}, std::vector(802'816, occupancy::free));
  CHECK(navigator.plan({5, 5}, {8, 5}).preparation_seconds == 0);
  CHECK(navigator.plan({5, 5}, {120, 120}, {.budget = {.iterations = 2000}}).status == Status::no_path);
}

TEST_CASE("keep-out zones outlast every change of a navigator's world") {
  const OccupancyGrid empty{100, 60, GridFrame{0.1, {}}};
  Navigator navigator{empty, {.radius = 0.2}, {.keep_out = {Scene{empty.bounds()}.add(Box{{4, 0}, {5, 6}})}}};
  navigator.grid().set_costmap(empty.all_cells(), std::vector<std::uint8_t>(6000));
  CHECK(navigator.plan({1, 3}, {9, 3}).status == Status::no_path);
  navigator.grid() = empty;
  CHECK_ERROR("not free", navigator.improve(Path{std::vector{Curve{Piece{{1, 3, 0}, 8}}}}));
  CHECK(navigator.plan({1, 3}, {9, 3}).status == Status::no_path);
  navigator.grid().set_frame({0.1, {20, 0, 0}});
  navigator.grid().set_costmap(empty.all_cells(), std::vector<std::uint8_t>(6000));
  CHECK(navigator.plan({21, 3}, {29, 3}));
  CHECK_ERROR("the world is a grid", navigator.scene());
  CHECK_ERROR("the preferences gave none", navigator.costs());
  CHECK_ERROR("has no goal", navigator.replan({}, {21, 3}));
}

TEST_CASE("padding is never given up") {
  const Scene door = worlds::with_boxes({{0, 0}, {10, 6}}, {{{5, -1}, {5.2, 2.7}}, {{5, 3.3}, {5.2, 7}}});
  for (const Vehicle vehicle : routes::vehicles) {
    Navigator navigator{door, routes::robot(vehicle)};
    const Route route = navigator.plan({1, 1, 0}, {9, 5, 0}, {.padding = 0.04});
    REQUIRE(route);
    CHECK(routes::least_gap(door, navigator.robot(), route) > 0.04);
    CHECK(navigator.plan({1, 1, 0}, {9, 5, 0}, {.padding = 0.06})
              .reason.starts_with("there is no way from the start to the goal with 0.06 to spare"));
    CHECK(navigator.plan({1, 1, 0}, {5.1, 3, 0}, {.padding = 0.06}).reason ==
          "goal (5.1, 3) does not hold the robot with 0.06 to spare");
  }
}

TEST_CASE("a navigator says where a route is first blocked, and goes round from where the robot is") {
  for (const Vehicle vehicle : routes::vehicles) {
    Navigator navigator{Scene{Box{{0, 0}, {20, 10}}}, routes::robot(vehicle)};
    const Route route = navigator.plan({1, 5, 0}, {19, 5, 0});
    CHECK_FALSE(navigator.first_blocked(route));
    navigator.scene().add(Box{{10, 4}, {11, 6}});
    const double front = vehicle == Vehicle::point ? 0.25 : vehicle == Vehicle::differential ? 0.4 : 0.55;
    CHECK(route.path.at(navigator.first_blocked(route).value()).x == about(10 - front));
    const Route round = navigator.replan(route, {5, 5.02, 0.03});
    routes::require_sound(navigator.scene(), navigator.robot(), round, {5, 5.02, 0.03}, {19, 5, 0});
    CHECK(!round.is_kept);
    CHECK(!round.path.motions().front().pieces()[0].on_the_spot);

    // Once it is past, what was in the way no longer matters.
    CHECK(navigator.replan(route, {13, 5, 0}).is_kept);
  }
}

TEST_CASE("a robot does not dither between two ways round a pillar, but takes one that is far better") {
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    Navigator navigator{Scene{Box{{0, 0}, {20, 10}}}.add(Circle{{10, 5}, 1.5}), routes::robot(vehicle)};
    Route route = navigator.plan({1, 6, 0}, {19, 5, 0});
    const auto goes_above = [](const Route& way) { return way.path.at(way.path.length() - 9).y > 5; };
    REQUIRE(goes_above(route));
    Random random{1};
    int flips = 0;
    for (int cycle = 0; cycle < 12; ++cycle) {
      navigator.scene().replace(navigator.scene().circles()[0], Circle{{10, 5 + 0.02 * random.normal()}, 1.5});
      const Pose here{1 + 0.1 * cycle, cycle % 2 == 0 ? 4.4 : 5.6, 0.03 * random.normal()};
      route = navigator.replan(route, here);
      routes::require_sound(navigator.scene(), navigator.robot(), route, here, {19, 5, 0});
      CAPTURE(cycle);
      REQUIRE(goes_above(route));
      REQUIRE(route.path.cusps() == 0);
      REQUIRE(route.length < 20);
      flips += goes_above(navigator.plan(here, {19, 5, 0})) ? 0 : 1;
    }
    CHECK(flips > 0);

    // What only crowds the route moves it aside.
    navigator.scene().add(Circle{route.path.at(4).position() + Point{0, 0.4}, 0.05});
    const Route roomier = navigator.replan(route, route.path.from());
    CHECK(!roomier.is_kept);
    CHECK(routes::least_gap(navigator.scene(), navigator.robot(), roomier) > 0.3);

    Navigator walled{Scene{Box{{0, 0}, {20, 20}}}.add(Segment{{10, -1}, {10, 15}}), routes::robot(vehicle)};
    const Route long_way = walled.plan({1, 5, 0}, {19, 5, 0});
    CHECK(walled.replan(long_way, long_way.path.at(1)).is_kept);
    walled.scene().remove(walled.scene().segments()[0]);
    CHECK(walled.replan(long_way, long_way.path.at(1)).length < 19);
  }
}
