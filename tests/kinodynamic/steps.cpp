#include "systems.hpp"

namespace {

/// A point that is carried round the origin at the rate of its control.
Point carried(const Point& x, const Vector<1>& rate) { return rate[0] * Point{-x.y(), x.x()}; }

template <typename D, typename P>
concept Reshapes = requires(const D& domain, const P& path) { shortcut(domain, path); } ||
                   requires(const D& domain, const P& path) { smooth(domain, path); } ||
                   requires(const D& domain, const P& path) { time_scale(domain, path, {}); };

/// It checks only lines, and gives no clearance.
struct LinesOnly {
  const Scene* scene;
  [[nodiscard]] bool is_free(const Point& point) const { return PointChecker{*scene}.is_free(point); }
  [[nodiscard]] bool is_free(const Line<2>& line) const { return PointChecker{*scene}.is_free(line); }
};

}  // namespace

TEST_CASE("an Ode's step lies on the true curve, however long it is") {
  const Ode ode{carried, interval(-200, 200)};
  for (const double rate : {0.1, 5.0, 40 * pi}) {
    const Step step = ode.step({1, 0}, Vector<1>{rate}, 0.1);
    CHECK((step.to() - Point{std::cos(rate / 10), std::sin(rate / 10)}).norm() < 1e-5 * rate);
    CHECK((step.after(0.03) - Point{std::cos(0.03 * rate), std::sin(0.03 * rate)}).norm() < 1e-5 * rate);
  }
  const Step step = ode.step({1, 0}, Vector<1>{5}, 0.1);
  const Step part = step.slice(step.length() / 2, step.length());
  CHECK(part.to() == step.to());
  CHECK((part.at(part.length() / 2) - Point{std::cos(0.375), std::sin(0.375)}).norm() < 1e-8);
}

TEST_CASE("a step is blocked by what its curve touches and not by what its chord does") {
  const Ode ode{carried, interval(-200, 200)};
  Random random{4};
  for (int trial = 0; trial < 60; ++trial) {
    const double turn = trial % 10 == 0 ? 4 * pi : random.uniform(0.1, 3),
                 gap = std::pow(10, random.uniform(-3.5, -1.5));
    const Point way = detail::direction(random.uniform(0.01, 0.99) * turn);
    const Step step = ode.step({1, 0}, Vector<1>{10 * turn}, 0.1);
    for (const double side : {-1, 1}) {
      for (const bool touches : {false, true}) {
        CAPTURE(trial, side, touches);
        Scene scene{Box{{-2, -2}, {2, 2}}};
        scene.add(Circle{(1 + side * (0.05 + (touches ? -gap : gap))) * way, 0.05});
        REQUIRE(System{Euclidean{scene.bounds()}, ode, PointChecker{scene}}.is_free(step) != touches);
        REQUIRE(System{Euclidean{scene.bounds()}, ode, LinesOnly{&scene}}.is_free(step) != touches);
      }
    }
  }
  const Step over_the_top = ode.step(detail::direction(1.2), Vector<1>{6}, 0.1);
  CHECK(System{Euclidean{Box{{-2, -2}, {2, 1.0001}}}, ode}.is_free(over_the_top));
  CHECK_FALSE(System{Euclidean{Box{{-2, -2}, {2, 0.9999}}}, ode}.is_free(over_the_top));
}

TEST_CASE("control sampling needs no steering, and wraps angles") {
  const auto pendulum = systems::rotor(systems::pendulum, interval(-10, 10), interval(-2, 2));
  struct Upright {
    static bool contains(const Point& x) { return replay::angle_between(x[0], pi) < 0.2 && std::abs(x[1]) < 0.5; }
  };
  const auto result = control_rrt(pendulum, {0, 0}, Upright{});
  REQUIRE(result);
  CHECK(Upright::contains(replay::integrated(systems::pendulum, Point{0, 0}, result.controls, 0.1).back()));
  CHECK(control_rrt(pendulum.with_cost([](const Point&, const Vector<1>&) { return 3.0; }), {0, 0}, Upright{}).cost ==
        Approx(0.3 * static_cast<double>(result.controls.size())));

  const Scene yard = Scene{Box{{0, 0}, {10, 10}}}.add(Box{{4, 0}, {5, 6}});
  const System car{SE2{yard.bounds()}, Bicycle{{}}, DiscChecker{yard, 0.3}};
  const auto driven = control_rrt(car, {1, 1, 0}, NearPose{{9, 1, 0}, 0.5, 0.5});
  REQUIRE(driven);
  CHECK_FALSE(oracle::collides(yard, oracle::disc(0.3), driven.path, 0.05));
}

TEST_CASE("control sampling in a domain follows an Ode's curve, and its path cannot be reshaped") {
  Scene scene{Box{{-2, -2}, {2, 2}}};
  const Domain robot{Euclidean{scene.bounds()}, Straight{}, PointChecker{scene}};
  const Ode ode{carried, interval(5, 5), Point{1, 1}};
  const NearPoint<2> goal{detail::direction(1), 0.05};
  const auto result = control_rrt(robot, {1, 0}, goal, ode);
  CHECK(result.cost == about(4 * std::sin(0.25)));
  scene.add(Circle{detail::direction(0.25), 0.02});
  CHECK_FALSE(control_rrt(robot, {1, 0}, goal, ode, {.budget = {.iterations = 200}}));

  STATIC_REQUIRE(Reshapes<decltype(robot), Path<Line<2>>>);
  STATIC_REQUIRE_FALSE(Reshapes<decltype(robot), decltype(result.path)>);
  STATIC_REQUIRE_FALSE(Reshapes<decltype(robot), ControlledPath<Line<2>>>);
}
