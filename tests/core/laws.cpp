// The laws of each concept, once, for every model.
#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

template <typename Space, typename Steer>
void check_steering_laws(const Space& space, const Steer& steering) {
  Random random{1};
  const auto apart = [&](const auto& a, const auto& b) { return (steering.embed(a) - steering.embed(b)).norm(); };
  for (int trial = 0; trial < 500; ++trial) {
    CAPTURE(trial);
    const auto from = space.from_unit_cube(random.in_unit_cube<Space::dimension>());
    const auto to = space.from_unit_cube(random.in_unit_cube<Space::dimension>());
    REQUIRE(space.contains(from));

    const auto motion = steering.connect(from, to);
    const double length = motion.length();
    REQUIRE(motion.from() == from);
    REQUIRE(motion.at(0) == from);
    REQUIRE(motion.to() == to);
    REQUIRE(motion.at(length) == to);
    REQUIRE(steering.distance(from, to) == about(length, 1e-9));
    REQUIRE(steering.lower_bound(from, to) <= length + 1e-9);
    REQUIRE(apart(from, to) <= steering.lower_bound(from, to) + 1e-9);
    if constexpr (requires { steering.surely_exceeds(from, to, length); }) {
      const auto near = motion.at(length / 20);
      REQUIRE_FALSE((steering.surely_exceeds(from, to, length) || steering.surely_exceeds(from, near, length / 20)));
    }
    REQUIRE(steering.distance(from, from) == about(0, 1e-12));

    const double begin = random.uniform(0, length), end = random.uniform(begin, length);
    const auto part = motion.slice(begin, end);
    REQUIRE(part.length() == about(end - begin, 1e-9));
    REQUIRE(part.from() == motion.at(begin));
    REQUIRE(part.to() == motion.at(end));
    REQUIRE(apart(part.at(part.length() / 3), motion.at(begin + part.length() / 3)) < 1e-9);
    if constexpr (SymmetricSteering<Steer>)
      REQUIRE(apart(steering.connect(to, from).at(length - begin), motion.at(begin)) < 1e-9);
  }
}

