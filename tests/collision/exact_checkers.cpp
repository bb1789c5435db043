#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// Counts the verdicts, so that a test can show that it saw both.
struct Verdicts {
  int free = 0;
  int blocked = 0;

  template <typename World, typename Checker, typename M>
  void check(const World& world, const Checker& checker, const oracle::Body& body, const M& motion) {
    if (checker.is_free(motion)) {
      ++free;
      REQUIRE_FALSE(oracle::collides(world, body, motion, 0.01));
      REQUIRE(checker.is_free(motion.slice(motion.length() / 3, motion.length() / 2)));
    } else {
      ++blocked;
      REQUIRE(oracle::collides(world, {body.outline, body.radius + 0.01}, motion, 0.002));
    }
  }
};

template <typename MakeWorld>
void check_against_dense_sampling(const MakeWorld& make_world) {
  Verdicts verdicts;
  for (unsigned seed = 0; seed < 40; ++seed) {
    Random random{seed};
    const auto world = make_world(random);
    const double radius = seed % 2 == 0 ? 0 : random.uniform(0, 0.5);
    const Polygon outline = worlds::random_star(random, random.in_unit_ball<2>() / 2, 0.7);
    const DiscChecker disc{world, radius};
    const PolygonChecker polygon{world, outline};
    for (int trial = 0; trial < 40; ++trial) {
      CAPTURE(seed, trial);
      const Pose from = worlds::random_pose(random, world.bounds());
      const Pose to = worlds::random_pose(random, Box{from.position(), from.position()}.grown(1.5));
      const double turning = random.uniform(0.1, 1.5);
      const Curve curve =
          trial % 2 == 0 ? ReedsShepp{turning}.connect(from, to) : Dubins{turning / 2}.connect(from, to);
      verdicts.check(world, disc, oracle::disc(radius), Line<2>{from.position(), to.position()});
      verdicts.check(world, disc, oracle::disc(radius), curve);
      verdicts.check(world, polygon, {outline.vertices}, curve);
      verdicts.check(world, disc, oracle::disc(radius), DifferentialDrive{1}.connect(from, to));
      verdicts.check(world, polygon, {outline.vertices}, DifferentialDrive{1}.connect(from, to));
      verdicts.check(world, polygon, {outline.vertices},
                     DifferentialDrive{1}.connect(from, {from.x, from.y, to.heading}));
      verdicts.check(world, CertifiedChecker{polygon}, {outline.vertices}, SlideAndTurn{1}.connect(from, to));
    }
  }
  CHECK(std::min(verdicts.free, verdicts.blocked) > 1000);
}

}  // namespace

TEST_CASE("checkers agree with very dense sampling in scenes", "[slow]") {
  check_against_dense_sampling([](Random& random) { return worlds::random_scene(random, 12); });
}

TEST_CASE("checkers agree with very dense sampling in turned grids") {
  check_against_dense_sampling([](Random& random) {
    return worlds::random_grid(random, 70, 60, 0.004, {0.2, {5, -3, random.chance(0.5) ? 0 : random.uniform(-pi, pi)}});
  });
}

