#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "wend/arms/detail/proof/prepared_arm.hpp"
#include "wend/arms/detail/proof/simd_kinematics.hpp"
#include "wend/worlds/detail/obstacle3.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend::detail {

/// The part of a `RequiredGap` that the caller of a proof chooses.
struct GapRule {
  float margin = 0;
  float resolution = 0;
  Vec3<float> lift{};  ///< Attached objects are taken to be moved by this, away from an obstacle that they rest on.
};

/// Identifies the gap between a part and an obstacle, or between the two parts of a pair.
struct GapId {
  std::size_t subject;        ///< A part's index, or the number of parts plus a pair's index.
  const Obstacle3* obstacle;  ///< Null for a pair.

  friend bool operator==(const GapId&, const GapId&) = default;
  friend bool operator<(const GapId& a, const GapId& b) {
    return a.subject != b.subject ? a.subject < b.subject : std::less{}(a.obstacle, b.obstacle);
  }
};

/// What a proof requires of a motion besides being free.
struct ProofOptions {
  /// A gap with its own, weaker rule.
  struct Exception {
    GapId gap;
    GapRule rule;
  };

  GapRule usual{};
  std::span<const Exception> exceptions{};  ///< Sorted by their gaps.
  const VectorX* deviation = nullptr;       ///< If set, each joint may also deviate this far from the line.
  /// Set for a motion that was proved free before, perhaps as part of another. That proof left a gap above its rounding
  /// bound. This one must not mistake that gap for contact, so it uses only half of the least such bound.
  bool is_recheck = false;
  /// Set if proved motions join it to a free state. No body can then be inside another, so that is not tested.
  bool joins_free_state = false;

  [[nodiscard]] GapRule rule(const GapId& gap) const {
    const auto found = std::lower_bound(exceptions.begin(), exceptions.end(), gap,
                                        [](const Exception& one, const GapId& sought) { return one.gap < sought; });
    return found != exceptions.end() && found->gap == gap ? found->rule : usual;
  }
};

