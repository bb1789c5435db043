#include "support/worlds.hpp"
#include "systems.hpp"

namespace {

const Budget first_solution{.good_enough = infinity};

Scene two_rooms(double size = 1, const Point& corner = {0, 0}) {
  Scene scene{Box{corner, corner + size * Point{10, 6}}};
  return scene.add(Segment{corner + size * Point{5, -1}, corner + size * Point{5, 4}})
      .add(Segment{corner + size * Point{5, 4.8}, corner + size * Point{5, 7}});
}

}  // namespace

TEST_CASE("a mass is moved in the least time that theory allows") {
  // Bang-bang takes 2 sqrt(d / a). With a cruise at v, it takes d / v + v / a.
  for (const auto& [top, least] : {std::pair{5.0, 2 * std::sqrt(2.0)}, {0.5, 4.5}}) {
    const auto result = plan_kinodynamic(systems::rotor(systems::inertia, interval(-top, top), interval(-1, 1)), {0, 0},
                                         {2, 0}, {.dt = 0.01, .budget = {.iterations = 6}});
    REQUIRE(result);
    CHECK(result.cost == result.duration());
    CHECK(result.duration() >= least - 1e-3);
    CHECK(result.duration() < 1.02 * least);
  }
}

TEST_CASE("a running cost is minimised and reported truly") {
  // With the cost 1 + u², a move of d takes (36 d²)^(1/4) seconds, and costs 4/3 of that.
  const auto mass = systems::rotor(systems::inertia, interval(-5, 5), interval(-3, 3));
  const auto result = plan_kinodynamic(mass.with_cost([](const Point&, const Vector<1>& u) { return 1 + u[0] * u[0]; }),
                                       {0, 0}, {2, 0}, {.budget = {.iterations = 6}});
  REQUIRE(result);
  CHECK(result.cost == Approx(4 * std::sqrt(12.0) / 3).epsilon(0.01));
  double sum = 0;
  for (const Vector<1>& u : result.controls) sum += result.times[1] * (1 + u[0] * u[0]);
  CHECK(result.cost == Approx(sum));
  CHECK_ERROR(
      "the running cost is 0",
      plan_kinodynamic(mass.with_cost([](const Point&, const Vector<1>& u) { return u[0] * u[0]; }), {0, 0}, {2, 0}));
}

TEST_CASE("a weak pendulum swings up, and each solution is better than the last") {
  std::vector<double> costs;
  const auto pendulum = systems::rotor(systems::pendulum, interval(-10, 10), interval(-2, 2));
  const auto result = plan_kinodynamic(pendulum, {0, 0}, {pi, 0}, {.budget = {.iterations = 12}},
                                       [&](const Improved& now) { costs.push_back(now.cost); });
  REQUIRE(result);
  CHECK(result.duration() < 6);
  CHECK(costs.back() == result.cost);
  CHECK(std::ranges::adjacent_find(costs, std::less_equal{}) == costs.end());
  const Point end = replay::integrated(systems::pendulum, Point{0, 0}, result.controls, result.times[1]).back();
  CHECK(replay::angle_between(end[0], pi) == about(result.gap[0], 1e-6));
  CHECK(std::abs(end[1]) == about(result.gap[1], 1e-6));
  CHECK(result.gap.maxCoeff() < 1e-4);
}

TEST_CASE("a car passes a narrow door at any scale of length and time") {
  for (const auto& [size, time] : {std::pair{1.0, 1.0}, {1e-4, 1e-3}, {300.0, 3600.0}}) {
    CAPTURE(size, time);
    const Point corner = size * Point{-4000, 9000};
    const Scene scene = two_rooms(size, corner);
    const systems::Vehicle car = systems::car(size, time);
    const Vector<4> start{corner.x() + size, corner.y() + size, 0, 0},
        goal{corner.x() + 9 * size, corner.y() + size, 0, 0};
    const auto result = plan_kinodynamic(car.in(scene), start, goal, {.budget = {.iterations = 4}});
    car.require_sound(scene, start, goal, result, size);
    CHECK(result.duration() < 20 * time);
  }
}

TEST_CASE("bounds that are far looser than the problem do no harm") {
  const Scene scene = two_rooms();
  systems::Vehicle car = systems::car();
  car.speeds = interval(-1e4, 1e4);
  const auto result = plan_kinodynamic(car.in(scene), {1, 1, 0, 0}, {9, 1, 0, 0}, {.budget = {.iterations = 4}});
  car.require_sound(scene, {1, 1, 0, 0}, {9, 1, 0, 0}, result);
  CHECK(result.duration() < 10);
}