TEST_CASE("thin walls are never crossed") {
  const Scene scene = worlds::walled({{0, -4, 0, 4}});
  const PointChecker point{scene};
  CHECK_FALSE(point.is_free(Line<2>{{-1e-9, 0}, {1e-9, 0}}));
  // The poses are close, and the curve between them loops through the wall.
  CHECK(point.is_free(Line<2>{{-0.5, 0}, {-0.51, 0}}));
  CHECK_FALSE(point.is_free(Dubins{1}.connect({-0.5, 0, 0}, {-0.51, 0, 0})));

  const OccupancyGrid diagonal{Eigen::MatrixXi::Identity(9, 9)};
  CHECK_FALSE(PointChecker{diagonal}.is_free(Line<2>{{3, 4}, {4, 3}}));
  CHECK(astar(diagonal, {0, 8}, {8, 0}).status == Status::no_path);
  CHECK(rrt(worlds::point_robot(diagonal), {0, 8}, {8, 0}, {.budget = {.iterations = 20'000}}).status ==
        Status::budget_exhausted);
}

TEST_CASE("touching is a collision") {
  OccupancyGrid grid{9, 9};
  grid.set({4, 4}, occupancy::occupied);
  const PointChecker in_grid{grid};
  CHECK_FALSE(in_grid.is_free(Line<2>{{2, 5}, {5, 2}}));
  CHECK_FALSE(in_grid.is_free(Line<2>{{1, 4.5}, {7, 4.5}}));
  CHECK_FALSE(in_grid.is_free(Point{-0.5, 3}));
  CHECK(in_grid.is_free(Line<2>{{1, 4.500001}, {7, 4.500001}}));

  const Scene maze = worlds::maze();
  CHECK_FALSE(PointChecker{maze}.is_free(Line<2>{{-4, 4}, {4, -4}}));
  CHECK_FALSE(PointChecker{maze}.is_free(Line<2>{{-3, 0.5}, {-3, 3.5}}));
  CHECK_FALSE(DiscChecker{maze, 1}.is_free(Point{-4, 4}));
  CHECK(DiscChecker{maze, 0.999}.is_free(Point{-4, 4}));
}

TEST_CASE("a footprint is a filled shape that sweeps") {
  const Polygon body = rectangle(1, 3, 2);
  Scene scene{Box{{-50, -50}, {50, 50}}};
  scene.add(Circle{{1, 0}, 0.01}).add(Box{{10, 10}, {30, 30}});
  const PolygonChecker car{scene, body};
  CHECK_FALSE(car.is_free(Pose{0, 0, 0}));
  CHECK_FALSE(car.is_free(Pose{20, 20, 0}));
  const Curve across = Dubins{1}.connect({-5, 0, 0}, {5, 0, 0});
  CHECK(car.is_free(across.from()));
  CHECK(car.is_free(across.to()));
  CHECK_FALSE(car.is_free(across));

  OccupancyGrid grid{100, 100, GridFrame{0.1, {-5, -5, 0}}};
  const PolygonChecker on_grid{grid, body};
  CHECK(on_grid.is_free(Pose{0, 0, 0}));
  grid.set({55, 50}, occupancy::occupied);
  CHECK_FALSE(on_grid.is_free(Pose{0, 0, 0}));
}

TEST_CASE("an outline must be a simple polygon") {
  const Scene scene = worlds::maze();
  CHECK_ERROR("must not cross itself", PolygonChecker{scene, Polygon{{{0, 0}, {1, 1}, {1, 0}, {0, 1}}}});
  CHECK_ERROR("distinct vertices is 2", PolygonChecker{scene, Polygon{{{0, 0}, {1, 1}, {1, 1}}}});
  CHECK_ERROR("radius is -1", DiscChecker{scene, -1});
}

TEST_CASE("a piece of any curvature is refused only where it touches") {
  for (const double x : {0.0, 1e6}) {
    Scene scene{Box{{x - 5, -5}, {x + 5, 5}}};
    scene.add(Box{{x - 5, 1}, {x + 5, 2}});
    const auto check = [&](const auto& checker, double half_width) {
      for (int power = -300; power <= 12; power += power < -30 ? 30 : 1) {
        const double curvature = -std::pow(10, power);
        const auto is_free = [&](double gap) {
          return checker.is_free(
              Curve{Piece{{x, 1 - half_width - gap, 0}, std::min(1.0, -1e-7 / curvature), curvature}});
        };
        CAPTURE(x, power);
        CHECK(is_free(1e-5));
        CHECK_FALSE(is_free(0));
      }
    };
    check(DiscChecker{scene, 0.3}, 0.3);
    check(PolygonChecker{scene, rectangle(0.5, 0.5, 0.4)}, 0.2);
  }
}
