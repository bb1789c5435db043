// The length of a car's curve, beside OMPL.
#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>

#include "duel.hpp"

namespace bench {
namespace {

/// Each run is 2,000 new pairs of poses within ±5 turning radii, so that no branch is learned.
template <wend::Steering<wend::Pose> Steering>
void distances(Counters& counters, const Steering& steering,
               const std::shared_ptr<ompl::base::SE2StateSpace>& peer_space, double target) {
  constexpr std::size_t pairs = 2000;
  const auto poses_of = [](unsigned seed) {
    wend::Random random{seed};
    std::vector<wend::Pose> poses(pairs + 1);
    for (wend::Pose& pose : poses)
      pose = {random.uniform(-5, 5), random.uniform(-5, 5), random.uniform(-wend::pi, wend::pi)};
    return poses;
  };
  std::vector<double> sums(101);
  const Side ours = [&](unsigned seed) {
    const std::vector<wend::Pose> poses = poses_of(seed);
    return seconds_of([&] {
             for (std::size_t pair = 0; pair < pairs; ++pair)
               sums[seed] += steering.distance(poses[pair], poses[pair + 1]);
           }) /
           pairs;
  };
  const Side peer = [&](unsigned seed) {
    std::vector<ompl::base::ScopedState<>> states;
    states.reserve(pairs + 1);
    for (const wend::Pose& pose : poses_of(seed))
      states.emplace_back(peer_space) = std::vector{pose.x, pose.y, pose.heading};
    double sum = 0;
    const double seconds = seconds_of([&] {
      for (std::size_t pair = 0; pair < pairs; ++pair)
        sum += peer_space->distance(states[pair].get(), states[pair + 1].get());
    });
    verify(std::abs(sum - sums[seed]) < 1e-4, "the sum of the lengths differs from OMPL's");
    return seconds / pairs;
  };
  Duel{101, ours, peer}.report(counters, target);
}

}  // namespace

void add_curves() {
  add("Dubins distance", [](Counters& counters) {
    distances(counters, wend::Dubins{1}, std::make_shared<ompl::base::DubinsStateSpace>(1), 4);
  });
  add("Reeds-Shepp distance", [](Counters& counters) {
    distances(counters, wend::ReedsShepp{1}, std::make_shared<ompl::base::ReedsSheppStateSpace>(1), 10);
  });
}

}  // namespace bench
