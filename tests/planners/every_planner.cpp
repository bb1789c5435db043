// One suite for every planner on every kind of domain.
#include <chrono>
#include <thread>

#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

/// `sealed` is free but cannot be reached, and `blocked` is in an obstacle.
template <typename State>
struct Places {
  State start, goal, sealed, blocked;
};

/// Lets the deadline pass during the first collision check of a motion. Planners read the clock every few iterations.
template <typename D>
std::size_t iterations_past_a_deadline(Planner planner, D domain, const Places<typename D::State>& places) {
  bool has_slept = false;
  domain.checker.motion_is_free = [&, is_free = domain.checker.motion_is_free](const typename D::Motion& motion) {
    if (!std::exchange(has_slept, true)) std::this_thread::sleep_for(std::chrono::milliseconds{6});
    return is_free(motion);
  };
  return run_planner(planner, domain, places.start, places.sealed, 1, {.seconds = 0.005}).stats.iterations;
}

template <typename D, typename IsSound>
void check_every_planner(const D& domain, const Places<typename D::State>& places, const IsSound& is_sound) {
  for (const Planner planner : planners_for<D>()) {
    CAPTURE(static_cast<int>(planner));
    const auto plan = [&](const typename D::State& goal, const Budget& budget) {
      return run_planner(planner, domain, places.start, goal, 1, budget);
    };
    const Budget enough{.iterations = 30'000, .good_enough = 1e9};
    const auto result = plan(places.goal, enough);
    require_sound(result, places.start, places.goal, is_sound);
    CHECK((plan(places.goal, enough).path.states() == result.path.states()));

    const Path shorter = shortcut(domain, result.path, {.cut_corners = true});
    require_sound(detail::solved(shorter, {}), places.start, places.goal, is_sound);
    CHECK(shorter.length() <= result.cost + 1e-9);
    CHECK(plan(places.start, enough).cost == 0);
    CHECK(plan(places.blocked, enough).status == Status::invalid_goal);
    CHECK(run_planner(planner, domain, places.blocked, places.goal, 1, enough).status == Status::invalid_start);

    const auto tried = plan(places.sealed, {.iterations = 500});
    CHECK((tried.status == Status::budget_exhausted || tried.status == Status::no_path));
    CHECK(tried.path.empty());
    CHECK(tried.stats.iterations <= 500);
    // A search closes a vertex whole, and may reach all that are around it.
    CHECK(plan(places.sealed, {.nodes = 100}).stats.nodes <= (planner >= Planner::lattice ? 127 : 100));
    CHECK(iterations_past_a_deadline(planner, domain, places) < 100);
    CHECK(plan(places.goal, {.seconds = 0}).stats.iterations == 0);
    CHECK(plan(places.goal, {.iterations = 0}).status == Status::budget_exhausted);
    StopSource source;  // NOLINT(misc-const-correctness): other libraries' request_stop is not const.
    source.request_stop();
    CHECK(plan(places.goal, {.stop = source.get_token()}).status == Status::cancelled);
  }
}

/// A wall to go round, a post, and a room with no door.
Scene yard() { return worlds::walled({{0, -5, 0, 1}, {-5, 3, -3, 3}, {-3, 3, -3, 5}}).add(Circle{{3, 3}, 0.5}); }

template <typename Steer>
void check_car(const Steer& steering, bool turns_right) {
  const Scene scene = yard();
  const Polygon body = rectangle(0.1, 0.4, 0.3);
  const auto car = [&] {
    if constexpr (std::same_as<Steer, DifferentialDrive>)
      return any_vehicle(SE2{scene.bounds()}, steering, PolygonChecker{scene, body});
    else return any_domain(SE2{scene.bounds()}, steering, PolygonChecker{scene, body});
  }();
  check_every_planner(car, {{-3, -3, 1}, {3, -3, -1}, {-4, 4, 0}, {3, 3, 0}}, [&](const Path<Curve>& path) {
    return oracle::is_drivable(path, steering.turning_radius(), !std::same_as<Steer, Dubins>, turns_right) &&
           !oracle::collides(scene, {body.vertices}, path, 0.02);
  });
}

/// Two posts that the first link cannot pass, and a block in the way of the others.
template <typename Space, typename Steer>
void check_arm(const Space& space, const Steer& steering) {
  Scene scene{Box{{-4, -4}, {4, 4}}};
  scene.add(Circle{{-0.4, 0.4}, 0.1}).add(Circle{{-0.4, -0.4}, 0.1}).add(Box{{2.4, -0.3}, {4, 0.3}});
  const CertifiedChecker checker{PlanarArm{scene, {0, 0}, Vector<3>{1, 1, 1}, 0.05}};
  check_every_planner(any_domain(space, steering, checker), {{1, 0, 0}, {-1, 0, 0}, {3, 0, 0}, {0, 0, 0}},
                      [&](const auto& path) { return !oracle::arm_collides(scene, 1, 0.05, path, 0.005); });
}

}  // namespace

