// Smoothing and timing in a domain.
#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

using Position = Vector<3>;

Box3 hangar() { return {{0, 0, 0}, {10, 10, 4}}; }

auto drone_in(const Scene3& scene, double radius = 0.2) {
  return Domain{Euclidean{scene.bounds()}, Straight{}, CertifiedChecker{SphereBody{scene, radius}}};
}

/// Checks the limits on the samples, and on the differences of their positions.
void require_rates(const SampledTrajectory<3>& samples, const DomainTimingOptions& options) {
  const auto share_of = [](const Position& rate, double norm, const std::vector<double>& each) {
    double share = rate.norm() / norm;
    for (std::size_t axis = 0; axis < 3 && !each.empty(); ++axis)
      share = std::max(share, std::abs(rate[static_cast<int>(axis)]) / each[axis % each.size()]);
    return share;
  };
  double fastest = 0, hardest = 0, mismatch = 0;
  for (std::size_t index = 1; index + 1 < samples.size(); ++index) {
    const Position before = (samples[index].position - samples[index - 1].position) / options.dt;
    const Position after = (samples[index + 1].position - samples[index].position) / options.dt;
    for (const Position& velocity : {after, samples[index].velocity})
      fastest = std::max(fastest, share_of(velocity, options.max_speed, options.max_velocity));
    for (const Position& acceleration : {Position{(after - before) / options.dt}, samples[index].acceleration})
      hardest = std::max(hardest, share_of(acceleration, options.max_total_acceleration, options.max_acceleration));
    mismatch = std::max(mismatch, share_of((samples[index].velocity - (before + after) / 2) / options.dt,
                                           options.max_total_acceleration, options.max_acceleration));
  }
  REQUIRE(fastest <= 1 + 1e-9);
  REQUIRE(hardest <= 1 + 1e-6);
  REQUIRE(mismatch <= 0.5 + 1e-6);
  REQUIRE((samples.front().velocity.isZero(0) && samples.back().velocity.isZero(0)));
}

/// A disc with a round hole, which is not convex.
struct Ring {
  using State = Point;
  static constexpr int dimension = 2;
  static bool contains(const Point& point) { return point.norm() > 1 && point.norm() < 5; }
  static double measure() { return 24 * pi; }
  static Point from_unit_cube(const Point& unit) {
    return std::sqrt(1 + 24 * unit.x()) * detail::direction(2 * pi * unit.y());
  }
};

}  // namespace

TEST_CASE("a line takes the time that theory gives, however it is cut") {
  const Scene3 open{hangar()};
  const Position from{1, 1, 1}, to{7, 9, 1};
  for (const int pieces : {1, 3, 1000}) {
    std::vector<Position> states;
    for (int piece = 0; piece <= pieces; ++piece) states.emplace_back(from + (to - from) * piece / pieces);
    const Path line = connect_all(Straight{}, states);
    CHECK(time_scale(drone_in(open), line, {.max_speed = 2, .max_total_acceleration = 4}).back().t ==
          about(5.5, 0.021));
    CHECK(time_scale(drone_in(open), line, {.max_velocity = {2}, .max_acceleration = {1, 8, 1}}).back().t ==
          about(5.5, 0.021));
    CHECK(time_scale(drone_in(open), line, {.max_speed = 99, .max_acceleration = {2}}).back().t == about(4, 0.021));
  }
}

TEST_CASE("a circle is flown at the speed that its curvature allows, as lines or as a spline") {
  const Scene3 open{hangar()};
  std::vector<Position> states;
  for (int step = 0; step <= 2000; ++step)
    states.emplace_back(5 + 4 * std::cos(step * pi / 200), 5 + 4 * std::sin(step * pi / 200), 1);
  // Five laps at 4 m/s, with v²/r = 4. Reaching that speed and losing it cost about half a second each.
  const DomainTimingOptions options{.max_speed = 9, .max_total_acceleration = 4};
  for (const auto& samples : {time_scale(drone_in(open), connect_all(Straight{}, states), options),
                              time_scale(drone_in(open), fit_spline(states, {.alpha = 0}), options)}) {
    require_rates(samples, options);
    CHECK(samples.back().t == about(10 * pi + 1.05, 0.3));
  }
}

