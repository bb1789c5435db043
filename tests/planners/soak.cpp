// Random problems for every planner, robot, objective and world. ./dev soak runs 1,000,000, and CI a few.
#include <iostream>

#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

class SoakProblem {
 public:
  explicit SoakProblem(unsigned seed) : seed_{seed}, random_{seed} {}

  Status run() {
    CAPTURE(seed_, unit_, corner_.x());
    const int robot = random_.integer(0, 9);
    if (robot == 8) return arm();
    if (robot == 9) return spheres();
    if (random_.chance(0.5)) {
      Scene scene = worlds::random_scene(random_, random_.integer(0, 16), unit_, corner_);
      block_ = [&](const Point& place) { scene.add(Circle{place, unit_ / 5}); };
      return in_plane(robot, scene);
    }
    const GridFrame frame{unit_ / 3, {corner_.x(), corner_.y(), random_.chance(0.5) ? 0 : random_.uniform(-pi, pi)}};
    OccupancyGrid grid = worlds::random_grid(random_, 30, 30, random_.uniform(0, robot < 2 ? 0.1 : 0.02), frame);
    block_ = [&](const Point& place) { grid.set(grid.cell_at(place).value(), occupancy::occupied); };
    return robot == 0 ? by_cells(grid) : in_plane(robot, grid);
  }

