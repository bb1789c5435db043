// Random problems for every planner, robot and world. ./dev soak runs 100,000, and CI a few.
#include <iostream>

#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

class SoakProblem {
 public:
  explicit SoakProblem(unsigned seed) : seed_{seed}, random_{seed} {}

  Status run() {
    CAPTURE(seed_, unit_, corner_.x());
    const int robot = random_.integer(0, 7);
    if (robot == 6) return arm();
    if (robot == 7) return spheres();
    if (random_.chance(0.5))
      return in_plane(robot, worlds::random_scene(random_, random_.integer(0, 16), unit_, corner_));
    const GridFrame frame{unit_ / 3, {corner_.x(), corner_.y(), random_.chance(0.5) ? 0 : random_.uniform(-pi, pi)}};
    const OccupancyGrid grid = worlds::random_grid(random_, 30, 30, random_.uniform(0, robot < 2 ? 0.1 : 0.02), frame);
    return robot == 0 ? by_cells(grid) : in_plane(robot, grid);
  }

 private:
  /// Usually free; and often a whole number of units from the corner, where it grazes things.
  template <typename D>
  typename D::State pick(const D& domain) {
    for (int attempt = 0;; ++attempt) {
      Vector<D::dimension> unit = random_.in_unit_cube<D::dimension>();
      if (random_.chance(0.3)) unit = (unit * 20).array().round() / 20;
      const typename D::State state = domain.space.from_unit_cube(unit);
      if (attempt == 20 || domain.is_free(state)) return state;
    }
  }

  template <typename D, typename IsSound>
  Status solve(const D& domain, const IsSound& is_sound) {
    const std::vector<Planner> planners = planners_for<D>();
    const Planner planner =
        planners[static_cast<std::size_t>(random_.integer(0, static_cast<int>(planners.size()) - 1))];
    const typename D::State start = pick(domain), goal = pick(domain);
    const std::size_t iterations = planner == Planner::prm_star ? 100 : 400;
    CAPTURE(static_cast<int>(planner));
    auto result = run_planner(planner, domain, start, goal, seed_, {.iterations = iterations});
    REQUIRE(result.stats.iterations <= iterations);
    if (!result) return result.status;
    require_sound(result, start, goal, is_sound);
    if (seed_ % 3 == 0)
      require_sound(detail::solved(shortcut(domain, result.path, {.cut_corners = true}), {}), start, goal, is_sound);
    return result.status;
  }

  Status by_cells(const OccupancyGrid& grid) {
    const GridOptions options{.epsilon = random_.uniform(0, 2), .radius = radius(), .budget = {.iterations = 600}};
    const auto domain = any_domain(Euclidean{grid.bounds()}, Straight{}, DiscChecker{grid, options.radius});
    const Point start = pick(domain), goal = pick(domain);
    const auto result = seed_ % 3 == 0   ? astar(grid, start, goal, options)
                        : seed_ % 3 == 1 ? jps(grid, start, goal, options)
                                         : theta_star(grid, start, goal, options);
    REQUIRE(result.stats.iterations <= 600);
    if (result)
      require_sound(result, start, goal, [&](const auto& path) {
        return !oracle::collides(grid, oracle::disc(options.radius), path, spacing());
      });
    return result.status;
  }

  template <typename World>
  Status in_plane(int robot, const World& world) {
    const bool round = robot < 2 || (robot < 5 && random_.chance(0.5));
    const oracle::Body body =
        round ? oracle::disc(radius()) : oracle::Body{worlds::random_star(random_, {0, 0}, unit_ / 2).vertices};
    const auto is_free = [&](const auto& path) { return !oracle::collides(world, body, path, spacing()); };
    if (robot < 2)
      return solve(any_domain(Euclidean{world.bounds()}, Straight{}, DiscChecker{world, body.radius}), is_free);
    const SE2 space{world.bounds()};
    if (robot == 5)
      return solve(any_domain(space, SlideAndTurn{unit_ / 2}, CertifiedChecker{PolygonChecker{world, {body.outline}}}),
                   is_free);

    const double turning = unit_ * random_.uniform(0.1, 1.2);
    const auto as_car = [&](const auto& steering, bool reverses, bool turns_right) {
      const auto car = round ? any_domain(space, steering, DiscChecker{world, body.radius})
                             : any_domain(space, steering, PolygonChecker{world, {body.outline}});
      const auto is_sound = [&](const Path<Curve>& path) {
        return oracle::is_drivable(path, turning, reverses, turns_right) && is_free(path);
      };
      return turns_right && random_.chance(0.1) ? by_controls(car, reverses, is_sound) : solve(car, is_sound);
    };
    if (robot == 2) return as_car(ReedsShepp{turning}, true, true);
    const bool turns_right = robot == 3 || random_.chance(0.5);
    return as_car(Dubins{turning, turns_right ? Turns::both_ways : Turns::left_only}, false, turns_right);
  }

