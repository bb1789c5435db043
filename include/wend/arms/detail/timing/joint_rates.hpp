#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <vector>

#include "wend/arms/arm_timing_options.hpp"
#include "wend/arms/detail/arm_model.hpp"
#include "wend/trajectory/detail/proved_timing.hpp"

namespace wend::detail {

/// The limits of each planned joint, and the time step.
struct JointRates {
  VectorX velocity;
  VectorX acceleration;
  VectorX jerk;
  double dt;

  [[nodiscard]] TimingRules<Eigen::Dynamic> rules() const { return {{velocity}, {acceleration}, dt}; }

  /// The number of steps in which each joint can change its acceleration by so much.
  [[nodiscard]] std::size_t steps_for(const VectorX& change) const {
    constexpr double most_steps = 1e5;
    constexpr double rounding = 1e-9;
    double steps = 1;
    for (int joint = 0; joint < change.size(); ++joint) {
      if (jerk[joint] < infinity) steps = max_of(steps, std::ceil(change[joint] / (jerk[joint] * dt) - rounding));
    }
    require(steps <= most_steps, "time_scale: dt", dt,
            "long enough for the limit on jerk to reverse the acceleration in 100,000 steps");
    return static_cast<std::size_t>(steps);
  }

  /// The most acceleration that a joint can use on a move of some length, since its jerk is limited.
  [[nodiscard]] VectorX useful_acceleration(const VectorX& travel) const {
    VectorX useful = VectorX::Zero(travel.size());
    for (int joint = 0; joint < travel.size(); ++joint) {
      if (travel[joint] > 0)
        useful[joint] = min_of(acceleration[joint], std::sqrt(velocity[joint] * jerk[joint]),
                               std::cbrt(square(jerk[joint]) * travel[joint] / 2));
    }
    return useful;
  }

  /// With no more acceleration than the limit on jerk builds up in so many steps.
  [[nodiscard]] JointRates reached_in(double steps) const {
    return {velocity, acceleration.cwiseMin(steps * dt * jerk), jerk, dt};
  }
};

/// One kind of limit for each planned joint, tightened so that its mimics keep within theirs. It is infinite for a
/// joint that has no limit.
[[nodiscard]] inline VectorX rate_limits(const ArmModel& model, double Joint::* own, const std::string& name,
                                         const std::vector<double>& given) {
  constexpr double greatest_rate = 1e9;  // Its square must be far from overflowing.
  const std::vector<std::size_t> planned = model.planned();
  VectorX most = limit_on_each<Eigen::Dynamic>("max_" + name, given, std::ssize(planned), "planned joint");
  for (int index = 0; index < most.size(); ++index)
    most[index] = min_of(most[index], model.joints[planned[static_cast<std::size_t>(index)]].*own);
  const std::vector<JointDrive> drives = model.drives();
  for (std::size_t joint = 0; joint < drives.size(); ++joint) {
    const auto& [variable, multiplier, offset] = drives[joint];
    // A mimic's speed or acceleration says nothing of its leader's motor, so it cannot stand in for a missing limit.
    const bool is_limited = variable >= 0 && (most[variable] < infinity ||
                                              (own == &Joint::max_jerk && model.joints[joint].max_jerk < infinity));
    if (is_limited)
      most[variable] = min_of(most[variable], model.joints[joint].*own / std::abs(multiplier), greatest_rate);
  }
  return most;
}

/// Throws if a joint with a positive `travel` lacks a limit on velocity or acceleration.
inline void require_limits(const ArmModel& model, const VectorX& travel, const JointRates& rates) {
  const std::vector<std::size_t> planned = model.planned();
  std::string missing;
  const auto note_missing = [&](const VectorX& limits, const std::string& name, const std::string& flag) {
    std::vector<std::string> joints;
    for (int variable = 0; variable < limits.size(); ++variable) {
      if (travel[variable] > 0 && limits[variable] == infinity)
        joints.push_back(quoted_name(model.joints[planned[static_cast<std::size_t>(variable)]].name));
    }
    if (joints.empty()) return;
    missing += (missing.empty() ? "no limit on " : ". No limit on ") + name + " is known for " + in_a_list(joints) +
               "; give one as '" + name + "' in the URDF's <limit>, in a joint_limits.yaml, as max_" + name +
               ", or by " + flag;
  };
  note_missing(rates.velocity, "velocity", "--max-speed");
  note_missing(rates.acceleration, "acceleration", "--max-accel");
  if (!missing.empty()) throw std::invalid_argument{"time_scale: " + missing};
}

[[nodiscard]] inline JointRates rates_for(const ArmModel& model, const ArmTimingOptions& options) {
  const auto scale = [](const std::string& name, double value) {
    constexpr double least_scale = 1e-6;
    require(value >= least_scale && value <= 1, name + "_scale", value, "between 0.000001 and 1");
    return value;
  };
  return {scale("velocity", options.velocity_scale) *
              rate_limits(model, &Joint::max_velocity, "velocity", options.max_velocity),
          scale("acceleration", options.acceleration_scale) *
              rate_limits(model, &Joint::max_acceleration, "acceleration", options.max_acceleration),
          rate_limits(model, &Joint::max_jerk, "jerk", options.max_jerk),
          require_positive("time_scale: dt", options.dt)};
}

}  // namespace wend::detail
