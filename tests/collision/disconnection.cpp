#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

template <typename Checker>
bool is_proved_disconnected(const Checker& checker, const Box& bounds, const Point& start, const Circle& goal,
                            std::size_t effort = 1'000'000) {
  detail::BudgetMeter meter{{}, detail::unlimited};
  return checker.is_disconnected({bounds, start, goal, effort, &meter});
}

}  // namespace

TEST_CASE("a gate disconnects the ends exactly when it is too narrow") {
  const Scene yard = Scene{Box{{0, 0}, {10, 6}}}.add(Segment{{5, 0.2}, {5, 2}}).add(Circle{{5, 4.5}, 1.5});
  CHECK(is_proved_disconnected(DiscChecker{yard, 0.5}, yard.bounds(), {1, 1}, {{9, 1}, 0}));
  CHECK_FALSE(is_proved_disconnected(DiscChecker{yard, 0.5 - 1e-9}, yard.bounds(), {1, 1}, {{9, 1}, 0}));
  CHECK_FALSE(is_proved_disconnected(DiscChecker{yard, 0.5}, yard.bounds().grown(0.4), {1, 1}, {{9, 1}, 0}));
  CHECK_FALSE(is_proved_disconnected(DiscChecker{yard, 0.5}, yard.bounds(), {1, 1}, {{2, 5}, 0}));
  CHECK_FALSE(is_proved_disconnected(DiscChecker{yard, 0.5}, yard.bounds(), {1, 1}, {{9, 1}, 0}, 1));

  SECTION("a goal region must lie wholly behind it") {
    CHECK(is_proved_disconnected(DiscChecker{yard, 0.6}, yard.bounds(), {1, 1}, {{7, 1}, 1.9}));
    CHECK_FALSE(is_proved_disconnected(DiscChecker{yard, 0.6}, yard.bounds(), {1, 1}, {{7, 1}, 2.7}));
  }
  SECTION("a polygon counts as its inscribed disc") {
    CHECK(is_proved_disconnected(PolygonChecker{yard, rectangle(0.6, 1, 1.1)}, yard.bounds(), {1, 1}, {{8, 1}, 0}));
    const Scene line = Scene{yard.bounds()}.add(Segment{{5, 0}, {5, 6}});
    CHECK(is_proved_disconnected(PointChecker{line}, line.bounds(), {1, 0}, {{8, 0}, 0}));
    CHECK_FALSE(is_proved_disconnected(PolygonChecker{line, rectangle(-8, 9, 1)}, line.bounds(), {1, 1}, {{8, 1}, 0}));
  }
}

TEST_CASE("on a grid a point is proved disconnected exactly when no cells join its ends") {
  Random random{5};
  int proofs = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const GridFrame frame{0.1, {3, -7, trial % 2 == 0 ? 0 : random.uniform(-pi, pi)}};
    const OccupancyGrid grid = worlds::random_grid(random, 20, 15, 0.36, frame);
    const auto place = [&] { return frame.centre({random.integer(0, 19), random.integer(0, 14)}); };
    const Point start = place(), goal = place();
    const Status status = astar(grid, start, goal).status;
    if (status != Status::solved && status != Status::no_path) continue;
    CAPTURE(trial);
    REQUIRE(is_proved_disconnected(PointChecker{grid}, grid.bounds(), start, {goal, 0}) == (status == Status::no_path));
    proofs += int{status == Status::no_path};
  }
  CHECK(proofs > 50);
}

TEST_CASE("in a scene a disc either finds a path or is proved disconnected") {
  Random random{6};
  int proofs = 0, undecided = 0;
  for (int trial = 0; trial < 600; ++trial) {
    const Scene scene = worlds::random_scene(random, 24);
    const Domain robot{Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, 0.13 * random.integer(0, 3)}};
    const auto place = [&] { return Point{random.integer(0, 20) / 2.0, random.integer(0, 20) / 2.0}; };
    const Point start = place(), goal = place();
    if (!robot.is_free(start) || !robot.is_free(goal)) continue;
    const bool is_proved = is_proved_disconnected(robot.checker, scene.bounds(), start, {goal, 0});
    const bool path{rrt_connect(robot, start, goal, {.budget = {.iterations = is_proved ? 3000 : 30'000}})};
    CAPTURE(trial);
    if (is_proved) REQUIRE_FALSE(path);
    proofs += int{is_proved};
    undecided += int{!is_proved && !path};
  }
  CHECK(proofs > 10);
  CHECK(undecided < 5);
}
