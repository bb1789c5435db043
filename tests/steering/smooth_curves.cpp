#include <map>

#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// Checks a smooth curve against its limits and its goal by independent integration, and returns its length.
template <typename Steer>
double checked_length(const Steer& steering, const Pose& from, const Pose& to) {
  const double radius = steering.turning_radius();
  const Curve curve = steering.connect(from, to);
  const Path path{std::vector{curve}};
  CAPTURE(radius, steering.sharpness(), from.x, from.y, from.heading, to.x, to.y, to.heading, SymmetricSteering<Steer>);
  REQUIRE(oracle::is_drivable(path, radius, SymmetricSteering<Steer>));
  REQUIRE(oracle::is_smooth(path, radius, steering.sharpness()));
  REQUIRE(steering.distance(from, to) == about(curve.length(), 1e-9 * (radius + curve.length())));
  return curve.length();
}

}  // namespace

TEST_CASE("a clothoid goes where Fresnel's integrals say") {
  // C(1) and S(1), from Abramowitz and Stegun, table 7.7.
  const Piece spiral{.start = {}, .distance = 1, .sharpness = pi};
  CHECK(oracle::pose_error(spiral.to(), {0.7798934, 0.4382591, pi / 2}) < 1e-7);
  Random random{1};
  for (int trial = 0; trial < 300; ++trial) {
    const Piece piece{worlds::random_pose(random, {{-5, -5}, {5, 5}}),
                      random.uniform(0, 9),
                      random.uniform(-2, 2),
                      trial % 2 == 0 ? Gear::forward : Gear::reverse,
                      false,
                      random.uniform(-1, 1)};
    REQUIRE(oracle::pose_error(piece.to(), oracle::along(piece.start, piece)) < 1e-12);
    const Curve curve{piece};
    REQUIRE(oracle::pose_error(oracle::driven_end(curve.reversed()), piece.start) < 1e-11);

    std::vector<Point> track;
    for (const Pose& pose : Path{std::vector{curve}}.states(0.005)) track.push_back(pose.position());
    const Box tight = oracle::box_of(track);
    REQUIRE(curve.stays_within(tight.grown(1e-4)));
    for (const Point& trim : {Point{1e-4, 0}, Point{0, 1e-4}}) {
      REQUIRE_FALSE(curve.stays_within({tight.low + trim, tight.high + Point{1, 1}}));
      REQUIRE_FALSE(curve.stays_within({tight.low - Point{1, 1}, tight.high - trim}));
    }
  }
}

TEST_CASE("smooth curves are about as short as those of steering_functions") {
  struct Row {
    double radius, sharpness;
    Pose goal;
    double forwards, reversing;
  };
  static constexpr std::array<Row, 240> rows{{
#include "smooth_lengths.inc"
  }};
  std::map<std::pair<double, double>, Point> excess;
  for (const auto& [radius, sharpness, goal, forwards, reversing] : rows) {
    const Point own{checked_length(SmoothDubins{radius, sharpness}, {}, goal),
                    checked_length(SmoothReedsShepp{radius, sharpness}, {}, goal)};
    excess.try_emplace({radius, sharpness}, 0, 0).first->second += own - 1.01 * Point{forwards, reversing};
  }
  for (const auto& [car, sum] : excess) CHECK(sum.maxCoeff() < 0);
}

TEST_CASE("smooth curves keep their limits and end on their goals, at any sharpness", "[soak]") {
  Random random{2};
  for (unsigned trial = 0; trial < case_count("WEND_CURVES", 4000); ++trial) {
    const double radius = std::pow(10, random.uniform(-2, 2));
    const double sharpness =
        std::pow(10, trial % 4 == 0 ? random.uniform(-6, 14) : random.uniform(-1, 1.5)) / (radius * radius);
    const double size = radius * std::pow(10, random.uniform(-3, 1.5));
    const Box box{{-size, -size}, {size, size}};
    const Pose from = worlds::random_pose(random, box);
    // Goals at whole radii and quarter turns lie on the borders between words.
    const Pose to = trial % 3 == 0 ? Pose{radius * random.integer(-4, 4), radius * random.integer(-4, 4),
                                          pi / 2 * random.integer(-1, 2)}
                                   : worlds::random_pose(random, box);
    const Pose start = trial % 3 == 0 ? Pose{} : from;
    const double forwards = checked_length(SmoothDubins{radius, sharpness}, start, to);
    const double reversing = checked_length(SmoothReedsShepp{radius, sharpness}, start, to);
    REQUIRE(forwards >= Dubins{radius}.distance(start, to) - 1e-6 * radius);
    REQUIRE(reversing >= ReedsShepp{radius}.distance(start, to) - 1e-6 * radius);
  }
}

