#pragma once

#include <cstddef>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "wend/arms/detail/blended_path.hpp"
#include "wend/arms/detail/wary_checker.hpp"
#include "wend/arms/joint_trajectory.hpp"
#include "wend/core/path.hpp"

namespace wend {

/// For an arm's `time_scale`.
struct ArmTimingOptions {
  double dt = 0.01;  ///< In seconds.
  /// Limits besides the joints' own: one for all planned joints, or one for each. A joint that has neither gets 1.
  std::vector<double> max_velocity{};
  std::vector<double> max_acceleration{};  ///< As `max_velocity`, for accelerations.
  double velocity_scale = 1;               ///< The shares of the limits to use.
  double acceleration_scale = 1;           ///< As `velocity_scale`, for accelerations.
  double margin = 0;                       ///< That the blends keep, as `plan_arm`'s paths do.
};

namespace detail {

/// Of each planned joint, so that its mimics keep within theirs too.
[[nodiscard]] inline VectorX rate_limits(const ArmModel& model, double Joint::* own, const std::string& name,
                                         const std::vector<double>& given, double scale) {
  const std::size_t count = model.planned().size();
  require(given.size() <= 1 || given.size() == count, "the number of values in max_" + name,
          static_cast<double>(given.size()), "1, or " + std::to_string(count) + ": one for each planned joint");
  require(scale >= 1e-6 && scale <= 1, name + "_scale", scale, "between 0.000001 and 1");
  VectorX most = VectorX::Constant(static_cast<int>(count), infinity);
  for (std::size_t index = 0; index < count && !given.empty(); ++index)
    most[static_cast<int>(index)] = require_positive("max_" + name, given[index % given.size()]);
  const std::vector<Drive> drives = model.drives();
  for (std::size_t joint = 0; joint < drives.size(); ++joint) {
    const auto& [variable, multiplier, offset] = drives[joint];
    if (variable >= 0) most[variable] = min_of(most[variable], model.joints[joint].*own / std::abs(multiplier));
  }
  return scale * most.unaryExpr([](double limit) { return limit < infinity ? min_of(limit, 1e9) : 1; });
}

}  // namespace detail

/// A free path as a controller takes it: from rest to rest, within the joints' limits of velocity and acceleration.
/// A corner is blended as widely as is proved free, and otherwise the arm stops there. The proof covers both the
/// trajectory itself and the straight lines between its samples.
[[nodiscard]] inline JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                                const ArmTimingOptions& options = {}) {
  const double dt = detail::require_positive("time_scale: dt", options.dt);
  const std::shared_ptr<const detail::PreparedArm> prepared = preparation_of(arm);
  const VectorX velocity = detail::rate_limits(prepared->model, &Joint::max_velocity, "velocity", options.max_velocity,
                                               options.velocity_scale);
  const VectorX acceleration = detail::rate_limits(prepared->model, &Joint::max_acceleration, "acceleration",
                                                   options.max_acceleration, options.acceleration_scale);
  std::vector<VectorX> nodes{path.from()};
  for (const ArmMotion& motion : path.motions()) {
    if (!prepared->is_in_range(motion.from()) || !prepared->is_in_range(motion.to()))
      throw std::invalid_argument{"time_scale: the path leaves the arm's joint space"};
    if (motion.length() > 1e-12) nodes.push_back(motion.to());
  }
  detail::WaryChecker checker{
      *prepared,
      scene,
      {.margin = detail::require_non_negative("time_scale: margin", options.margin), .is_hasty = false}};
  if (!checker.admit(path.from()) || !checker.admit(path.to()))
    throw std::invalid_argument{"time_scale: an end of the path is not free"};

  // Within one step, a joint cannot get farther than this from the line between the samples.
  const VectorX stray = acceleration * (dt * dt / 8);
  for (detail::BlendedPath blended{nodes, velocity, acceleration};;) {
    const std::vector<detail::BlendedPath::Step> steps = blended.sampled(dt);
    std::set<std::size_t> unproved;
    for (std::size_t index = 1; index < steps.size(); ++index) {
      const auto& [sample, first, last] = steps[index];
      if (first == 0 || unproved.contains(last) ||
          checker.is_free({steps[index - 1].sample.position, sample.position}, &stray))
        continue;
      for (std::size_t corner = first; corner <= last; ++corner) unproved.insert(corner);
    }
    for (const std::size_t corner : unproved) blended.tighten(corner);
    if (!unproved.empty()) continue;
    JointTrajectory trajectory;
    for (const detail::BlendedPath::Step& one : steps) trajectory.push_back(one.sample);
    return trajectory;
  }
}

}  // namespace wend