  template <typename D, typename IsSound>
  Status by_controls(const D& car, bool reverses, const IsSound& is_sound) {
    const Bicycle bicycle{{car.steering.turning_radius() * std::tan(0.6), 3 * unit_, 0.6, reverses}};
    const Pose start = pick(car);
    const NearPose goal{pick(car), unit_, 1};
    const auto result =
        control_rrt(car, start, goal, bicycle, {.controls = 5, .seed = seed_, .budget = {.iterations = 400}});
    REQUIRE(result.stats.iterations <= 400);
    if (result) REQUIRE((result.path.from() == start && goal.contains(result.path.to()) && is_sound(result.path)));
    return result.status;
  }

  Status arm() {
    const Scene scene = worlds::random_scene(random_, 10, unit_, {-5.25 * unit_, -5.25 * unit_});
    const double thickness = radius() / 4;
    const CertifiedChecker checker{PlanarArm{scene, {0, 0}, Vector<3>{unit_, unit_, unit_}, thickness}};
    const auto is_free = [&](const auto& path) { return !oracle::arm_collides(scene, unit_, thickness, path, 0.01); };
    return random_.chance(0.5)
               ? solve(any_domain(Torus<3>{}, ShortestTurn{}, checker), is_free)
               : solve(any_domain(Euclidean<3>{{{-3, -3, -3}, {3, 3, 3}}}, Straight{}, checker), is_free);
  }

  Status spheres() {
    const Vector<3> low{corner_.x(), corner_.y(), 0};
    Scene3 room{Box3{low, low.array() + 10 * unit_}};
    for (int pair = 0; pair < 4; ++pair) {
      const Vector<3> place = low + unit_ * (10 * random_.in_unit_cube<3>()).array().round().matrix();
      room.add(Box3{place, place + unit_ * (5 * random_.in_unit_cube<3>()).array().floor().matrix()});
      room.add(Sphere{low + 10 * unit_ * random_.in_unit_cube<3>(), 2 * unit_ * random_.uniform()});
    }
    const std::vector<Sphere> body{{unit_ * random_.in_unit_ball<3>(), radius()},
                                   {unit_ * random_.in_unit_ball<3>(), unit_ / 4}};
    return solve(any_domain(SE3{room.bounds()}, SlideAndTurn{unit_}, CertifiedChecker{SphereBody{room, body}}),
                 [&](const Path<Glide<Pose3>>& path) { return !spheres_collide(room, body, path, spacing()); });
  }

  double radius() { return unit_ * random_.integer(0, 3) / 6; }
  [[nodiscard]] double spacing() const { return unit_ / 30; }

  unsigned seed_;
  Random random_;
  double unit_ = random_.chance(0.5) ? 1 : std::pow(10, random_.integer(-6, 6));
  Point corner_ = random_.chance(0.6) ? Point{0, 0}
                                      : Point{unit_ * std::pow(10, random_.integer(2, 8)) * random_.normal_vector<2>()};
};

}  // namespace

TEST_CASE("random problems never give a path that collides or breaks its steering", "[soak]") {
  const unsigned first = case_count("WEND_SOAK_FROM", 0), count = case_count("WEND_SOAK", 600);
  unsigned solved = 0;
  for (unsigned done = 1; done <= count; ++done) {
    solved += SoakProblem{first + done - 1}.run() == Status::solved ? 1U : 0U;
    if (done % 5000 == 0 || done == count) std::cout << done << " problems, " << solved << " solved\n" << std::flush;
  }
  CHECK(solved >= count / 2);
}
