#include "support/trial.hpp"

TEST_CASE("the shortcut checks a length in proportion to the path's") {
  const Scene aisle = Scene{Box{{0, 0}, {30'000, 30'000}}}.add(Box{{0, 9}, {9990, 30'000}});
  double checked = 0;
  const auto counted = [&](const Line<2>& line) {
    checked += line.length();
    return PointChecker{aisle}.is_free(line);
  };
  const Domain robot{Euclidean{aisle.bounds()}, Straight{}, AnyChecker<Line<2>>{{}, counted}};
  std::vector<Point> zigzag;
  for (int node = 0; node < 10'000; ++node) zigzag.emplace_back(node, 4 + node % 2);
  for (int node = 0; node < 10'000; ++node) zigzag.emplace_back(10'000 + node % 2, 6 + node);

  const Path path = shortcut(robot, connect_all(Straight{}, zigzag));
  CHECK(checked < 100 * path.length());
  CHECK(path.motions().size() == 2);
  CHECK(path.from() == zigzag.front());
  CHECK(path.to() == zigzag.back());
  CHECK_FALSE(oracle::collides(aisle, {}, path, 1));
}

TEST_CASE("a partial shortcut straightens the coordinate that the obstacle does not hold") {
  const Scene scene = Scene{Box{{-5, -5}, {5, 5}}}.add(Box{{-0.1, -5}, {0.1, 1}});
  const Domain point{Euclidean{scene.bounds()}, Straight{}, PointChecker{scene}};
  const Path detour = connect_all(Straight{}, std::vector<Point>{{-2, 0}, {4, 4}, {2, 0}});
  const Path calm = shortcut(point, detour, {.partial = true});
  CHECK(calm.states()[1].y() == 4);
  CHECK(calm.length() == about(2 * std::hypot(2, 4), 0.01));
  CHECK(shortcut(point, detour, {.partial = true, .least_gain = 0.5}).length() == detour.length());
  const Domain car{SE2{scene.bounds()}, Dubins{1}, PointChecker{scene}};
  CHECK_ERROR("partial needs the steering Straight", shortcut(car, Path<Curve>{}, {.partial = true}));
}
