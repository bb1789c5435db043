#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/detail/planning/resting_contact.hpp"
#include "wend/core/detail/bisect.hpp"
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
  bool is_recheck = false;  ///< As in `ProofOptions`.
};

/// The checker of `plan_arm`, for one search between known ends. It gives each motion to `MotionProof`, with the gap
/// that a `MarginPolicy` asks for, and holds it to the path constraints. It checks neither the joint limits, which are
/// the space's job, nor the fixed base, which `ArmQuery` has checked.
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

  /// Registers a start or a goal, and relaxes the rules for its narrow gaps. It returns false if the state collides,
  /// and does not only rest an attached object on something.
  [[nodiscard]] bool add_end(const VectorX& end) {
    const GapRule rule = usual();
    MotionProof proof{*arm_, *scene_, {.usual = rule, .is_recheck = policy_.is_recheck}};
    std::vector<TightGap> found;
    RestingEnd resting{end};
    for (const GapId& gap : proof.narrow_gaps(end)) {
      if (!proof.satisfies(gap, {})) {
        const std::optional<Vec3<float>> lift = arm_->carries() ? lift_for(proof, gap) : std::nullopt;
        if (!lift) return false;
        resting.lifts.emplace_back(gap, *lift);
        found.push_back({gap, ends_.size(), 0, true});
        continue;
      }
      const auto keeps = [&](double margin) { return proof.satisfies(gap, {static_cast<float>(margin)}); };
      const bool has_margin = rule.margin == 0 || keeps(rule.margin);
      found.push_back({gap, ends_.size(), has_margin ? infinity : bisect(0, rule.margin, width_bisections, keeps).first,
                       has_margin});
    }
    if (found.empty()) return true;
    if (!resting.lifts.empty()) resting_.push_back(std::move(resting));
    find_which_can_widen(found, proof);
    ends_.emplace_back(end.cwiseProduct(weights_));
    tight_.insert(tight_.end(), found.begin(), found.end());
    std::sort(tight_.begin(), tight_.end(), [](const TightGap& a, const TightGap& b) { return a.gap < b.gap; });
    return true;
  }

  [[nodiscard]] const PreparedArm& arm() const { return *arm_; }
  [[nodiscard]] const Scene3& scene() const { return *scene_; }
  [[nodiscard]] const MarginPolicy& policy() const { return policy_; }
  [[nodiscard]] bool has_resting_end() const { return !resting_.empty(); }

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
    return arm_->constraints.hold(motion.from(), motion.to(), deviation) && keeps_gaps(motion, deviation, nullptr);
  }

  /// Two things that come too near along a motion, if any do.
  [[nodiscard]] std::optional<NamePair> contact_along(const ArmMotion& motion) const {
    NamePair contact;
    return keeps_gaps(motion, nullptr, &contact) ? std::nullopt : std::optional{contact};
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
  /// The distance from an end, in radians, within which an object must leave what it rests on: about a centimetre.
  static constexpr double parting_distance = 0.02;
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

  [[nodiscard]] double distance_between(const VectorX& a, const VectorX& b) const {
    return (a - b).cwiseProduct(weights_).norm();
  }

  /// The deviation and the contact may be null.
  [[nodiscard]] bool keeps_gaps(const ArmMotion& motion, const VectorX* deviation, NamePair* contact) const {
    for (const RestingEnd& end : resting_) {
      if (deviation != nullptr) break;
      if (leaves(end, motion.from(), motion.to())) return parts_from(end, motion.from(), motion.to(), contact);
      if (leaves(end, motion.to(), motion.from())) return parts_from(end, motion.to(), motion.from(), contact);
    }
    const double length = motion.length();
    if (find_exceptions(motion) && distance_between(motion.from(), motion.to()) > piece)
      return keeps_gaps(motion.slice(0, length / 2), deviation, contact) &&
             keeps_gaps(motion.slice(length / 2, length), deviation, contact);
    return proves(motion, deviation, contact);
  }

  /// With the exceptions that were last found.
  [[nodiscard]] bool proves(const ArmMotion& motion, const VectorX* deviation, NamePair* contact) const {
    MotionProof proof{*arm_, *scene_, {usual(), exceptions_, deviation, policy_.is_recheck, !policy_.is_recheck}};
    if (proof.is_free(motion.from(), motion.to())) return true;
    if (contact != nullptr) *contact = proof.names_in_contact();
    return false;
  }

  /// Whether a motion begins near a resting end, and leads straight away from it.
  [[nodiscard]] bool leaves(const RestingEnd& end, const VectorX& inner, const VectorX& outer) const {
    constexpr double rounding = 1e-9;  // In radians.
    const double first = distance_between(end.state, inner);
    const double last = distance_between(end.state, outer);
    return first < parting_distance - rounding && first <= last &&
           distance_between(inner, end.state + first / (last + tiny) * (outer - end.state)) < rounding;
  }

  /// Proves such a motion: with the objects lifted up to the parting distance, and as they are from there on.
  [[nodiscard]] bool parts_from(const RestingEnd& end, const VectorX& inner, const VectorX& outer,
                                NamePair* contact) const {
    const double length = distance_between(end.state, outer);
    if (length == 0) return true;
    const VectorX parted = end.state + parting_distance / length * (outer - end.state);
    MotionProof there{*arm_, *scene_, {.is_recheck = policy_.is_recheck}};
    there.set_state(parted);
    const ArmMotion near_end{inner, length > parting_distance ? parted : outer};
    find_exceptions(near_end);
    for (const auto& [gap, lift] : end.lifts) {
      if (!there.satisfies(gap, {})) {
        if (contact != nullptr) *contact = there.names_in_contact();
        return false;
      }
      std::ranges::find(exceptions_, gap, &ProofOptions::Exception::gap)->rule = {.lift = lift};
    }
    return proves(near_end, nullptr, contact) &&
           (length <= parting_distance || keeps_gaps({parted, outer}, nullptr, contact));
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
  std::vector<RestingEnd> resting_;
  mutable std::vector<double> distances_;  ///< From the motion that is being proved to each of `ends_`.
  mutable std::vector<ProofOptions::Exception> exceptions_;
};

}  // namespace wend::detail
