#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

template <typename D, typename G>
Path<Curve> require_driven(const D& car, const Scene& scene, const oracle::Body& body, const Pose& start,
                           const G& goal) {
  const auto result = hybrid_astar(car, start, goal);
  REQUIRE(result.status == Status::solved);
  REQUIRE(result.path.from() == start);
  REQUIRE(oracle::is_drivable(result.path, car.steering.turning_radius(), D::symmetric));
  REQUIRE(!oracle::collides(scene, body, result.path, 0.02));
  return result.path;
}

}  // namespace

TEST_CASE("Hybrid A* lines a car up for a doorway a tenth wider than it") {
  const Polygon body = rectangle(0.2, 0.8, 0.6);
  for (const double sill : {2.97, 2.5, 3.21}) {
    CAPTURE(sill);
    const Scene rooms = worlds::with_boxes({{0, 0}, {9, 6}}, {{{4, 0}, {5, sill}}, {{4, sill + 0.66}, {5, 6}}});
    const auto car = any_domain(SE2{rooms.bounds()}, Dubins{1.5}, PolygonChecker{rooms, body});
    require_driven(car, rooms, {body.vertices}, {1, 4.5, -0.3}, Pose{8, 3.8, 0.3});
  }
}

TEST_CASE("Hybrid A* takes a bend that only the outside line fits") {
  const Scene lane = worlds::with_boxes({{0, 0}, {10, 10}}, {{{-1, 1.1}, {8.9, 11}}});
  const auto car = any_domain(SE2{lane.bounds()}, Dubins{3}, DiscChecker{lane, 0});
  require_driven(car, lane, oracle::disc(0), {1, 0.55, 0}, Pose{9.45, 9, pi / 2});
}

TEST_CASE("Hybrid A* reaches the sliver of a goal region that is on its side of a wall") {
  const Scene yard = worlds::with_boxes({{0, 0}, {30, 20}}, {{{15, -1}, {15.2, 21}}});
  const auto car = any_domain(SE2{yard.bounds()}, ReedsShepp{2}, DiscChecker{yard, 0.5});
  const NearPose goal{{18, 10, 0}, 3.8, pi};
  CHECK(goal.contains(require_driven(car, yard, oracle::disc(0.5), {3, 10, 0}, goal).to()));
}

TEST_CASE("empty space far away does not change Hybrid A*'s path") {
  const Polygon body = rectangle(0.1, 0.3, 0.3);
  const Scene aisles = worlds::maze();
  const auto length_within = [&](double reach) {
    const auto car = any_domain(SE2{Box{{-reach, -reach}, {reach, reach}}}, Dubins{0.5}, PolygonChecker{aisles, body});
    return require_driven(car, aisles, {body.vertices}, {-4, 4, -1.57}, Pose{4, -4, 0}).length();
  };
  CHECK(length_within(300) == about(length_within(6)));
  CHECK(length_within(1e7) == about(length_within(6)));
}

TEST_CASE("Hybrid A* says no_path only with a proof") {
  const Scene pen = worlds::walled({{1, -5, 1, -0.4}, {1, 0.4, 1, 5}});
  const auto wide = any_domain(SE2{pen.bounds()}, ReedsShepp{1}, PolygonChecker{pen, rectangle(0.5, 1, 0.85)});
  CHECK(hybrid_astar(wide, {-3, 0, 0}, {3, 0, 0}).status == Status::no_path);

  // This car cannot turn away from the wall in time, but no fence shows that.
  const auto cornered = any_domain(SE2{pen.bounds()}, Dubins{2}, DiscChecker{pen, 0.1});
  CHECK(hybrid_astar(cornered, {0.5, 3, 0}, {-3, 0, 0}).status == Status::budget_exhausted);
}
