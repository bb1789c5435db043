// What is particular to each planner.
#include "support/trial.hpp"
#include "support/worlds.hpp"

TEST_CASE("rewiring lowers the cost of every descendant") {
  const Scene maze = worlds::maze();
  const auto car = any_domain(SE2{maze.bounds()}, Dubins{0.5}, PointChecker{maze});
  detail::RewiringTree tree{car, Pose{-4, -4, 0}, false, Neighborhood::optimal_nearest()};
  Random random{1};
  int rewired = 0;
  auto count = [&](const Rewired<Curve>&) { ++rewired; };
  while (tree.size() < 1000) {
    const Pose target = worlds::random_pose(random, maze.bounds());
    const NodeId near = tree.tree().nearest(target);
    if (const Curve curve = tree.tree().link(near, target); car.is_free(curve))
      tree.insert(near, curve, false, 1, count);
  }
  CHECK(rewired > 100);
  for (NodeId node = 0; node < tree.size(); ++node) {
    REQUIRE(tree.cost(node) == about(tree.tree().path_to(node).length(), 1e-9));
    REQUIRE(oracle::is_drivable(tree.tree().path_to(node), 0.5, false));
  }
}

TEST_CASE("anytime planners report a cost that never rises") {
  const Scene maze = worlds::maze();
  const auto domain = any_point_robot(maze);
  for (int planner = 0; planner < 4; ++planner) {
    CAPTURE(planner);
    std::vector<double> costs;
    const auto note = [&](const Improved& event) { costs.push_back(event.cost); };
    const RrtStarOptions options{
        .neighborhood = planner == 0 ? Neighborhood::optimal_radius() : Neighborhood::optimal_nearest(),
        .budget = {.iterations = 3000}};
    const auto result = planner < 2    ? rrt_star(domain, {-4, -4}, {4, 4}, options, note)
                        : planner == 2 ? informed_rrt_star(domain, {-4, -4}, {4, 4}, options, note)
                                       : lazy_prm_star(domain, {-4, -4}, {4, 4}, {}, note);
    REQUIRE(costs.size() > (planner == 2 ? 0 : 1));
    CHECK(std::is_sorted(costs.rbegin(), costs.rend()));
    CHECK(result.cost == about(costs.back(), 1e-9));
    CHECK(result.cost < 13);
  }
}

TEST_CASE("a goal may be a region or an Eigen expression") {
  const Scene maze = worlds::maze();
  const NearPoint<2> corner{{4, 4}, 0.5};
  CHECK(rrt(any_point_robot(maze), {-4, -4}, 4 * Point::Ones()).path.to() == Point{4, 4});
  CHECK(corner.contains(rrt(any_point_robot(maze), {-4, -4}, corner).path.to()));
  CHECK(corner.contains(rrt_connect(any_point_robot(maze), {-4, -4}, corner).path.to()));
  CHECK(corner.contains(prm(any_point_robot(maze), {-4, -4}, corner).path.to()));
  const auto car = any_domain(SE2{maze.bounds()}, Dubins{0.5}, PointChecker{maze});
  CHECK(hybrid_astar(car, {-4, -4, 0}, any_heading({4, 4})).path.to().position() == Point{4, 4});
  CHECK(hybrid_astar(car, {-4, -4, 0}, any_heading({2, -4})).cost == about(6));
}

TEST_CASE("the same place with the opposite heading takes a real manoeuvre") {
  const Scene scene = worlds::walled({});
  const auto car = any_domain(SE2{scene.bounds()}, ReedsShepp{1}, PointChecker{scene});
  for (const Planner planner : planners_for<decltype(car)>()) {
    const auto result = run_planner(planner, car, {0, 0, 0}, {0, 0, pi}, 0, {.good_enough = 1e9});
    CHECK(result);
    CHECK(result.cost > pi - 1e-9);
    for (const double heading : {2 * pi, std::nextafter(2 * pi, 0), std::nextafter(pi, 0), std::nextafter(-pi, -4)}) {
      CHECK(run_planner(planner, car, {0, 0, heading}, {1, 1, -heading}, 0, {.good_enough = 1e9}));
    }
  }
}