/// `region` is a part of the space that holds `share` of its volume.
template <typename Space, typename Region>
void check_space_laws(const Space& space, double measure, const Region& region, double share) {
  CHECK(space.measure() == about(measure));
  CHECK(space.contains(space.from_unit_cube(Vector<Space::dimension>::Zero())));
  CHECK(space.contains(space.from_unit_cube(Vector<Space::dimension>::Ones())));
  Random random{2};
  int inside = 0;
  for (int sample = 0; sample < 40'000; ++sample)
    inside += region(space.from_unit_cube(random.in_unit_cube<Space::dimension>())) ? 1 : 0;
  CHECK(inside / 40'000.0 == about(share, 0.01));
}

}  // namespace

TEST_CASE("every steering and its motions keep their laws") {
  const Box box{{-3, -3}, {3, 3}};
  const Box3 room{{0, 0, 0}, {4, 5, 6}};
  SECTION("straight") { check_steering_laws(Euclidean{room}, Straight{}); }
  SECTION("shortest turn") { check_steering_laws(Torus<3>{}, ShortestTurn{}); }
  SECTION("Dubins") { check_steering_laws(SE2{box}, Dubins{1.5}); }
  SECTION("left only") { check_steering_laws(SE2{box}, Dubins{1.5, Turns::left_only}); }
  SECTION("Reeds-Shepp") { check_steering_laws(SE2{box}, ReedsShepp{1.5}); }
  SECTION("smooth Dubins") { check_steering_laws(SE2{box}, SmoothDubins{1.5, 0.5}); }
  SECTION("smooth Reeds-Shepp") { check_steering_laws(SE2{box}, SmoothReedsShepp{1.5, 0.5}); }
  SECTION("a differential drive") { check_steering_laws(SE2{box}, DifferentialDrive{0.4}); }
  SECTION("a body in the plane") { check_steering_laws(SE2{box}, SlideAndTurn{2}); }
  SECTION("a body in space") { check_steering_laws(SE3{room}, SlideAndTurn{2}); }
  SECTION("a product of vectors") {
    const ProductSpace space{Euclidean{box}, Torus<1>{}, Euclidean{room}};
    STATIC_REQUIRE(std::same_as<decltype(space)::State, Vector<6>>);
    check_steering_laws(space, ProductSteering{space, Straight{}, ShortestTurn{}, Straight{}}.weighted({1, 0.5, 3}));
  }
  SECTION("a product of a pose and a height") {
    const ProductSpace space{SE2{box}, Euclidean{Bounds<1>{Vector<1>{0}, Vector<1>{2}}}};
    check_steering_laws(space, ProductSteering{space, Dubins{1}, Straight{}});
  }
}

TEST_CASE("every space keeps uniform samples uniform") {
  const Box box{{0, 0}, {4, 2}};
  check_space_laws(Euclidean{box}, 8, [](const Point& p) { return p.x() < 1 && p.y() > 1; }, 0.125);
  check_space_laws(SE2{box}, 16 * pi, [](const Pose& p) { return p.x < 2 && p.heading > pi / 2; }, 0.125);
  check_space_laws(Torus<2>{}, 4 * pi * pi, [](const Point& p) { return p.x() < 0 && p.y() > 0; }, 0.25);
  check_space_laws(
      ProductSpace{Torus<1>{}, Euclidean{box}}, 16 * pi, [](const Vector<3>& p) { return p[0] < 0 && p[1] < 1; },
      0.125);
  // A uniform rotation is by less than θ with probability (θ - sin θ) / π.
  const auto small_turn = [](const Pose3& p) {
    return p.orientation.angularDistance(Eigen::Quaterniond::Identity()) < pi / 2;
  };
  check_space_laws(SE3{Box3{{0, 0, 0}, {1, 1, 2}}}, 16 * pi * pi, small_turn, (pi / 2 - 1) / pi);
  CHECK_FALSE(Euclidean{box}.contains({not_a_number, 1}));
  CHECK_FALSE(SE2{box}.contains(Pose{1, 1, not_a_number}));
  CHECK_FALSE(Torus<2>{}.contains({0, infinity}));
}

TEST_CASE("a goal region holds its samples and never overestimates its distance") {
  const auto check = [](const auto& goal, const auto& outside, double distance) {
    Random random{3};
    for (int sample = 0; sample < 200; ++sample) REQUIRE(goal.contains(goal.sample(random)));
    CHECK_FALSE(goal.contains(outside));
    CHECK(goal.distance(outside) == about(distance));
  };
  check(NearPoint<2>{{1, 1}, 0.5}, Point{4, 5}, 4.5);
  check(NearPose{{1, 1, pi}, 0.5, 0.1}, Pose{1, 1, 3}, 0);
  check(any_heading({1, 1}), Pose{1, 2, 0}, 1);
  CHECK(NearPose{{0, 0, pi}, 0, 0.1}.contains({0, 0, -3.1}));
}

TEST_CASE("a part that refers to a world refuses a temporary") {
  STATIC_REQUIRE(std::is_constructible_v<DiscChecker<Scene>, const Scene&, double>);
  STATIC_REQUIRE_FALSE(std::is_constructible_v<DiscChecker<Scene>, Scene, double>);
  STATIC_REQUIRE_FALSE(std::is_constructible_v<PointChecker<OccupancyGrid>, OccupancyGrid>);
  STATIC_REQUIRE_FALSE(std::is_constructible_v<PolygonChecker<Scene>, Scene, Polygon>);
  STATIC_REQUIRE_FALSE(std::is_constructible_v<GridSearch, OccupancyGrid>);
  STATIC_REQUIRE_FALSE(std::is_constructible_v<SphereBody, Scene3, std::vector<Sphere>>);
}

TEST_CASE("what cannot be called is no observer") {
  int heard = 0;
  auto generic = [&](const auto&) { ++heard; };
  STATIC_REQUIRE(Observer<decltype(generic)&>);
  STATIC_REQUIRE((Observer<NoObserver> && Observer<Trace&> && Observer<void (*)(const Improved&)>));
  STATIC_REQUIRE((Observer<std::function<void(const Improved&)>> && Observer<std::reference_wrapper<Trace>>));
  STATIC_REQUIRE_FALSE((Observer<Budget> || Observer<RrtOptions&> || Observer<StopToken> || Observer<Trace*>));
}

TEST_CASE("no motion leaves its space at an end or between them") {
  const Scene open{Box{{-9, -9}, {9, 9}}};
  const Box limits{{-3, -3}, {3, 3}};
  const Domain arm{Euclidean{limits}, ShortestTurn{}, CertifiedChecker{PlanarArm{open, {0, 0}, Vector<2>{1, 1}}}};
  CHECK(arm.is_free(arm.connect({-1.5, 0}, {1.5, 0})));
  CHECK_FALSE(arm.is_free(arm.connect({-2.8, 0}, {2.8, 0})));
  const auto result = rrt_connect(arm, {-2.8, 0}, {2.8, 0});
  CHECK(result);
  CHECK(result.cost >= 5.6);
  for (const Point& angles : shortcut(arm, result.path, {.cut_corners = true}).states(0.01))
    REQUIRE(limits.contains(angles));

  CHECK_FALSE(Domain{Euclidean{limits}, Straight{}, PointChecker{open}}.is_free(Line<2>{{0, 0}, {4, 0}}));
  const Domain piano{SE2{limits}, SlideAndTurn{1}, CertifiedChecker{PolygonChecker{open, rectangle(1, 1, 1)}}};
  CHECK_FALSE(piano.is_free(piano.connect({4, 0, 0}, {})));

  const ProductSpace pair{SE2{limits}, Torus<1>{}};
  const ProductSteering steering{pair, Dubins{1}, ShortestTurn{}};
  const Vector<1> angle{3};
  CHECK(pair.contains(steering.connect({{0, 0, 0}, angle}, {{0, 2, pi}, -angle})));
  CHECK_FALSE(pair.contains(steering.connect({{2.5, 0, 0}, angle}, {{2.5, 2, pi}, -angle})));
}