TEST_CASE("a drone's spline and trajectories keep their limits and touch nothing", "[soak]") {
  const unsigned cases = case_count("WEND_DRONES", 12);
  unsigned planned = 0, smoothed = 0;
  for (unsigned seed = 0; seed < cases; ++seed) {
    CAPTURE(seed);
    Random random{seed};
    const double side = random.uniform(0.3, 1), radius = random.uniform(0, 0.3);
    std::vector<Position> centres(200);
    for (Position& centre : centres)
      centre = random.in_unit_cube<3>().cwiseProduct(Position{7, 10, 4}) + Position{1.5, 0, 0};
    const Scene3 scene = Scene3{hangar()}.add(PointCloud::voxels(centres, side));
    const auto is_clear = [&](const Position& place) {
      return hangar().grown(1e-12).contains(place) && std::ranges::all_of(centres, [&](const Position& centre) {
               return ((place - centre).cwiseAbs().array() - side / 2).cwiseMax(0.0).matrix().norm() > radius;
             });
    };
    const auto drone = drone_in(scene, radius);
    const Position start{0, random.uniform(0, 10), 0}, goal{10, random.uniform(0, 10), seed % 2 == 0 ? 0.0 : 4.0};
    const auto plan = rrt_connect(drone, start, goal, {.seed = seed, .budget = {.iterations = 5000}});
    if (!plan) continue;
    ++planned;
    const Path path = shortcut(drone, plan.path, {.cut_corners = seed % 3 == 0});
    DomainTimingOptions options{
        .dt = seed % 4 == 0 ? 0.2 : 0.02, .max_speed = random.uniform(1, 5), .max_acceleration = {2, 3, 1}};
    if (seed % 5 < 2) options = {.dt = options.dt, .max_total_acceleration = 3, .max_velocity = {2}};

    std::vector<SampledTrajectory<3>> trajectories{time_scale(drone, path, options)};
    if (const auto spline = smooth(drone, path)) {
      ++smoothed;
      REQUIRE(std::ranges::all_of(sample(spline.path, spline.path.duration() / 2000), is_clear,
                                  &TrajectorySample<3>::position));
      trajectories.push_back(time_scale(drone, spline.path, options));
    }
    for (const SampledTrajectory<3>& samples : trajectories) {
      require_rates(samples, options);
      REQUIRE((samples.front().position == start && samples.back().position == goal));
      std::vector<Position> positions;
      for (const TrajectorySample<3>& one : samples) positions.push_back(one.position);
      REQUIRE(std::ranges::all_of(positions, [](const Position& place) { return hangar().contains(place); }));
      REQUIRE(std::ranges::all_of(connect_all(Straight{}, positions).states(0.005), is_clear));
    }
  }
  CAPTURE(planned, smoothed);
  CHECK(planned >= cases * 9 / 10);
  CHECK(smoothed >= planned * 9 / 10);
}

TEST_CASE("any checker and any space prove a spline and a trajectory") {
  const Path corner = connect_all(Straight{}, std::vector<Point>{{-3, 1.01}, {1.01, 1.01}, {1.01, -3}});
  const Box box{{-5, -5}, {5, 5}};
  const Scene post = Scene{box}.add(Circle{{0, 0}, 1}), open{box};
  const auto check = [&](const auto& domain) {
    const auto spline = smooth(domain, corner, {.spline = {.alpha = 50}});
    REQUIRE(spline);
    CHECK(spline.cost < corner.length() - 0.02);
    for (const TrajectoryState& state : sample(spline.path, 0.02)) REQUIRE(std::hypot(state.x, state.y) > 1);
    const SampledTrajectory<2> samples = time_scale(domain, corner, {.max_speed = 1, .max_total_acceleration = 1});
    CHECK(samples.back().t < 9.5);  // With a stop it would take 10 s.
    for (const TrajectorySample<2>& one : samples) REQUIRE(one.position.norm() > 1);
  };
  check(Domain{Euclidean{box}, Straight{}, PointChecker{post}});
  check(Domain{Euclidean{box}, Straight{}, SampledChecker{[](const Point& point) { return point.norm() > 1; }, 1e-3}});
  check(Domain{Ring{}, Straight{}, PointChecker{open}});
}

TEST_CASE("timing in a domain refuses bad limits and what is not free") {
  const Scene3 scene = Scene3{hangar()}.add(Sphere{{5, 5, 1}, 1});
  const auto drone = drone_in(scene);
  const std::vector<Position> through{{1, 5, 1}, {9, 5, 1}};
  const Path line = connect_all(Straight{}, std::vector<Position>{{1, 1, 1}, {9, 1, 1}});
  const DomainTimingOptions fine{.max_speed = 1, .max_total_acceleration = 1};
  CHECK_ERROR("give max_speed or max_velocity", time_scale(drone, line, {}));
  CHECK_ERROR("give max_total_acceleration or", time_scale(drone, line, {.max_speed = 1}));
  CHECK_ERROR("max_speed is 0", time_scale(drone, line, {.max_speed = 0, .max_total_acceleration = 1}));
  CHECK_ERROR("max_acceleration is -1", time_scale(drone, line, {.max_speed = 1, .max_acceleration = {-1}}));
  CHECK_ERROR("max_velocity is 2, but", time_scale(drone, line, {.max_total_acceleration = 1, .max_velocity = {1, 1}}));
  CHECK_ERROR("path is not free", time_scale(drone, connect_all(Straight{}, through), fine));
  CHECK_ERROR("spline is not free", time_scale(drone, fit_spline(through), fine));
  CHECK_ERROR("only for a Spline", smooth(drone, line, {.spline = {.start_heading = 0}}));
  CHECK(smooth(drone, connect_all(Straight{}, through)).status == Status::no_path);
  CHECK(time_scale(drone, line.slice(0, 0), fine).size() == 1);
  CHECK(time_scale(drone, smooth(drone, line.slice(0, 0)).path, fine).size() == 1);

  const auto there_and_back =
      time_scale(drone, connect_all(Straight{}, std::vector<Position>{{1, 1, 1}, {3, 1, 1}, {1, 1, 1}}), fine);
  require_rates(there_and_back, fine);
}