TEST_CASE("Hybrid A* works where cells times headings pass 2^32") {
  const Scene plain = worlds::with_boxes({{0, 0}, {1e6, 1e6}}, {{{999'950, 999'940}, {999'951, 999'960}}});
  const auto car = any_domain(SE2{plain.bounds()}, ReedsShepp{3}, DiscChecker{plain, 1});
  const auto result = hybrid_astar(car, {999'940, 999'950, 0}, {999'960, 999'950, 0}, {.step = 1});
  CHECK(result);
  CHECK(result.cost < 50);
  CHECK(!oracle::collides(plain, oracle::disc(1), result.path, 0.05));
}

TEST_CASE("penalties keep a car from reversing and changing gear") {
  const Scene scene = worlds::walled({});
  const auto car = any_domain(SE2{scene.bounds()}, ReedsShepp{1}, PointChecker{scene});
  CHECK(hybrid_astar(car, {0, 0, 0}, {0, 0.5, 0}, {.gear_change_penalty = 0, .reverse_factor = 1}).path.cusps() > 0);
  CHECK(hybrid_astar(car, {0, 0, 0}, {0, 0.5, 0}, {.gear_change_penalty = 50}).path.cusps() == 0);
  const Scene maze = worlds::maze();
  const auto in_maze = any_domain(car.space, ReedsShepp{1.5}, PointChecker{maze});
  std::size_t plain = 0, weighed = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    const auto path = rrt(in_maze, {-4, -4, 3}, {4, 4, -2}, {.seed = seed}).path;
    plain += shortcut(in_maze, path, {.cut_corners = true}).cusps();
    weighed += shortcut(in_maze, path, {.cut_corners = true, .gear_change_penalty = 10}).cusps();
  }
  CHECK(weighed < plain);
}

TEST_CASE("control sampling swings up a pendulum that is too weak to lift itself") {
  const auto swing = [](const Point& state, const Vector<1>& torque) {
    return Point{state.y(), torque[0] - std::sin(state.x())};
  };
  const Ode pendulum{swing, Bounds<1>{Vector<1>{-0.4}, Vector<1>{0.4}}, Point{1, 1}};
  const Scene phases{Box{{-4, -3}, {4, 3}}};
  const NearPoint<2> upright{{pi, 0}, 0.2};
  const auto result = control_rrt(any_point_robot(phases), {0, 0}, upright, pendulum);
  Point state{0, 0};
  for (const Vector<1>& torque : result.controls) state = pendulum.step(state, torque, 0.1).to();
  CHECK(upright.contains(state));
  CHECK((state - result.path.to()).norm() < 1e-9);
  CHECK(
      control_rrt(any_point_robot(phases), {0, 0}, NearPoint<2>{{0, 3}, 1e-9}, pendulum, {.budget = {.seconds = 0.01}})
          .status == Status::budget_exhausted);
}

TEST_CASE("an unsolvable problem ends by itself with default options", "[slow]") {
  const Scene split = worlds::walled({{0, -5, 0, 5}});
  const auto point = any_point_robot(split);
  for (const Planner planner : planners_for<decltype(point)>()) {
    const auto result = run_planner(planner, point, {-4, 0}, {4, 0}, 0, {});
    CHECK(!result);
    CHECK(result.stats.nodes < 2'000'000);
  }
  CHECK(hybrid_astar(any_domain(SE2{split.bounds()}, ReedsShepp{1}, DiscChecker{split, 0.5}), {-4, 0, 0}, {4, 0, 0})
            .status == Status::no_path);
}

TEST_CASE("Hybrid A* proves a walled-in goal region unreachable at once") {
  const Scene split = worlds::walled({{0, -5, 0, 5}});
  const auto result = hybrid_astar(any_domain(SE2{split.bounds()}, Dubins{1}, DiscChecker{split, 0.5}), {-4, 0, 0},
                                   any_heading({3, 0}));
  CHECK(result.status == Status::no_path);
  CHECK(result.stats.iterations == 0);
}

TEST_CASE("bad planner options are named") {
  const Scene maze = worlds::maze();
  const auto domain = any_point_robot(maze);
  CHECK_ERROR("rrt: goal_bias is 1.5, but must be between 0 and 1", rrt(domain, {-4, 4}, {4, -4}, {.goal_bias = 1.5}));
  CHECK_ERROR("rrt: step is 0", rrt(domain, {-4, 4}, {4, -4}, {.step = 0}));
  CHECK_ERROR("budget: seconds is nan", rrt(domain, {-4, 4}, {4, -4}, {.budget = {.seconds = not_a_number}}));
}

