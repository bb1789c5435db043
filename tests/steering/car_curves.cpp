#include "support/exhaustive_curves.hpp"
#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// A goal that one or two moves reach exactly, where the formulas are on the edge of applying.
Pose degenerate_goal(Random& random) {
  Pose pose;
  for (int move = random.integer(0, 2); move > 0; --move) {
    const double travel = random.chance(0.5) ? random.integer(-4, 4) * pi / 2 : random.uniform(-3, 6);
    pose = oracle::roll(pose, travel, random.integer(-1, 1));
  }
  return pose;
}

template <typename Steer>
void check_against_exhaustive(const Steer& steering, bool reverses) {
  Random random{7};
  for (int pair = 0; pair < 100'000; ++pair) {
    const bool degenerate = pair % 4 == 0;
    const double reach = pair % 4 == 1 ? 1 : 6;
    const Pose seen =
        degenerate ? degenerate_goal(random) : worlds::random_pose(random, {{-reach, -reach}, {reach, reach}});
    const Pose from = worlds::random_pose(random, {{-20, -20}, {20, 20}});
    const double radius = steering.turning_radius();
    const Point place = oracle::Body{{radius * seen.position()}}.at(from).front();
    const Pose to{place.x(), place.y(), from.heading + seen.heading};

    const Curve curve = steering.connect(from, to);
    const double expected = radius * oracle::exhaustive_length(seen, reverses);
    const double margin = degenerate ? 1e-6 : 1e-9;
    if (std::abs(curve.length() - expected) < margin && std::abs(steering.distance(from, to) - expected) < margin &&
        oracle::is_drivable(Path<Curve>{{curve}}, radius, reverses))
      continue;
    CAPTURE(pair, seen.x, seen.y, seen.heading, expected, curve.length(), steering.distance(from, to),
            oracle::pose_error(oracle::driven_end(curve), to));
    FAIL("the fast solver differs");
  }
  SUCCEED();
}

}  // namespace

TEST_CASE("curves have the lengths that OMPL 2.0 gives") {
  struct Row {
    Pose from, to;
    double radius, dubins, reeds_shepp;
  };
  const std::vector<Row> table{{{0, 0, 0}, {0, 0, 0}, 1, 0, 0},
                               {{0, 0, 0}, {1, 0, 0}, 1, 1, 1},
                               {{1, 0, 0}, {0, 0, 0}, 1, 7.283185307, 1},
                               {{0, 0, 0}, {0, 0, pi}, 1, 7.330382858, 3.141592654},
                               {{0, 0, pi / 2}, {1, 0, -pi / 2}, 1, 6.032529645, 3.141592654},
                               {{0, 0, 0}, {0, -4, 0}, 5, 35.415926536, 11.902491351},
                               {{0, 0, 0}, {1e-6, 0, 0}, 1, 1e-6, 1e-6},
                               {{0, 0, 0}, {0, 1e-6, 0}, 1, 6.283186307, 0.002828427},
                               {{0, 0, 0}, {1, 1, pi / 2}, 1, 1.570796327, 1.570796327},
                               {{0, 0, 0}, {0, 2, pi}, 1, 3.141592654, 3.141592654},
                               {{0, 0, 2 * pi}, {3, 0, -2 * pi}, 1, 3, 3},
                               {{16.2953, 0.12524, 0.575959}, {17.2329, 2.0764, 2.28307}, 1, 2.565464058, 2.558876094},
                               {{102.24940490722656, 97.413475036621094, 2.6500794887542725},
                                {97.315839359345233, 102.14024779121222, 0.084271364694036954},
                                1,
                                8.601693640,
                                7.885501613}};
  for (const auto& [from, to, radius, dubins, reeds_shepp] : table) {
    CAPTURE(to.x, to.y, to.heading);
    CHECK(Dubins{radius}.connect(from, to).length() == about(dubins, 2e-9));
    CHECK(ReedsShepp{radius}.connect(from, to).length() == about(reeds_shepp, 2e-9));
  }
}

TEST_CASE("Dubins curves equal the exhaustive solver's on 100000 pairs") {
  check_against_exhaustive(Dubins{2.5}, false);
}

