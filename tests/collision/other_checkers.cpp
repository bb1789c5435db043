#include "support/test.hpp"
#include "support/worlds.hpp"

TEST_CASE("the sampled checker looks at the ends and then in van der Corput order") {
  std::vector<double> seen;
  const SampledChecker checker{[&](const Point& point) { return seen.emplace_back(point.x()) != 3; }, 1};
  CHECK(checker.is_free(Line<2>{{8, 0}, {16, 0}}));
  CHECK(seen == std::vector<double>{16, 8, 12, 10, 14, 9, 11, 13, 15});
  CHECK_FALSE(checker.is_free(Line<2>{{0, 0}, {8, 0}}));
}

TEST_CASE("an arm's checker agrees with very dense sampling") {
  std::array<int, 2> verdicts{};
  for (unsigned seed = 0; seed < 60; ++seed) {
    Random random{seed};
    const Scene scene = worlds::random_scene(random, 6, 0.6, {-3.1, -3.1});
    const double radius = seed % 2 == 0 ? 0 : 0.05;
    const CertifiedChecker checker{PlanarArm{scene, {0, 0}, Vector<5>{Vector<5>::Constant(0.5)}, radius}};
    for (int trial = 0; trial < 30; ++trial) {
      CAPTURE(seed, trial);
      const Vector<5> from = Torus<5>{}.from_unit_cube(random.in_unit_cube<5>());
      const Turn<5> turn{from, from + 1.5 * random.in_unit_ball<5>()};
      const bool free = checker.is_free(turn);
      ++verdicts[free ? 1 : 0];
      REQUIRE(oracle::arm_collides(scene, 0.5, free ? radius : radius + 0.01, Path<Turn<5>>{{turn}}, 0.002) == !free);
    }
  }
  CHECK(std::min(verdicts[0], verdicts[1]) > 300);
}

TEST_CASE("a planar arm's SIMD check is right however close the arm is to contact") {
  using Joints = Vector<4>;
  int tested = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Scene scene = worlds::random_scene(random, 6, 0.6, {-3.1, -3.1});
    const Joints from = 2 * random.in_unit_ball<4>().array() + 2 * pi * random.integer(-20, 20);
    const Line<4> motion{from, from + std::pow(10, random.integer(-9, 0)) * random.in_unit_ball<4>()};
    // NOLINTNEXTLINE(performance-no-automatic-move): the arm refers to the scene.
    const auto arm = [&](double radius) { return PlanarArm{scene, {0, 0}, Joints{0.7, 0.3, 0.5, 0.4}, radius}; };
    double gap = infinity;
    for (int step = 0; step <= 400; ++step) {
      // This bisects for the radius at which the arm first touches something. At 0.2 its links touch each other.
      double thin = 0, thick = std::min(gap, 0.2);
      if (arm(thick).clearance(motion.at(motion.length() * step / 400), 1) > 0) thin = thick;
      while (thick - thin > 1e-9)
        (arm((thin + thick) / 2).clearance(motion.at(motion.length() * step / 400), 1) > 0 ? thin : thick) =
            (thin + thick) / 2;
      gap = thin;
    }
    if (gap == 0) continue;
    ++tested;
    const double unsampled = 2 * arm(0).travel(motion) / 400;
    REQUIRE(arm(gap + 2e-9).quick_is_free(motion) != std::optional{true});
    REQUIRE(arm(std::max(gap - unsampled - 2e-9, 0.0)).quick_is_free(motion) != std::optional{false});
    if (gap > 0.02) REQUIRE(arm(gap - 0.02).quick_is_free(motion) == std::optional{true});
  }
  CHECK(tested > 150);
}

TEST_CASE("a body of spheres cannot swing through a thin plate") {
  Scene3 room{Box3{{-5, -5, -5}, {5, 5, 5}}};
  room.add(Box3{{1, 0, -1}, {3, 0, 1}});
  const CertifiedChecker checker{SphereBody{room, {{{2, 0, 0}, 0.01}}}};
  const auto turned = [](double angle) {
    return Pose3{{0, 0, 0}, Eigen::Quaterniond{Eigen::AngleAxisd{angle, Vector<3>::UnitZ()}}};
  };
  CHECK(checker.is_free(SlideAndTurn{1}.connect(turned(0.1), turned(3))));
  CHECK(checker.is_free(turned(-0.7)));
  CHECK_FALSE(checker.is_free(SlideAndTurn{1}.connect(turned(-0.7), turned(1))));
}