TEST_CASE("a trajectory may begin and end on a bound, and keeps a constraint") {
  const Scene scene = two_rooms();
  systems::Vehicle car = systems::car();
  car.speeds = interval(0, 1);
  car.top_speed = 0.7;
  const Vector<4> start{0, 1, 0, 0}, goal{10, 1, 0, 0};
  const auto result = plan_kinodynamic(car.in(scene), start, goal, {.budget = {.iterations = 4}});
  car.require_sound(scene, start, goal, result);
  CHECK(result.controls == plan_kinodynamic(car.in(scene), start, goal, {.budget = {.iterations = 4}}).controls);
}

TEST_CASE("the optimiser mends a guess that crosses a wall, and keeps a solution") {
  const Scene scene = two_rooms();
  const systems::Vehicle car = systems::car();
  const Vector<4> start{1, 2, 0, 0}, goal{9, 2, 0, 0};
  const auto mended = optimise_trajectory(car.in(scene), {.states = {start, goal}});
  car.require_sound(scene, start, goal, mended);

  const auto first = plan_kinodynamic(car.in(scene), start, goal, {.budget = first_solution});
  const auto better = optimise_trajectory(car.in(scene), first);
  car.require_sound(scene, start, goal, better);
  CHECK(better.cost < first.cost);
  CHECK(optimise_trajectory(car.in(scene), better).cost <= better.cost);

  CHECK_ERROR("number of states is 1", optimise_trajectory(car.in(scene), {.states = {start}}));
  CHECK_ERROR("number of controls is 2", optimise_trajectory(car.in(scene), {{start, goal}, {{0, 0}, {0, 0}}}));
  CHECK_ERROR("to the next is 0", optimise_trajectory(car.in(scene), {.states = {start, goal}, .times = {1, 1}}));
  CHECK(optimise_trajectory(car.in(scene), {.states = {start, start}}).controls.empty());
}

TEST_CASE("a kinodynamic query that cannot be solved says why, or how near it came") {
  const Scene scene = two_rooms().add(Segment{{5, 3}, {5, 5}});
  const auto car = systems::car().in(scene);
  CHECK(plan_kinodynamic(car, {5, 1, 0, 0}, {9, 1, 0, 0}).status == Status::invalid_start);
  CHECK(plan_kinodynamic(car, {1, 1, 0, 0}, {9, 1, 0, 2}).status == Status::invalid_goal);
  CHECK(plan_kinodynamic(car, {1, 1, not_a_number, 0}, {9, 1, 0, 0}).status == Status::invalid_start);
  CHECK(plan_kinodynamic(car, {1, 1, 0, 0}, {1, 1, 2 * pi, 0}).cost == 0);
  const auto walled = plan_kinodynamic(car, {1, 1, 0, 0}, {9, 1, 0, 0}, {.budget = {.iterations = 1}});
  CHECK(walled.status == Status::budget_exhausted);
  CHECK(walled.states.empty());
  CHECK(walled.gap[0] > 0.4);
  CHECK(walled.gap[0] < 2);

  StopSource stop;
  stop.request_stop();
  CHECK(plan_kinodynamic(car, {1, 1, 0, 0}, {3, 1, 0, 0}, {.budget = {.stop = stop.get_token()}}).status ==
        Status::cancelled);

  // The rate can only rise.
  const auto one_way = plan_kinodynamic(systems::rotor(systems::inertia, interval(-5, 5), interval(0, 1)), {0, 1},
                                        {1, 0}, {.budget = {.iterations = 4}});
  CHECK_FALSE(one_way);
  CHECK(one_way.gap[1] >= 0.99);
}

