// Waypoints, several goals, one-way zones, and routes that may end near their goal.
#include <wend/by_name/named_planner.hpp>
#include <wend/navigation/detail/cost/route_evaluator.hpp>

#include "support/routes.hpp"
#include "support/surprises.hpp"

namespace {

TrafficZone one_way(const Box& box, double heading) { return {detail::outline_of(box), heading}; }

/// How far a route goes against a heading inside a box, by its sampled poses.
double wrong_way(const Route& route, const Box& box, double heading) {
  double sum = 0;
  const std::vector<Pose> poses = route.path.states(0.01);
  for (std::size_t index = 1; index < poses.size(); ++index) {
    const Point step = poses[index].position() - poses[index - 1].position();
    if (box.contains(poses[index].position()) && box.contains(poses[index - 1].position()))
      sum += std::max(-step.dot(Point{std::cos(heading), std::sin(heading)}) - 2e-4 * step.norm(), 0.0);
  }
  return sum;
}

bool passes(const Route& route, const Point& place, double within) {
  return std::ranges::any_of(route.path.states(0.02),
                             [&](const Pose& pose) { return (pose.position() - place).norm() <= within; });
}

Scene open_floor() { return Scene{Box{{0, 0}, {30, 30}}}; }

}  // namespace

TEST_CASE("a route passes random waypoints in order, and seldom stops at one", "[slow][soak]") {
  int passed = 0, stops = 0;
  for (unsigned seed = 0; seed < case_count("WEND_DRIVES", 8); ++seed) {
    Random random{seed};
    const surprises::Trip room{random};
    Itinerary itinerary{.goals = {room.goal}};
    while (itinerary.via.size() < 3) {
      const Point place = worlds::random_pose(random, room.believed.bounds()).position();
      if (DiscChecker{room.believed, 1.2}.is_free(place)) itinerary.via.emplace_back(place);
    }
    for (const Vehicle vehicle : {Vehicle::point, Vehicle::differential, Vehicle::reeds_shepp}) {
      CAPTURE(seed, static_cast<int>(vehicle));
      Navigator navigator{room.believed, routes::robot(vehicle)};
      const RouteOptions options{.budget = {.iterations = 30'000}};
      const auto can_reach = [&](const RouteEnd& place) {
        return static_cast<bool>(navigator.plan(room.start, place, options));
      };
      if (!can_reach(room.goal) || !std::ranges::all_of(itinerary.via, can_reach)) continue;
      const Route route = navigator.plan(room.start, itinerary, options);
      routes::require_sound(room.believed, navigator.robot(), route, room.start, room.goal);
      double last = 0;
      for (const auto& [place, number, at, heading] : route.waypoints) {
        REQUIRE(at >= std::exchange(last, at));
        REQUIRE((route.path.at(at).position() - itinerary.via.at(number - 1).position).norm() < 1e-9);
        const detail::routing::Manoeuvres there{route.path.slice(at - 0.01, at + 0.01)};
        ++(there.cusps > 0 || there.spinning > 0 ? stops : passed);
      }
    }
  }
  CHECK(passed > 40);
  CHECK(40 * stops < passed);
}

TEST_CASE("a replan keeps the waypoints that are still ahead, and one that is blocked is named") {
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    Navigator navigator{open_floor(), routes::robot(vehicle)};
    const Itinerary itinerary{.via = {{10, 5}, {20, 15, 2}, {10, 25}}, .goals = {{3, 8}}};
    const Route route = navigator.plan({3, 5, 0}, itinerary);
    CHECK(route.path.at(route.waypoints.at(1).at).heading == about(2));
    // The robot is much nearer to the route's end than to its start, but has passed no waypoint.
    CHECK(navigator.replan(route, {3, 7, 0}).waypoints.size() == 3);

    const Pose here = route.path.at(route.waypoints[0].at + 1);
    navigator.scene().add(Circle{route.path.at(route.waypoints[0].at + 7).position(), 1});
    for (const double radius : {0.5, 4.0}) {
      navigator.scene().add(Circle{route.path.at(route.waypoints[1].at + 7).position(), radius});
      const Route next = navigator.replan(route, here);
      routes::require_sound(navigator.scene(), navigator.robot(), next, here, {3, 8});
      REQUIRE(next.waypoints.size() == 2);
      CHECK(next.waypoints[0].number == 2);
      CHECK((passes(next, {20, 15}, 0.125) && passes(next, {10, 25}, 0.125)));
    }

    navigator.scene().add(Circle{{10, 25}, 0.2});
    for (const Route& blocked : {navigator.plan({3, 5, 0}, itinerary), navigator.replan(route, here)}) {
      CHECK(blocked.status == Status::invalid_goal);
      CHECK(blocked.reason.starts_with("waypoint 3 (10, 25) puts the robot against"));
    }
  }
  Navigator parted{open_floor().add(Segment{{15, 0}, {15, 30}}), {.radius = 0.3}};
  const Route cut_off = parted.plan({3, 5}, {.via = {{10, 5}, {20, 5}}, .goals = {{3, 8}}});
  CHECK(cut_off.status == Status::no_path);
  CHECK(cut_off.reason.starts_with("waypoint 2 was not reached"));
  CHECK_ERROR("no goal", parted.plan({3, 5}, Itinerary{}));
}

TEST_CASE("a route that is mended near a goal with any heading does not turn back to its old one") {
  Navigator navigator{open_floor(), routes::robot(Vehicle::differential)};
  const Route route = navigator.plan({3, 5, 0}, {20, 5});
  navigator.scene().add(Box{{18.8, 4}, {19.2, 6}});
  const Route next = navigator.replan_from(route, 1);
  REQUIRE(next);
  CHECK(std::abs(next.path.to().heading) > 0.5);
}

TEST_CASE("of several goals a route takes the cheapest, and a replan another if that is taken") {
  Navigator navigator{open_floor().add(Segment{{6, 0}, {6, 25}}), {.radius = 0.3}};
  const Route route = navigator.plan({3, 5}, {.goals = {{6, 5}, {8, 5}, {3, 20}, {3, 15}}});
  CHECK(route.goal_index == 3);
  CHECK(route.length == about(10));
  navigator.scene().add(Circle{{3, 15}, 0.5});
  const Route next = navigator.replan(route, {3, 6});
  CHECK(next.goal_index == 2);
  CHECK(next.path.to().position() == Point{3, 20});
  Route changed = next;
  changed.goal = Place{{3, 24}};
  CHECK(navigator.replan(changed, {3, 6}).path.to().position() == Point{3, 24});
  CHECK(navigator.plan({3, 5}, {.goals = {{6, 5}, {3, 15}}}).reason.starts_with("none of the 2 goals"));
}

TEST_CASE("no route goes against a one-way zone, though it may cross one or back along it") {
  const Box lane{{4, 0}, {16, 3}};
  const Scene block = worlds::with_boxes({{0, 0}, {20, 12}}, {{{4, 3}, {16, 8}}});
  for (const Vehicle vehicle : routes::vehicles) {
    CAPTURE(static_cast<int>(vehicle));
    const auto check = [&](const auto& world) {
      Navigator navigator{world, routes::robot(vehicle), {.zones = {one_way(lane, 0)}}};
      CHECK(navigator.plan({2, 1.5, 0}, {18, 1.5, 0}).length == about(16));
      const Route round = navigator.plan({18, 1.5, pi}, {2, 1.5, pi});
      routes::require_sound(world, navigator.robot(), round, {18, 1.5, pi}, {2, 1.5, pi});
      CHECK(wrong_way(round, lane, 0) == 0);
      CHECK(round.length < 33);
      CHECK(wrong_way(navigator.replan(round, round.path.at(1)), lane, 0) == 0);
      if (vehicle == Vehicle::dubins) return;
      const Route out = navigator.plan({13, 1.5, pi}, {18, 6});
      REQUIRE(out);
      CHECK(wrong_way(out, lane, 0) == 0);
    };
    check(block);
    OccupancyGrid grid{400, 240, GridFrame{0.05, {}}};
    grid.set_patch({80, 60, 240, 100}, std::vector(24'000, occupancy::occupied));
    check(grid);

    Navigator crossing{open_floor(),
                       routes::robot(vehicle),
                       {.zones = {one_way({{0, 10}, {30, 13}}, 0), one_way({{0, 13}, {30, 16}}, pi)}}};
    const Route across = crossing.plan({15, 5, 1.5}, {12, 20});
    REQUIRE(across);
    CHECK(wrong_way(across, {{0, 10}, {30, 13}}, 0) + wrong_way(across, {{0, 13}, {30, 16}}, pi) == 0);
    CHECK(across.length < 17.5);

    Navigator shut{Scene{block}.add(Box{{9, 8}, {10, 12}}), routes::robot(vehicle), {.zones = {one_way(lane, 0)}}};
    const Route none = shut.plan({18, 1.5, pi}, {2, 1.5, pi});
    CHECK(none.status == Status::no_path);
    CHECK(none.reason.find("one-way zones") != std::string::npos);
    CHECK_ERROR("one-way", shut.improve(Path{std::vector{Curve{Piece{{18, 1.5, pi}, 16}}}}));
  }
  CHECK_ERROR("zone 1 has no rule", Navigator{block, {}, {.zones = {{detail::outline_of(lane)}}}});
  CHECK_ERROR("zone 1 misses the map", Navigator{block, {}, {.zones = {one_way({{50, 0}, {60, 1}}, 0)}}});
  CHECK_ERROR("only the navigator", NamedPlanner{"astar", block, {}, {.zones = {one_way(lane, 0)}}});
}

TEST_CASE("among random one-way zones every route keeps the rules", "[slow][soak]") {
  int solved = 0;
  for (unsigned seed = 0; seed < case_count("WEND_DRIVES", 8); ++seed) {
    Random random{seed};
    const surprises::Trip room{random};
    std::vector<std::pair<Box, double>> lanes;
    Preferences preferences;
    while (lanes.size() < 3) {
      const Point corner = worlds::random_pose(random, {{0, 0}, {13, 7}}).position();
      lanes.emplace_back(Box{corner, corner + Point{1, 1} + 2 * random.in_unit_cube<2>()}, random.uniform(-pi, pi));
      preferences.zones.push_back(one_way(lanes.back().first, lanes.back().second));
    }
    for (const Vehicle vehicle : routes::vehicles) {
      CAPTURE(seed, static_cast<int>(vehicle));
      const Route route = Navigator{room.believed, routes::robot(vehicle), preferences}.plan(
          room.start, room.goal, {.budget = {.iterations = 10'000}});
      if (!route) continue;
      routes::require_sound(room.believed, routes::robot(vehicle), route, room.start, room.goal);
      for (const auto& [box, heading] : lanes) REQUIRE(wrong_way(route, box, heading) == 0);
      ++solved;
    }
  }
  CHECK(solved > 20);
}

TEST_CASE("a route ends near its goal only where that saves a loop, a turn in place or a change of gear") {
  const RouteOptions near{.arrive_within = {0.25, 0.25}};
  Navigator car{open_floor(), {Vehicle::dubins, 1, 0.3}};
  CHECK(car.plan({10, 10, 0}, {10.05, 10.03, 0.05}).length > 6);
  CHECK(car.plan({10, 10, 0}, {10.05, 10.03, 0.05}, near).length < 0.5);
  CHECK(car.plan({10, 10.1, 0}, {11, 11, 1.5708}, near).length < 2);
  CHECK(car.plan({10, 10, 0}, {15, 14, 1}, near).goal_moved == 0);
  // It gives up its steering reserve sooner than loop.
  CHECK(car.plan({10, 10, 0}, {11.02, 11.02, pi / 2}).length < 2);

  Navigator cart{open_floor(), routes::robot(Vehicle::differential)};
  CHECK(detail::routing::Manoeuvres{cart.plan({5, 4, 0}, {4.98, 4, 0}, near).path}.turning < 0.1);
  Navigator truck{open_floor(), routes::robot(Vehicle::reeds_shepp)};
  const Route aside = truck.plan({5, 4, 0}, {5.4, 4.15, 0}, near);
  CHECK(aside.path.cusps() == 0);
  CHECK(aside.goal_moved == about(0.13, 0.12));
  CHECK_ERROR("arrive_within", car.plan({10, 10, 0}, {15, 14}, {.arrive_within = {-1}}));
}

TEST_CASE("a robot that replans at every step from a noisy pose neither loops nor dithers") {
  const Polygon body = rectangle(0.2, 0.8, 0.6);
  const Pose goal{12, 8, 2};
  for (const Robot& robot : {Robot{Vehicle::differential, {}, 0, body}, Robot{Vehicle::reeds_shepp, 1, 0, body},
                             Robot{Vehicle::dubins, 1, 0, body}, Robot{Vehicle::dubins, 1, 0, body, 1.5}}) {
    Navigator navigator{open_floor(), robot};
    Random random{1};
    Route route = navigator.plan({8, 5, 0}, goal);
    const double first = route.length;
    for (double driven = 0; route.length > 0.2; driven += 0.1) {
      const Pose on = route.path.at(0.1);
      route = navigator.replan(
          route,
          Pose{on.x + 0.005 * random.normal(), on.y + 0.005 * random.normal(), on.heading + 0.005 * random.normal()},
          {.arrive_within = {0.2, 0.2}});
      REQUIRE(route.is_kept);
      REQUIRE(route.path.cusps() == 0);
      REQUIRE(driven + route.length < 1.1 * first);
    }
  }
}

TEST_CASE("a replan searches only when something has been freed, and then ever less often") {
  Navigator navigator{open_floor().add(Segment{{15, 0}, {15, 25}}), {.radius = 0.3}};
  Route route = navigator.plan({5, 5}, {25, 5});
  const Circle litter{{2, 28}, 0.1};
  navigator.scene().add(litter);
  CHECK(navigator.replan(route, {5, 5}).stats.nodes == 0);
  int searches = 0;
  for (int scan = 0; scan < 100; ++scan) {
    navigator.scene().remove(litter).add(litter);
    route = navigator.replan_from(route, 0.01);
    REQUIRE(route.is_kept);
    searches += route.stats.nodes > 0 ? 1 : 0;
  }
  CHECK(searches == about(7, 1));
  navigator.scene().remove(navigator.scene().segments()[0]);
  for (int replan = 0; replan < 32; ++replan) route = navigator.replan_from(route, 0);
  CHECK(route.length < 21);
}

TEST_CASE("a route along a line passes an obstacle on the line's side, and a replan keeps that") {
  for (const Vehicle vehicle : routes::vehicles) {
    Navigator navigator{worlds::with_boxes({{0, 0}, {20, 9}}, {{{4, 3}, {16, 6}}}), routes::robot(vehicle)};
    const auto line = connect_all(Straight{}, std::vector<Point>{{2, 1.5}, {2, 7.5}, {18, 7.5}, {18, 1.5}});
    const Route route = navigator.plan_along({2, 1.5, 1}, line, {18, 1.5});
    CHECK(route.path.at(route.path.length() / 2).y > 6);
    navigator.scene().add(Circle{{1, 8}, 0.1}).remove(Circle{{1, 8}, 0.1});
    CHECK(navigator.replan(route, route.path.at(0.1)).is_kept);
  }
}

TEST_CASE("a car seldom shunts by centimetres, and never backs a long way where a turn is cheaper") {
  Navigator navigator{open_floor(), {Vehicle::reeds_shepp, 1.1, 0, rectangle(0.25, 1.05, 0.7)}};
  Navigator reluctant{open_floor(), navigator.robot(), {.reverse_factor = 6}};
  Random random{3};
  int shunts = 0;
  for (int query = 0; query < 60; ++query) {
    const Box middle = Box{{15, 15}, {15, 15}}.grown(query % 2 == 0 ? 2 : 7);
    const Pose start = worlds::random_pose(random, middle), goal = worlds::random_pose(random, middle);
    const Route route = navigator.plan(start, goal);
    const Route other = reluctant.plan(start, goal);
    const double gear_change = 4 * navigator.robot().reach();
    CAPTURE(query);
    if (route.reverse_length > 3)
      CHECK(route.cost <
            1.1 * (other.length + other.reverse_length + gear_change * static_cast<double>(other.path.cusps())));
    shunts +=
        route.path.cusps() > 0 && std::min(route.reverse_length, route.length - route.reverse_length) < 0.5 ? 1 : 0;
  }
  CHECK(shunts <= 2);
}
