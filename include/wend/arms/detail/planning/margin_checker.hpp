#pragma once

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/detail/proof/motion_proof.hpp"
#include "wend/core/path.hpp"
#include "wend/core/random.hpp"

namespace wend::detail {

/// The clearance that a search requires, and how it tapers towards a start or a goal that has less.
struct MarginPolicy {
  double margin = 0;  ///< In metres.
  /// A gap that is narrower than the margin at an end must keep this share of its width there.
  double share = 0.9;
  /// It must then widen by so many metres per radian from that end, so a hand retreats at a slope of about 1 in 5.
  double slope = 0.125;
  /// Whether the proofs are coarse: they may refuse a motion that passes within millimetres of something, except near
  /// an end that does so too. That saves the slowest proofs, which are for paths that nobody would want.
  bool is_coarse = true;
  /// The distance from an end, in radians, at which its gaps begin to widen. `margin_kept` proves this from two
  /// pieces farther on, which is the distance that the manual promises.
  double taper_start = 0.05;
};

/// Brackets the value at which a predicate stops holding, by bisection. It must hold at `low`.
template <std::predicate<double> Holds>
[[nodiscard]] std::pair<double, double> bisect(double low, double high, int steps, const Holds& holds) {
  for (; steps > 0; --steps) {
    const double middle = (low + high) / 2;
    (holds(middle) ? low : high) = middle;
  }
  return {low, high};
}

/// The checker of `plan_arm`, for one search between known ends. It gives each motion to `MotionProof`, with the gap
/// that a `MarginPolicy` asks for. It checks neither the joint limits, which are the space's job, nor the fixed base,
/// which `ArmQuery` has checked.
class MarginChecker {
 public:
  /// Where the required margin varies along a motion, it is proved in pieces of at most this length, in radians.
  static constexpr double piece = 0.05;

  MarginChecker(const PreparedArm& arm, const Scene3& scene, const MarginPolicy& policy)
      : arm_{&arm}, scene_{&scene}, policy_{policy}, weights_{VectorX::Ones(arm.kinematic_tree.space().size())} {
    for (const RigidPart& part : arm.kinematic_tree.parts()) {
      if (part.slides && std::abs(part.drive.multiplier) == 1) weights_[part.drive.variable] = radians_to_the_metre;
    }
  }

  /// Registers a start or a goal, and relaxes the rules for its narrow gaps. It returns false if the state collides.
  [[nodiscard]] bool add_end(const VectorX& end) {
    const GapRule rule = usual();
    MotionProof proof{*arm_, *scene_, {rule}};
    std::vector<TightGap> found;
    for (const GapId& gap : proof.narrow_gaps(end)) {
      if (!proof.satisfies(gap, {})) return false;
      const auto keeps = [&](double margin) { return proof.satisfies(gap, {static_cast<float>(margin)}); };
      const bool has_margin = rule.margin == 0 || keeps(rule.margin);
      found.push_back({gap, ends_.size(), has_margin ? infinity : bisect(0, rule.margin, width_bisections, keeps).first,
                       has_margin});
    }
    if (found.empty()) return true;
    find_which_can_widen(found, proof);
    ends_.emplace_back(end.cwiseProduct(weights_));
    tight_.insert(tight_.end(), found.begin(), found.end());
    std::sort(tight_.begin(), tight_.end(), [](const TightGap& a, const TightGap& b) { return a.gap < b.gap; });
    return true;
  }

  [[nodiscard]] const MarginPolicy& policy() const { return policy_; }

  /// The total by which the gaps at the ends fall short of the margin, leaving out those that always do.
  [[nodiscard]] double shortfall() const {
    double sum = 0;
    for (const TightGap& one : tight_) sum += one.can_widen ? max_of(policy_.margin - one.width, 0.0) : 0;
    return sum;
  }

  /// A checker for the same ends with another policy, whose margin must be no greater.
  [[nodiscard]] MarginChecker with(const MarginPolicy& policy) const {
    MarginChecker other = *this;
    other.policy_ = policy;
    return other;
  }

  /// A search checks no states but its ends, which `add_end` has checked.
  [[nodiscard]] static bool is_free(const VectorX&) { return true; }

  /// With `deviation`, the motion must also be free if each joint deviates so far from the line.
  [[nodiscard]] bool is_free(const ArmMotion& motion, const VectorX* deviation = nullptr) const {
    const double length = motion.length();
    if (find_exceptions(motion) && (motion.to() - motion.from()).cwiseProduct(weights_).norm() > piece)
      return is_free(motion.slice(0, length / 2), deviation) && is_free(motion.slice(length / 2, length), deviation);
    return MotionProof{*arm_, *scene_, {usual(), exceptions_, deviation}}.is_free(motion.from(), motion.to());
  }