 private:
  /// A state that is usually free, and often a whole number of units from the corner, where it grazes obstacles.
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
    const std::size_t iterations = planner == Planner::prm_star || has_curvature_rate_limit_ ? 100 : 400;
    CAPTURE(static_cast<int>(planner));
    const auto plan = [&] { return run_planner(planner, domain, start, goal, seed_, {.iterations = iterations}); };
    const auto result = plan_and_check(plan, domain.objective, start, goal, is_sound);
    REQUIRE(result.stats.iterations <= iterations);
    if (result && seed_ % 3 == 0) {
      const Path taut = shortcut(domain, result.path, {.cut_corners = true});
      require_sound(detail::solved(taut, {}), start, goal, is_sound);
      REQUIRE(total_cost(domain.objective, taut) <= result.cost * (1 + 1e-6));
    }
    return result.status;
  }

  /// Now and then the path is blocked in its middle, and the same checker or search is asked again.
  template <typename Plan, typename Cost, typename State, typename IsSound>
  std::invoke_result_t<Plan> plan_and_check(const Plan& plan, const Cost& objective, const State& start,
                                            const State& goal, const IsSound& is_sound) {
    auto result = plan();
    if constexpr (std::same_as<State, Point> || std::same_as<State, Pose>) {
      if (result && random_.chance(0.15)) {
        block_(detail::position_of(result.path.at(result.path.length() / 2)));
        result = plan();
      }
    }
    if (!result) return result;
    REQUIRE(result.cost == Approx(total_cost(objective, result.path)).epsilon(1e-6));
    require_sound(detail::solved(result.path, {}), start, goal, is_sound);
    return result;
  }

  /// A random objective: the costs of cells, of low clearance, or of gears.
  template <typename M, typename World>
  AnyObjective<M> any_objective(const World& world) {
    const int kind = random_.integer(0, 4);
    if (kind == 0) return Clearance{DiscChecker{world, 0}, unit_ / 2};
    if constexpr (std::same_as<M, Curve>) {
      if (kind > 2) return Driving{{random_.uniform(1, 4), unit_ * random_.integer(0, 3), unit_ * random_.uniform()}};
    }
    std::array<double, 100> values{};
    for (double& value : values) value = random_.chance(0.3) ? random_.uniform(0, 9) : 0;
    costs_.emplace(10, 10, values, GridFrame{unit_, {corner_.x(), corner_.y(), 0}});
    return CellCosts{*costs_};
  }

  template <typename D, typename World, typename IsSound>
  Status solve_with_random_objective(const D& domain, const World& world, const IsSound& is_sound) {
    if (random_.chance(0.8)) return solve(domain, is_sound);
    return solve(domain.with_objective(any_objective<typename D::Motion>(world)), is_sound);
  }

  Status by_cells(const OccupancyGrid& grid) {
    GridOptions options{.epsilon = random_.uniform(0, 2), .radius = radius(), .budget = {.iterations = 600}};
    const int kind = random_.integer(0, 3);
    if (kind < 2 && random_.chance(0.2)) options.objective = any_objective<Line<2>>(grid);
    if (kind == 3) options.radius = 0;
    const auto domain = any_domain(Euclidean{grid.bounds()}, Straight{}, DiscChecker{grid, options.radius});
    const Point start = pick(domain), goal = pick(domain);
    GridSearch search{grid};
    VisibilityGraph corners{grid};
    const auto plan = [&] {
      return kind == 0   ? search.astar(start, goal, options)
             : kind == 1 ? search.theta_star(start, goal, options)
             : kind == 2 ? search.jps(start, goal, options)
                         : corners.query(start, goal, {.budget = options.budget});
    };
    const auto result = plan_and_check(plan, options.objective, start, goal, [&](const auto& path) {
      return !oracle::collides(grid, oracle::disc(options.radius), path, spacing());
    });
    REQUIRE(result.stats.iterations <= 600);
    return result.status;
  }

  template <typename World>
  Status in_plane(int robot, const World& world) {
    const bool round = robot < 2 || (robot != 5 && random_.chance(0.5));
    const oracle::Body body =
        round ? oracle::disc(radius()) : oracle::Body{worlds::random_star(random_, {0, 0}, unit_ / 2).vertices};
    const auto is_free = [&](const auto& path) { return !oracle::collides(world, body, path, spacing()); };
    if (robot < 2)
      return solve_with_random_objective(
          any_domain(Euclidean{world.bounds()}, Straight{}, DiscChecker{world, body.radius}), world, is_free);
    const SE2 space{world.bounds()};
    if (robot == 5)
      return solve(any_domain(space, SlideAndTurn{unit_ / 2}, CertifiedChecker{PolygonChecker{world, {body.outline}}}),
                   is_free);

    const double turning = unit_ * random_.uniform(0.1, 1.2);
    const auto steered_by = [&](const auto& steering) {
      return round ? any_domain(space, steering, DiscChecker{world, body.radius})
                   : any_domain(space, steering, PolygonChecker{world, {body.outline}});
    };
    if (robot > 5) {
      has_curvature_rate_limit_ = robot == 7;
      const bool reverses = random_.chance(0.5);
      const double sharpness = std::pow(10, random_.uniform(0, 2)) / (turning * turning);
      const RobotSteering steering = robot == 6 ? RobotSteering{DifferentialDrive{turning, reverses ? 2 : infinity}}
                                     : reverses ? RobotSteering{SmoothReedsShepp{turning, sharpness}}
                                                : RobotSteering{SmoothDubins{turning, sharpness}};
      const AnyObjective<Curve> objective = random_.chance(0.8) ? AnyObjective<Curve>{} : any_objective<Curve>(world);
      return solve(steered_by(steering).with_objective(objective), [&](const Path<Curve>& path) {
        return (robot == 6 || oracle::is_smooth(path, turning, sharpness)) &&
               oracle::is_drivable(path, robot == 6 ? 0 : turning, reverses) && is_free(path);
      });
    }
    const auto as_car = [&]<typename Steer>(const Steer& steering, bool reverses, bool turns_right) {
      const auto car = steered_by(steering);
      const auto is_sound = [&](const Path<Curve>& path) {
        return oracle::is_drivable(path, turning, reverses, turns_right) && is_free(path);
      };
      if (turns_right && random_.chance(0.1)) return by_controls(car, reverses, is_sound);
      if constexpr (std::same_as<Steer, ReedsShepp>) return solve_with_random_objective(car, world, is_sound);
      else return solve(car, is_sound);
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
    if (result) {
      REQUIRE(result.path.from() == start);
      REQUIRE(goal.contains(result.path.to()));
      REQUIRE(is_sound(result.path));
    }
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
  std::function<void(const Point&)> block_;
  std::optional<CostMap> costs_;
  bool has_curvature_rate_limit_ = false;  ///< Such curves are slow to compute, so it gets fewer iterations.
  double unit_ = random_.chance(0.5) ? 1 : std::pow(10, random_.integer(-6, 6));
  Point corner_ = random_.chance(0.6) ? Point{0, 0}
                                      : Point{unit_ * std::pow(10, random_.integer(2, 8)) * random_.normal_vector<2>()};
};

}  // namespace

TEST_CASE("random problems never give a path that collides or breaks its steering", "[soak][million]") {
  const unsigned first = case_count("WEND_SOAK_FROM", 0), count = case_count("WEND_SOAK", 600);
  unsigned solved = 0;
  for (unsigned done = 1; done <= count; ++done) {
    solved += SoakProblem{first + done - 1}.run() == Status::solved ? 1U : 0U;
    if (done % 50'000 == 0 || done == count) std::cout << done << " problems, " << solved << " solved\n" << std::flush;
  }
  CHECK(solved >= count / 2);
}
