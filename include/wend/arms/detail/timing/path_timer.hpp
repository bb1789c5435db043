#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <set>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "wend/arms/detail/planning/contact_text.hpp"
#include "wend/arms/detail/planning/path_margin.hpp"
#include "wend/arms/detail/timing/moving_start.hpp"
#include "wend/arms/detail/timing/trajectory_shortener.hpp"

namespace wend::detail {

/// Throws unless a path is free and keeps the constraints. The arm or the scene may have changed since it was planned.
inline void require_free(const ArmChecker& whole, const PreparedArm& arm, const Scene3& scene,
                         const Path<ArmMotion>& path) {
  for (const VectorX& state : path.states()) {
    if (!arm.is_in_range(state)) throw std::invalid_argument{"time_scale: the path leaves the arm's joint space"};
  }
  const MarginChecker checker = checker_between(arm, scene, path, {.is_coarse = false, .is_recheck = true});
  for (const ArmMotion& motion : path.motions()) {
    if (const std::optional<NamePair> pair =
            has_free_base(whole) ? checker.contact_along(motion) : whole.contact(motion.from()))
      throw std::invalid_argument{"time_scale: the path is not free: " + contact_text(arm.model, *pair)};
    if (!arm.constraints.hold(motion.from(), motion.to()))
      throw std::invalid_argument{"time_scale: the path breaks a path constraint"};
  }
}

/// How far each joint moves along a path.
[[nodiscard]] inline VectorX travel_along(const Path<ArmMotion>& path) {
  VectorX travel = VectorX::Zero(path.from().size());
  for (const ArmMotion& motion : path.motions()) travel += (motion.to() - motion.from()).cwiseAbs();
  return travel;
}

/// One call of `time_scale` for a free path in joint space.
class PathTimer {
 public:
  /// The arm, the scene and the path must outlive it.
  PathTimer(const PreparedArm& arm, const Scene3& scene, const Path<ArmMotion>& path, const ArmTimingOptions& options)
      : arm_{arm},
        path_{path},
        blended_{path.states()},
        rates_{rates_for(arm.model, options)},
        velocity_{start_rate("velocity", options.start_velocity, rates_.velocity / options.velocity_scale)},
        acceleration_{
            start_rate("acceleration", options.start_acceleration, rates_.acceleration / options.acceleration_scale)},
        is_fastest_{options.fastest},
        checker_{options.margin || !(blended_.has_corners() || is_fastest_ || is_moving())
                     ? checker_between(arm, scene, path, {.margin = options.margin.value_or(0), .is_coarse = false})
                     : checker_with_clearance_of(arm, scene, path)} {
    require_limits(arm.model, travel_along(path) + velocity_.cwiseAbs() + acceleration_.cwiseAbs(), rates_);
  }

  [[nodiscard]] JointTrajectory trajectory() const {
    if (is_moving()) return from_moving_start();
    const VectorX useful = rates_.useful_acceleration(travel_along(path_));
    const std::size_t half_window = rates_.steps_for(useful);
    const bool limits_jerk = (useful.array() > 0 && rates_.jerk.array() < infinity).any();
    JointTrajectory on_path = limits_jerk ? filtered(half_window, rates_.steps_for(2 * useful)).samples
                                          : time_with_blends(blended_, rates_.rules(), ArmChordTest{checker_});
    if (!is_fastest_) return on_path;
    RawTrajectory raw = filtered(half_window, half_window).raw;
    TrajectoryShortener{raw, rates_, limits_, checker_}.shorten(attempts_for_fastest);
    JointTrajectory shortened = raw.filtered(rates_.dt);
    return shortened.size() < on_path.size() ? shortened : on_path;
  }

 private:
  /// Random shortcuts. Twice as many gain under one per cent more.
  static constexpr int attempts_for_fastest = 200;
  static constexpr int attempts_to_join = 60;

  [[nodiscard]] bool is_moving() const { return !velocity_.isZero(0) || !acceleration_.isZero(0); }

