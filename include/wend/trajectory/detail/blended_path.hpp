#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/trajectory/trajectory_sample.hpp"
#include "wend/core/detail/error.hpp"

namespace wend::detail {

/// Linear segments with parabolic blends, timed as quickly as the limits allow. Each segment has a trapezoidal velocity
/// profile, so the acceleration is piecewise constant.
class BlendedPath {
 public:
  /// A sample, and the first and last corners whose blends overlap the step before it. They are 0 if no blend does.
  struct Step {
    TrajectorySample<Eigen::Dynamic> sample;
    std::size_t first_corner = 0;
    std::size_t last_corner = 0;
  };

  /// Consecutive nodes must differ.
  BlendedPath(std::vector<VectorX> nodes, const VectorX& max_velocity, const VectorX& max_acceleration)
      : nodes_{std::move(nodes)}, max_acceleration_{max_acceleration}, blends_(nodes_.size()) {
    for (std::size_t node = 1; node < nodes_.size(); ++node) {
      const double length = (nodes_[node] - nodes_[node - 1]).norm();
      const VectorX direction = (nodes_[node] - nodes_[node - 1]) / length;
      legs_.push_back(
          {direction, length, most_along(direction, max_velocity), most_along(direction, max_acceleration)});
      if (node > 1) blends_[node - 1] = min_of(legs_[node - 2].length, length) / 2;
    }
  }

  /// Halves a corner's blend, or replaces it with a stop.
  void tighten(std::size_t corner) {
    constexpr double smallest_blend = 1e-3;  // In radians. A smaller blend is hardly quicker than a stop.
    blends_[corner] = blends_[corner] > smallest_blend ? blends_[corner] / 2 : 0;
  }

  /// Samples the trajectory. Each stop falls on a sample, so that no line between two samples cuts its corner.
  [[nodiscard]] std::vector<Step> sampled(double step) const {
    const VectorX rest = VectorX::Zero(nodes_[0].size());
    const std::vector<double> speeds = corner_speeds();
    std::vector<Step> steps{{{0, nodes_[0], rest, rest}}};
    std::vector<Phase> run;
    for (std::size_t leg = 0; leg < legs_.size(); ++leg) {
      add_leg(leg, speeds, run);
      if (blends_[leg + 1] > 0) continue;
      sample_run(std::exchange(run, {}), step, steps);
      steps.back().sample = {steps.back().sample.t, nodes_[leg + 1], rest, rest};
    }
    return steps;
  }

 private:
  struct Leg {
    VectorX direction;
    double length;
    double top_speed;
    double acceleration;
  };

  /// A period of constant acceleration.
  struct Phase {
    double duration;
    VectorX position;
    VectorX velocity;
    VectorX acceleration;
    std::size_t corner = 0;  ///< The corner that it blends, or 0.
  };

  /// The largest multiple of a vector that keeps within some limits.
  [[nodiscard]] static double most_along(const VectorX& vector, const VectorX& most) {
    return 1 / vector.cwiseAbs().cwiseQuotient(most).maxCoeff();
  }

  [[nodiscard]] double straight_length(std::size_t leg) const {
    return max_of(legs_[leg].length - blends_[leg] - blends_[leg + 1], 0.0);
  }

  /// The speed at which each blend is entered and left, by a forward and a backward pass.
  [[nodiscard]] std::vector<double> corner_speeds() const {
    std::vector<double> speeds(nodes_.size());
    const auto reached = [&](std::size_t leg, double speed) {
      return std::sqrt(speed * speed + 2 * legs_[leg].acceleration * straight_length(leg));
    };
    for (std::size_t corner = 1; corner < legs_.size(); ++corner) {
      if (blends_[corner] == 0) continue;
      const Leg& in = legs_[corner - 1];
      const Leg& out = legs_[corner];
      const double turning =
          std::sqrt(2 * blends_[corner] * most_along(out.direction - in.direction, max_acceleration_));
      speeds[corner] = min_of(turning, in.top_speed, out.top_speed, reached(corner - 1, speeds[corner - 1]));
    }
    for (std::size_t leg = legs_.size(); leg-- > 0;) speeds[leg] = min_of(speeds[leg], reached(leg, speeds[leg + 1]));
    return speeds;
  }

  /// Appends the phases of a segment: accelerating, cruising, braking, and the blend into the next segment.
  void add_leg(std::size_t index, const std::vector<double>& speeds, std::vector<Phase>& run) const {
    const auto& [direction, length, top_speed, acceleration] = legs_[index];
    const double first = speeds[index];
    const double last = speeds[index + 1];
    const double straight = straight_length(index);
    const double peak =
        max_of(min_of(std::sqrt(acceleration * straight + (first * first + last * last) / 2), top_speed), first, last);
    const double rising = (peak * peak - first * first) / (2 * acceleration);
    const double falling = (peak * peak - last * last) / (2 * acceleration);
    const VectorX begin = nodes_[index] + blends_[index] * direction;
    run.push_back({(peak - first) / acceleration, begin, first * direction, acceleration * direction});
    run.push_back(
        {max_of(straight - rising - falling, 0.0) / peak, begin + rising * direction, peak * direction, 0 * direction});
    run.push_back({(peak - last) / acceleration, begin + (straight - falling) * direction, peak * direction,
                   -acceleration * direction});
    if (blends_[index + 1] == 0) return;
    const double duration = 2 * blends_[index + 1] / last;
    run.push_back({duration, begin + straight * direction, last * direction,
                   last / duration * (legs_[index + 1].direction - direction), index + 1});
  }

  /// Samples the phases from one stop to the next, slowed just enough to take a whole number of steps.
  static void sample_run(const std::vector<Phase>& run, double step, std::vector<Step>& steps) {
    constexpr double most_samples = 1e6;  // It bounds the memory.
    double duration = 0;
    for (const Phase& phase : run) duration += phase.duration;
    const double count = max_of(std::ceil(duration / step), 1.0);
    require(static_cast<double>(steps.size()) + count <= most_samples, "time_scale: dt", step,
            "long enough to give at most 1,000,000 samples");
    const double pace = duration / (count * step);
    std::size_t index = 0;
    double began = 0;
    for (int done = 1; done <= count; ++done) {
      Step next;
      const double time = duration * done / count;
      for (;; began += run[index++].duration) {
        next.last_corner = max_of(next.last_corner, run[index].corner);
        if (next.first_corner == 0) next.first_corner = run[index].corner;
        if (time <= began + run[index].duration || index + 1 == run.size()) break;
      }
      const Phase& phase = run[index];
      const double t = time - began;
      next.sample = {static_cast<double>(steps.size()) * step,
                     phase.position + t * (phase.velocity + t / 2 * phase.acceleration),
                     pace * (phase.velocity + t * phase.acceleration), pace * pace * phase.acceleration};
      steps.push_back(std::move(next));
    }
  }

  std::vector<VectorX> nodes_;
  VectorX max_acceleration_;
  std::vector<Leg> legs_;
  std::vector<double> blends_;  ///< How far before and after each node its blend reaches.
};

}  // namespace wend::detail
