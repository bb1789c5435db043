// Random problems whose answer is known, for what a status claims. ./dev soak runs thousands of each kind, and CI a
// few.
#include <iostream>

#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

/// Runs a trial, which says whether it got as far as its claim, for each seed. `share` of them must.
template <typename Trial>
void soak(const std::string& what, double share, const Trial& trial) {
  const unsigned first = case_count("WEND_SOAK_FROM", 0), count = case_count("WEND_CLAIMS", 30);
  unsigned passed = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    passed += trial(random, seed) ? 1U : 0U;
  }
  std::cout << what << ": " << passed << " of " << count << '\n' << std::flush;
  CHECK(passed >= share * count);
}

template <typename Choices>
auto one_of(Random& random, const Choices& choices) {
  return choices[static_cast<std::size_t>(random.integer(0, static_cast<int>(choices.size()) - 1))];
}

/// A random path that a car can drive, and worlds with little more than room for it.
struct Corridor {
  explicit Corridor(Random& random)
      : turning{random.uniform(0.5, 2)},
        reverses{random.chance(0.5)},
        round{random.chance(0.5)},
        outline{rectangle(random.uniform(0.1, 0.3), random.uniform(0.2, 0.8), random.uniform(0.2, 0.6))},
        radius{random.uniform(0, 0.4)},
        room{0.3 * std::pow(10, random.uniform(-1.5, 0))} {
    std::vector<Pose> poses(3);
    for (Pose& pose : poses) pose = worlds::random_pose(random, {{-3, -3}, {3, 3}});
    way = reverses ? connect_all(ReedsShepp{turning}, poses) : connect_all(Dubins{turning}, poses);
  }

  [[nodiscard]] oracle::Body body() const { return round ? oracle::disc(radius) : oracle::Body{outline.vertices}; }

  /// All is blocked but the cells that the body's enclosing disc comes near.
  [[nodiscard]] OccupancyGrid grid() const {
    OccupancyGrid cells{Eigen::MatrixXi::Ones(180, 180), GridFrame{0.1, {-9, -9, 0}}};
    const double reach = (round ? radius : enclosing_radius(outline)) + room;
    for (const Pose& pose : way.states(room)) {
      const Cell low = cells.cell_at(pose.position().array() - reach).value(),
                 high = cells.cell_at(pose.position().array() + reach).value();
      for (int y = low.y; y <= high.y; ++y) {
        for (int x = low.x; x <= high.x; ++x) {
          const Point gap = ((cells.frame().centre({x, y}) - pose.position()).cwiseAbs().array() - 0.05).cwiseMax(0);
          if (gap.norm() <= reach) cells.set({x, y}, occupancy::free);
        }
      }
    }
    return cells;
  }

  /// Walled in, and strewn with every wall that the body misses.
  [[nodiscard]] Scene scene(Random& random) const {
    Scene walls{Box{{-10, -10}, {10, 10}}};
    const auto corners = oracle::corners(-9, -9, 9, 9);
    for (std::size_t side = 0; side < 4; ++side) walls.add(Segment{corners[side], corners[(side + 1) % 4]});
    oracle::Body padded = body();
    padded.radius += room;
    for (int wall = 0; wall < 100; ++wall) {
      const Point from = 6 * random.in_unit_ball<2>();
      const Segment segment{from, from + 2 * random.in_unit_ball<2>()};
      if (!oracle::collides(Scene{walls.bounds()}.add(segment), padded, way, 0.1)) walls.add(segment);
    }
    return walls;
  }

  /// Calls `use(domain)` with the car.
  template <typename World, typename Use>
  [[nodiscard]] auto with_car(const World& world, const Box& bounds, const Use& use) const {
    const auto steered = [&](const auto& steering) {
      const auto car = round ? any_domain(SE2{bounds}, steering, DiscChecker{world, radius})
                             : any_domain(SE2{bounds}, steering, PolygonChecker{world, outline});
      for (const Curve& curve : way.motions()) REQUIRE(car.is_free(curve));
      return use(car);
    };
    return reverses ? steered(ReedsShepp{turning}) : steered(Dubins{turning});
  }

  double turning;
  bool reverses;
  bool round;
  Polygon outline;
  double radius;
  double room;
  Path<Curve> way;
};

/// Checks the result of a problem that has a path, and returns whether it is solved.
template <typename M, typename World>
bool is_solved_or_makes_no_claim(const Result<Path<M>>& result, const World& world, const oracle::Body& body) {
  if (result) REQUIRE_FALSE(oracle::collides(world, body, result.path, 0.03));
  else REQUIRE(result.status == Status::budget_exhausted);
  return static_cast<bool>(result);
}

}  // namespace