TEST_CASE("smooth curves make no needless loop") {
  const SmoothDubins car{5, 0.04};
  const Pose here{3, -2, 0.7};
  CHECK(car.connect(here, here).length() == 0);
  CHECK(SmoothReedsShepp{5, 0.04}.connect(here, here).length() == 0);
  for (const double ahead : {1e-6, 0.1, 4.0, 50.0}) {
    CHECK(checked_length(car, here, oracle::roll(here, ahead, 0)) == about(ahead));
    CHECK(checked_length(SmoothReedsShepp{5, 0.04}, here, oracle::roll(here, -ahead, 0)) == about(ahead));
  }
  // A lane change, and the ends of turns that the car can just make.
  CHECK(checked_length(car, {}, {9, 0.1, 0}) < 9.1);
  for (const double ramp : {0.5, 2.0, 5.0}) {
    for (const double arc : {0.0, ramp == 5 ? 8.0 : 0.0}) {
      const Pose held = oracle::roll(oracle::wind(here, 1, ramp, 0, 0.04), arc, 0.04 * ramp);
      CHECK(checked_length(car, here, oracle::wind(held, 1, ramp, 0.04 * ramp, -0.04)) == about(2 * ramp + arc));
    }
  }
  // With a huge sharpness they are the plain curves, even to a goal on the turning circle.
  for (const double angle : {0.3, pi / 2, pi, 5.0}) {
    const Pose goal = oracle::roll(here, 5 * angle, 0.2);
    CHECK(checked_length(SmoothDubins{5, 1e300}, here, goal) == about(5 * angle));
    CHECK(checked_length(SmoothReedsShepp{5, 0.04}, here, goal) < 5 * angle + 12);
  }
}

TEST_CASE("a sharpness must be positive and finite") {
  for (const double bad : {0.0, -1.0, infinity, not_a_number, 1e-300}) {
    CHECK_ERROR("sharpness", SmoothDubins{1, bad});
    CHECK_ERROR("sharpness", SmoothReedsShepp{1, bad});
  }
  CHECK_ERROR("turning_radius", SmoothDubins{0, 1});
}

TEST_CASE("the checkers prove a clothoid free, and refuse none that is") {
  Random random{3};
  int free = 0;
  for (int trial = 0; trial < 400; ++trial) {
    CAPTURE(trial);
    const Scene scene = worlds::random_scene(random, 6);
    const OccupancyGrid grid = worlds::random_grid(random, 40, 40, 0.006, {0.25, {}});
    const Curve curve{Piece{worlds::random_pose(random, {{3, 3}, {7, 7}}), random.uniform(0.1, 4),
                            random.uniform(-1, 1), trial % 2 == 0 ? Gear::forward : Gear::reverse, false,
                            random.uniform(-1, 1)}};
    const Polygon outline = worlds::random_star(random, {0.2, 0}, 0.5);
    const auto judge = [&](const auto& world, const auto& checker, oracle::Body body) {
      const bool is_free = checker.is_free(curve);
      free += is_free ? 1 : 0;
      body.radius += is_free ? 0 : 1e-3;
      REQUIRE(oracle::collides(world, body, curve, is_free ? 0.02 : 0.002) != is_free);
    };
    if (trial % 4 < 2) {
      judge(scene, DiscChecker{scene, 0.2}, oracle::disc(0.2));
      judge(scene, PolygonChecker{scene, outline}, {outline.vertices});
    } else {
      judge(grid, DiscChecker{grid, 0.2}, oracle::disc(0.2));
      judge(grid, PolygonChecker{grid, outline}, {outline.vertices});
    }
  }
  CHECK(free == about(500, 200));

  // A gap of 1e-7 either way decides the answer.
  const Piece spiral{.start = {}, .distance = 3, .sharpness = 0.4};
  const Pose middle = oracle::along({}, spiral, 0.61);
  for (const double gap : {-1e-7, 1e-7}) {
    Scene post{Box{{-9, -9}, {9, 9}}};
    post.add(Circle{oracle::roll({middle.x, middle.y, middle.heading - pi / 2}, 0.3 + gap, 0).position(), 0.1});
    CHECK(DiscChecker{post, 0.2}.is_free(Curve{spiral}) == (gap > 0));
  }
}
