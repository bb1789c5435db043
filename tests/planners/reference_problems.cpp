#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

double median_of(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

template <typename World>
void check_near_optimal(const World& world, const Point& start, const Point& goal, double infimum) {
  const auto domain = any_point_robot(world);
  for (const Planner planner :
       {Planner::rrt_star, Planner::informed_rrt_star, Planner::prm_star, Planner::lazy_prm_star}) {
    CAPTURE(static_cast<int>(planner));
    const auto result =
        run_planner(planner, domain, start, goal, 1, {.iterations = 400'000, .good_enough = 1.01 * infimum});
    require_sound(result, start, goal,
                  [&](const Path<Line<2>>& path) { return !oracle::collides(world, {}, path, 0.05); });
    CHECK(result.cost > infimum);
    CHECK(result.cost <= 1.01 * infimum);
  }
}

}  // namespace

TEST_CASE("RRT in the maze has its usual lengths before and after the shortcut") {
  const Scene maze = worlds::maze();
  const auto domain = worlds::point_robot(maze);
  for (const auto& [y, infimum, usual, usual_shortened] :
       {std::array{4.0, 11.313708, 14.6, 12.3}, std::array{-4.0, 11.981410, 17.2, 14.5}}) {
    std::vector<double> raw, shortened;
    for (unsigned seed = 0; seed < 301; ++seed) {
      const auto result = rrt(domain, {-4, y}, {4, -y}, {.step = 1, .seed = seed, .budget = {.iterations = 2000}});
      REQUIRE(result);
      const Path path = shortcut(domain, result.path);
      REQUIRE(path.length() > infimum);
      REQUIRE(!oracle::collides(maze, {}, path, 0.05));
      const std::vector<Point> nodes = path.states();
      for (std::size_t node = 2; node < nodes.size(); ++node)
        REQUIRE_FALSE(domain.is_free(Line<2>{nodes[node - 2], nodes[node]}));
      raw.push_back(result.cost);
      shortened.push_back(path.length());
    }
    CHECK(median_of(raw) == about(usual, 0.7));
    CHECK(median_of(shortened) == about(usual_shortened, 0.7));
  }
}

TEST_CASE("RRT on map2 has OMPL's median length", "[data]") {
  const OccupancyGrid map = read_matrix(data_file("reference/map2.txt"));
  std::vector<double> costs;
  for (unsigned seed = 0; seed < 201; ++seed) {
    const auto result =
        rrt(any_point_robot(map), {147, 320}, {201, 105}, {.step = 10, .goal_bias = 0.01, .seed = seed});
    REQUIRE(result);
    REQUIRE(result.cost > 233.3216);
    REQUIRE(!oracle::collides(map, {}, result.path, 0.05));
    costs.push_back(result.cost);
  }
  CHECK(median_of(costs) == about(325, 15));
}

TEST_CASE("optimal planners come within one percent in the maze") {
  const Scene maze = worlds::maze();
  check_near_optimal(maze, {-4, 4}, {4, -4}, 8 * std::sqrt(2));
  check_near_optimal(maze, {-4, -4}, {4, 4}, 2 * std::sqrt(10) + 4 * std::sqrt(2));
}

TEST_CASE("optimal planners come within one percent on map2", "[data]") {
  check_near_optimal(read_matrix(data_file("reference/map2.txt")), {147, 320}, {201, 105}, 233.3216);
}

TEST_CASE("the Dubins maze is solved for 100 of 100 seeds") {
  const Scene maze = worlds::maze();
  const auto car = any_domain(SE2{maze.bounds()}, Dubins{0.5}, PointChecker{maze});
  for (const auto& [start, goal] : {std::array<Pose, 2>{{{-4, 4, 3 * pi / 2}, {4, -4, 3 * pi / 2}}},
                                    std::array<Pose, 2>{{{-4, -4, 0}, {4, 4, pi / 2}}}}) {
    for (unsigned seed = 0; seed < 100; ++seed) {
      CAPTURE(seed);
      require_sound(rrt(car, start, goal, {.step = 1, .seed = seed}), detail::wrapped(start), detail::wrapped(goal),
                    [&](const Path<Curve>& path) {
                      return oracle::is_drivable(path, 0.5, false) && !oracle::collides(maze, {}, path, 0.05);
                    });
    }
  }
}

TEST_CASE("parallel parking is solved for 100 of 100 seeds and needs the real footprint", "[slow]") {
  const Scene street = worlds::street();
  const Polygon body = rectangle(1, 3, 1.8);
  const auto car = any_domain(SE2{street.bounds()}, ReedsShepp{10}, PolygonChecker{street, body});
  const Pose start{-5, 3.6, 0}, goal{-1, 1.4, 0};
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    require_sound(rrt(car, start, goal, {.step = 5, .seed = seed}), start, goal, [&](const Path<Curve>& path) {
      return oracle::is_drivable(path, 10, true) && !oracle::collides(street, {body.vertices}, path, 0.05);
    });
  }
  CHECK(rrt(any_domain(car.space, car.steering, DiscChecker{street, enclosing_radius(body)}), start, goal).status ==
        Status::invalid_start);
}

TEST_CASE("the car course is solved for 100 of 100 seeds and its controls replay", "[slow]") {
  const Scene course = worlds::car_course();
  const Bicycle bicycle{{.wheelbase = 7.5, .max_speed = 20, .max_steering_angle = 0.6}};
  const auto car = any_domain(SE2{course.bounds()}, ReedsShepp{bicycle.turning_radius()}, DiscChecker{course, 15});
  for (unsigned seed = 0; seed < 100; ++seed) {
    CAPTURE(seed);
    const auto result =
        control_rrt(car, {100, 40, pi}, NearPose{{150, 350, 0}, 7.5, 2.5 * pi / 180}, bicycle, {.seed = seed});
    REQUIRE(result);
    REQUIRE(!oracle::collides(course, oracle::disc(15), result.path, 0.5));
    Pose pose{100, 40, pi};
    for (const auto [speed, angle] : result.controls) {
      REQUIRE(std::abs(speed) <= 20);
      REQUIRE(std::abs(angle) <= 0.6);
      pose = oracle::roll(pose, speed * 0.1, std::tan(angle) / 7.5);
    }
    REQUIRE(oracle::pose_error(pose, result.path.to()) < 1e-9);
    REQUIRE(oracle::pose_error(pose, {150, 350, 0}, 7.5 / (2.5 * pi / 180)) <= 7.5);
  }
}

TEST_CASE("Hybrid A* solves all twenty TPCAP cases with its default settings, on plain and on smooth curves",
          "[data]") {
  for (int number = 1; number <= 20; ++number) {
    CAPTURE(number);
    const auto [scene, start, goal, robot, preferences] =
        read_tpcap(data_file("tpcap/Case" + std::to_string(number) + ".csv"));
    const oracle::Body body{oracle::corners(-0.929, -0.971, 3.76, 0.971)};
    const auto car = any_domain(SE2{scene.bounds()}, ReedsShepp{robot.turning_radius.value()},
                                PolygonChecker{scene, robot.footprint.value()});
    const auto result = hybrid_astar(car, start.value().pose(), goal.value().pose());
    require_sound(result, detail::wrapped(start.value().pose()), detail::wrapped(goal.value().pose()),
                  [](const Path<Curve>& path) { return oracle::is_drivable(path, 3.0055, true); });
    CHECK_FALSE(oracle::collides(scene, body, result.path, 0.01));

    // The competition's wheel turns at 0.5 rad/s, which at a walking pace is a sharpness of about 0.2.
    const auto smooth = hybrid_astar(any_vehicle(car.space, SmoothReedsShepp{robot.turning_radius.value(), 0.2},
                                                 PolygonChecker{scene, robot.footprint.value()}),
                                     start.value().pose(), goal.value().pose());
    require_sound(smooth, result.path.from(), result.path.to(), [&](const Path<Curve>& path) {
      return oracle::is_drivable(path, 3.0055, true) && oracle::is_smooth(path, 3.0055, 0.2) &&
             !oracle::collides(scene, body, path, 0.02);
    });
  }
}
