// Every sampling planner, with every sampler and in spaces of any size.
#include "support/trial.hpp"
#include "support/worlds.hpp"

namespace {

/// The start is in a bay that opens to the left, and the goal in one that opens to the right.
Scene bays(const Box& bounds) {
  return worlds::with_boxes(bounds, {{{4.8, 2}, {5.2, 8}}, {{2, 2}, {8, 2.4}}, {{2, 7.6}, {8, 8}}});
}

}  // namespace

TEST_CASE("every sampler serves every planner") {
  const Scene scene = bays({{0, 0}, {10, 10}});
  const auto plain = any_point_robot(scene);
  const auto check = [&](auto sampler) {
    const auto domain =
        plain.with_sampler(AnySampler{[=](Random& random) mutable { return sampler.next(plain, random); }});
    for (const Planner planner : sampling_planners) {
      CAPTURE(static_cast<int>(planner));
      require_sound(run_planner(planner, domain, {4, 5}, {6, 5}, 0, {.iterations = 5000, .good_enough = 1e9}), {4, 5},
                    {6, 5}, [&](const auto& path) { return !oracle::collides(scene, {}, path, 0.02); });
    }
  };
  LearnedSampler<Point> learned;
  learned.learn(plain, rrt_connect(plain, {4, 5}, {6, 5}).path);
  check(HaltonSampler{});
  check(LatticeSampler{});
  check(NearObstacleSampler{0.1});
  check(MixtureSampler{Weighted{1, BridgeSampler{}}, Weighted{1, HaltonSampler{}}});
  check(MixtureSampler{Weighted{1, learned}, Weighted{1, LatticeSampler{}}});
}

TEST_CASE("empty space far away keeps no sampling planner from a path") {
  const Scene scene = bays({{-1e5, -3e4}, {2e5, 1e5}}).add(Segment{{0, 0}, {10, 0}}).add(Segment{{0, 0}, {0, 10}});
  const auto domain = any_domain(Euclidean{scene.bounds()}, Straight{}, DiscChecker{scene, 0.5});
  for (const Planner planner : sampling_planners) {
    CAPTURE(static_cast<int>(planner));
    CHECK(run_planner(planner, domain, {4, 5}, {6, 5}, 0, {.iterations = 5000, .good_enough = 40}).cost < 100);
  }
  const auto mixed = domain.with_sampler(MixtureSampler{Weighted{1, HaltonSampler{}}, Weighted{1, BridgeSampler{}}});
  CHECK(rrt_connect(mixed, {4, 5}, {6, 5}, {.budget = {.iterations = 5000}}).cost < 100);
}
