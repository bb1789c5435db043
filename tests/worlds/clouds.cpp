#include "support/test.hpp"

namespace {

double distance_by_brute_force(const PointCloud& cloud, const Vector<3>& place) {
  double least = infinity;
  for (const Vector<3>& point : cloud.points())
    least = std::min(
        least, ((place - point).cwiseAbs().array() - cloud.side() / 2).cwiseMax(0.0).matrix().norm() - cloud.radius());
  return least;
}

}  // namespace

TEST_CASE("the distance to a cloud is that to its nearest ball or cube, at any pose") {
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Vector<3> middle = (seed % 4 == 0 ? 5e6 : 1) * random.in_unit_ball<3>();
    std::vector<Vector<3>> points(seed == 0 ? 1 : 500);
    for (Vector<3>& point : points) point = random.chance(0.1) ? middle : Vector<3>{middle + random.normal_vector<3>()};
    // Voxels that lie on one grid are merged.
    if (seed % 4 == 1) {
      for (Vector<3>& point : points) point = 0.5 * (2 * point).array().round() + 0.123;
    }
    const PointCloud cloud =
        seed % 2 == 0 ? PointCloud{points, 0.05} : PointCloud::voxels(points, seed % 4 == 1 ? 0.5 : 0.1);
    const Pose3 pose = SE3{Box3{{0, 0, 0}, {1, 1, 1}}}.from_unit_cube(random.in_unit_cube<6>());
    const Scene3 scene = Scene3{}.add(Solid{cloud, pose});
    const PointCloud thinned = cloud.thinned(0.7);
    CHECK(thinned.points().size() < 300);
    CHECK(thinned.radius() + thinned.side() < cloud.side() + 0.7);
    for (int query = 0; query < 100; ++query) {
      const Vector<3> place = middle + 2 * random.normal_vector<3>();
      const double truth = distance_by_brute_force(cloud, place);
      REQUIRE(scene.distance(pose * place) <= std::max(truth, 0.0));
      REQUIRE(scene.distance(pose * place) > truth - 1e-4);
      REQUIRE(distance_by_brute_force(thinned, place) <= truth + 1e-8);

      const Line<3> line{place, place + random.normal_vector<3>() / 2};
      double least = truth;
      for (int step = 1; step <= 200 && query < 20; ++step)
        least = std::min(least, distance_by_brute_force(cloud, line.at(line.length() * step / 200)));
      const auto is_free = [&](double radius) {
        return CertifiedChecker{SphereBody{scene, radius}}.is_free(Line<3>{pose * line.from(), pose * line.to()});
      };
      REQUIRE_FALSE(is_free(std::max(least, 0.0) + 1e-7));
      if (query < 20 && least > 0.02) REQUIRE(is_free(least - 0.002));
    }
  }
}

TEST_CASE("a cloud skips and counts the points that are not finite") {
  const float unknown = std::numeric_limits<float>::quiet_NaN();
  const std::vector<Eigen::Vector3f> seen{{unknown, 0, 0}, {1, 0, 0}, {0, std::numeric_limits<float>::infinity(), 0}};
  const PointCloud cloud{seen, 0.25}, blank{std::span{seen}.first(1), 0.25};
  CHECK(cloud.skipped() == 2);
  CHECK(cloud.points() == std::vector{Vector<3>{1, 0, 0}});

  Scene3 scene = Scene3{}.add(blank);
  CHECK(scene.distance({0, 0, 0}) == infinity);
  CHECK(scene.replace(blank, cloud).distance({0, 0, 0}) == about(0.75, 1e-5));
  CHECK(scene.remove(cloud).solids().empty());

  CHECK_ERROR("radius is -1", PointCloud(seen, -1));
  CHECK_ERROR("side is 0", PointCloud::voxels(cloud.points(), 0));
  CHECK_ERROR("spacing is 0", cloud.thinned(0));
  CHECK_ERROR("a coordinate is 1e+30", PointCloud(std::vector{Vector<3>{1e30, 0, 0}}, 1));
}
