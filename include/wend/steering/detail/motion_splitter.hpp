#pragma once

#include <concepts>
#include <optional>
#include <stdexcept>
#include <vector>

#include "wend/core/concepts.hpp"
#include "wend/steering/detail/curvature_rate_limit.hpp"

namespace wend::detail {

/// A car's steering that may limit the rate of curvature.
template <typename S>
concept CurvatureRateSteering = requires(const S& steering) {
  { steering.sharpness() } -> std::same_as<double>;
  { steering.turning_radius() } -> std::same_as<double>;
};

/// Cuts a steering's motions so that other motions can be joined on. Most motions can simply be sliced. Under a limit
/// on curvature rate, however, every motion begins at zero curvature, so a part that was cut in a turn is extended
/// until it is straight.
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

  /// Whether parts are plain slices. If not, they may leave the motion that they were cut from, and must be checked.
  [[nodiscard]] bool only_slices() const { return !may_limit_rate || !rate_limit_; }

  /// The first `length` of a motion. A motion of infinite length has no parts, and is returned whole.
  [[nodiscard]] Motion head(const Motion& motion, double length) const {
    if (length >= motion.length() || motion.length() == infinity) return motion;
    if constexpr (may_limit_rate) {
      if (rate_limit_) {
        const Curve part = rate_limit_->extended_to_straight(motion.slice(0, length));
        return part.length() < motion.length() * (1 - curve_rounding) ? part : motion;
      }
    }
    return motion.slice(0, length);
  }

  /// The last `length` of a motion.
  [[nodiscard]] Motion tail(const Motion& motion, double length) const {
    if (length >= motion.length() || motion.length() == infinity) return motion;
    if constexpr (may_limit_rate) {
      if (rate_limit_) return head(motion.reversed(), length).reversed();
    }
    return motion.slice(motion.length() - length, motion.length());
  }

  /// The least distance of at least `length` at which a motion can be sliced. It is measured from the start, or else
  /// from the end.
  [[nodiscard]] double joint_after([[maybe_unused]] const Motion& motion, double length,
                                   [[maybe_unused]] bool from_start) const {
    if constexpr (may_limit_rate) {
      if (rate_limit_) {
        const Curve outwards = from_start ? motion : motion.reversed();
        const double joint = rate_limit_->straight_from(outwards, length);
        return joint < outwards.length() ? joint : motion.length();  // A reversed curve's length may round differently.
      }
    }
    return length;
  }

  /// Regroups a path's motions so that any of them can be replaced by one of the steering's.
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