TEST_CASE("bad dynamics give a clear result and never a false solution") {
  const auto nowhere = [](const Point&, const Vector<1>&) { return Point{not_a_number, 0}; };
  CHECK_ERROR("for the start (0, 0)",
              plan_kinodynamic(systems::rotor(nowhere, interval(-5, 5), interval(-1, 1)), {0, 0}, {1, 0}));
  CHECK_ERROR("Ode: controls", systems::rotor(systems::inertia, interval(-5, 5), interval(1, -1)));
  CHECK_ERROR("high corner", systems::rotor(systems::inertia, interval(5, 5), interval(-1, 1)));
  const auto mass = systems::rotor(systems::inertia, interval(-5, 5), interval(-1, 1));
  CHECK_ERROR("dt is 0", plan_kinodynamic(mass, {0, 0}, {1, 0}, {.dt = 0}));
  CHECK_ERROR("100,000 steps", plan_kinodynamic(mass, {0, 0}, {1, 0}, {.dt = 1e-9}));

  // The short way round is not defined, so it must take the long one.
  const auto holed = [](const Point& x, const Vector<1>& u) {
    return Point{x[1], std::abs(x[0] - 1) < 0.3 ? not_a_number : u[0]};
  };
  const auto result = plan_kinodynamic(systems::rotor(holed, interval(-2, 2), interval(-1, 1)), {0, 0}, {2, 0},
                                       {.budget = {.iterations = 12}});
  REQUIRE(result);
  CHECK(result.duration() > 2 * std::sqrt(2 * pi - 2) - 1e-3);
}

TEST_CASE("every solution for random dynamics in a random scene replays as it should", "[soak]") {
  const unsigned cases = case_count("WEND_DYNAMICS", 8);
  unsigned solved = 0;
  for (unsigned seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const Scene scene = worlds::random_scene(random, 8);
    systems::Vehicle vehicle = systems::car(random.uniform(0.5, 1), random.uniform(0.5, 2));
    // Drag, a swirling current, side slip, and some power to turn on the spot.
    const Vector<4> terms = random.in_unit_cube<4>().cwiseProduct(Vector<4>{0.5, 0.1, 0.2, 1}) * vehicle.speeds.high[0];
    vehicle.f = [terms](const Vector<4>& x, const Point& u) {
      const double course = x[2] + terms[2] * u[1];
      return Vector<4>{x[3] * std::cos(course) + terms[1] * std::sin(x[1]),
                       x[3] * std::sin(course) + terms[1] * std::cos(x[0]), (x[3] + terms[3] * std::cos(x[3])) * u[1],
                       u[0] - terms[0] * x[3]};
    };
    const auto system = vehicle.in(scene);
    const auto free_state = [&] {
      while (true) {
        const Vector<4> state{random.uniform(0, 10), random.uniform(0, 10), random.uniform(-4, 4), 0};
        if (system.is_free(state)) return state;
      }
    };
    const Vector<4> start = free_state(), goal = free_state();
    const auto result = plan_kinodynamic(system, start, goal, {.seed = seed, .budget = {.iterations = 4}});
    if (result) vehicle.require_sound(scene, start, goal, result);
    solved += result ? 1U : 0U;
  }
  CAPTURE(solved);
  CHECK(solved >= cases - cases / 50);  // Walls part the ends of a few.
}

TEST_CASE("a drone with discrete dynamics flies through a window in a crosswind") {
  using Position = Vector<3>;
  Scene3 house{Box3{{0, 0, 0}, {6, 4, 3}}};
  house.add(Box3{{3, 0, 0}, {3.02, 2.5, 3}})
      .add(Box3{{3, 3.1, 0}, {3.02, 4, 3}})
      .add(Box3{{3, 2, 0}, {3.02, 4, 2}})
      .add(Box3{{3, 2, 2.6}, {3.02, 4, 3}});
  const auto next = [](const Position& x, const Position& u) {
    return Position{x + 0.05 * (u + Position{0, -0.2 * x.z(), 0})};
  };
  const System drone{Euclidean{house.bounds()}, DiscreteDynamics{next, {{-1, -1, -1}, {1, 1, 1}}, 0.05},
                     SphereBody{house, 0.2}};
  const auto result = plan_kinodynamic(drone, {1, 1, 1}, {5, 1, 1}, {.budget = {.iterations = 4}});
  REQUIRE(result);
  CHECK(result.duration() < 5.5);
  Position x{1, 1, 1};
  double least = infinity;
  for (const Position& u : result.controls) {
    const Position from = std::exchange(x, next(x, u));
    for (int part = 0; part < 20; ++part) {
      const Position place = from + (x - from) * part / 20;
      for (const auto& [low, high] : house.boxes())
        least = std::min(least, (place.cwiseMax(low).cwiseMin(high) - place).norm());
    }
  }
  CHECK(least > 0.2);
  CHECK((x - Position{5, 1, 1}).norm() < 1e-4);
  CHECK_ERROR("that of the discrete dynamics, 0.05", plan_kinodynamic(drone, {1, 1, 1}, {5, 1, 1}, {.dt = 0.1}));
}
