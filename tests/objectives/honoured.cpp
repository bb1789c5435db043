// Every planner that optimises goes by the objective.
#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

/// By relaxing every step until nothing changes.
double cheapest_by_relaxation(const OccupancyGrid& grid, const Eigen::MatrixXd& values, const Cell& start,
                              const Cell& goal) {
  Eigen::MatrixXd costs = Eigen::MatrixXd::Constant(grid.height(), grid.width(), infinity);
  costs(start.y, start.x) = 0;
  for (bool changed = true; std::exchange(changed, false);) {
    for (int step = 0; step < 9 * grid.width() * grid.height(); ++step) {
      const Cell a{step / 9 % grid.width(), step / 9 / grid.width()}, b{a.x + step % 3 - 1, a.y + step % 9 / 3 - 1};
      if (grid.is_blocked(a) || grid.is_blocked(b) || grid.is_blocked({a.x, b.y}) || grid.is_blocked({b.x, a.y}))
        continue;
      const double offer =
          costs(a.y, a.x) + std::hypot(b.x - a.x, b.y - a.y) * (1 + (values(a.y, a.x) + values(b.y, b.x)) / 2);
      changed = changed || offer < costs(b.y, b.x);
      costs(b.y, b.x) = std::min(costs(b.y, b.x), offer);
    }
  }
  return costs(goal.y, goal.x) * grid.frame().resolution();
}

TEST_CASE("A* and Dijkstra find the cheapest way over cells with costs") {
  int solved = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const GridFrame frame = seed % 2 == 0 ? GridFrame{} : GridFrame{0.05, {3, -7, 0.4}};
    OccupancyGrid grid = worlds::random_grid(random, 24, 18, 0.15, frame);
    const Cell start{1, random.integer(0, 17)}, goal{22, random.integer(0, 17)};
    grid.set(start, occupancy::free);
    grid.set(goal, occupancy::free);
    Eigen::MatrixXd values{18, 24};
    for (double& value : values.reshaped())
      value = random.chance(0.5) ? 0 : std::exp(random.uniform(-2, seed % 3 == 0 ? 27 : 4));
    const CostMap map{values, frame};
    const double best = cheapest_by_relaxation(grid, values, start, goal);
    const GridOptions options{.objective = CellCosts{map}};
    const auto result = astar(grid, frame.centre(start), frame.centre(goal), options);
    REQUIRE(static_cast<bool>(result) == (best < infinity));
    if (!result) continue;
    ++solved;
    CHECK(result.cost == Approx(best).epsilon(1e-8));
    CHECK(dijkstra(grid, frame.centre(start), frame.centre(goal), options).cost == Approx(best).epsilon(1e-8));
    CHECK(theta_star(grid, frame.centre(start), frame.centre(goal), options).cost <= best * (1 + 1e-4));
  }
  CHECK(solved > 30);
}

template <typename D>
void check_goes_round_the_swamp(const D& plain, const typename D::State& start, const typename D::State& goal) {
  // Across it costs 88, and round it about 11.
  const CostMap swamp{1, 1, std::array{20}, GridFrame{4, {-2, -2, 0}}};
  const AnyObjective<typename D::Motion> objective = CellCosts{swamp};
  const auto domain = plain.with_objective(objective);
  for (const Planner planner : planners_for<D>()) {
    CAPTURE(static_cast<int>(planner));
    const bool searches = planner >= Planner::lattice;
    const auto result = run_planner(planner, domain, start, goal, 1, searches ? Budget{} : Budget{.iterations = 2000});
    REQUIRE(result.status == Status::solved);
    CHECK(result.cost == about(total_cost(objective, result.path)));
    if (planner != Planner::rrt && planner != Planner::rrt_connect && planner != Planner::prm)
      CHECK(result.cost < (planner == Planner::lattice ? 30 : 14));
    CHECK(total_cost(objective, shortcut(domain, result.path, {.cut_corners = true})) <= result.cost * (1 + 1e-9));
  }
}

TEST_CASE("every planner that optimises takes a point round a swamp") {
  const Scene scene = worlds::walled({});
  check_goes_round_the_swamp(any_domain(Euclidean{scene.bounds()}, Straight{}, PointChecker{scene}), {-4, 0}, {4, 0});
}

auto open_floor_car(const Scene& scene) {
  return any_domain(SE2{scene.bounds()}, ReedsShepp{0.5}, DiscChecker{scene, 0.2});
}

TEST_CASE("every planner that optimises takes a car round a swamp") {
  const Scene scene = worlds::walled({});
  check_goes_round_the_swamp(open_floor_car(scene), {-4, 0, 0}, {4, 0, 0});
}

/// Another objective, in a smaller or a larger unit.
template <typename O>
struct Scaled {
  O objective;
  double scale;
  [[nodiscard]] double cost(const auto& motion) const { return scale * objective.cost(motion); }
  [[nodiscard]] double gear_change_penalty() const { return scale * detail::gear_change_penalty(objective); }
  [[nodiscard]] double least_cost_per_length() const { return scale; }
};

