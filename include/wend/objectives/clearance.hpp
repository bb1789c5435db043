#pragma once

#include <concepts>

#include "wend/core/objective.hpp"

namespace wend {

/// A checker that can measure how far its body is from the obstacles, as `DiscChecker` and `PolygonChecker` can.
template <typename C>
concept MeasuringChecker = std::copyable<C> && requires(const C& checker, const Pose& pose, double most) {
  // The exact distance to the nearest obstacle, or `most` if it is more.
  { checker.gap(pose, most) } -> std::same_as<double>;
  // A quick lower bound on that.
  { checker.clearance(pose, most) } -> std::same_as<double>;
  // How far the body's points move when it turns in place by a radian.
  { checker.swing() } -> std::same_as<double>;
};

namespace detail {

/// The extra cost of a unit of length with this share of the margin left. It rises at once from the margin's edge, so
/// that it pays to keep all of the margin, and steeply near contact, so that a narrow place is taken in the middle.
[[nodiscard]] inline double clearance_penalty(double share) {
  // The barrier and the linear term are then equal with a third of the margin left.
  constexpr double barrier_weight = 0.5;
  constexpr double barrier_offset = 0.05;  // In margins. It keeps the penalty finite in contact, at 11.
  const double lost = max_of(1 - share, 0.0);
  return lost * (1 + barrier_weight * lost / (max_of(share, 0.0) + barrier_offset));
}

}  // namespace detail

/// An objective that keeps a robot away from obstacles. A unit of length costs 1 where the body has `margin` all round,
/// 1 + 0.73 `weight` with half of it, and 1 + 11 `weight` in contact. The clearance is sampled wherever the body has
/// moved a sixteenth of the margin.
template <MeasuringChecker Checker>
class Clearance {
 public:
  /// It keeps a copy of the checker.
  Clearance(const Checker& checker, double margin, double weight = 2)
      : checker_{checker},
        margin_{detail::require_positive("margin", margin)},
        weight_{detail::require_non_negative("Clearance: weight", weight)} {}

  /// The length, and the penalty for low clearance.
  template <PlanarMotion M>
  [[nodiscard]] double cost(const M& motion) const {
    if constexpr (PiecewiseMotion<M>) {
      double sum = 0;
      for (const auto& piece : motion.pieces()) sum += cost(piece);
      return sum;
    } else {
      const double length = motion.length();
      return length * (1 + weight_ * mean(motion, length / 2, length / 2,
                                          detail::farthest_travel(motion, checker_.swing()) / 2));
    }
  }

 private:
  /// The mean penalty over the part within `half` of `middle`, by adaptive bisection. No point of the body moves more
  /// than `travel` from the middle.
  template <PlanarMotion M>
  [[nodiscard]] double mean(const M& motion, double middle, double half, double travel, int depth = 0) const {
    constexpr double samples_in_margin = 16;
    constexpr int deepest = 14;  // Bounds the time if the margin is tiny beside the motion.
    const Pose pose = detail::pose_of(motion.at(middle));
    if (2 * samples_in_margin * travel <= margin_ || depth == deepest)
      return detail::clearance_penalty(checker_.gap(pose, margin_) / margin_);
    if (checker_.clearance(pose, margin_ + travel) >= margin_ + travel) return 0;
    return (mean(motion, middle - half / 2, half / 2, travel / 2, depth + 1) +
            mean(motion, middle + half / 2, half / 2, travel / 2, depth + 1)) /
           2;
  }

  Checker checker_;
  double margin_;
  double weight_;
};

}  // namespace wend