TEST_CASE("Reeds-Shepp curves equal the exhaustive solver's on 100000 pairs") {
  check_against_exhaustive(ReedsShepp{2.5}, true);
}

TEST_CASE("degenerate curves gain no loop near the origin or far from it") {
  Random random{3};
  for (int trial = 0; trial < 3000; ++trial) {
    const double far = trial % 2 == 0 ? 0 : 1e6;
    const Pose from = worlds::random_pose(random, {{far, far}, {far + 1, far + 1}});
    const double travel =
        std::array{0.0, 1e-12, 1e-6, random.uniform(0, pi)}[static_cast<std::size_t>(random.integer(0, 3))];
    const Pose to = oracle::roll(from, travel, random.integer(-1, 1));
    CAPTURE(trial, travel);
    REQUIRE(Dubins{1}.connect(from, to).length() == about(travel, 1e-7));
    REQUIRE(ReedsShepp{1}.connect(from, to).length() == about(travel, 1e-7));
  }
}

TEST_CASE("a left-only car arrives without turning right") {
  Random random{4};
  for (int trial = 0; trial < 5000; ++trial) {
    const Pose to = trial % 4 == 0 ? degenerate_goal(random) : worlds::random_pose(random, {{-6, -6}, {6, 6}});
    const Curve curve = Dubins{1, Turns::left_only}.connect({}, to);
    CAPTURE(trial);
    REQUIRE(oracle::is_drivable(Path<Curve>{{curve}}, 1, false, false));
    REQUIRE(curve.length() >= Dubins{1}.distance({}, to) - 1e-9);
  }
}

TEST_CASE("a turning radius must be positive") {
  CHECK_ERROR("turning_radius is 0, but must be positive", Dubins{0});
  CHECK_ERROR("turning_radius is -1", ReedsShepp{-1});
  CHECK_ERROR("turning_radius is nan", ReedsShepp{not_a_number});
}

TEST_CASE("every radius that is taken gives curves that end on their goals") {
  Random random{5};
  for (int trial = 0; trial < 40'000; ++trial) {
    const double radius = std::pow(10, trial % 4 == 0 ? random.integer(-12, 10) : random.uniform(-12, 10));
    Pose from = worlds::random_pose(random, {{-9, -9}, {9, 9}}), to = worlds::random_pose(random, {{-9, -9}, {9, 9}});
    if (trial % 3 == 0) to.heading = from.heading;
    if (trial % 9 == 0) to = oracle::roll(from, random.uniform(-9, 9), 0);
    for (const Curve& curve : {Dubins{radius}.connect(from, to), ReedsShepp{radius}.connect(from, to),
                               Dubins{radius, Turns::left_only}.connect(from, to)}) {
      const Pose end = oracle::driven_end(curve);
      if (oracle::pose_error(end, to) < std::min(curve.tolerance(1), 1e-3) &&
          oracle::pose_error(end, to, 0) <= curve.tolerance())
        continue;
      FAIL("trial " << trial << ", radius " << radius << ": " << oracle::pose_error(end, to) << " off");
    }
  }
  CHECK_ERROR("turning_radius is 1e+300, but must be between 1e-12 and 1e10", Dubins{1e300});
  CHECK_ERROR("turning_radius is 1e-15", ReedsShepp{1e-15});
}

TEST_CASE("a Dubins curve never surely exceeds its own length, and most that are far longer do") {
  Random random{3};
  const Dubins car{0.7};
  int longer = 0, detected = 0;
  for (int trial = 0; trial < 100'000; ++trial) {
    const Pose from = SE2{{{-1, -1}, {1, 1}}}.from_unit_cube(random.in_unit_cube<3>());
    const Curve curve = car.connect(from, SE2{{{-2, -2}, {2, 2}}}.from_unit_cube(random.in_unit_cube<3>()));
    const double part = random.uniform(0, curve.length());
    if (car.surely_exceeds(from, curve.to(), curve.length()) || car.surely_exceeds(from, curve.at(part), part))
      FAIL("trial " << trial);
    longer += int{curve.length() > 2};
    detected += int{car.surely_exceeds(from, curve.to(), 1.5)};
  }
  CHECK(detected > 0.99 * longer);
}