template <typename D, typename O>
void check_units(const D& plain, const O& objective, const typename D::State& start, const typename D::State& goal) {
  using Any = AnyObjective<typename D::Motion>;
  const auto in_lengths = plain.with_objective(Any{objective});
  for (const double scale : {1.0 / 64, 64.0}) {  // Powers of two add no rounding.
    const auto scaled = plain.with_objective(Any{Scaled<O>{objective, scale}});
    for (const Planner planner : planners_for<D>()) {
      CAPTURE(scale, static_cast<int>(planner));
      const auto usual = run_planner(planner, in_lengths, start, goal, 1, {.iterations = 1000, .good_enough = 16});
      const auto result = run_planner(planner, scaled, start, goal, 1, {.iterations = 1000, .good_enough = 16 * scale});
      REQUIRE(result);
      CHECK(result.cost == usual.cost * scale);
      CHECK(result.stats.iterations == usual.stats.iterations);
      CHECK(shortcut(scaled, result.path, {.cut_corners = true}).length() ==
            shortcut(in_lengths, usual.path, {.cut_corners = true}).length());
    }
    double reported = 0;
    const auto best = rrt_star(scaled, start, goal, {.budget = {.iterations = 500}},
                               [&](const Improved& now) { reported = now.cost; });
    CHECK(reported == Approx(best.cost));
  }
}

TEST_CASE("an objective in other units gives the same paths, and its own costs") {
  const Scene scene = worlds::walled({});
  const CostMap swamp{1, 1, std::array{20}, GridFrame{4, {-2, -2, 0}}};
  check_units(any_domain(Euclidean{scene.bounds()}, Straight{}, PointChecker{scene}), CellCosts{swamp}, {-4, 0},
              {4, 0});
  check_units(open_floor_car(scene), CostSum{CellCosts{swamp}, Driving{{2, 1}}}, {-4, 0, pi}, {4, 0, 0});

  const OccupancyGrid grid{20, 20, GridFrame{0.5, {-5, -5, 0}}};
  const GridOptions seconds{.objective = Scaled<CellCosts>{CellCosts{swamp}, 0.25}};
  const Point start = grid.frame().centre({1, 10}), goal = grid.frame().centre({18, 10});
  const double lengths = astar(grid, start, goal, {.objective = CellCosts{swamp}}).cost;
  CHECK(astar(grid, start, goal, seconds).cost == Approx(lengths / 4));
  double reported = 0;
  CHECK(ara_star(grid, start, goal, 3, seconds, [&](const Improved& now) { reported = now.cost; }));
  CHECK(reported == Approx(lengths / 4));

  const Line<2> across{{-3, 0}, {3, 0}};
  CHECK(CostSum{Scaled<PathLength>{{}, 0.5}, CellCosts{swamp}}.cost(across) == Approx(86 / 2));
  CHECK_ERROR("least_cost_per_length is 0", total_cost(Scaled<PathLength>{{}, 0}, Path<Line<2>>{{across}}));
}

TEST_CASE("every planner that optimises turns round sooner than reverse or change gear") {
  const Scene scene = worlds::walled({});
  const AnyObjective<Curve> driving = Driving{{.reverse_factor = 30, .gear_change_penalty = 50}};
  const auto car = open_floor_car(scene).with_objective(driving);
  using enum Planner;
  for (const Planner planner : {rrt_star, informed_rrt_star, prm_star, lazy_prm_star, hybrid_astar}) {
    CAPTURE(static_cast<int>(planner));
    const auto result = run_planner(planner, car, {3, 0, 0}, {-3, 0, 0}, 1, {.iterations = 3000});
    REQUIRE(result.status == Status::solved);
    CHECK(result.path.cusps() == 0);
    CHECK(result.cost < 25);
  }
}

TEST_CASE("with a price on clearance, searches keep the margin and take the middle of a door") {
  const Scene rooms = worlds::walled({{0, -5, 0, 1}, {0, 2, 0, 5}});
  const DiscChecker disc{rooms, 0.2};
  const auto least_gap = [&](const auto& path) {
    double least = infinity;
    for (const auto& state : path.states(0.01))
      least = std::min(least, oracle::gap(rooms, {detail::position_of(state)}, 1) - 0.2);
    return least;
  };
  const AnyObjective<Line<2>> for_lines = Clearance{disc, 0.5};
  const auto point = any_domain(Euclidean{rooms.bounds()}, Straight{}, disc).with_objective(for_lines);
  CHECK(least_gap(informed_rrt_star(point, {-3, -3}, {3, -3}, {.budget = {.iterations = 2000}}).path) > 0.25);
  const AnyObjective<Curve> for_curves = Clearance{disc, 0.5};
  const auto car = hybrid_astar(open_floor_car(rooms).with_objective(for_curves), {-3, -3, 0}, {3, -3, 0});
  REQUIRE(car.status == Status::solved);
  CHECK(least_gap(car.path) > 0.2);
}

}  // namespace

TEST_CASE("the shortcut sees a change of gear beyond a turn on the spot") {
  const AnyObjective<Curve> driving = Driving{{.gear_change_penalty = 20}};
  const RobotSteering steering = DifferentialDrive{3, 1};
  int shortened = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Scene scene = worlds::random_scene(random, 10);
    const auto robot = any_domain(SE2{scene.bounds()}, steering, DiscChecker{scene, 0.1}).with_objective(driving);
    const Pose start = worlds::random_pose(random, scene.bounds()), goal = worlds::random_pose(random, scene.bounds());
    const auto found = run_planner(Planner::rrt_connect, robot, start, goal, seed, {.iterations = 200});
    if (!found) continue;
    const Path fewer = shortcut(robot, found.path);
    REQUIRE(total_cost(driving, fewer) <= found.cost + 1e-9);
    REQUIRE(total_cost(driving, shortcut(robot, found.path, {.cut_corners = true})) <=
            total_cost(driving, fewer) + 1e-9);
    ++shortened;
  }
  CHECK(shortened > 100);
}
