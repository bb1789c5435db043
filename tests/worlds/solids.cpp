#include "support/solids.hpp"

TEST_CASE("the distance to a scene of solids is that to the nearest as they come and go") {
  Random random{3};
  Scene3 scene;
  for (int count = 0; count < 150; ++count) {
    Solid solid = solids::any_solid(random, 0.6);
    solid.pose.position = 2 * random.in_unit_ball<3>();
    scene.add(solid);
    if (count % 3 == 2) scene.remove(scene.solids()[static_cast<std::size_t>(count / 3)]);
  }
  REQUIRE(scene.solids().size() == 100);
  const std::vector<solids::Shell> shells(scene.solids().begin(), scene.solids().end());
  int inside = 0;
  for (int trial = 0; trial < 500; ++trial) {
    const Vector<3> point = 2.2 * random.in_unit_ball<3>();
    const solids::Shell speck{{Sphere{Vector<3>::Zero(), 0}, {point}}};
    double expected = 10;
    for (const solids::Shell& shell : shells) expected = distance(speck, shell, expected);
    inside += expected <= 0 ? 1 : 0;
    REQUIRE(std::max(scene.distance(point), 0.0) == about(std::max(expected, 0.0), 1e-3));
    REQUIRE(scene.distance(point) <= std::max(expected, 0.0) + 1e-9);
    REQUIRE(std::max(scene.clearance(point, 0.1), 0.0) == std::clamp(scene.distance(point), 0.0, 0.1));
  }
  CHECK(inside > 3);
}

TEST_CASE("a solid that cannot be is refused and the scene stays as it was") {
  Scene3 scene;
  const Revision before = scene.revision();
  CHECK_ERROR("radius is -1", scene.add(Solid{Cylinder{-1, 1}}));
  CHECK_ERROR("quaternion is 0", scene.add(Solid{Cylinder{1, 1}, {{0, 0, 0}, {0, 0, 0, 0}}}));
  CHECK_ERROR("the index of a vertex is 3", TriangleMesh{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 3}}});
  CHECK_ERROR("a coordinate is nan", TriangleMesh{{{0, 0, 0}, {1, 0, 0}, {0, not_a_number, 0}}, {{0, 1, 2}}});
  CHECK_ERROR("no such shape", scene.remove(Solid{Cylinder{1, 1}}));
  CHECK((scene.revision() == before && scene.distance({0, 0, 0}) == infinity));
}
