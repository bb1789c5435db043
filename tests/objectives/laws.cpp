// What each objective asks, against dense sums that share no code with it.
#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

CostMap random_costs(Random& random, const GridFrame& frame) {
  std::vector<double> values(std::size_t{30} * 20);
  for (double& value : values) value = random.chance(0.5) ? 0 : random.uniform(0, 5);
  return {30, 20, values, frame};
}

template <typename M, typename Weight>
double densely(const M& motion, const Weight& weight, int steps) {
  double sum = 0;
  for (int step = 0; step < steps; ++step) sum += weight(motion.at(motion.length() * (step + 0.5) / steps));
  return sum * motion.length() / steps;
}

template <typename O, typename M>
void check_objective_laws(const O& objective, const M& motion, double cut, double tolerance) {
  const double length = motion.length(), cost = objective.cost(motion);
  REQUIRE(cost >= length * (1 - 1e-12));
  REQUIRE(objective.cost(motion.slice(0, cut * length)) + objective.cost(motion.slice(cut * length, length)) ==
          about(cost, tolerance * cost));
}

Curve random_curve(Random& random, const Box& box) {
  const Pose from = worlds::random_pose(random, box), to = worlds::random_pose(random, box);
  return random.chance(0.5) ? ReedsShepp{1}.connect(from, to) : DifferentialDrive{0.4, 1}.connect(from, to);
}

TEST_CASE("cell costs are the integral of the weight under the reference point") {
  Random random{1};
  for (int trial = 0; trial < 100; ++trial) {
    CAPTURE(trial);
    const double turn = trial % 2 == 0 ? 0 : random.uniform(-pi, pi);
    const CostMap map = random_costs(random, {0.25, {1, -2, turn}});
    const CellCosts costs{map, 3};
    const auto weight = [&](const auto& state) {
      const Point place = Eigen::Rotation2Dd{-turn} * (detail::position_of(state) - Point{1, -2}) / 0.25;
      return 1 + 3 * map.at({static_cast<int>(std::floor(place.x())), static_cast<int>(std::floor(place.y()))});
    };
    const Curve curve = random_curve(random, map.bounds().grown(1));
    const Line<2> line{curve.from().position(), curve.to().position()};
    REQUIRE(costs.cost(line) == Approx(densely(line, weight, 20'000)).epsilon(2e-3));
    REQUIRE(costs.cost(curve) == Approx(densely(curve, weight, 20'000)).epsilon(0.01));
    check_objective_laws(costs, line, random.uniform(0, 1), 1e-9);
    check_objective_laws(costs, curve, random.uniform(0, 1), 0.01);
  }
}

TEST_CASE("a step between cells costs half its length at the weight of each") {
  const CostMap map{2, 2, std::array{1, 100, 100, 4}};
  CHECK(CellCosts{map}.cost(Line<2>{{0, 0}, {1, 1}}) == about(std::sqrt(2) * (2 + 5) / 2));
  CHECK(CellCosts{map, 2}.cost(Line<2>{{1, 1}, {1, 0}}) == about((9 + 201) / 2.0));
  CHECK(CellCosts{map}.cost(Line<2>{{-9, 7}, {-9, 3}}) == 4);
}

TEST_CASE("clearance is the integral of how crowded the body is") {
  Random random{2};
  const Polygon outline = rectangle(0.2, 0.5, 0.4);
  for (int trial = 0; trial < 30; ++trial) {
    CAPTURE(trial);
    const auto check = [&](const auto& world, const auto& checker, const oracle::Body& body) {
      const Clearance clearance{checker, 0.8};
      const auto weight = [&](const Pose& pose) {
        const double share = std::max(oracle::gap(world, body.at(pose), 0.8 + body.radius) - body.radius, 0.0) / 0.8;
        return 1 + 2 * (1 - share) + (1 - share) * (1 - share) / (share + 0.05);
      };
      const Curve curve = random_curve(random, world.bounds());
      REQUIRE(clearance.cost(curve) == Approx(densely(curve, weight, 2000)).epsilon(0.02));
      check_objective_laws(clearance, curve, random.uniform(0, 1), 0.02);
    };
    const Scene scene = worlds::random_scene(random, 6);
    const OccupancyGrid grid = worlds::random_grid(random, 40, 40, 0.004, {0.2, {1, 2, 0}});
    check(scene, PolygonChecker{scene, outline}, {outline.vertices});
    check(grid, DiscChecker{grid, 0.3}, oracle::disc(0.3));
  }
}

TEST_CASE("driving prices reversing, turning and each change of gear") {
  const Driving driving{{.reverse_factor = 3, .gear_change_penalty = 10, .turn_cost = 0.5}};
  const Curve ahead{Piece{{}, 2, 0.5}};
  const Curve back{Piece{ahead.to(), 1, 0, Gear::reverse}};
  const Curve spin{Piece{back.to(), 1, 2, Gear::forward, true}};
  CHECK(total_cost(driving, Path<Curve>{{ahead}}) == about(2.5));
  CHECK(total_cost(driving, Path<Curve>{{ahead, back, spin, back}}) == about(2.5 + 10 + 3 + 2 + 3));
  CHECK(total_cost(driving, Path<Curve>{{ReedsShepp{1}.connect({}, {0, 0, pi})}}) > 20 + 1.5 * pi);
  Random random{3};
  for (int trial = 0; trial < 100; ++trial)
    check_objective_laws(driving, random_curve(random, {{0, 0}, {4, 4}}), random.uniform(0, 1), 1e-12);
}

TEST_CASE("a sum counts the length once") {
  const CostMap map{1, 1, std::array{2}, GridFrame{10, {-5, -5, 0}}};
  const AnyObjective<Curve> sum = CostSum{CellCosts{map}, Driving{{.reverse_factor = 1.5, .gear_change_penalty = 7}}};
  CHECK(sum.cost(Curve{Piece{{}, 2, 0, Gear::reverse}}) == about(2 + 4 + 1));
  CHECK(sum.gear_change_penalty() == 7);
  CHECK(!sum.is_length());
  CHECK(AnyObjective<Curve>{PathLength{}}.is_length());
}

struct Flat {
  double rate;
  [[nodiscard]] double cost(const Line<2>& line) const { return rate * line.length(); }
};

TEST_CASE("a cost that breaks the law is named") {
  CHECK_ERROR("the cost of cell (1, 0) is -2", CostMap{2, 1, std::array{0, -2}});
  CHECK_ERROR("the cost of cell (0, 0) is nan", CostMap{Eigen::MatrixXd::Constant(1, 1, not_a_number)});
  CHECK_ERROR("the number of costs is 1", CostMap{2, 1, std::array{0}});
  CHECK_ERROR("reverse_factor is 0.5", Driving{{.reverse_factor = 0.5}});
  const OccupancyGrid grid{5, 5};
  for (const double rate : {0.5, infinity, not_a_number}) {
    CHECK_ERROR("the objective's cost", astar(grid, {0, 0}, {4, 4}, {.objective = Flat{rate}}));
    CHECK_ERROR("the objective's cost", rrt_star(worlds::point_robot(grid).with_objective(Flat{rate}), {0, 0}, {4, 4}));
  }
  CHECK_ERROR("takes no objective", jps(grid, {0, 0}, {4, 4}, {.objective = Flat{2}}));
}

}  // namespace
