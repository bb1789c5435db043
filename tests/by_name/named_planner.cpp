#include <wend/by_name/plan_for_driving.hpp>

#include "support/test.hpp"

namespace {

/// A room with a wall between (1, 1) and (9, 1), which leaves a door of 3 at the top.
Scene room_with_wall() {
  Scene scene{Box{{0, 0}, {10, 10}}};
  scene.add(Box{{4, 0}, {6, 7}});
  return scene;
}

OccupancyGrid grid_with_wall() {
  OccupancyGrid grid{11, 11};
  for (int y = 0; y < 7; ++y) grid.set({5, y}, occupancy::occupied);
  return grid;
}

Robot reversing_car() { return {.vehicle = Vehicle::reeds_shepp, .turning_radius = 0.5, .radius = 0.2}; }

}  // namespace

TEST_CASE("every named planner gives a free path to each robot that it takes") {
  for (const std::string& name : planner_names()) {
    int taken = 0;
    for (const Robot& robot : {Robot{}, Robot{.footprint = rectangle(0.2, 0.2, 0.2)}, reversing_car(),
                               Robot{.vehicle = Vehicle::differential, .radius = 0.4}}) {
      CAPTURE(name, robot.vehicle, robot.reach());
      std::optional<NamedPlanner> planner;
      if (!error_of([&] { planner.emplace(name, grid_with_wall(), robot); }).empty()) continue;
      ++taken;
      const PlannerResult result = planner->plan(
          {1, 1, 0}, {9, 1, 0},
          planner->without_unused({.arrival_distance = 1, .arrival_angle = 1, .budget = {.good_enough = 40}}));
      REQUIRE(result.status == Status::solved);
      CHECK(result.path.index() == (robot.is_holonomic() ? std::size_t{robot.has_heading()} : 2));
      const RobotChecker checker{std::get<OccupancyGrid>(planner->world()), robot};
      std::visit(
          [&](const auto& path) {
            for (const auto& motion : path.motions()) CHECK(checker.is_free(motion));
          },
          result.path);
    }
    CHECK(taken > 0);
  }
}

TEST_CASE("a named planner gives the result of the function with that name") {
  const Scene scene = room_with_wall();
  const Domain domain{Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, 0.3}};
  const auto direct = rrt_connect(domain, {1, 1}, Point{9, 1}, {.step = 1, .seed = 7});
  std::size_t edges = 0;
  const PlannerResult named = NamedPlanner{"rrt-connect", scene, {.radius = 0.3}}.plan(
      {1, 1}, {9, 1}, {.step = 1, .seed = 7}, [&](const EdgeAdded<Line<2>>&) { ++edges; });
  CHECK(std::get<Path<Line<2>>>(named.path).states() == direct.path.states());
  CHECK(edges == direct.stats.nodes - 2);
}

TEST_CASE("the default planner and the options that it uses suit the problem") {
  const NamedPlanner on_grid{"", grid_with_wall()};
  const NamedPlanner on_lattice{"", room_with_wall(), {}, {.margin = 0.1}};
  CHECK(on_grid.name() == "astar");
  CHECK(on_grid.uses("corners"));
  CHECK(!on_grid.uses("resolution"));
  CHECK(on_lattice.name() == "astar");
  CHECK(!on_lattice.uses("corners"));
  CHECK(on_lattice.uses("resolution"));
  CHECK(on_grid.without_unused({.epsilon = 2, .resolution = 0.5}).epsilon == 2);
  CHECK_FALSE(on_grid.without_unused({.epsilon = 2, .resolution = 0.5}).resolution);
  CHECK_ERROR("rrt has no use for epsilon",
              NamedPlanner{"rrt", OccupancyGrid{3, 3}}.plan({0, 0}, {2, 2}, {.epsilon = 2}));
  CHECK(NamedPlanner{"", room_with_wall()}.name() == "rrt-connect");
  CHECK(NamedPlanner{"", room_with_wall(), reversing_car()}.name() == "hybrid-astar");
}

TEST_CASE("a named planner keeps out of zones and says when it narrows a margin") {
  Scene door{Box{{0, 0}, {10, 10}}};
  door.add(Box{{4, 6}, {6, 11}});
  const PlannerResult shut = NamedPlanner{"any-angle", room_with_wall(), {}, {.keep_out = {door}}}.plan({1, 1}, {5, 9});
  CHECK(shut.reason == "goal (5, 9) is inside a keep-out zone");

  const auto with_margin_of = [](double margin) {
    return NamedPlanner{"jps", grid_with_wall(), {}, {.margin = margin}}.plan({2, 2}, {8, 2});
  };
  CHECK(!with_margin_of(1).is_margin_narrowed);
  CHECK(with_margin_of(3).is_margin_narrowed);
}

TEST_CASE("a named planner names the option that it refuses") {
  const Scene scene = room_with_wall();
  CHECK_ERROR("planner is 'best'", NamedPlanner{"best", scene});
  CHECK_ERROR("planner jps needs a grid", NamedPlanner{"jps", scene});
  CHECK_ERROR("planner hybrid-astar needs wheels", NamedPlanner{"hybrid-astar", scene});
  CHECK_ERROR("needs a turning_radius", NamedPlanner{"rrt", scene, {.vehicle = Vehicle::dubins}});
  CHECK_ERROR("cannot go by reverse_factor", NamedPlanner{"rrt", scene, reversing_car(), {.reverse_factor = 2}});
  CHECK_ERROR("sampler is 'best'", NamedPlanner{"rrt", scene}.plan({1, 1}, {9, 1}, {.sampler = "best"}));
  CHECK_ERROR("start needs a heading", NamedPlanner{"rrt", scene, reversing_car()}.plan({1, 1}, {9, 1}));
  CHECK_ERROR("the goal's heading", NamedPlanner{"astar", scene, reversing_car()}.plan({1, 1, 0}, {9, 1}));
}

TEST_CASE("a route for driving arrives, whichever planner finds the way") {
  for (const Robot& robot : {Robot{.radius = 0.2}, Robot{.footprint = rectangle(0.2, 0.3, 0.2)}, reversing_car()}) {
    CAPTURE(robot.vehicle, robot.reach());
    Navigator navigator = navigator_for_driving(room_with_wall(), robot);
    CHECK(navigator.margin() >= DriveOptions{}.margin);
    const Route own = plan_for_driving(navigator, {1, 1, 0}, {9, 1, 0});
    CHECK(navigator.least_clearance(own.path) >= tracking_allowance(robot, {}));
    CHECK(drive(navigator, own).arrived);
    NamedPlanner planner = planner_for_driving("", navigator);
    CHECK(drive_spline(navigator, plan_for_driving(navigator, planner, {1, 1, 0}, {9, 1, 0})).arrived);
    CHECK(plan_for_driving(navigator, planner, {1, 1, 0}, {5, 1, 0}).reason.starts_with("goal (5, 1)"));
  }
}
