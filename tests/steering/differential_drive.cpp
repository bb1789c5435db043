#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

TEST_CASE("a differential drive turns, rolls and turns") {
  const Curve curve = DifferentialDrive{0.5}.connect({0, 0, 0}, {0, 3, pi / 4});
  const Pieces pieces = curve.pieces();
  REQUIRE(pieces.size() == 3);
  CHECK(pieces[0].on_the_spot);
  CHECK_FALSE(pieces[1].on_the_spot);
  CHECK(pieces[2].on_the_spot);
  CHECK(pieces[0].turn() == about(pi / 2));
  CHECK(pieces[1].travel() == about(3));
  CHECK(pieces[2].turn() == about(-pi / 4));
  CHECK(curve.length() == about(3 + 0.5 * 0.75 * pi));
  CHECK(oracle::pose_error(oracle::driven_end(curve.reversed()), curve.from()) < 1e-12);
}

TEST_CASE("a differential drive backs up for a short hop, and turns round for a long way") {
  const auto first = [](const DifferentialDrive& steering, double x) {
    return steering.connect({}, {x, 0, 0}).pieces()[0];
  };
  CHECK(first(DifferentialDrive{0.5}, -0.5).gear == Gear::reverse);
  CHECK(first(DifferentialDrive{0.5}, -5).on_the_spot);
  CHECK(first(DifferentialDrive{0.5, 1}, -5).gear == Gear::reverse);
  CHECK(first(DifferentialDrive{0.5, infinity}, -1e-6).on_the_spot);
  CHECK(connect_all(DifferentialDrive{0.5}, std::vector<Pose>{{0, 0, 0}, {-0.3, 0, 1}, {-0.4, -0.1, 0}}).cusps() == 0);
  CHECK_ERROR("lever is 0", DifferentialDrive{0});
  CHECK_ERROR("reverse_factor is 0.5", DifferentialDrive{1, 0.5});
}

TEST_CASE("a differential drive never stops for a turn that only rounding asks for") {
  Random random{1};
  for (int trial = 0; trial < 500; ++trial) {
    const Pose from = worlds::random_pose(random, {{-1e4, -1e4}, {1e4, 1e4}});
    const Curve curve = DifferentialDrive{0.3}.connect(from, oracle::roll(from, std::exp(random.uniform(-9, 5)), 0));
    REQUIRE(curve.pieces().size() == 1);
    REQUIRE(oracle::pose_error(oracle::driven_end(curve), curve.to()) <= curve.tolerance());
  }
}

TEST_CASE("a body passes a door in which it cannot turn") {
  const Scene door = worlds::walled({{0, -5, 0, -0.35}, {0, 0.35, 0, 5}});
  const DifferentialDrive steering{0.5};
  const PolygonChecker body{door, rectangle(0.45, 0.45, 0.55)};
  CHECK(body.is_free(steering.connect({-2, 0, 1}, {2, 0, -2})));
  CHECK(body.is_free(Pose{0, 0, 0}));
  CHECK(body.is_free(Pose{0, 0, pi}));
  CHECK_FALSE(body.is_free(steering.connect({0, 0, 0}, {0, 0, pi})));
}

TEST_CASE("states can be spaced by how far the body's corners move") {
  const Path path = connect_all(DifferentialDrive{0.01}, std::vector<Pose>{{0, 0, 0}, {0, 1, -2}});
  const oracle::Body body{{{2, 0}}};
  const std::vector<Pose> states = path.states(0.1, 2);
  for (std::size_t next = 1; next < states.size(); ++next)
    REQUIRE((body.at(states[next])[0] - body.at(states[next - 1])[0]).norm() <= 0.1 + 1e-12);
}

TEST_CASE("a turn on the spot is timed at the robot's turn rate") {
  const Path path = connect_all(DifferentialDrive{0.3}, std::vector<Pose>{{0, 0, 0}, {0, 2, 0}});
  const Trajectory trajectory = time_scale(path, {.max_speed = 0.5, .max_turn_rate = 1});
  CHECK(trajectory.duration() == about(4 + pi));
  CHECK(oracle::pose_error(trajectory.at(1).pose(), {0, 0, 1}) < 1e-12);
  CHECK_ERROR("0 for a path that turns on the spot", time_scale(path, {.turning_radius = 0.1}));
}

TEST_CASE("a control RRT drives a unicycle round a wall") {
  const Scene scene = worlds::walled({{0, -5, 0, 1}});
  const Polygon body = rectangle(0.2, 0.3, 0.3);
  const Domain robot{SE2{scene.bounds()}, DifferentialDrive{0.3}, PolygonChecker{scene, body}};
  const NearPose goal{{3, -3, 0}, 0.3, 0.3};
  const auto result = control_rrt(robot, {-3, -3, 0}, goal, Unicycle{{.max_speed = 2, .max_turn_rate = 4}});
  REQUIRE(result.status == Status::solved);
  CHECK(goal.contains(result.path.to()));
  CHECK(oracle::is_drivable(result.path, 0, true));
  CHECK_FALSE(oracle::collides(scene, {body.vertices}, result.path, 0.02));
}

}  // namespace
