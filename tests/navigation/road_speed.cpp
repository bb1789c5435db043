#include <iostream>

#include "support/limits.hpp"
#include "support/towns.hpp"

namespace {

void require_smooth(const Scene& scene, const Robot& car, const Route& route) {
  REQUIRE(route);
  REQUIRE(oracle::is_drivable(route.path, 5, car.vehicle == Vehicle::reeds_shepp));
  REQUIRE(oracle::is_smooth(route.path, 5, car.sharpness.value_or(0)));
  REQUIRE_FALSE(oracle::collides(scene, {car.footprint.value_or(Polygon{}).vertices}, route.path, 0.3));
}

}  // namespace

TEST_CASE("a car with a slow wheel crosses random towns at road speed, and ends on its goal", "[slow][soak]") {
  const unsigned count = case_count("WEND_DRIVES", 24);
  std::array<std::vector<double>, 3> errors;
  for (unsigned seed = 0; seed < count; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const auto [scene, start, goal] = towns::random_town(random);
    const Robot car = towns::car(seed % 2 == 1);
    const DriveOptions options = towns::road_speed(seed);
    Navigator navigator{scene, car, {.steering_reserve = 0.1}};
    const Route route = navigator.plan(start, seed % 5 == 4 ? RouteEnd{goal.position()} : RouteEnd{goal},
                                       {.padding = tracking_allowance(car, options)});
    require_smooth(scene, car, route);

    const DriveResult result = drive(navigator, route, options);
    REQUIRE(result);
    REQUIRE(result.final_heading_error <= 0.05);
    require_within_limits(result.driven, {12.5, 3, 2.5, 5, 3, 0.15}, options.simulation.dt);
    double strayed = 0;
    for (const SimulatedStep& step : result.driven.steps) {
      strayed = std::max(strayed, (step.pose.position() - result.trajectory.at(step.t).pose().position()).norm());
      REQUIRE_FALSE(oracle::touches(scene, oracle::Body{rectangle(1, 3.5, 1.8).vertices}.at(step.pose), 0));
    }
    errors[0].push_back(strayed);
    errors[1].push_back(result.final_position_error);
    errors[2].push_back(result.final_heading_error);
  }
  if (count < 100) return;
  for (const auto& [name, index] :
       {std::pair{"greatest error on the way", 0}, {"final position", 1}, {"final heading", 2}}) {
    std::vector<double>& own = errors.at(index);
    std::sort(own.begin(), own.end());
    std::cout << "towns, " << name << ": median " << own[count / 2] << ", 95th percentile " << own[count * 95 / 100]
              << ", worst " << own.back() << '\n';
  }
}

TEST_CASE("a forward-only car goes round the block to a goal just behind it") {
  Random random{964};
  const auto [scene, start, goal] = towns::random_town(random);
  REQUIRE((goal.position() - start.position()).norm() < 2);
  const Domain wide{SE2{scene.bounds()}, RobotSteering{Dubins{7.5}}, RobotChecker{scene, towns::car(false)}};
  CHECK(hybrid_astar(wide, start, goal, {.budget = {.iterations = 20'000}}));
}

TEST_CASE("a smooth car replans from within a turn, on its route or beside it, without a jump of its wheel") {
  Random random{4};
  const auto [scene, start, goal] = towns::random_town(random);
  const Robot car = towns::car(false);
  Navigator navigator{scene, car, {.steering_reserve = 0.1}};
  const Route route = navigator.plan(start, goal);
  require_smooth(scene, car, route);
  int turns = 0;
  for (int place = 1; place < 40; ++place) {
    const double s = route.length * place / 40;
    const double wheel = route.path.slice(s, s + 1e-3).motions().front().pieces()[0].curvature;
    if (wheel == 0) continue;
    ++turns;
    for (const double aside : {0.0, 0.05}) {
      CAPTURE(place, aside);
      const Pose on = route.path.at(s);
      const Route next = navigator.replan(route, Pose{on.x + aside, on.y + aside, on.heading + aside / 10});
      REQUIRE(next);
      REQUIRE(next.is_kept);
      REQUIRE(next.length < route.length - s + 1);
      // With a lead-in from a straight wheel, it is a smooth path like any other.
      std::vector<Curve> curves = next.path.motions();
      const double first = curves.front().pieces()[0].curvature;
      CHECK(first == about(wheel, 0.005));
      curves.insert(curves.begin(), Curve{Piece{{}, 10, 0, Gear::forward, false, first / 10}});
      CHECK(oracle::is_smooth(Path{curves}, 5, 0.04));
    }
  }
  CHECK(turns >= 3);
}

TEST_CASE("a smooth car finds its way round a street that is shut, within its limits", "[slow][soak]") {
  std::size_t replans = 0;
  for (unsigned seed = 0; seed < case_count("WEND_DRIVES", 6); ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const auto [scene, start, goal] = towns::random_town(random);
    Navigator navigator{scene, towns::car(true), {.steering_reserve = 0.1}};
    const Route first = navigator.plan(start, goal);
    if (first.length < 80) continue;
    Scene today = scene;
    today.add(Circle{first.path.at(0.6 * first.length).position(), seed % 2 == 0 ? 1.0 : 8.0});
    const Journey journey = drive_and_replan(navigator, today, RouteEnd{start}, RouteEnd{goal},
                                             {.sensor_range = 40, .drive = towns::road_speed(seed)});
    REQUIRE(journey);
    replans += journey.replans();
    require_within_limits(journey.driven, {12.5, 3, 2.5, 5, 3, 0.15}, 0.05);
  }
  CHECK(replans > 0);
}

TEST_CASE("a sharpness is refused where it cannot be kept") {
  const Scene open{Box{{-50, -50}, {50, 50}}};
  Robot car = towns::car(false);
  Navigator navigator{open, car};
  CHECK_ERROR("sharpness", navigator.improve(connect_all(Dubins{5}, std::vector<Pose>{{}, {20, 20, 1}})));
  require_smooth(open, car,
                 navigator.improve(connect_all(SmoothDubins{5, 0.04}, std::vector<Pose>{{}, {20, 0, 1}, {30, 30, 2}})));
  car.sharpness = 0;
  CHECK_ERROR("sharpness", Navigator{open, car});
  CHECK_ERROR("takes no sharpness",
              Navigator{open, {.vehicle = Vehicle::left_only, .turning_radius = 1, .sharpness = 1}});
  CHECK_ERROR("takes no sharpness", Navigator{open, {.sharpness = 1}});
  CHECK_ERROR("takes no max_curvature_rate", Navigator{open, {.max_curvature_rate = 1}});
  CHECK_ERROR("max_lateral_acceleration", Navigator{open, {.max_lateral_acceleration = infinity}});
}
