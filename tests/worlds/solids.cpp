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

TEST_CASE("the inside of a closed piece is solid however its faces are wound and whatever else the mesh has") {
  enum class Sides : std::uint8_t { outer, inner, both, mixed, lidless, lidless_both };
  struct Cube {
    double side;
    double x;
    Sides sides;
  };
  const auto is_solid = [](const std::vector<Cube>& cubes) {
    std::vector<Vector<3>> vertices;
    std::vector<TriangleMesh::Face> faces;
    for (const auto& [side, x, sides] : cubes) {
      const TriangleMesh cube = solids::cube(side);
      const auto first = static_cast<std::uint32_t>(vertices.size());
      for (const Vector<3>& vertex : cube.vertices()) vertices.emplace_back(vertex + Vector<3>{x, 0, 0});
      for (const auto& [a, b, c] : cube.faces()) {
        const double height = cube.vertices()[a].z() + cube.vertices()[b].z() + cube.vertices()[c].z();
        if (sides >= Sides::lidless && height > side) continue;
        const bool is_flipped = sides == Sides::inner || (sides == Sides::mixed && height > 0);
        faces.push_back({first + a, first + (is_flipped ? c : b), first + (is_flipped ? b : c)});
        if (sides == Sides::both || sides == Sides::lidless_both) faces.push_back({first + a, first + c, first + b});
      }
    }
    return Scene3{}.add(Solid{TriangleMesh{vertices, faces}}).distance({0.01, 0.02, 0.03}) <= 0;
  };
  for (const Sides one : {Sides::outer, Sides::inner, Sides::both, Sides::mixed}) {
    CAPTURE(one);
    CHECK(is_solid({{2, 0, one}}));
    CHECK_FALSE(is_solid({{2, 1.5, one}, {1, -1, Sides::inner}}));
    for (const Sides other : {Sides::outer, Sides::inner, Sides::both, Sides::mixed, Sides::lidless})
      CHECK(is_solid({{2, 0, one}, {1.5, 0.5, other}}));
  }
  CHECK_FALSE(is_solid({{2, 0, Sides::lidless_both}}));
  CHECK_FALSE(is_solid({{2, 0, Sides::outer}, {1, 0, Sides::inner}}));
  CHECK_FALSE(is_solid({{2, 0, Sides::both}, {1, 0, Sides::both}}));
  CHECK(is_solid({{3, 0, Sides::outer}, {2, 0, Sides::inner}, {1, 0, Sides::outer}}));
}

TEST_CASE("an invalid solid is refused and the scene stays as it was") {
  Scene3 scene;
  const Revision before = scene.revision();
  CHECK_ERROR("radius is -1", scene.add(Solid{Cylinder{-1, 1}}));
  CHECK_ERROR("quaternion is 0", scene.add(Solid{Cylinder{1, 1}, {{0, 0, 0}, {0, 0, 0, 0}}}));
  CHECK_ERROR("the index of a vertex is 3", TriangleMesh{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 3}}});
  CHECK_ERROR("a coordinate is nan", TriangleMesh{{{0, 0, 0}, {1, 0, 0}, {0, not_a_number, 0}}, {{0, 1, 2}}});
  CHECK_ERROR("no such shape", scene.remove(Solid{Cylinder{1, 1}}));
  CHECK(scene.revision() == before);
  CHECK(scene.distance({0, 0, 0}) == infinity);
}
