#include <chrono>
#include <thread>

#include "support/changes.hpp"
#include "support/trial.hpp"
#include "support/worlds.hpp"

TEST_CASE("a lazy roadmap gives the eager one's costs with far fewer checks") {
  const Scene maze = worlds::maze();
  const auto check = [](const auto& domain, const auto& queries, const Neighborhood& neighborhood) {
    Roadmap eager{domain, {.neighborhood = neighborhood}};
    Roadmap lazy{domain, {.neighborhood = neighborhood, .lazy = true}};
    eager.grow({.iterations = 2000});
    lazy.grow({.iterations = 2000});
    for (const auto& [start, goal] : queries) {
      const auto result = lazy.query(start, goal);
      REQUIRE(result);
      CHECK(result.cost == about(eager.query(start, goal).cost, 1e-9));
      const std::size_t checks = lazy.checks();
      CHECK(lazy.query(start, goal).cost == about(result.cost, 1e-9));
      CHECK(lazy.checks() == checks);
    }
    CHECK(10 * lazy.checks() < eager.checks());
  };
  const auto point = worlds::point_robot(maze);
  const std::vector<Segment> points{{{-4, -4}, {4, 4}}, {{-4, 4}, {4, -4}}};
  check(point, points, Neighborhood::within(0.8));
  check(point, points, Neighborhood::nearest(20));
  check(Domain{SE2{maze.bounds()}, Dubins{0.3}, PolygonChecker{maze, rectangle(0.01, 0.01, 0.01)}},
        std::vector<std::array<Pose, 2>>{{{{-4, -4, 0}, {4, 4, 1}}}}, Neighborhood::optimal_nearest());
}

TEST_CASE("a kept roadmap answers from the world as it is") {
  const auto check = [](const auto& domain, const auto& build_wall, const auto& clear) {
    for (const bool lazy : {false, true}) {
      Roadmap roadmap{domain, {.lazy = lazy}};
      build_wall();
      roadmap.grow({.iterations = 300});
      for (int round = 0; round < 2; ++round) {
        CHECK(roadmap.query({5, 20}, {35, 20}).status == Status::budget_exhausted);
        clear();
        CHECK(roadmap.query({5, 20}, {35, 20}).cost < 32);
        build_wall();
      }
    }
  };
  OccupancyGrid grid{40, 40};
  const auto set_column = [&](Occupancy value) {
    for (int row = 0; row < 40; ++row) grid.set({20, row}, value);
  };
  check(
      Domain{Euclidean{grid.bounds()}, Straight{}, DiscChecker{grid, 0}}, [&] { set_column(occupancy::occupied); },
      [&] { set_column(occupancy::free); });

  Scene scene{grid.bounds()};
  const auto build_wall = [&] { scene.add(Segment{{20, -1}, {20, 41}}); };
  const auto clear = [&] { scene = Scene{grid.bounds()}; };
  check(worlds::point_robot(scene), build_wall, clear);
  check(any_point_robot(scene), build_wall, clear);
}

TEST_CASE("every body's revision follows its world") {
  Scene scene{Box{{0, 0}, {9, 9}}};
  Scene3 room{Box3{{0, 0, 0}, {9, 9, 9}}};
  OccupancyGrid grid{9, 9};
  const CertifiedChecker piano{PolygonChecker{scene, rectangle(1, 1, 1)}};
  const CertifiedChecker arm{PlanarArm{grid, {1, 1}, Point{1, 1}}};
  const CertifiedChecker ball{SphereBody{room, {{{0, 0, 0}, 1}}}};
  const auto changes = [](const auto& checker, const auto& change) {
    const Revision before = checker.revision();
    change();
    return checker.revision() != before;
  };
  CHECK(changes(piano, [&] { scene.add(Circle{{1, 1}, 1}); }));
  CHECK(changes(piano, [&] { scene.remove(Circle{{1, 1}, 1}); }));
  CHECK(changes(arm, [&] { grid.set({0, 0}, 1); }));
  CHECK_FALSE(changes(arm, [&] { grid.set({0, 0}, 1); }));
  CHECK(changes(arm, [&] { grid.set_frame(GridFrame::one_based()); }));
  CHECK(changes(ball, [&] { room.add(Sphere{{1, 1, 1}, 1}); }));
  const Revision before = ball.revision();
  room.replace(room.spheres()[0], Box3{{5, 5, 5}, {6, 6, 6}});
  CHECK(room.spheres().empty());
  CHECK(room.distance({5, 5, 4}) == 1);
  CHECK(ball.changes_since(before).back().contains({4, 4, 4}));
}

