// The length of a car's curve, beside OMPL; and that of a smooth one beside the plain.
#include <ompl/base/ScopedState.h>
#include <ompl/base/spaces/DubinsStateSpace.h>
#include <ompl/base/spaces/ReedsSheppStateSpace.h>

#include "duel.hpp"

namespace bench {
namespace {

constexpr std::size_t pairs = 2000;

/// Each run is 2,000 new pairs of poses within ±5 turning radii, so that no branch is learned.
std::vector<wend::Pose> poses_of(unsigned seed) {
  wend::Random random{seed};
  std::vector<wend::Pose> poses(pairs + 1);
  for (wend::Pose& pose : poses)
    pose = {random.uniform(-5, 5), random.uniform(-5, 5), random.uniform(-wend::pi, wend::pi)};
  return poses;
}

/// It adds the lengths of each run to that run's sum.
template <wend::Steering<wend::Pose> Steering>
Side summing(const Steering& steering, std::vector<double>& sums) {
  return [steering, &sums](unsigned seed) {
    const std::vector<wend::Pose> poses = poses_of(seed);
    return seconds_of([&] {
             for (std::size_t pair = 0; pair < pairs; ++pair)
               sums[seed] += steering.distance(poses[pair], poses[pair + 1]);
           }) /
           pairs;
  };
}

template <wend::Steering<wend::Pose> Smooth, wend::Steering<wend::Pose> Plain>
void beside_plain(Counters& counters, double sharpness) {
  std::vector<double> smooth(101);
  std::vector<double> plain(101);
  Duel{101, summing(Smooth{1, sharpness}, smooth), summing(Plain{1}, plain)}.report(counters, 0.25);
  verify(smooth[0] > plain[0], "smooth curves are shorter than the shortest");
  counters["longer"] = smooth[0] / plain[0];
}

template <wend::Steering<wend::Pose> Steering>
void distances(Counters& counters, const Steering& steering,
               const std::shared_ptr<ompl::base::SE2StateSpace>& peer_space, double target) {
  std::vector<double> sums(101);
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
  Duel{101, summing(steering, sums), peer}.report(counters, target);
}

}  // namespace

void add_curves() {
  add("Dubins distance", [](Counters& counters) {
    distances(counters, wend::Dubins{1}, std::make_shared<ompl::base::DubinsStateSpace>(1), 5);
  });
  add("Reeds-Shepp distance", [](Counters& counters) {
    distances(counters, wend::ReedsShepp{1}, std::make_shared<ompl::base::ReedsSheppStateSpace>(1), 10);
  });
  for (const int sharpness : {1, 4}) {
    const std::string wheel = ", sharpness " + std::to_string(sharpness);
    add("Smooth: Dubins" + wheel,
        [=](Counters& counters) { beside_plain<wend::SmoothDubins, wend::Dubins>(counters, sharpness); });
    add("Smooth: Reeds-Shepp" + wheel,
        [=](Counters& counters) { beside_plain<wend::SmoothReedsShepp, wend::ReedsShepp>(counters, sharpness); });
  }
}

}  // namespace bench
