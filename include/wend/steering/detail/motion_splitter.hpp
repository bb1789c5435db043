#pragma once

#include <concepts>
#include <optional>
#include <stdexcept>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/steering/detail/curvature_rate_limit.hpp"

namespace wend::detail {

/// A car's steering whose wheel may take time.
template <typename S>
concept CurvatureRateSteering = requires(const S& steering) {
  { steering.sharpness() } -> std::same_as<double>;
  { steering.turning_radius() } -> std::same_as<double>;
};

/// Cuts a steering's motions so that others can follow on. Any motion can be sliced anywhere, but for one whose
/// curvature is continuous: another begins with a straight wheel, so what is cut in a turn must first leave the turn.
template <PlanningDomain D>
class MotionSplitter {
 public:
  using Motion = typename D::Motion;

  explicit MotionSplitter(const D& domain) {
    if constexpr (may_limit_rate) {
      if (domain.steering.sharpness() < infinity)
        rate_limit_ = {domain.steering.sharpness(), domain.steering.turning_radius()};
    }
  }

  /// If not, a head or a tail may leave the motion that it was cut from.
  [[nodiscard]] bool only_slices() const { return !may_limit_rate || !rate_limit_; }

  /// The first `length` of a motion.
  [[nodiscard]] Motion head(const Motion& motion, double length) const {
    if (length >= motion.length()) return motion;
    if constexpr (may_limit_rate) {
      if (rate_limit_) {
        const Curve part = rate_limit_->unwound(motion.slice(0, length));
        return part.length() < motion.length() * (1 - curve_rounding) ? part : motion;
      }
    }
    return motion.slice(0, length);
  }

  /// The last `length`.
  [[nodiscard]] Motion tail(const Motion& motion, double length) const {
    if (length >= motion.length()) return motion;
    if constexpr (may_limit_rate) {
      if (rate_limit_) return head(motion.reversed(), length).reversed();
    }
    return motion.slice(motion.length() - length, motion.length());
  }

  /// The first place at which a motion can be sliced, that is at least `length` from its start or else from its end.
  [[nodiscard]] double joint_after([[maybe_unused]] const Motion& motion, double length,
                                   [[maybe_unused]] bool from_start) const {
    if constexpr (may_limit_rate) {
      if (rate_limit_) {
        const Curve outwards = from_start ? motion : motion.reversed();
        const double joint = rate_limit_->straight_from(outwards, length);
        return joint < outwards.length() ? joint : motion.length();  // Backwards, the length may round another way.
      }
    }
    return length;
  }

  /// A path's motions, such that any of them can be exchanged for one of the steering's.
  [[nodiscard]] std::vector<Motion> exchangeable(std::vector<Motion> motions) const {
    if constexpr (may_limit_rate) {
      if (rate_limit_ && !rate_limit_->can_follow(motions))
        throw std::invalid_argument{"the path's curvature changes faster than the steering's sharpness allows"};
      if (rate_limit_) return rate_limit_->regrouped(motions);
    }
    return motions;
  }

 private:
  static constexpr bool may_limit_rate = CurvatureRateSteering<decltype(D::steering)> && std::same_as<Motion, Curve>;

  std::optional<CurvatureRateLimit> rate_limit_;
};

}  // namespace wend::detail