  /// A measured start may be somewhat beyond a limit.
  [[nodiscard]] VectorX start_rate(const std::string& name, const VectorX& given, const VectorX& limits) const {
    constexpr double most_excess = 1.25;
    if (given.size() == 0) return VectorX::Zero(limits.size());
    require(given.size() == limits.size(), "the number of values in start_" + name, static_cast<double>(given.size()),
            "that of the planned joints");
    for (int joint = 0; joint < given.size(); ++joint) {
      const std::string& subject = arm_.model.joints[arm_.model.planned()[static_cast<std::size_t>(joint)]].name;
      require(std::isfinite(given[joint]) && std::abs(given[joint]) <= most_excess * limits[joint],
              "the " + name + " of joint " + quoted_name(subject) + " at the start", given[joint],
              "at most a quarter over its limit, " + to_text(limits[joint]));
    }
    return given;
  }

  /// The path with the widest blends that are proved free once they are filtered.
  [[nodiscard]] FilteredPath filtered(std::size_t least_window, std::size_t window) const {
    for (BlendedPath<Eigen::Dynamic> path = blended_;;) {
      FilteredPath timed{path, rates_, least_window, window};
      const std::set<std::size_t> corners = timed.unproved(ArmChordTest{checker_});
      if (corners.empty()) return timed;
      for (const std::size_t corner : corners) path.tighten(corner);
    }
  }

  /// It first proves a stop, and a way back to the path's start. Shortcuts then remove as much of that as they can.
  [[nodiscard]] JointTrajectory from_moving_start() const {
    const VectorX most = (rates_.acceleration.array() < infinity).select(rates_.acceleration, 0.0);
    const std::size_t window = rates_.steps_for(most + most.cwiseMax(acceleration_.cwiseAbs()));
    const JointTrajectory first = eased_off({0, path_.from(), velocity_, acceleration_}, rates_, window);
    RawTrajectory raw = braking(first.back(), rates_, window);
    const BlendedPath<Eigen::Dynamic> back{{raw.samples.back().position, path_.from()}};
    raw.append_after_stop(FilteredPath{back, rates_, window, window}.raw.samples);
    require_stop(continued(first, raw, rates_.dt));

    const std::size_t detour = raw.samples.size() - raw.history;
    const JointTrajectory rest = filtered(window, window).raw.samples;
    raw.append_after_stop(rest);
    TrajectoryShortener shortener{raw, rates_, limits_, checker_};
    if (is_fastest_) shortener.shorten(attempts_for_fastest + attempts_to_join);
    else shortener.shorten(attempts_to_join, rest.size() - min_of(rest.size(), detour));
    return continued(first, raw, rates_.dt);
  }

  /// The stop need only be free: it keeps no margin.
  void require_stop(const JointTrajectory& samples) const {
    const std::string subject = "time_scale: from its start_velocity, the arm cannot stop ";
    for (const JointSample& sample : samples) {
      if (!limits_.contains(sample.position)) throw std::invalid_argument{subject + "within its joints' limits"};
    }
    const MarginChecker exact = checker_.with({.is_coarse = false});
    if (StepProof<Eigen::Dynamic>{samples}.proves(0, samples.size() - 1, ArmChordTest{exact})) return;
    for (std::size_t index = 1; index < samples.size(); ++index) {
      if (const std::optional<NamePair> pair =
              exact.contact_along({samples[index - 1].position, samples[index].position}))
        throw std::invalid_argument{subject + "before " + contact_text(arm_.model, *pair)};
    }
    throw std::invalid_argument{subject + "with a proof that it is free and keeps its path constraints"};
  }

  /// The soft limits, widened to hold the path.
  [[nodiscard]] JointSpace limits_with_path() const {
    JointSpace space = planning_limits(arm_.model, arm_.soft_limits, path_.from());
    for (const VectorX& state : path_.states()) space = including(space, state);
    return space;
  }

  const PreparedArm& arm_;
  const Path<ArmMotion>& path_;
  BlendedPath<Eigen::Dynamic> blended_;
  JointRates rates_;
  VectorX velocity_;  ///< At the start, as is the acceleration.
  VectorX acceleration_;
  bool is_fastest_;
  MarginChecker checker_;
  JointSpace limits_ = limits_with_path();
};

}  // namespace wend::detail
