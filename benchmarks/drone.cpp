// A drone among voxels, from a query to a timed trajectory, beside OMPL with FCL. And the time to build a cloud.
#include "../examples/scenes/building.hpp"
#include "fcl_peer.hpp"
#include "ompl_peer.hpp"

namespace bench {
namespace {

using Place = wend::Vector<3>;

/// With `noise`, each voxel is moved by up to so many metres on each axis. They then lie on no grid, and cannot be
/// merged.
void fly(Counters& counters, double noise) {
  constexpr double radius = 0.25;
  const Place start{1.5, 1.5, 1};
  const Place goal{18.5, 10.5, 1};
  wend::Random random{0};
  std::vector<Place> centres = building_voxels();
  for (Place& centre : centres) centre += noise * (2 * random.in_unit_cube<3>() - Place::Ones());
  const wend::PointCloud voxels = wend::PointCloud::voxels(centres, 0.1);
  const wend::Scene3 house = wend::Scene3{wend::Box3{{0, 0, 0}, {20, 12, 3}}}.add(voxels);
  const wend::Domain drone{wend::Euclidean{house.bounds()}, wend::Straight{},
                           wend::CertifiedChecker{wend::SphereBody{house, radius}}};
  const auto boxes = fcl_ball_test(voxels, radius, false);

  const std::vector steps{1.2, 2.5, 5.0, 10.0};
  std::vector<double> our_lengths;
  const Side ours = with_best_step(steps, 101, [&](double step) -> Side {
    return [&, step](unsigned seed) {
      wend::SampledTrajectory<3> flight;
      const double seconds = seconds_of([&] {
        const auto plan = rrt_connect(drone, start, goal, {.step = step, .seed = seed, .balanced = true});
        const auto spline = smooth(drone, shortcut(drone, plan.path, {.cut_corners = true, .least_gain = 0.01}));
        if (spline) flight = time_scale(drone, spline.path, {.max_speed = 3, .max_total_acceleration = 4});
        our_lengths.push_back(spline.cost);
      });
      for (const wend::TrajectorySample<3>& sample : flight) verify(boxes({sample.position.data(), 3}), "the flight");
      return flight.empty() ? wend::infinity : seconds;
    };
  });

  std::vector<double> peer_lengths;
  const auto peer_with = [&](const std::function<bool(std::span<const double>)>& is_free) {
    const PeerProblem problem = peer_arm_problem({house.bounds().low, house.bounds().high}, start, goal, is_free);
    return with_best_step(steps, 51, [&](double step) -> Side {
      return [&, problem, step](unsigned) {
        const PeerRun run = simplified(problem, solve(problem, peer_rrt_connect(step), 10));
        peer_lengths.push_back(run.length);
        return run.seconds;
      };
    });
  };
  const Side peer = noise > 0 ? peer_with(boxes)
                              : quickest_of({peer_with(boxes), peer_with(fcl_ball_test(voxels, radius, true))}, 51);
  our_lengths.clear();
  peer_lengths.clear();
  Duel{301, ours, peer}.report(counters, 10);
  counters.insert({{"ours_length", median(our_lengths)}, {"peer_length", median(peer_lengths)}});
}

/// The points lie on a few surfaces and are in no order.
void build_cloud(Counters& counters) {
  wend::Random random{0};
  std::vector<Place> points(70'000);
  for (Place& point : points) {
    point = random.in_unit_cube<3>();
    point[random.integer(0, 2)] = 0.3 * random.integer(0, 2) + 0.002 * random.normal();
  }
  std::vector<double> times(51);
  for (double& time : times)
    time = seconds_of([&] { benchmark::DoNotOptimize(wend::Scene3{}.add(wend::PointCloud{points, 0.005})); });
  counters = {{"seconds", median(times)}, {"calibrated_seconds", median(times) / calibration()}};
}

}  // namespace

void add_drone() {
  add("A drone among voxels", [](Counters& counters) { fly(counters, 0); });
  add("A drone among voxels off the grid", [](Counters& counters) { fly(counters, 0.01); });
  add("Alone: building a cloud of 70,000 points", build_cloud);
}

}  // namespace bench