TEST_CASE("RRT-Connect can go straight, keep its trees level and leave blocked nodes alone") {
  const Scene open = worlds::walled({});
  CHECK(rrt_connect(any_point_robot(open), {-4, 0}, {4, 1}, {.straight_first = true}).cost == about(std::hypot(8, 1)));
  int samples = 0;
  std::ignore = rrt_connect(any_point_robot(open), {-4, 0}, {4, 1}, {.straight_first = true},
                            [&](const Sampled<Point>&) { ++samples; });
  CHECK(samples == 0);
  // The goal is in a cell too small for a step, so its tree cannot grow.
  const Scene cell =
      worlds::walled({{3.9, -0.1, 4.1, -0.1}, {4.1, -0.1, 4.1, 0.1}, {4.1, 0.1, 3.9, 0.1}, {3.9, 0.1, 3.9, -0.1}});
  const auto nodes = [&](RrtConnectOptions options) {
    options.budget.iterations = 400;
    return rrt_connect(any_point_robot(cell), {-4, 0}, {4, 0}, options).stats.nodes;
  };
  CHECK(nodes({.step = 1, .balanced = true}) < 10);
  CHECK(nodes({.step = 1}) > 100);
  const auto motions_checked = [&](double radius) {
    int count = 0;
    auto counting = any_point_robot(cell);
    counting.checker.motion_is_free = [&](const Line<2>& line) {
      return ++count > 0 && PointChecker{cell}.is_free(line);
    };
    std::ignore = rrt_connect(counting, {-4, 0}, {4, 0},
                              {.step = 1, .budget = {.iterations = 400}, .domain_radius = radius, .balanced = true});
    return count;
  };
  CHECK(10 * motions_checked(0.5) < motions_checked(infinity));
  CHECK_ERROR("domain_radius is 0", nodes({.domain_radius = 0}));
}

namespace {

/// A user's own space, with only the members that the concept asks for.
template <typename S>
struct Yard {
  using State = S;
  static constexpr int dimension = std::same_as<S, Pose> ? 3 : 2;
  double hole = 0;  ///< The radius of a disc that it lacks.

  [[nodiscard]] bool contains(const S& state) const {
    const Point point = detail::position_of(state);
    return point.cwiseAbs().maxCoeff() <= 5 && point.norm() >= hole;
  }
  static double measure() { return 100; }
  static S from_unit_cube(const Vector<dimension>& unit) {
    if constexpr (dimension == 3) return {10 * unit[0] - 5, 10 * unit[1] - 5, pi * (2 * unit[2] - 1)};
    else return 10 * unit - Point{5, 5};
  }
};

}  // namespace

TEST_CASE("a motion stays in a user's own space all along") {
  const Scene empty{Box{{-5, -5}, {5, 5}}};
  const Domain car{Yard<Pose>{}, Dubins{2}, PointChecker{empty}};
  const Domain point{Yard<Point>{2}, Straight{}, PointChecker{empty}};
  Random random{0};
  int inside = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const auto pose = [&] { return Yard<Pose>::from_unit_cube(random.in_unit_cube<3>()); };
    const Curve curve = car.connect(pose(), pose());
    inside += car.is_free(curve) ? 1 : 0;
    REQUIRE(curve.stays_within(empty.bounds().grown(car.is_free(curve) ? 0 : -0.01)) == car.is_free(curve));
  }
  CHECK(inside > 50);
  CHECK(point.is_free(point.connect({-4, 2.1}, {4, 2.1})));
  CHECK(!point.is_free(point.connect({-4, 1.99}, {4, 1.99})));
}

TEST_CASE("a sparse roadmap or a coarse lattice is no proof that there is no path") {
  const Scene rooms = worlds::with_boxes({{0, 0}, {10, 10}}, {{{4, 0}, {6, 5.2}}, {{4, 5.3}, {6, 10}}});
  const auto robot = any_point_robot(rooms);
  CHECK(Roadmap{robot}.query({1, 1}, {9, 1}).status == Status::budget_exhausted);
  CHECK(astar(robot, {1, 1}, {9, 1}, {.resolution = 1}).status == Status::budget_exhausted);
}