TEST_CASE("a car is never told no_path in a corridor that was cleared for it", "[soak]") {
  soak("cars in corridors, solved", 0.6, [](Random& random, unsigned seed) {
    const Corridor corridor{random};
    const Planner planner = random.chance(0.7) ? Planner::hybrid_astar : one_of(random, sampling_planners);
    const auto in = [&](const auto& world) {
      const auto result = corridor.with_car(world, world.bounds(), [&](const auto& car) {
        return run_planner(planner, car, corridor.way.from(), corridor.way.to(), seed,
                           {.iterations = planner == Planner::hybrid_astar ? 5000U : 200U});
      });
      return is_solved_or_makes_no_claim(result, world, corridor.body());
    };
    return random.chance(0.5) ? in(corridor.grid()) : in(corridor.scene(random));
  });
}

TEST_CASE("a disc is never told no_path in a corridor that was cleared for it", "[soak]") {
  soak("discs in corridors, solved", 0.95, [](Random& random, unsigned seed) {
    Corridor corridor{random};
    corridor.round = true;
    const Point start = corridor.way.from().position(), goal = corridor.way.to().position();
    if (seed % 4 == 3) {
      const Scene scene = corridor.scene(random);
      const auto disc = any_domain(Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, corridor.radius});
      return is_solved_or_makes_no_claim(astar(disc, start, goal, {.budget = {.iterations = 300'000}}), scene,
                                         corridor.body());
    }
    const OccupancyGrid grid = corridor.grid();
    const GridOptions options{.radius = corridor.radius};
    const auto result = seed % 4 == 0   ? astar(grid, start, goal, options)
                        : seed % 4 == 1 ? jps(grid, start, goal, options)
                                        : theta_star(grid, start, goal, options);
    return is_solved_or_makes_no_claim(result, grid, corridor.body());
  });
}

TEST_CASE("empty space far away changes no search's answer", "[soak]") {
  soak("with far bounds as with near ones, solved", 0.7, [](Random& random, unsigned seed) {
    Corridor corridor{random};
    corridor.round = corridor.round || seed % 2 == 1;
    const Scene scene = corridor.scene(random);
    const Point beyond = std::pow(10, random.uniform(2, 7)) * random.in_unit_cube<2>();
    const auto cost_within = [&](const Box& bounds) {
      const Budget budget{.iterations = 5000};
      const Pose start = corridor.way.from(), goal = corridor.way.to();
      if (seed % 2 == 0)
        return corridor.with_car(
            scene, bounds, [&](const auto& car) { return hybrid_astar(car, start, goal, {.budget = budget}).cost; });
      const auto disc = any_domain(Euclidean{bounds}, Straight{}, DiscChecker{scene, corridor.radius});
      return astar(disc, start.position(), goal.position(), {.budget = {.iterations = 50'000}}).cost;
    };
    const double tight = cost_within(scene.bounds());
    const double wide = cost_within({scene.bounds().low - beyond, scene.bounds().high + beyond.reverse()});
    CAPTURE(tight, wide);
    REQUIRE((tight < infinity) == (wide < infinity));
    return wide < infinity;
  });
}

TEST_CASE("without noise, a robot that has its margin arrives untouched", "[soak]") {
  soak("drives without noise", 0.5, [](Random& random, unsigned seed) {
    const Scene scene = worlds::random_scene(random, random.integer(0, 10));
    const DiscChecker robot{scene, random.integer(0, 1) * random.uniform(0, 0.3)};
    Pose start, goal;
    for (Pose* end : {&start, &goal}) {
      for (int attempt = 0; attempt == 0 || (attempt < 20 && !robot.grown(0.2).is_free(*end)); ++attempt)
        *end = worlds::random_pose(random, scene.bounds());
    }
    DriveOptions options{.speed = random.uniform(0.2, 2),
                         .start_heading = start.heading,
                         .goal_heading = goal.heading,
                         .simulation = {.noise = 0}};
    options.limits = {options.speed * random.uniform(1, 3), random.uniform(0.5, 2),
                      random.chance(0.5) ? infinity : random.uniform(0.1, 2)};
    const auto follow = [&](const auto& plan) {
      if (!plan) return false;
      const DriveResult result = drive(robot, plan.path, options);
      CAPTURE(result.status, result.driven.collided, result.final_position_error, result.final_heading_error);
      REQUIRE(result);
      return true;
    };
    if (seed % 2 == 0) {
      const auto disc = any_domain(Euclidean{scene.bounds()}, Straight{}, robot.grown(0.2));
      return follow(run_planner(random.chance(0.5) ? Planner::lattice : Planner::rrt_connect, disc, start.position(),
                                goal.position(), seed, {.iterations = 2000}));
    }
    options.limits.turning_radius = random.uniform(0.3, 1.5);
    const auto steered = [&](const auto& steering) {
      return follow(hybrid_astar(any_domain(SE2{scene.bounds()}, steering, robot.grown(0.2)), start, goal,
                                 {.budget = {.iterations = 2000}}));
    };
    const double radius = 1.1 * options.limits.turning_radius;
    return seed % 4 == 1 ? steered(Dubins{radius}) : steered(ReedsShepp{radius});
  });
}

TEST_CASE("what is kept answers for the world as it is now", "[soak]") {
  soak("worlds that changed, with a path at some time", 0.6, [](Random& random, unsigned seed) {
    OccupancyGrid grid = worlds::random_grid(random, 130, 70, 0.002);
    const GridOptions options{.radius = random.uniform(0, 2.5)};
    const DiscChecker checker{grid, options.radius};
    GridSearch search{grid};
    Roadmap roadmap{Domain{Euclidean{grid.bounds()}, Straight{}, checker}, {.lazy = random.chance(0.5), .seed = seed}};
    roadmap.grow({.iterations = 150});
    const Point start{random.uniform(5, 30), random.uniform(5, 65)},
        goal{random.uniform(100, 125), random.uniform(5, 65)};
    bool solved = false;
    for (int change = 0; change < 6; ++change) {
      const auto kept = seed % 2 == 0 ? search.astar(start, goal, options) : search.jps(start, goal, options);
      const auto fresh = seed % 2 == 0 ? astar(grid, start, goal, options) : jps(grid, start, goal, options);
      REQUIRE(kept.status == fresh.status);
      REQUIRE(kept.cost == fresh.cost);
      const auto mapped = roadmap.query(start, goal);
      if (mapped) {
        REQUIRE(kept);
        REQUIRE_FALSE(oracle::collides(grid, oracle::disc(options.radius), mapped.path, 0.2));
      }
      solved = solved || (kept && mapped);

      const Cell corner{random.integer(30, 95), random.integer(0, 30)};
      const bool blocks = random.chance(0.7);
      for (int cell = 0; cell < 3 * 40; ++cell) grid.set({corner.x + cell % 3, corner.y + cell / 3}, blocks);
      if (change == 3) grid = worlds::random_grid(random, 130, 70, 0.002);
      const Line<2> line{start, goal};
      REQUIRE(checker.is_free(line) == DiscChecker{grid, options.radius}.is_free(line));
    }
    return solved;
  });
}

TEST_CASE("any sampler with any planner solves what a uniform one solves at once", "[soak]") {
  soak("samplers with planners, solved", 0.7, [](Random& random, unsigned seed) {
    const Scene scene = worlds::random_scene(random, random.integer(2, 12));
    const auto plain = any_domain(Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, 0.1});
    const auto roomy = any_domain(Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, 0.5});
    Result<Path<Line<2>>> easy;
    for (int attempt = 0; attempt < 10 && !easy; ++attempt) {
      const Point start = 10 * random.in_unit_cube<2>(), goal = 10 * random.in_unit_cube<2>();
      easy = rrt_connect(roomy, start, goal, {.budget = {.iterations = 200}});
    }
    if (!easy) return false;

    LearnedSampler<Point> learned;
    learned.learn(plain, easy.path);
    const auto any = [&](auto sampler) {
      return AnySampler{[=](Random& source) mutable { return sampler.next(plain, source); }};
    };
    const auto mixed = [&](const auto& sampler) {
      return any(MixtureSampler{Weighted{1, sampler}, Weighted{1, HaltonSampler{}}});
    };
    const std::array samplers{any(UniformSampler{}),        any(HaltonSampler{}),   any(LatticeSampler{}),
                              mixed(NearObstacleSampler{}), mixed(BridgeSampler{}), mixed(learned)};
    const Point start = easy.path.from(), goal = easy.path.to();
    const auto domain = plain.with_sampler(samplers[seed % samplers.size()]);
    const Planner planner = sampling_planners[seed % sampling_planners.size()];
    require_sound(run_planner(planner, domain, start, goal, seed, {.iterations = 20'000, .good_enough = 1e9}), start,
                  goal, [&](const auto& path) { return !oracle::collides(scene, oracle::disc(0.1), path, 0.03); });
    return true;
  });
}