TEST_CASE("every planner serves a point in a scene") {
  const Scene scene = yard();
  check_every_planner(any_point_robot(scene), {{-3, -3}, {3, -3}, {-4, 4}, {not_a_number, 0}},
                      [&](const Path<Line<2>>& path) { return !oracle::collides(scene, {}, path, 0.02); });
}

TEST_CASE("every planner serves a disc in a grid in metres") {
  OccupancyGrid grid{100, 100, GridFrame{0.05, {10, 20, 0.5}}};
  for (int along = 0; along < 60; ++along) grid.set({50, along}, occupancy::occupied);
  for (int along = 0; along < 30; ++along) grid.set({along, 70 + along}, occupancy::occupied);
  const auto at = [&](double x, double y) { return grid.frame().to_world({x, y}); };
  check_every_planner(any_domain(Euclidean{grid.bounds()}, Straight{}, DiscChecker{grid, 0.2}),
                      {at(20.3, 20.1), at(80.7, 20.2), at(7, 93), at(46.01, 20)}, [&](const Path<Line<2>>& path) {
                        return !oracle::collides(grid, oracle::disc(0.2), path, 0.02);
                      });
}

TEST_CASE("every planner serves a Dubins car") { check_car(Dubins{0.5}, true); }

TEST_CASE("every planner serves a car that only turns left") { check_car(Dubins{0.5, Turns::left_only}, false); }

TEST_CASE("every planner serves a Reeds-Shepp car") { check_car(ReedsShepp{0.5}, true); }

