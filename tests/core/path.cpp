#include "support/test.hpp"

TEST_CASE("headings come out in range") {
  for (const double edge : {2 * pi, pi, -pi, 3 * pi, -3 * pi, 1e9}) {
    for (const double angle : {edge, std::nextafter(edge, -infinity), std::nextafter(edge, infinity)}) {
      CAPTURE(angle);
      CHECK(wrap_angle(angle) >= -pi);
      CHECK(wrap_angle(angle) < pi);
      CHECK(std::sin(wrap_angle(angle)) == about(std::sin(angle)));
    }
  }
}

TEST_CASE("random numbers are the same with every standard library") {
  // The first output of xoshiro256++ when SplitMix64 seeds it from 0.
  CHECK(Random{0}.uniform() == static_cast<double>(0x53175d61490b23dfU >> 11) * 0x1p-53);
  Random random{1};
  double sum = 0, squares = 0;
  for (int draw = 0; draw < 100'000; ++draw) {
    const double value = random.normal();
    sum += value;
    squares += value * value;
  }
  CHECK(sum / 1e5 == about(0, 0.01));
  CHECK(squares / 1e5 == about(1, 0.02));
}

TEST_CASE("a path is measured and cut along its motions") {
  const Path path = connect_all(Straight{}, std::vector<Point>{{0, 0}, {3, 0}, {3, 4}});
  CHECK(path.length() == 7);
  CHECK(path.at(5) == Point{3, 2});
  CHECK(path.at(99) == Point{3, 4});
  CHECK(path.slice(2, 4).states() == std::vector<Point>{{2, 0}, {3, 0}, {3, 1}});
  CHECK(path.states(1).size() == 8);
  CHECK_ERROR("spacing is 0", path.states(0));
  CHECK_ERROR("10,000,000", path.states(1e-9));
  CHECK_ERROR("the path is empty", Path<Line<2>>{}.from());
}

TEST_CASE("sampling a curve keeps every cusp however wide the spacing") {
  const Path path = connect_all(ReedsShepp{5}, std::vector<Pose>{{0, 0, 0}, {0, -0.01, 0}});
  REQUIRE(path.cusps() == 2);
  for (const double spacing : {100.0, 0.05}) {
    const std::vector<Pose> states = path.states(spacing);
    double covered = 0, gear = 0;
    int reversals = 0;
    for (std::size_t step = 1; step < states.size(); ++step) {
      const Point move = states[step].position() - states[step - 1].position();
      const double ahead = move.dot(Point{std::cos(states[step].heading), std::sin(states[step].heading)});
      reversals += ahead * gear < 0 ? 1 : 0;
      gear = ahead;
      covered += move.norm();
      CHECK(move.norm() <= spacing);
    }
    CHECK(reversals == 2);
    CHECK(covered == about(path.length(), 1e-3));
    CHECK(states.back() == Pose{0, -0.01, 0});
  }
}
