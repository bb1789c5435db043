// Each stage of the navigator alone.
#include <wend/navigation/detail/min_clearance.hpp>
#include <wend/navigation/detail/replanning/route_merger.hpp>
#include <wend/navigation/detail/route_planner.hpp>

#include "support/routes.hpp"

namespace {

namespace routing = detail::routing;

/// A hall with a wall across it, which has a narrow door and a wide one.
Scene hall_with_doors() {
  Scene hall{Box{{0, 0}, {20, 10}}};
  hall.add(Box{{9.5, -1}, {10.5, 2}}).add(Box{{9.5, 2.3}, {10.5, 6}}).add(Box{{9.5, 8}, {10.5, 11}});
  return hall.add(Circle{{4, 8}, 0.7});
}

/// The first stage, on which the others stand.
struct Stages {
  Stages(Scene its_world, const Robot& its_robot) : world{std::move(its_world)}, robot{its_robot} {}

  Scene world;
  Robot robot;
  routing::MapCosts costs{};
  RobotChecker checker{world, robot};
  routing::RobotModel model = routing::model_for(world, robot, {});
  routing::WallSource source{world, std::nullopt};
  detail::Stopwatch::Total preparation{};
  detail::History<2> changes{};
  routing::RegionGraph graph{source,
                             model,
                             costs,
                             checker.core(model.reach),
                             std::make_shared<routing::MapTiles>(detail::LatticeRange{{0, 0}, {3, 3}}, changes.now()),
                             preparation};
  detail::BudgetMeter meter{{}, detail::unlimited};

  routing::GuidePath guide(const Point& start, const Point& goal) {
    routing::GuidePath found = routing::find_guide(graph, start, goal, [](std::size_t) { return false; }, meter);
    if (found.status == Status::solved) routing::straighten(graph, found);
    return found;
  }
};

/// Going east costs more in the hall's lower half, and going west in its upper half.
struct KeepLeft {
  template <typename M>
  double cost(const M& motion) const {
    const Point from = detail::position_of(motion.from());
    const Point to = detail::position_of(motion.to());
    return motion.length() + 20 * std::max((from.y() + to.y() < 10 ? 1 : -1) * (to.x() - from.x()), 0.0);
  }
  static double weight_at(const Point&) { return 21; }
  static double highest_weight() { return 21; }
};

}  // namespace

TEST_CASE("the field of nearest walls gives the distance to the nearest obstacle") {
  Stages stages{hall_with_doors(), {.radius = 0.25}};
  const routing::NearestWallField& field = stages.graph.field();
  Random random{1};
  for (int trial = 0; trial < 2000; ++trial) {
    const Point point{random.uniform(0, 20), random.uniform(0, 10)};
    const double exact = oracle::gap(stages.world, oracle::disc(0).at({point.x(), point.y(), 0}), field.range());
    CAPTURE(point.x(), point.y());
    if (exact > 0) REQUIRE(field.distance(point) == about(exact, stages.model.spacing / 4));
    else REQUIRE(field.distance(point) < 2 * stages.model.spacing);
  }
}

TEST_CASE("the region graph follows a change, and computes again only the tiles near it") {
  Stages stages{hall_with_doors(), {.radius = 0.25}};
  stages.graph.prepare(stages.world.bounds());
  const std::size_t all = stages.graph.tiles_computed();
  const Box door{{9.5, 6}, {10.5, 8}};
  stages.world.add(door);
  stages.changes.record(door);
  stages.graph.catch_up(stages.changes);
  CHECK(stages.graph.tiles_computed() < all);
  CHECK(stages.graph.tiles_computed() > all / 2);
  const routing::GuidePath guide = stages.guide({2, 2}, {18, 2});
  CHECK((guide.status == Status::no_path || guide.seems_too_narrow));
}