  [[nodiscard]] bool is_free(const Path<ArmMotion>& path) const {
    return std::all_of(path.motions().begin(), path.motions().end(),
                       [&](const ArmMotion& motion) { return is_free(motion); });
  }

  /// The greatest margin that it requires of all gaps at once, anywhere on a path. That is below the policy's margin if
  /// an obstacle is always close, or if the path never gets far from its two tight ends. Links that are always close to
  /// each other do not count.
  [[nodiscard]] double greatest_required_margin(const Path<ArmMotion>& path) const {
    if (ends_.size() < 2) return policy_.margin;
    constexpr double most_samples = 100;
    double most = 0;
    for (const VectorX& state : path.states(max_of(piece, path.length() / most_samples))) {
      find_distances({state, state});
      double least = policy_.margin;
      for (const TightGap& one : tight_) {
        if (one.can_widen || one.gap.obstacle != nullptr) least = min_of(least, required_width(one));
      }
      most = max_of(most, least);
    }
    return most;
  }

 private:
  /// A prismatic joint moves a hand as far as a revolute one does with a moment arm of a quarter of a metre.
  static constexpr double radians_to_the_metre = 4;
  /// The distance from an end, in radians, within which the proofs for its narrow gaps are never coarse.
  static constexpr double exact_within = 0.1;
  /// A gap that lacks the margin in so many random states is taken to lack it always.
  static constexpr int trials = 16;
  /// A narrow gap is measured to a thousandth of the margin.
  static constexpr int width_bisections = 10;
  /// The resolution of a coarse proof is the arm's reach divided by this: about a centimetre for a usual arm.
  static constexpr float reach_to_resolution = 80;

  /// A gap that breaks the usual rule at an end.
  struct TightGap {
    GapId gap;
    std::size_t end;
    double width;    ///< At that end. It is infinite if only a coarse proof refuses the gap.
    bool can_widen;  ///< Whether any state gives it the margin. A shoulder's gap to its table never has it.
  };

  [[nodiscard]] GapRule usual() const {
    return {static_cast<float>(policy_.margin), policy_.is_coarse ? arm_->reach / reach_to_resolution : 0};
  }

  void find_which_can_widen(std::vector<TightGap>& gaps, MotionProof& proof) const {
    if (policy_.margin == 0) return;
    Random random{0};
    const JointSpace& space = arm_->kinematic_tree.space();
    for (int trial = 0; trial < trials; ++trial) {
      proof.set_state(space.from_unit_cube(random.in_unit_cube<Eigen::Dynamic>(space.size())));
      for (TightGap& one : gaps) one.can_widen = one.can_widen || proof.satisfies(one.gap, {usual().margin});
    }
  }

  /// Finds the weighted distance in joint space from each end to a motion.
  void find_distances(const ArmMotion& motion) const {
    distances_.clear();
    const VectorX from = motion.from().cwiseProduct(weights_);
    const VectorX along = motion.to().cwiseProduct(weights_) - from;
    for (const VectorX& end : ends_) {
      const double share = std::clamp((end - from).dot(along) / max_of(along.squaredNorm(), tiny), 0.0, 1.0);
      distances_.push_back((end - from - share * along).norm());
    }
  }

  [[nodiscard]] double required_width(const TightGap& one) const {
    const double regained = one.can_widen ? policy_.slope * max_of(distances_[one.end] - policy_.taper_start, 0.0) : 0;
    return policy_.share * one.width + regained;
  }

  /// Finds the gaps whose rules are relaxed for a motion. It returns whether those rules vary along the motion.
  bool find_exceptions(const ArmMotion& motion) const {
    exceptions_.clear();
    if (tight_.empty()) return false;
    find_distances(motion);
    bool tapers = false;
    for (const TightGap& one : tight_) {
      const double width = required_width(one);
      const bool is_lessened = width < policy_.margin;
      if (!is_lessened && distances_[one.end] >= exact_within) continue;
      if (exceptions_.empty() || !(exceptions_.back().gap == one.gap))
        exceptions_.push_back({one.gap, {usual().margin}});
      float& margin = exceptions_.back().rule.margin;
      margin = static_cast<float>(min_of<double>(margin, width));
      tapers = tapers || (is_lessened && one.can_widen && policy_.slope > 0);
    }
    return tapers;
  }

  const PreparedArm* arm_;
  const Scene3* scene_;
  MarginPolicy policy_;
  VectorX weights_;            ///< The weight of each planned joint in the distance from an end.
  std::vector<VectorX> ends_;  ///< The ends that have tight gaps, weighted.
  std::vector<TightGap> tight_;
  mutable std::vector<double> distances_;  ///< From the motion that is being proved to each of `ends_`.
  mutable std::vector<ProofOptions::Exception> exceptions_;
};

}  // namespace wend::detail