/// Continuous collision detection for the moving parts of an arm, along a straight line in joint space.
///
/// 1. The motion is cut into eight intervals, one for each SIMD lane. `SimdKinematics` gives each part's pose and twist
///    in them, and `JointChain` bounds the remainder. Together they make a `SweptMotion`.
/// 2. The broad phase finds the obstacles near each part's swept box, and the pairs of parts whose swept spheres
///    overlap. A `SelfCollisionTable` clears most pairs of nearby parts.
/// 3. `SeparationProof` looks for separating planes between the remaining bodies.
/// 4. An interval that is undecided for two bodies is subdivided, and checked again for those bodies alone.
///
/// Like conservative advancement, it compares distances with bounds on motion. It subdivides where that method steps
/// forward, so that the intervals are independent and can be checked in parallel.
class MotionProof {
 public:
  MotionProof(const PreparedArm& arm, const Scene3& scene, const ProofOptions& options = {})
      : arm_{arm},
        parts_{arm.kinematic_tree.parts()},
        scene_{scene},
        options_{options},
        kinematics_{arm.kinematic_tree} {
    if (options.deviation == nullptr) return;
    constexpr double slack = 1.001;  // It covers the rounding to floats.
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const JointDrive& drive = parts_[part].drive;
      deviations_[part] =
          part == 0 ? 0 : static_cast<float>(slack * std::abs(drive.multiplier) * (*options.deviation)[drive.variable]);
    }
  }

  [[nodiscard]] bool is_free(const VectorX& state) {
    set_state(state);
    return check_all(1, LaneLayout::independent);
  }

  /// The gaps that break their rule in a state, in sorted order.
  [[nodiscard]] std::vector<GapId> narrow_gaps(const VectorX& state) {
    set_state(state);
    std::vector<GapId> found;
    const auto note = [&](const GapId& gap) {
      if (!satisfies(gap, options_.rule(gap))) found.push_back(gap);
      return false;
    };
    for (std::size_t part = 1; part < parts_.size(); ++part) {
      if (parts_[part].bodies.empty()) continue;
      const Box3 around = swept_box(part, motion_with_widest_gap(part));
      static_cast<void>(any_obstacle(scene_, around, [&](const Obstacle3& one) { return note({part, &one}); }));
    }
    for (std::size_t pair = 0; pair < arm_.pairs.size(); ++pair) note({parts_.size() + pair, nullptr});
    std::sort(found.begin(), found.end());
    return found;
  }

  /// Puts the arm in a state, for `satisfies`.
  void set_state(const VectorX& state) {
    middle_ = state;
    step_ = half_interval_ = VectorX::Zero(state.size());
    kinematics_.evaluate(middle_, step_, half_interval_);
  }

  /// Whether one gap satisfies a rule in the state that was set.
  [[nodiscard]] bool satisfies(const GapId& gap, const GapRule& rule) {
    if (gap.obstacle == nullptr) return check_pair(gap.subject, rule, 1, LaneLayout::independent);
    return check_obstacle(gap, rule, motion_of(gap.subject), 1, LaneLayout::independent);
  }

  [[nodiscard]] bool is_free(const VectorX& from, const VectorX& to) {
    from_ = from;
    change_ = to - from;
    const double most_turn = arm_.largest_multiplier * change_.cwiseAbs().maxCoeff();
    const double for_sine = most_turn / (SimdFloats::count * SimdKinematics::longest_step);
    const double for_speed = min_of(change_.norm() / batch_length, most_batches_for_speed);
    const int batches = static_cast<int>(max_of(for_sine, for_speed)) + 1;
    const LaneLayout layout = options_.joins_free_state ? LaneLayout::refinement : LaneLayout::whole_motion;
    for (int batch = 0; batch < batches; ++batch) {
      const double begin = 1.0 * batch / batches;
      const double end = 1.0 * (batch + 1) / batches;
      undecided_.clear();
      evaluate_between(begin, end);
      if (!check_all(SimdFloats::all, layout) || !subdivide(begin, end, 0)) return false;
    }
    return true;
  }

  /// After a failed proof: a link, and the other link or the obstacle that it touches.
  [[nodiscard]] NamePair names_in_contact() const {
    const auto& [subject, moving, still, obstacle] = contact_;
    if (obstacle != nullptr) return {arm_.link_name(subject, moving), obstacle->solid().name};
    const PartPair& pair = arm_.pairs[subject - parts_.size()];
    return {arm_.link_name(pair.still, still), arm_.link_name(pair.moving, moving)};
  }

 private:
  /// A batch longer than this, in radians, would mostly be undecided. The cap is for very long prismatic moves.
  static constexpr double batch_length = 2;
  static constexpr double most_batches_for_speed = 64;

  /// A body of a part, and an obstacle or a body of another part.
  struct BodyPair {
    std::size_t subject;  ///< A part's index, or the number of parts plus a pair's index.
    std::size_t moving;
    std::size_t still;
    const Obstacle3* obstacle;
  };

  /// Two bodies, and the lanes that must be subdivided for them.
  struct Undecided {
    BodyPair bodies;
    LaneMask lanes;
  };

  /// Spreads the lanes between two fractions of the motion.
  void evaluate_between(double begin, double end) {
    middle_ = from_ + (begin + end) / 2 * change_;
    step_ = (end - begin) / SimdFloats::count * change_;
    half_interval_ = step_ / 2;
    kinematics_.evaluate(middle_, step_, half_interval_);
  }

  /// The gap required across a chain of joints. `extent` is that of the obstacle, or 0 for a pair of parts.
  [[nodiscard]] RequiredGap required_gap(const JointChain& chain, const GapRule& rule, float padding,
                                         float extent = 0) const {
    const float to_obstacle = extent > 0 ? rounding_of_comparison(extent) : 0;
    return {options_.is_recheck ? (chain.rounding + to_obstacle) / 2
                                : kinematics_.rounding_with_twists(chain.rounding) + to_obstacle,
            greater(rule.margin, padding) + (options_.deviation != nullptr ? chain.travel(deviations_) : 0),
            rule.resolution};
  }

  /// The gap required within a pair. Parts that are close by design keep no margin.
  [[nodiscard]] RequiredGap required_gap(const PreparedArm::Pair& pair, const GapRule& rule) const {
    return required_gap(pair.chain, {pair.is_close ? 0 : rule.margin, rule.resolution}, 0);
  }

  /// The motion of a part in the world, or of one part of a pair relative to the other. The caller sets `required`.
  [[nodiscard, gnu::flatten]] SweptMotion<1>& motion_of(std::size_t subject) {
    const PartPair* const pair = subject < parts_.size() ? nullptr : &arm_.pairs[subject - parts_.size()];
    const JointChain& chain = pair != nullptr ? pair->chain : arm_.chains[subject];
    SweptMotion<1>& motion = pair != nullptr ? pair_motion_ : kinematics_.motion(subject);
    if (pair != nullptr) {
      motion.pose = kinematics_.pose(pair->moving, pair->still);
      motion.twists[0] = kinematics_.twist(pair->moving, pair->still);
    }
    motion.remainder = chain.taylor_remainder(kinematics_.joint_moves());
    motion.rotation = norm(motion.twists[0].angular);
    return motion;
  }

  /// The motion of a part, with the widest gap that any obstacle must leave.
  [[nodiscard]] SweptMotion<1>& motion_with_widest_gap(std::size_t part) {
    SweptMotion<1>& swept = motion_of(part);
    swept.required = required_gap(arm_.chains[part], options_.usual, parts_[part].most_padding);
    return swept;
  }

  /// The narrow phase for two bodies. It records undecided lanes, and returns false on contact.
  [[nodiscard]] bool check_bodies(const BodyPair& bodies, const Body& moving, const Body& still,
                                  const SweptMotion<1>& motion, LaneMask lanes, LaneLayout layout) {
    const Verdict verdict = SeparationProof<1>::of(moving, still, motion, lanes, layout);
    if (verdict.touching != 0) contact_ = bodies;
    else if (verdict.undecided != 0) undecided_.push_back({bodies, verdict.undecided});
    return verdict.touching == 0;
  }

  /// Checks every part against the scene, and then every pair. The tip comes first, since it is likeliest to collide.
  [[nodiscard]] bool check_all(LaneMask lanes, LaneLayout layout) {
    spheres_[0] = {as<SimdFloats>(parts_[0].bounding_box().centre()), parts_[0].bounding_box().size()};
    for (std::size_t part = parts_.size() - 1; part > 0; --part) {
      if (!check_scene(part, lanes, layout)) return false;
    }
    for (std::size_t index = 0; index < arm_.pairs.size(); ++index) {
      const PreparedArm::Pair& pair = arm_.pairs[index];
      const Vec3<SimdFloats> between = spheres_[pair.moving].centre - spheres_[pair.still].centre;
      const SimdFloats enough =
          spheres_[pair.moving].radius + spheres_[pair.still].radius + required_gap(pair, options_.usual).free_above();
      const LaneMask left = lanes & ~(dot(between, between) > enough * enough);
      const std::size_t subject = parts_.size() + index;
      if (left != 0 && !check_pair(subject, options_.rule({subject, nullptr}), left, layout)) return false;
    }
    return true;
  }

  /// The axis-aligned box in the world around everything that a part sweeps. It also sets the swept spheres.
  [[nodiscard, gnu::flatten]] Box3 swept_box(std::size_t index, const SweptMotion<1>& motion) {
    const RoundedBox& bounding_box = parts_[index].bounding_box();
    const auto [centre, half] = swept_bounds(bounding_box, motion);
    spheres_[index] = {centre, norm(motion.twists[0].at(centre)) + (motion.remainder + bounding_box.size())};
    const auto least = [](const Vec3<SimdFloats>& corner) {
      return Vector<3>{least_of(corner.x), least_of(corner.y), least_of(corner.z)};
    };
    return {arm_.kinematic_tree.origin() + least(centre - half), arm_.kinematic_tree.origin() - least(-centre - half)};
  }

  [[nodiscard]] bool check_scene(std::size_t part, LaneMask lanes, LaneLayout layout) {
    if (parts_[part].bodies.empty()) return true;
    SweptMotion<1>& swept = motion_with_widest_gap(part);
    return !any_obstacle(scene_, swept_box(part, swept), [&](const Obstacle3& obstacle) {
      const GapId gap{part, &obstacle};
      return !check_obstacle(gap, options_.rule(gap), swept, lanes, layout);
    });
  }

  [[nodiscard]] bool check_obstacle(const GapId& gap, const GapRule& rule, SweptMotion<1>& swept, LaneMask lanes,
                                    LaneLayout layout) {
    const auto& [index, obstacle] = gap;
    const RigidPart& part = parts_[index];
    const Body still = obstacle->body(arm_.kinematic_tree.origin());
    const float extent = still.extent();
    swept.required = required_gap(arm_.chains[index], rule, part.most_padding, extent);
    if (part.bodies.size() > 1) lanes &= ~test_plane(part.bounding_box(), still.box, false, swept).apart.throughout;
    for (std::size_t body = 0; lanes != 0 && body < part.bodies.size(); ++body) {
      if (arm_.allows(index, body, obstacle->solid().name)) continue;
      if (part.most_padding > 0) swept.required = required_gap(arm_.chains[index], rule, part.paddings[body], extent);
      if (!check_obstacle_body({index, body, 0, obstacle}, still, rule, swept, lanes, layout)) return false;
    }
    return true;
  }

  [[nodiscard]] bool check_obstacle_body(const BodyPair& bodies, const Body& still, const GapRule& rule,
                                         const SweptMotion<1>& swept, LaneMask lanes, LaneLayout layout) {
    const RigidPart& part = parts_[bodies.subject];
    if (dot(rule.lift, rule.lift) > 0 && arm_.model.is_attached[part.links[bodies.moving]])
      return check_bodies(bodies, part.bodies[bodies.moving], still.shifted(-rule.lift), swept, lanes, layout);
    return check_bodies(bodies, part.bodies[bodies.moving], still, swept, lanes, layout);
  }

  /// The lanes that a pair's table proves free.
  [[nodiscard]] LaneMask free_by_table(std::size_t subject) const {
    const std::optional<SelfCollisionTable>& table = arm_.pairs[subject - parts_.size()].table;
    if (!table) return 0;
    const VectorX extent =
        options_.deviation != nullptr ? VectorX{half_interval_.cwiseAbs() + *options_.deviation} : half_interval_;
    return table->covered(middle_, step_, extent);
  }

  [[nodiscard]] bool check_pair(std::size_t subject, const GapRule& rule, LaneMask lanes, LaneLayout layout) {
    const PreparedArm::Pair& pair = arm_.pairs[subject - parts_.size()];
    lanes &= ~free_by_table(subject);
    if (lanes == 0) return true;
    SweptMotion<1>& swept = motion_of(subject);
    swept.required = required_gap(pair, rule);
    return lanes == pair.bodies.for_each_near(swept, lanes, [&](std::size_t moving, std::size_t still, LaneMask left) {
      const bool holds = check_bodies({subject, moving, still, nullptr}, parts_[pair.moving].bodies[moving],
                                      parts_[pair.still].bodies[still], swept, left, layout);
      return holds ? 0 : SimdFloats::all;
    });
  }

  [[nodiscard]] bool recheck_bodies(const BodyPair& bodies, LaneMask lanes) {
    SweptMotion<1>& swept = motion_of(bodies.subject);
    const GapRule rule = options_.rule({bodies.subject, bodies.obstacle});
    if (bodies.obstacle == nullptr) {
      const PreparedArm::Pair& pair = arm_.pairs[bodies.subject - parts_.size()];
      swept.required = required_gap(pair, rule);
      return check_bodies(bodies, parts_[pair.moving].bodies[bodies.moving], parts_[pair.still].bodies[bodies.still],
                          swept, lanes & ~free_by_table(bodies.subject), LaneLayout::refinement);
    }
    const Body still = bodies.obstacle->body(arm_.kinematic_tree.origin());
    const RigidPart& part = parts_[bodies.subject];
    swept.required = required_gap(arm_.chains[bodies.subject], rule, part.paddings[bodies.moving], still.extent());
    return check_obstacle_body(bodies, still, rule, swept, lanes, LaneLayout::refinement);
  }

  /// Subdivides the undecided intervals of the batch between two fractions of the motion. Its records start at `first`.
  [[nodiscard]] bool subdivide(double begin, double end, std::size_t first) {
    const std::size_t last = undecided_.size();
    LaneMask undecided = 0;
    for (std::size_t record = first; record < last; ++record) undecided |= undecided_[record].lanes;
    while (undecided != 0) {
      // Two adjacent undecided lanes share the next batch, and get four lanes each.
      const std::size_t lane = first_lane(undecided);
      const std::size_t run = (undecided >> lane & 2U) != 0 ? 2 : 1;
      const double width = (end - begin) / SimdFloats::count;
      const double from = begin + static_cast<double>(lane) * width;
      const double to = begin + static_cast<double>(lane + run) * width;
      evaluate_between(from, to);
      for (std::size_t index = first; index < last; ++index) {
        const Undecided record = undecided_[index];
        LaneMask finer = 0;
        for (std::size_t own = 0; own < SimdFloats::count; ++own)
          finer |= (record.lanes >> (lane + own * run / SimdFloats::count) & 1U) << own;
        if (finer != 0 && !recheck_bodies(record.bodies, finer)) return false;
      }
      if (!subdivide(from, to, last)) return false;
      undecided_.resize(last);
      undecided &= ~0U << (lane + run);
    }
    return true;
  }

  /// A sphere in each lane, around everything that a part sweeps.
  struct SweptSphere {
    Vec3<SimdFloats> centre;
    SimdFloats radius;
  };

  const PreparedArm& arm_;
  std::span<const RigidPart> parts_;
  const Scene3& scene_;
  ProofOptions options_;
  JointMoves deviations_;
  VectorX from_;
  VectorX change_;
  VectorX middle_;
  VectorX step_;
  VectorX half_interval_;
  SimdKinematics kinematics_;
  SweptMotion<1> pair_motion_;

  std::array<SweptSphere, limits::moving_joints + 1> spheres_;
  std::vector<Undecided> undecided_;
  BodyPair contact_{};
};

}  // namespace wend::detail
