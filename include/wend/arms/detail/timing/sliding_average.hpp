#pragma once

#include <algorithm>
#include <cstddef>
#include <set>
#include <span>
#include <vector>

#include "wend/arms/detail/timing/joint_rates.hpp"
#include "wend/arms/joint_trajectory.hpp"

namespace wend::detail {

/// A trajectory that keeps limits on velocity and acceleration, and the filter that limits its jerk.
///
/// The filter averages the samples over a sliding window, and takes the averages for the control points of a uniform
/// cubic B-spline. Each derivative of that is an average of the samples' differences, so the limits still hold at all
/// times. A jump of the acceleration is spread over the window, and the trajectory takes the window and one step
/// longer.
struct RawTrajectory {
  JointTrajectory samples;  ///< Their positions count, and their velocities for shortcuts.
  std::size_t window = 1;   ///< In steps.
  std::size_t history = 0;  ///< How many samples lie before the time 0, for a start that is moving.

  /// How many steps a sample has an effect for.
  [[nodiscard]] std::size_t lag() const { return window + 1; }

  /// Repeats the last sample, so that the filtered trajectory comes to rest there too.
  void wait() { samples.insert(samples.end(), lag(), JointSample{samples.back()}); }

  void append_after_stop(const JointTrajectory& more) {
    wait();
    samples.insert(samples.end(), more.begin(), more.end());
  }

  [[nodiscard]] JointTrajectory filtered(double dt) const {
    if (samples.size() == 1) return samples;
    const auto position = [&](std::size_t index, std::size_t back) -> const VectorX& {
      return samples[min_of(index - min_of(back, index), samples.size() - 1)].position;
    };
    JointTrajectory result;
    result.reserve(samples.size() + lag() - history);
    VectorX average = samples[0].position;
    VectorX last_change = 0 * average;
    for (std::size_t index = 0; index < samples.size() + lag(); ++index) {
      const VectorX change = (position(index, 0) - position(index, window)) / static_cast<double>(window);
      if (index >= history)
        result.push_back({static_cast<double>(result.size()) * dt, average + (change - last_change) / 6,
                          (change + last_change) / (2 * dt), (change - last_change) / (dt * dt)});
      average += change;
      last_change = change;
    }
    result.back().position = samples.back().position;
    return result;
  }
};

[[nodiscard]] inline bool keeps_jerk(std::span<const JointSample> samples, const JointRates& rates) {
  constexpr double rounding = 1e-7;  // As a share of the limit.
  const VectorX most = (1 + rounding) * rates.dt * rates.jerk;
  const auto breaks = [&](const JointSample& a, const JointSample& b) {
    return ((b.acceleration - a.acceleration).array().abs() > most.array()).any();
  };
  return std::adjacent_find(samples.begin(), samples.end(), breaks) == samples.end();
}

/// A path that is timed and filtered, with the blends that each step depends on.
struct FilteredPath {
  RawTrajectory raw;
  JointTrajectory samples;
  std::vector<Sources> steps;

  /// It tries the least window first. The whole one is needed only where an acceleration reverses at once.
  FilteredPath(const BlendedPath<Eigen::Dynamic>& path, const JointRates& rates, std::size_t least_window,
               std::size_t window) {
    const std::vector<CurvePiece<Eigen::Dynamic>> pieces = path.pieces();
    const TimedPieces<Eigen::Dynamic> timed{pieces, path.from(), path.to(),
                                            rates.reached_in(static_cast<double>(window) / 2).rules()};
    filter(timed, least_window, rates.dt);
    if (!keeps_jerk(samples, rates)) filter(timed, window, rates.dt);
  }

  template <ChordTest<Eigen::Dynamic> IsFree>
  [[nodiscard]] std::set<std::size_t> unproved(const IsFree& is_free) const {
    return StepProof<Eigen::Dynamic>{samples}.unproved(steps, is_free);
  }

 private:
  void filter(const TimedPieces<Eigen::Dynamic>& timed, std::size_t window, double dt) {
    raw = {{}, window};
    steps.clear();
    for (std::size_t index = 0; index < timed.samples().size(); ++index) {
      if (index > 1 && raw.samples.back().velocity.isZero(0)) raw.wait();
      raw.samples.push_back(timed.samples()[index]);
      steps.resize(raw.samples.size() + raw.lag());
      const auto [first, last] = timed.steps()[index];
      for (std::size_t step = raw.samples.size() - 1; first > 0 && step < steps.size(); ++step)
        steps[step] = {steps[step].first > 0 ? steps[step].first : first, last};
    }
    samples = raw.filtered(dt);
    steps.resize(samples.size());
  }
};

}  // namespace wend::detail