TEST_CASE("the guide search takes a door that the robot fits, and the nearer of two that it does") {
  for (const auto& [radius, door] : {std::pair{0.25, 7.0}, {0.03, 2.15}}) {
    Stages stages{hall_with_doors(), {.radius = radius}};
    const routing::GuidePath guide = stages.guide({2, 2}, {18, 2});
    REQUIRE(guide.status == Status::solved);
    CHECK_FALSE(guide.seems_too_narrow);
    const auto line = connect_all(Straight{}, guide.points);
    CHECK_FALSE(oracle::collides(stages.world, oracle::disc(radius), line, 0.01));
    CHECK(line.at(line.length() / 2).y() == about(door, 1));
  }
}

TEST_CASE("a cost that depends on direction steers the guide search and path optimisation") {
  Scene island{Box{{0, 0}, {20, 10}}};
  Stages stages{island.add(Box{{8, 3}, {12, 7}}), {.radius = 0.25}};
  stages.costs.add(KeepLeft{});
  const routing::Fallback unused;
  for (const auto& [start, goal, side] :
       {std::tuple{Pose{2, 5, 0}, Pose{18, 5, 0}, 1}, {Pose{18, 5, 0}, Pose{2, 5, 0}, -1}}) {
    const auto route = routing::PathOptimiser{stages.graph,     stages.model,    stages.checker, unused,
                                              {start, 0, true}, {goal, 0, true}, stages.meter}
                           .along(stages.guide(start.position(), goal.position()), infinity, std::nullopt);
    REQUIRE(route);
    CHECK(side * (route.path.at(route.path.length() / 2).y - 5) > 2);
    CHECK(route.cost < 1.5 * route.path.length());
  }
}

TEST_CASE("a cost that depends on direction steers the fallback planner") {
  Scene island{Box{{0, 0}, {20, 10}}};
  Stages stages{island.add(Box{{8, 3}, {12, 7}}), routes::robot(Vehicle::dubins)};
  stages.costs.add(KeepLeft{});
  const routing::FallbackPlanner fallback{stages.world, stages.checker, stages.costs, std::nullopt};
  for (const auto& [start, goal, side] :
       {std::tuple{Pose{2, 6, 0}, Pose{18, 6, 0}, 1}, {Pose{18, 4, pi}, Pose{2, 4, pi}, -1}}) {
    const auto found = fallback({stages.model, {start}, {goal}, stages.costs, {}});
    REQUIRE(found);
    CHECK(side * (found.path.at(found.path.length() / 2).y - 5) > 2);
    CHECK(found.cost < 20);
  }
}

TEST_CASE("circle tangents with equal radii are the Dubins paths that have a straight") {
  Random random{2};
  for (int trial = 0; trial < 200; ++trial) {
    const routing::Knot from{{0, 0, random.uniform(-pi, pi)}, 1};
    const routing::Knot to{{random.uniform(4.1, 9), random.uniform(-5, 5), random.uniform(-pi, pi)}, 1};
    double shortest = infinity;
    for (const auto& [first, last] : {std::pair{1, 1}, {1, -1}, {-1, 1}, {-1, -1}}) {
      double length = 0;
      routing::CircleTangents{from, to, routing::TangentGears::forwards, 0}
          .with_sides(first, last)
          .value()
          .each_move([&](const auto& move) { length += move.travel; });
      shortest = std::min(shortest, length);
    }
    REQUIRE(shortest == about(Dubins{1}.distance(from.pose, to.pose)));
  }
}

TEST_CASE("the pattern search pushes a blocked path free, and lowers its cost") {
  Scene yard{Box{{0, 0}, {20, 10}}};
  Stages stages{yard.add(Circle{{10, 5}, 1}), routes::robot(Vehicle::dubins)};
  const routing::LegPlanner legs{stages.graph.field(), stages.model, stages.costs, stages.checker};
  const routing::Knot start{{2, 5, 0}, 0.6};
  const routing::Knot goal{{18, 5, 0}, 0.6};
  routing::KnotPath path = routing::cheapest_path_through(legs, {start, {{10, 6.1, 0}, 0.6}, goal}, 1).value();
  REQUIRE_FALSE(path.check(legs));
  const double before = path.cost(legs);
  routing::PatternSearch{legs, path, stages.meter, 5}.run();
  CHECK(path.check(legs));
  CHECK(path.cost(legs) < before);
  CHECK_FALSE(oracle::collides(stages.world, routes::body_of(stages.robot), path.path(legs), 0.01));
  CHECK(routing::min_clearance(stages.checker, path.path(legs), 100, 0.005) > 0.8 * stages.model.margin);
}