TEST_CASE("every planner keeps a smooth car's curvature continuous along the whole path") {
  const Scene scene = yard();
  const Polygon body = rectangle(0.1, 0.4, 0.3);
  const bool reverses = GENERATE(false, true);
  const auto steering = reverses ? RobotSteering{SmoothReedsShepp{0.5, 5}} : RobotSteering{SmoothDubins{0.5, 5}};
  const auto car = any_vehicle(SE2{scene.bounds()}, steering, PolygonChecker{scene, body});
  const auto is_sound = [&](const Path<Curve>& path) {
    return oracle::is_drivable(path, 0.5, reverses) && oracle::is_smooth(path, 0.5, 5) &&
           !oracle::collides(scene, {body.vertices}, path, 0.02);
  };
  check_every_planner(car, {{-3, -3, 1}, {3, -3, -1}, {-4, 4, 0}, {3, 3, 0}}, is_sound);

  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    const auto result = rrt_connect(car, {-3, -3, 1}, {3, -3, -1}, {.seed = seed, .budget = {.nodes = 20'000}});
    REQUIRE(result);
    REQUIRE(oracle::is_smooth(result.path, 0.5, 5));
  }

  // A path in motions that meet in mid-turn is shortened, and one whose curvature jumps is refused.
  const Path whole = connect_all(steering, std::vector<Pose>{{1, -4, 0}, {4, -2, 2}, {2, 0, 1}, {4, 1, 0}});
  std::vector<Curve> parts;
  for (int part = 0; part < 20; ++part) {
    for (const Curve& curve :
         whole.slice(whole.length() * (part / 20.0), whole.length() * ((part + 1) / 20.0)).motions())
      parts.push_back(curve);
  }
  const Path shorter = shortcut(car, Path{parts}, {.cut_corners = true});
  CHECK(is_sound(shorter));
  CHECK(shorter.length() < whole.length() - 1);
  CHECK_ERROR("sharpness", shortcut(car, connect_all(Dubins{0.5}, std::vector<Pose>{{1, -4, 0}, {4, -2, 2}})));
}

static_assert(CarDomain<Domain<SE2, DifferentialDrive, AnyCarChecker>>);

TEST_CASE("every planner serves a differential drive") { check_car(DifferentialDrive{0.4}, true); }

TEST_CASE("every planner serves a piano") {
  const Scene scene = yard();
  const Polygon piano{{{-0.5, -0.4}, {0.6, -0.4}, {0.6, 0}, {0, 0}, {0, 0.5}, {-0.5, 0.5}}};
  check_every_planner(
      any_domain(SE2{scene.bounds()}, SlideAndTurn{0.7}, CertifiedChecker{PolygonChecker{scene, piano}}),
      {{-3, -3, 1}, {3, -3, -1}, {-4, 4, 0}, {3, 3, 0}},
      [&](const Path<Glide<Pose>>& path) { return !oracle::collides(scene, {piano.vertices}, path, 0.02); });
}

TEST_CASE("every planner serves an arm with joint limits") {
  check_arm(Euclidean<3>{{{-3.1, -2.5, -2.5}, {3.1, 2.5, 2.5}}}, Straight{});
}

TEST_CASE("every planner serves an arm whose joints wrap") { check_arm(Torus<3>{}, ShortestTurn{}); }

TEST_CASE("every planner serves a body in space") {
  Scene3 room{Box3{{0, 0, 0}, {10, 6, 6}}};
  room.add(Box3{{4, -9, -9}, {4, 9, 3}}).add(Box3{{8, -9, -9}, {8, 9, 9}}).add(Sphere{{2, 5, 5}, 0.5});
  const std::vector<Sphere> body{{{-0.4, 0, 0}, 0.2}, {{0.4, 0, 0}, 0.2}, {{0, 0.3, 0}, 0.1}};
  check_every_planner(any_domain(SE3{room.bounds()}, SlideAndTurn{0.6}, CertifiedChecker{SphereBody{room, body}}),
                      {{{1, 1, 1}}, {{6, 1, 1}, Eigen::Quaterniond{0, 0, 1, 0}}, {{9, 3, 3}}, {{2, 5, 5}}},
                      [&](const Path<Glide<Pose3>>& path) { return !spheres_collide(room, body, path, 0.005); });
}

namespace {

/// A line that has an infinite length if it climbs.
struct Descent {
  using State = Point;
  Line<2> line;
  [[nodiscard]] Point from() const { return line.from(); }
  [[nodiscard]] Point to() const { return line.to(); }
  [[nodiscard]] double length() const { return to().y() > from().y() ? infinity : line.length(); }
  [[nodiscard]] Point at(double s) const { return checked().at(s); }
  [[nodiscard]] Descent slice(double begin, double end) const { return {checked().slice(begin, end)}; }

  [[nodiscard]] const Line<2>& checked() const {
    if (length() == infinity) throw std::logic_error{"a motion that does not exist was used"};
    return line;
  }
};

struct Skiing {
  static Descent connect(const Point& from, const Point& to) { return {{from, to}}; }
  static double distance(const Point& from, const Point& to) { return connect(from, to).length(); }
  static double lower_bound(const Point& from, const Point& to) { return (to - from).norm(); }
  static Point embed(const Point& point) { return point; }
};

}  // namespace

TEST_CASE("no planner joins states whose distance is infinite") {
  const Scene slope = worlds::walled({{-2, 0, 2, 0}});
  const PointChecker point{slope};
  const Domain skier{Euclidean{slope.bounds()}, Skiing{},
                     AnyChecker<Descent>{[&](const Point& at) { return point.is_free(at); },
                                         [&](const Descent& run) { return point.is_free(run.checked()); }}};
  for (const Planner planner : planners_for<decltype(skier)>()) {
    CAPTURE(static_cast<int>(planner));
    const auto down = run_planner(planner, skier, {0, 4}, {0, -4}, 1, {.iterations = 1000});
    REQUIRE(down);
    CHECK(down.cost < 20);
    CHECK(shortcut(skier, down.path, {.cut_corners = true}).length() <= down.cost);
    CHECK_FALSE(run_planner(planner, skier, {0, -4}, {0, 4}, 1, {.iterations = 300}));
  }
}
