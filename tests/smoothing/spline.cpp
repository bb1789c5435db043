#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

std::vector<Point> zigzag() { return {{0, 0}, {1, 0}, {2, 1}, {2, 3}, {4, 3.5}, {5, 2}, {7, 2}, {7.5, 4}}; }

std::vector<double> node_times(const std::vector<Point>& nodes, double speed) {
  std::vector<double> times{0};
  for (std::size_t node = 1; node < nodes.size(); ++node)
    times.push_back(times.back() + (nodes[node] - nodes[node - 1]).norm() / speed);
  return times;
}

Vector<6> flat_outputs(const TrajectoryState& s) { return Vector<6>{{s.x, s.y, s.vx, s.vy, s.ax, s.ay}}; }

}  // namespace

// docs/trajectories.md says how these values were made.
TEST_CASE("the spline agrees with SciPy") {
  const auto check = [](const Spline& spline, const std::vector<std::array<double, 7>>& rows) {
    for (const auto& row : rows) CHECK((flat_outputs(spline.at(row[0])) - Vector<6>{&row[1]}).norm() < 1e-10);
  };
  check(fit_spline(zigzag(), {.speed = 0.5, .weight = 2, .pin_ends = false}),
        {{0, 0.062572373275, -0.108310517111, 0.477879632041, 0.085391528026, 0, 0},
         {3.3, 1.456467632654, 0.473186865484, 0.317405780822, 0.323364800839, -0.088045285100, 0.091170645507},
         {11, 2.984938183084, 3.427739399044, 0.426651655245, 0.087370395123, 0.038292250648, -0.138723794756},
         {24, 7.489319557887, 3.560882285064, 0.098822811253, 0.538918986361, -0.018269971845, 0.023444440795}});
  check(fit_spline(zigzag(), {.speed = 0.5, .alpha = 0}),
        {{0, 0, 0, 0.507381252493, -0.068379317706, 0, 0},
         {3.3, 1.584533678362, 0.330993906140, 0.392842325476, 0.356975150741, -0.120002657194, 0.133656685849},
         {11, 2.969837352917, 3.605463342475, 0.573039798559, 0.125949236313, 0.030735977982, -0.163788964368},
         {24, 7.501713639758, 3.609014057948, 0.004406922765, 0.569797342595, -0.030548591434, 0.022148237872}});
}

TEST_CASE("the spline is C2 and meets its bound and its end conditions") {
  for (unsigned seed = 0; seed < 60; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    std::vector<Point> nodes{{0, 0}};
    while (nodes.size() < 40)
      nodes.emplace_back(nodes.back() + std::pow(10, random.uniform(-2, 1)) * Point{1, random.normal()});
    const bool by_alpha = seed % 2 == 0;
    SplineOptions options{.speed = 1, .start_heading = 0.5, .end_heading = -1};
    (by_alpha ? options.alpha : options.tolerance) = 0.1;
    const Spline spline = fit_spline(nodes, options);

    const std::vector<double> times = node_times(nodes, 1);
    double squares = 0, farthest = 0;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
      const double miss = (spline.at(times[node]).pose().position() - nodes[node]).norm();
      squares += miss * miss;
      farthest = std::max(farthest, miss);
      REQUIRE((flat_outputs(spline.at(times[node] + 1e-9)) - flat_outputs(spline.at(times[node] - 1e-9))).norm() <
              1e-5);
    }
    CHECK((by_alpha ? squares : farthest) == about(0.0995, 0.0005 + 1e-9));
    CHECK(oracle::pose_error(spline.at(0).pose(), {0, 0, 0.5}) < 1e-6);
    CHECK(oracle::pose_error(spline.at(infinity).pose(), {nodes.back().x(), nodes.back().y(), -1}) < 1e-6);
  }
}

TEST_CASE("splines take one node or two or repeated ones") {
  CHECK(fit_spline({{1, 2}}).at(5).pose().position() == Point{1, 2});
  CHECK(fit_spline({{1, 2}, {1, 2}}).duration() == 0);
  CHECK(fit_spline({{0, 0}, {0, 0}, {3, 0}, {3, 0}}).at(5).x == about(1.5));
  CHECK_ERROR("number of nodes is 0", fit_spline({}));
  CHECK_ERROR("is nan", fit_spline({{0, 0}, {not_a_number, 1}}));
  CHECK_ERROR("only one of", fit_spline(zigzag(), {.alpha = 1, .tolerance = 1}));
}

TEST_CASE("smoothing backs off until the robot's own body is free") {
  const Scene maze = worlds::maze();
  const Polygon body = rectangle(0.1, 0.2, 0.2);
  const Domain planned{Euclidean{maze.bounds()}, Straight{}, DiscChecker{maze, 0.25}};
  for (unsigned seed = 0; seed < 20; ++seed) {
    CAPTURE(seed);
    const Path path = shortcut(planned, rrt(planned, {-4, -4}, {4, 4}, {.seed = seed}).path);
    const auto check = [&](const auto& checker, const oracle::Body& shape) {
      const Result<Spline> result = smooth(checker, path, {.spline = {.alpha = 50}});
      REQUIRE(result);
      CHECK_FALSE(oracle::sweep_touches(
          maze, shape, [&](double share) { return result.path.at(share * result.path.duration()).pose(); }, 3000));
    };
    check(planned.checker, oracle::disc(0.25));
    check(PolygonChecker{maze, body}, {body.vertices});
    CHECK(smooth(planned.checker, path, {.budget = {.seconds = 0}}).status == Status::budget_exhausted);
    CHECK(shortcut(planned, path, {.cut_corners = true, .budget = {.seconds = 0}}).length() == path.length());
  }
}

TEST_CASE("smoothing refuses a path of two states with a wall between") {
  const Scene maze = worlds::maze();
  CHECK(smooth(PointChecker{maze}, connect_all(Straight{}, std::vector<Point>{{-4, -2}, {-2, -2}})).status ==
        Status::no_path);
}

TEST_CASE("a path of no length is smoothed only where the body fits") {
  const Scene scene = worlds::with_boxes({{0, 0}, {10, 10}}, {{{2, 2}, {8, 8}}});
  const auto at = [&](const Point& point) {
    return smooth(PolygonChecker{scene, rectangle(0.3, 0.5, 0.4)}, connect_all(Straight{}, std::vector{point, point}))
        .status;
  };
  CHECK(at({5, 5}) == Status::invalid_start);
  CHECK(at({1.7, 5}) == Status::invalid_start);
  CHECK(at({1, 5}) == Status::solved);
}

TEST_CASE("a spline keeps within the bounds that its path runs along") {
  const Scene room = Scene{Box{{0, 0}, {10, 4}}}.add(Box{{4, 0}, {6, 3.4}});
  for (unsigned seed = 0; seed < 50; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Point start{random.uniform(0, 2), seed % 3 == 0 ? 4 : random.uniform(0, 4)};
    const std::vector<Point> nodes{start, {3, 4}, {random.uniform(7, 10), 4}, {10, 2}, {10, random.uniform(0, 1)}};
    const Result<Spline> spline = smooth(DiscChecker{room, 0.5}, connect_all(Straight{}, nodes));
    REQUIRE(spline);
    CHECK(std::ranges::all_of(sample(spline.path, 0.005), [&](const TrajectoryState& state) {
      return room.bounds().grown(1e-12).contains(state.pose().position());
    }));
  }
}