TEST_CASE("a kept roadmap checks again only the edges near a change") {
  Scene scene = worlds::maze();
  Roadmap roadmap{worlds::point_robot(scene), {.lazy = true}};
  roadmap.grow({.iterations = 2000});
  const auto first = roadmap.query({-4, -4}, {4, 4});
  const std::size_t checks = roadmap.checks();
  scene.add(Circle{{4.8, -4.8}, 0.1});
  CHECK(roadmap.query({-4, -4}, {4, 4}).cost == first.cost);
  CHECK(roadmap.checks() == checks);

  const Circle pebble{first.path.at(1), 0.02};
  scene.add(pebble);
  CHECK(roadmap.query({-4, -4}, {4, 4}).cost > first.cost);
  CHECK(roadmap.checks() < checks + checks / 4);
  scene.remove(pebble);
  CHECK(roadmap.query({-4, -4}, {4, 4}).cost == first.cost);
}

TEST_CASE("a lazy search closes each vertex a few times, however many edges cross the walls") {
  const Scene scene = worlds::walled({{-2, -5, -2, 3}, {2, -3, 2, 5}});
  Roadmap lazy{worlds::point_robot(scene), {.lazy = true}};
  Roadmap eager{worlds::point_robot(scene)};
  lazy.grow({.iterations = 3000});
  eager.grow({.iterations = 3000});
  const auto result = lazy.query({-4, -4}, {4, -4});
  CHECK(result);
  CHECK(result.stats.closed < 15 * lazy.size());
  CHECK(result.cost == about(eager.query({-4, -4}, {4, -4}).cost, 1e-9));
}

TEST_CASE("when time runs out, the samples drawn so far are searched") {
  const Scene scene = worlds::walled({{0, -5, 0, 1}});
  int seen = 0;
  const auto pass_the_deadline = [&](const Sampled<Point>&) {
    if (++seen == 20) std::this_thread::sleep_for(std::chrono::milliseconds{350});
  };
  const auto timed =
      prm_star(any_point_robot(scene), {-4, -4}, {4, -4}, {.budget = {.seconds = 0.3}}, pass_the_deadline);
  REQUIRE(timed);
  CHECK(timed.cost ==
        prm_star(any_point_robot(scene), {-4, -4}, {4, -4}, {.budget = {.iterations = timed.stats.iterations}}).cost);
}

namespace {

/// A checker that reports that its world has changed, but not where.
template <typename Checker>
struct RevisionOnlyChecker {
  Checker checker;
  bool is_free(const auto& what) const { return checker.is_free(what); }
  [[nodiscard]] Revision revision() const { return checker.revision(); }
};

}  // namespace

TEST_CASE("a roadmap that checks only near the changes answers as one that checks everything again", "[soak]") {
  int solved = 0;
  changes::for_seeds(8, [&](Random& random, unsigned seed) {
    Scene scene = worlds::random_scene(random, 6);
    const auto compare = [&](const auto& space, const auto& steering, const auto& checker, const auto& start,
                             const auto& goal) {
      const RoadmapOptions options{.lazy = seed % 4 < 2, .seed = seed};
      Roadmap kept{Domain{space, steering, checker}, options};
      Roadmap thorough{Domain{space, steering, RevisionOnlyChecker<std::decay_t<decltype(checker)>>{checker}}, options};
      kept.grow({.iterations = 200});
      thorough.grow({.iterations = 200});
      for (int round = 0; round < 25; ++round) {
        changes::make(random, scene);
        const auto found = kept.query(start, goal), expected = thorough.query(start, goal);
        REQUIRE(found.status == expected.status);
        if (!found) continue;
        REQUIRE(found.cost == about(expected.cost, 1e-9));
        REQUIRE_FALSE(first_blocked(checker, found.path));
        ++solved;
      }
    };
    if (seed % 2 == 0)
      compare(Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, 0.2}, Point{0.5, 0.5}, Point{9.5, 9.5});
    else
      compare(SE2{scene.bounds()}, Dubins{0.4}, PolygonChecker{scene, rectangle(0.1, 0.4, 0.2)}, Pose{0.5, 0.5, 1},
              Pose{9.5, 9.5, 1});
  });
  CHECK(solved > 60);
}
