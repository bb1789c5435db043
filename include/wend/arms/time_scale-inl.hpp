#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <vector>

#include "wend/arms/detail/planning/contact_text.hpp"
#include "wend/arms/detail/planning/path_margin.hpp"
#include "wend/arms/time_scale.hpp"
#include "wend/trajectory/detail/proved_timing.hpp"

namespace wend {

namespace detail {

/// The limit on velocity or acceleration of each planned joint, tightened so that its mimics keep within theirs. It is
/// infinite for a joint that has no limit of its own.
[[nodiscard]] inline VectorX rate_limits(const ArmModel& model, double Joint::* own, const std::string& name,
                                         const std::vector<double>& given, double scale) {
  constexpr double least_scale = 1e-6;
  constexpr double greatest_rate = 1e9;  // Its square must be far from overflowing.
  const std::vector<std::size_t> planned = model.planned();
  require(scale >= least_scale && scale <= 1, name + "_scale", scale, "between 0.000001 and 1");
  VectorX most = limit_on_each<Eigen::Dynamic>("max_" + name, given, std::ssize(planned), "planned joint");
  for (int index = 0; index < most.size(); ++index)
    most[index] = min_of(most[index], model.joints[planned[static_cast<std::size_t>(index)]].*own);
  const std::vector<JointDrive> drives = model.drives();
  for (std::size_t joint = 0; joint < drives.size(); ++joint) {
    const auto& [variable, multiplier, offset] = drives[joint];
    if (variable >= 0 && most[variable] < infinity)
      most[variable] = min_of(most[variable], model.joints[joint].*own / std::abs(multiplier), greatest_rate);
  }
  return scale * most;
}

/// Throws if a joint with a positive `travel` lacks a limit, or has a limit on jerk.
inline void require_limits(const ArmModel& model, const VectorX& travel, const VectorX& velocity,
                           const VectorX& acceleration) {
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
               "; give one as '" + name + "' in the URDF's <limit>, as max_" + name + ", or by " + flag;
  };
  note_missing(velocity, "velocity", "--max-speed");
  note_missing(acceleration, "acceleration", "--max-accel");
  if (!missing.empty()) throw std::invalid_argument{"time_scale: " + missing};

  const std::vector<JointDrive> drives = model.drives();
  for (std::size_t joint = 0; joint < drives.size(); ++joint) {
    if (drives[joint].variable >= 0 && travel[drives[joint].variable] > 0 && model.joints[joint].max_jerk < infinity)
      throw std::invalid_argument{"time_scale: joint " + quoted_name(model.joints[joint].name) +
                                  " has a limit on jerk, which Wend's trajectories do not keep"};
  }
}

/// Throws unless the path is free. The scene may have changed since the path was planned.
inline void require_free(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path) {
  const ArmChecker checker{arm, scene};
  const std::shared_ptr<const PreparedArm> prepared = preparation_of(arm);
  for (const ArmMotion& motion : path.motions()) {
    if (!prepared->is_in_range(motion.from()) || !prepared->is_in_range(motion.to()))
      throw std::invalid_argument{"time_scale: the path leaves the arm's joint space"};
    MotionProof proof{*prepared, scene, {.is_recheck = true}};
    if (has_free_base(checker) && proof.is_free(motion.from(), motion.to())) continue;
    const NamePair pair =
        has_free_base(checker) ? proof.names_in_contact() : checker.contact(motion.from()).value_or(NamePair{});
    throw std::invalid_argument{"time_scale: the path is not free: " + contact_text(prepared->model, pair)};
  }
}

}  // namespace detail

WEND_INLINE JointTrajectory time_scale(const Arm& arm, const Scene3& scene, const Path<ArmMotion>& path,
                                       const ArmTimingOptions& options) {
  const double dt = detail::require_positive("time_scale: dt", options.dt);
  const std::shared_ptr<const detail::PreparedArm> prepared = preparation_of(arm);
  const VectorX velocity = detail::rate_limits(prepared->model, &Joint::max_velocity, "velocity", options.max_velocity,
                                               options.velocity_scale);
  const VectorX acceleration = detail::rate_limits(prepared->model, &Joint::max_acceleration, "acceleration",
                                                   options.max_acceleration, options.acceleration_scale);
  if (options.margin) detail::require_non_negative("time_scale: margin", *options.margin);
  VectorX travel = VectorX::Zero(path.from().size());
  detail::require_free(arm, scene, path);
  for (const ArmMotion& motion : path.motions()) travel += (motion.to() - motion.from()).cwiseAbs();
  detail::require_limits(prepared->model, travel, velocity, acceleration);

  const detail::BlendedPath<Eigen::Dynamic> blended{path.states()};
  const detail::MarginChecker checker =
      options.margin || !blended.has_corners()
          ? checker_between(*prepared, scene, path, {.margin = options.margin.value_or(0), .is_coarse = false})
          : checker_with_clearance_of(*prepared, scene, path);
  return time_with_blends(
      blended, {{velocity}, {acceleration}, dt},
      [&](const ArmMotion& chord, const VectorX& deviation, bool) { return checker.is_free(chord, &deviation); });
}

}  // namespace wend
