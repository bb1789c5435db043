#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "wend/arms/detail/planning/margin_checker.hpp"
#include "wend/arms/detail/timing/ramp.hpp"
#include "wend/arms/detail/timing/sliding_average.hpp"

namespace wend::detail {

/// The test of chords for an arm's `StepProof`.
struct ArmChordTest {
  const MarginChecker& checker;

  [[nodiscard]] bool operator()(const ArmMotion& chord, const VectorX& deviation, bool) const {
    return checker.is_free(chord, &deviation);
  }
};

/// Replaces parts of a trajectory by quicker ramps between their moving ends (Hauser and Ng-Thow-Hing, 2010). A
/// shortcut is kept only if the filtered trajectory is proved free, and keeps its limit on jerk.
class TrajectoryShortener {
 public:
  /// The trajectory must be free once it is filtered. All the arguments must outlive it.
  TrajectoryShortener(RawTrajectory& raw, const JointRates& rates, const JointSpace& limits,
                      const MarginChecker& checker)
      : raw_{raw}, rates_{rates}, limits_{limits}, checker_{checker} {}

  /// Tries random shortcuts. The last `kept` samples stay as they are.
  void shorten(int attempts, std::size_t kept = 0) {
    constexpr double overhang = 0.15;  // The share of the draws that falls on each end, where most is to be gained.
    Random random{0};
    const auto last = [&] { return raw_.samples.size() - 1 - kept; };
    const auto draw = [&] {
      const double share = std::clamp(random.uniform(-overhang, 1 + overhang), 0.0, 1.0);
      return raw_.history + static_cast<std::size_t>(share * static_cast<double>(last() - raw_.history));
    };
    if (cut(raw_.history, last()) && kept == 0) return;
    for (int attempt = 0; attempt < attempts; ++attempt) {
      const std::size_t a = draw();
      const std::size_t b = draw();
      cut(min_of(a, b), max_of(a, b));
    }
  }

 private:
  using Ramps = std::array<Ramp, limits::dimensions>;

  /// With the whole acceleration, a ramp that reverses it at once may break the limit on jerk. Then it gets half.
  bool cut(std::size_t first, std::size_t last) {
    const auto window = static_cast<double>(raw_.window);
    for (const double steps : {window, window / 2}) {
      const JointTrajectory patch =
          quickest_between(raw_.samples[first], raw_.samples[last], last - first, rates_.reached_in(steps));
      if (patch.empty() || !seems_free(patch)) return false;
      RawTrajectory shorter{{}, raw_.window, raw_.history};
      const auto at = [&](std::size_t index) { return raw_.samples.begin() + static_cast<std::ptrdiff_t>(index); };
      shorter.samples.reserve(raw_.samples.size());
      shorter.samples.assign(at(0), at(first));
      shorter.samples.insert(shorter.samples.end(), patch.begin(), patch.end());
      shorter.samples.insert(shorter.samples.end(), at(last), raw_.samples.end());

      const JointTrajectory filtered = shorter.filtered(rates_.dt);
      const std::size_t begin = first - raw_.history;
      const std::size_t end = begin + patch.size() + raw_.lag();
      if (!keeps_jerk(std::span{filtered}.subspan(begin, end + 1 - begin), rates_)) continue;
      if (!StepProof<Eigen::Dynamic>{filtered}.proves(begin, end, ArmChordTest{checker_})) return false;
      raw_ = std::move(shorter);
      return true;
    }
    return false;
  }

  /// The samples from one state until just before another, if that takes fewer steps than `too_many`.
  [[nodiscard]] static JointTrajectory quickest_between(const JointSample& from, const JointSample& to,
                                                        std::size_t too_many, const JointRates& rates) {
    const VectorX distance = to.position - from.position;
    const double least_time =
        max_of(distance.cwiseAbs().cwiseQuotient(rates.velocity).maxCoeff(),
               (to.velocity - from.velocity).cwiseAbs().cwiseQuotient(rates.acceleration).maxCoeff());
    for (auto steps = max_of<std::size_t>(static_cast<std::size_t>(least_time / rates.dt), 1); steps < too_many;
         ++steps) {
      Ramps ramps;
      const auto fits = [&](int joint) {
        const std::optional<Ramp> ramp =
            Ramp::between(distance[joint], from.velocity[joint], to.velocity[joint],
                          static_cast<double>(steps) * rates.dt, rates.velocity[joint], rates.acceleration[joint]);
        if (ramp) ramps[static_cast<std::size_t>(joint)] = *ramp;
        return ramp.has_value();
      };
      int joint = 0;
      while (joint < distance.size() && fits(joint)) ++joint;
      if (joint == distance.size()) return sampled(from, ramps, steps, rates.dt);
    }
    return {};
  }

  [[nodiscard]] static JointTrajectory sampled(const JointSample& from, const Ramps& ramps, std::size_t steps,
                                               double dt) {
    JointTrajectory samples(steps, from);
    for (std::size_t step = 1; step < steps; ++step) {
      for (int joint = 0; joint < from.position.size(); ++joint) {
        const auto [distance, velocity] = ramps[static_cast<std::size_t>(joint)].at(static_cast<double>(step) * dt);
        samples[step].position[joint] += distance;
        samples[step].velocity[joint] = velocity;
      }
    }
    return samples;
  }

  /// The samples must be within the limits, and then their averages are. A few states show most collisions.
  [[nodiscard]] bool seems_free(const JointTrajectory& patch) const {
    constexpr std::array eighths{4U, 2U, 6U, 1U, 7U, 3U, 5U};
    return std::all_of(patch.begin(), patch.end(),
                       [&](const JointSample& sample) { return limits_.contains(sample.position); }) &&
           std::all_of(eighths.begin(), eighths.end(), [&](unsigned eighth) {
             const VectorX& state = patch[patch.size() * eighth / 8].position;
             return checker_.is_free(ArmMotion{state, state});
           });
  }

  RawTrajectory& raw_;
  const JointRates& rates_;
  const JointSpace& limits_;
  const MarginChecker& checker_;
};

}  // namespace wend::detail
