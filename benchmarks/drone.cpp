// A drone among voxels, from a query to a timed trajectory, beside OMPL with FCL. And the time to build a cloud.
#include "../examples/scenes/building.hpp"
#include "fcl_peer.hpp"
#include "ompl_peer.hpp"

namespace bench {
namespace {

using Place = wend::Vector<3>;

void fly(Counters& counters) {
  constexpr double radius = 0.25;
  const Place start{1.5, 1.5, 1};
  const Place goal{18.5, 10.5, 1};
  const wend::PointCloud voxels = wend::PointCloud::voxels(building_voxels(), 0.1);
  const wend::Scene3 house = wend::Scene3{wend::Box3{{0, 0, 0}, {20, 12, 3}}}.add(voxels);
  const wend::Domain drone{wend::Euclidean{house.bounds()}, wend::Straight{},
                           wend::CertifiedChecker{wend::SphereBody{house, radius}}};
  const auto boxes = fcl_ball_test(voxels, radius, false);

  std::vector<double> our_lengths;
  const Side ours = [&](unsigned seed) {
    wend::SampledTrajectory<3> flight;
    const double seconds = seconds_of([&] {
      const auto plan = rrt_connect(drone, start, goal, {.seed = seed});
      const auto spline = smooth(drone, shortcut(drone, plan.path, {.cut_corners = true, .least_gain = 0.005}));
      if (spline) flight = time_scale(drone, spline.path, {.max_speed = 3, .max_total_acceleration = 4});
      our_lengths.push_back(spline.cost);
    });
    for (const wend::TrajectorySample<3>& sample : flight) verify(boxes({sample.position.data(), 3}), "the flight");
    return flight.empty() ? wend::infinity : seconds;
  };

  std::vector<double> peer_lengths;
  std::vector<Side> sides;
  for (const auto& is_free : {boxes, fcl_ball_test(voxels, radius, true)}) {
    const PeerProblem peer = peer_arm_problem({house.bounds().low, house.bounds().high}, start, goal, is_free);
    for (const double step : {0.6, 1.2, 2.5, 5.0}) {
      sides.emplace_back([&, peer, step](unsigned) {
        const PeerRun run = simplified(peer, solve(peer, peer_rrt_connect(step), 10));
        peer_lengths.push_back(run.length);
        return run.seconds;
      });
    }
  }
  const Side peer = quickest_of(sides, 21);
  peer_lengths.clear();
  Duel{101, ours, peer}.report(counters, 10);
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
  add("A drone among voxels", fly);
  add("Alone: building a cloud of 70,000 points", build_cloud);
}

}  // namespace bench