TEST_CASE("the fallback planner finds a crack among thousands of corners, and turns a car round") {
  Scene yard{Box{{0, 0}, {100, 100}}};
  for (int y = 60; y < 90; ++y) {
    for (int x = 1; x <= 30; ++x) yard.add(Box{Point(x, y), Point(x + 0.2, y + 0.2)});
  }
  yard.add(Box{{49, -1}, {51, 20}}).add(Box{{49, 20.021}, {51, 101}}).add(Circle{{70, 30}, 3});
  for (const Robot& robot : {Robot{}, Robot{.radius = 0.01}}) {
    const Stages stages{yard, robot};
    const auto found = routing::FallbackPlanner{stages.world, stages.checker, {}, std::nullopt}(
        {stages.model, {{10, 40, 0}}, {{90, 40, 0}}, {}, {.iterations = 5000}});
    REQUIRE(found);
    CHECK_FALSE(oracle::collides(yard, routes::body_of(robot), found.path, 0.01));
  }

  const Stages car{hall_with_doors(), routes::robot(Vehicle::reeds_shepp)};
  const auto found = routing::FallbackPlanner{
      car.world, car.checker, {}, std::nullopt}({car.model, {{8, 4, 0}}, {{12, 4, 0}}, {}, {}});
  REQUIRE(found);
  CHECK_FALSE(oracle::collides(car.world, routes::body_of(car.robot), found.path, 0.01));
}

TEST_CASE("the route merger leads a car from beside a route onto it") {
  Stages stages{Scene{Box{{0, 0}, {20, 10}}}, routes::robot(Vehicle::dubins)};
  const Path route{std::vector{Dubins{1}.connect({1, 5, 0}, {19, 5, 0})}};
  const Path<Curve> rest =
      routing::RouteMerger{routing::RouteEvaluator{stages.graph, stages.checker}}
          .merged({{6, 5.3, 0.1}}, route.slice(5, route.length()), [](const Pose&) { return false; })
          .value();
  CHECK(rest.from() == Pose{6, 5.3, 0.1});
  CHECK(rest.to() == route.to());
  CHECK(rest.length() == about(13, 0.1));
  CHECK(oracle::is_drivable(rest, 0.6, false, true));
}

TEST_CASE("navigators on one prepared map share its tiles and its changes, and keep their own preferences") {
  PreparedMap map{hall_with_doors(), {.margin = 0.3}};
  const Robot disc{.radius = 0.25};
  Navigator{map, disc}.prepare();
  Navigator first{map, disc};
  Navigator car{map, routes::robot(Vehicle::reeds_shepp), {.margin = 0.2, .steering_reserve = 0.1}};
  const Route route = first.plan({2, 2}, {18, 2});
  CHECK(route.preparation_seconds == 0);
  CHECK(route.cost == Navigator{hall_with_doors(), disc, {.margin = 0.3}}.plan({2, 2}, {18, 2}).cost);
  CHECK(first.margin() == 0.3);
  CHECK(car.margin() == 0.2);
  CHECK(car.plan({2, 2, 0}, {18, 2, 0}));

  map.scene().add(Box{{9.5, 6}, {10.5, 8}});
  CHECK(first.plan({2, 2}, {18, 2}).status == Status::no_path);
  CHECK(car.plan({2, 2, 0}, {18, 2, 0}).status == Status::no_path);
  CHECK_ERROR("give them to the PreparedMap", Navigator{map, disc, {.keep_out = {hall_with_doors()}}});
}
