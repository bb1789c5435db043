#include <iostream>

#include "support/test.hpp"
#include "support/worlds.hpp"

namespace {

/// The radius of the largest empty disc among 256 samples of the square [-5, 5]², to a twentieth.
template <typename S>
double dispersion(S sampler, unsigned seed) {
  const Scene scene = worlds::walled({});
  Random random{seed};
  std::vector<Point> samples(256);
  for (Point& sample : samples) sample = sampler.next(worlds::point_robot(scene), random).value();
  double widest = 0;
  for (int probe = 0; probe < 101 * 101; ++probe) {
    const int row = probe / 101;
    const Point place{probe % 101 / 10.0 - 5, row / 10.0 - 5};
    double nearest = infinity;
    for (const Point& sample : samples) nearest = std::min(nearest, (sample - place).squaredNorm());
    widest = std::max(widest, nearest);
  }
  return std::sqrt(widest);
}

using EverySampler = MixtureSampler<UniformSampler, NearObstacleSampler, BridgeSampler, LearnedSampler<Point>>;

}  // namespace

TEST_CASE("van der Corput sequences have their known values") {
  const std::vector<double> sixteenths{0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15};
  for (std::size_t index = 0; index < 16; ++index) CHECK(16 * van_der_corput(index) == sixteenths[index]);
  CHECK(van_der_corput(1234, 10) == about(0.4321, 1e-15));
  CHECK(van_der_corput(1234, 2) == 1.0 / 4 + 1.0 / 32 + 1.0 / 128 + 1.0 / 256 + 1.0 / 2048);
  CHECK(van_der_corput(1234, 3) == about(1.0 / 3 + 2.0 / 27 + 2.0 / 729 + 1.0 / 2187, 1e-15));
  CHECK(van_der_corput(1234, 16) == 2.0 / 16 + 13.0 / 256 + 4.0 / 4096);
}

TEST_CASE("Halton and lattice samples leave smaller holes than uniform ones") {
  std::vector<double> uniform;
  for (unsigned seed = 0; seed < 21; ++seed) uniform.push_back(dispersion(UniformSampler{}, seed));
  std::sort(uniform.begin(), uniform.end());
  const double halton = dispersion(HaltonSampler{}, 0), lattice = dispersion(LatticeSampler{}, 0);
  std::cout << "dispersion: uniform " << uniform[10] << ", Halton " << halton << ", lattice " << lattice << '\n';
  CHECK(halton < 0.85 * uniform[10]);
  CHECK(lattice < 0.85 * uniform[10]);
}

TEST_CASE("samplers that seek tight spots find a narrow passage more often", "[slow]") {
  const Scene scene = worlds::passage(0.02);
  const auto domain = worlds::point_robot(scene);
  LearnedSampler<Point> learned;
  const auto earlier =
      prm(domain.with_sampler(EverySampler{{1, {}}, {0, NearObstacleSampler{}}, {1, BridgeSampler{}}, {0, learned}}),
          {4, -4}, {-4, 4});
  REQUIRE(earlier);
  learned.learn(domain, earlier.path);

  const auto successes = [&](double near, double bridge, double taught) {
    const auto mixed = domain.with_sampler(
        EverySampler{{1, {}}, {near, NearObstacleSampler{}}, {bridge, BridgeSampler{}}, {taught, learned}});
    int solved = 0;
    for (unsigned seed = 0; seed < 100; ++seed)
      solved += prm(mixed, {-4, -4}, {4, 4}, {.seed = seed, .budget = {.iterations = 1000}}) ? 1 : 0;
    return solved;
  };
  const int uniform = successes(0, 0, 0), near = successes(1, 0, 0), bridge = successes(0, 1, 0),
            taught = successes(0, 0, 1);
  std::cout << "solved of 100: uniform " << uniform << ", near-obstacle " << near << ", bridge " << bridge
            << ", learned " << taught << '\n';
  CHECK(near > uniform + 5);
  CHECK(bridge > uniform + 50);
  CHECK(taught > uniform + 50);
}

TEST_CASE("every sampler stays in its space and repeats from a copy") {
  const Scene scene = worlds::maze();
  const Domain car{SE2{scene.bounds()}, ReedsShepp{0.5}, PointChecker{scene}};
  const auto check = [&](const auto& original) {
    std::array copies{original, original};
    auto& [sampler, twin] = copies;
    Random random{1}, same{1};
    int given = 0;
    for (int draw = 0; draw < 200; ++draw) {
      const std::optional<Pose> state = sampler.next(car, random);
      REQUIRE((state == twin.next(car, same)));
      given += state && car.space.contains(*state) ? 1 : 0;
    }
    CHECK(given == 200);
  };
  check(UniformSampler{});
  check(LatticeSampler{});
  check(HaltonSampler{{5, 7}});
  check(NearObstacleSampler{});
  check(BridgeSampler{});
  check(LearnedSampler<Pose>{});
  check(MixtureSampler{Weighted{1, HaltonSampler{}}, Weighted{3, UniformSampler{}}});
}

TEST_CASE("a sampler that finds nothing ends with the budget") {
  const Scene scene = worlds::with_boxes({{0, 0}, {1000, 1000}}, {});
  const auto domain = worlds::point_robot(scene).with_sampler(BridgeSampler{});
  CHECK(rrt_connect(domain, {1, 1}, {999, 999}, {.budget = {.iterations = 100}}).status == Status::budget_exhausted);
}

TEST_CASE("bad sampling options are named") {
  CHECK_ERROR("base is 1", HaltonSampler{{1}});
  CHECK_ERROR("coprime", HaltonSampler{{2, 4}});
  CHECK_ERROR("the mixture is empty", MixtureSampler<>{});
  CHECK_ERROR("the mixture is empty", MixtureSampler{Weighted{0, UniformSampler{}}});
  CHECK_ERROR("k is 0", Neighborhood::nearest(0));
}
