#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "wend/arms/detail/batch.hpp"
#include "wend/arms/detail/prepared_arm.hpp"
#include "wend/worlds/detail/obstacle3.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend::detail {

/// The part of a `RequiredGap` that the caller of a proof chooses.
struct Demand {
  float margin = 0;
  float grain = 0;
};

/// Identifies the gap between a part and an obstacle, or between the two parts of a pair.
struct Gap {
  std::size_t subject;        ///< A part's index, or the number of parts plus a pair's index.
  const Obstacle3* obstacle;  ///< Null for a pair.

  friend bool operator==(const Gap&, const Gap&) = default;
  friend bool operator<(const Gap& a, const Gap& b) {
    return a.subject != b.subject ? a.subject < b.subject : std::less{}(a.obstacle, b.obstacle);
  }
};

/// What a proof requires of a motion besides being free.
struct Leeway {
  /// A gap with its own, weaker rule.
  struct Exception {
    Gap gap;
    Demand demand;
  };

  Demand usual{};
  std::span<const Exception> exceptions{};  ///< Sorted by their gaps.
  const VectorX* stray = nullptr;           ///< If set, each joint may also deviate this far from the line.
  /// Set for a motion that was proved free before, perhaps as part of another. That proof left a gap above its rounding
  /// bound. This one must not mistake that gap for contact, so it uses only half of the least such bound.
  bool is_recheck = false;

  [[nodiscard]] Demand demand(const Gap& gap) const {
    const auto found = std::lower_bound(exceptions.begin(), exceptions.end(), gap,
                                        [](const Exception& one, const Gap& sought) { return one.gap < sought; });
    return found != exceptions.end() && found->gap == gap ? found->demand : usual;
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
  MotionProof(const PreparedArm& arm, const Scene3& scene, const Leeway& leeway = {})
      : arm_{arm}, parts_{arm.linkage.parts()}, scene_{scene}, leeway_{leeway}, batch_{arm.linkage} {
    if (leeway.stray == nullptr) return;
    constexpr double slack = 1.001;  // It covers the rounding to floats.
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const Drive& drive = parts_[part].drive;
      strays_[part] =
          part == 0 ? 0 : static_cast<float>(slack * std::abs(drive.multiplier) * (*leeway.stray)[drive.variable]);
    }
  }

  [[nodiscard]] bool holds(const VectorX& state) {
    stand_at(state);
    return survey(1, Stretches::apart);
  }

  /// The gaps that break their rule in a state, in sorted order.
  [[nodiscard]] std::vector<Gap> narrow_gaps(const VectorX& state) {
    stand_at(state);
    std::vector<Gap> found;
    const auto note = [&](const Gap& gap) {
      if (!keeps(gap, leeway_.demand(gap))) found.push_back(gap);
      return false;
    };
    for (std::size_t part = 1; part < parts_.size(); ++part) {
      if (parts_[part].bodies.empty()) continue;
      const Box3 around = swept_box(part, widest_passage(part));
      static_cast<void>(any_obstacle(scene_, around, [&](const Obstacle3& one) { return note({part, &one}); }));
    }
    for (std::size_t pair = 0; pair < arm_.pairs.size(); ++pair) note({parts_.size() + pair, nullptr});
    std::sort(found.begin(), found.end());
    return found;
  }

  /// Puts the arm in a state, for `satisfies`.
  void stand_at(const VectorX& state) {
    middle_ = state;
    step_ = reach_ = VectorX::Zero(state.size());
    batch_.place(middle_, step_, reach_);
  }

  /// Whether one gap satisfies a rule in the state that was set.
  [[nodiscard]] bool keeps(const Gap& gap, const Demand& demand) {
    if (gap.obstacle == nullptr) return survey_pair(gap.subject, demand, 1, Stretches::apart);
    return survey_obstacle(gap, demand, passage(gap.subject), 1, Stretches::apart);
  }

  [[nodiscard]] bool holds(const VectorX& from, const VectorX& to) {
    from_ = from;
    change_ = to - from;
    const double most_turn = arm_.quickest_turn * change_.cwiseAbs().maxCoeff();
    const double for_sine = most_turn / (Lanes::count * Batch::longest_step);
    const double for_speed = min_of(change_.norm() / batch_length, most_batches_for_speed);
    const int batches = static_cast<int>(max_of(for_sine, for_speed)) + 1;
    for (int batch = 0; batch < batches; ++batch) {
      const double begin = 1.0 * batch / batches;
      const double end = 1.0 * (batch + 1) / batches;
      doubts_.clear();
      place(begin, end);
      if (!survey(Lanes::all, Stretches::in_a_row) || !resolve(begin, end, 0)) return false;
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
  /// A longer batch than this, in radians, would mostly be undecided. The count is capped for very long prismatic
  /// moves.
  static constexpr double batch_length = 2;
  static constexpr double most_batches_for_speed = 64;

  /// A body of a part, and an obstacle or a body of another part.
  struct Encounter {
    std::size_t subject;  ///< A part's index, or the number of parts plus a pair's index.
    std::size_t moving;
    std::size_t still;
    const Obstacle3* obstacle;
  };

  /// Two bodies, and the lanes that must be subdivided for them.
  struct Doubt {
    Encounter encounter;
    LaneSet lanes;
  };

  /// Spreads the lanes between two fractions of the motion.
  void place(double begin, double end) {
    middle_ = from_ + (begin + end) / 2 * change_;
    step_ = (end - begin) / Lanes::count * change_;
    reach_ = step_ / 2;
    batch_.place(middle_, step_, reach_);
  }

  /// The gap required across a chain of joints. `extent` is that of the obstacle, or 0 for a pair of parts.
  [[nodiscard]] Room room(const Chain& chain, const Demand& demand, float padding, float extent = 0) const {
    const float to_obstacle = extent > 0 ? rounding_of_comparison(extent) : 0;
    return {leeway_.is_recheck ? (chain.rounding + to_obstacle) / 2 : batch_.with_twists(chain.rounding) + to_obstacle,
            greater(demand.margin, padding) + (leeway_.stray != nullptr ? chain.travel(strays_) : 0), demand.grain};
  }

  /// The gap required within a pair. Parts with a table are close by design, so they keep no margin.
  [[nodiscard]] Room room(const PreparedArm::Pair& pair, const Demand& demand) const {
    return room(pair.chain, {pair.table ? 0 : demand.margin, demand.grain}, 0);
  }

  /// The motion of a part in the world, or of one part of a pair relative to the other. The caller sets the required
  /// gap.
  [[nodiscard, gnu::flatten]] Passage<1>& passage(std::size_t subject) {
    const PartPair* const pair = subject < parts_.size() ? nullptr : &arm_.pairs[subject - parts_.size()];
    const Chain& chain = pair != nullptr ? pair->chain : arm_.chains[subject];
    Passage<1>& passage = pair != nullptr ? between_ : batch_.passage(subject);
    if (pair != nullptr) {
      passage.pose = batch_.pose(pair->moving, pair->still);
      passage.twists[0] = batch_.twist(pair->moving, pair->still);
    }
    passage.stray = chain.stray(batch_.moves());
    passage.spin = norm(passage.twists[0].spin);
    return passage;
  }

  /// The motion of a part, with the widest gap that any obstacle must leave.
  [[nodiscard]] Passage<1>& widest_passage(std::size_t part) {
    Passage<1>& seen = passage(part);
    seen.room = room(arm_.chains[part], leeway_.usual, parts_[part].most_padding);
    return seen;
  }

  /// The narrow phase for two bodies. It records undecided lanes, and returns false on contact.
  [[nodiscard]] bool judge(const Encounter& encounter, const Body& moving, const Body& still, const Passage<1>& passage,
                           LaneSet lanes, Stretches stretches) {
    const Verdict verdict = Separation<1>::of(moving, still, passage, lanes, stretches);
    if (verdict.touching != 0) contact_ = encounter;
    else if (verdict.unsure != 0) doubts_.push_back({encounter, verdict.unsure});
    return verdict.touching == 0;
  }

  /// Checks every part against the scene, and then every pair. The tip comes first, since it is likeliest to collide.
  [[nodiscard]] bool survey(LaneSet lanes, Stretches stretches) {
    spheres_[0] = {as<Lanes>(parts_[0].hull().centre()), parts_[0].hull().size()};
    for (std::size_t part = parts_.size() - 1; part > 0; --part) {
      if (!survey_world(part, lanes, stretches)) return false;
    }
    for (std::size_t index = 0; index < arm_.pairs.size(); ++index) {
      const PreparedArm::Pair& pair = arm_.pairs[index];
      const Triple<Lanes> between = spheres_[pair.moving].centre - spheres_[pair.still].centre;
      const Lanes enough =
          spheres_[pair.moving].radius + spheres_[pair.still].radius + room(pair, leeway_.usual).proved();
      const LaneSet left = lanes & ~(dot(between, between) > enough * enough);
      const std::size_t subject = parts_.size() + index;
      if (left != 0 && !survey_pair(subject, leeway_.demand({subject, nullptr}), left, stretches)) return false;
    }
    return true;
  }

  /// The axis-aligned box in the world around everything that a part sweeps. It also sets the swept spheres.
  [[nodiscard, gnu::flatten]] Box3 swept_box(std::size_t index, const Passage<1>& passage) {
    const Block& hull = parts_[index].hull();
    const Frame3<Lanes> frame = passage.pose.outer_frame(hull.frame);
    const Triple<Lanes> drift = passage.twists[0].at(frame.origin);
    spheres_[index] = {frame.origin, norm(drift) + (passage.stray + hull.size())};
    const Lanes around = passage.spin * hull.radius + (passage.stray + hull.ball + passage.room.proved());
    const Triple<Lanes> half =
        absolute(drift) + Triple<Lanes>{around + hull.reach<Lanes>({frame.x.x, frame.y.x, frame.z.x}),
                                        around + hull.reach<Lanes>({frame.x.y, frame.y.y, frame.z.y}),
                                        around + hull.reach<Lanes>({frame.x.z, frame.y.z, frame.z.z})};
    const auto least = [](const Triple<Lanes>& corner) {
      return Vector<3>{least_of(corner.x), least_of(corner.y), least_of(corner.z)};
    };
    return {arm_.linkage.origin() + least(frame.origin - half), arm_.linkage.origin() - least(-frame.origin - half)};
  }

  [[nodiscard]] bool survey_world(std::size_t part, LaneSet lanes, Stretches stretches) {
    if (parts_[part].bodies.empty()) return true;
    Passage<1>& seen = widest_passage(part);
    return !any_obstacle(scene_, swept_box(part, seen), [&](const Obstacle3& obstacle) {
      const Gap gap{part, &obstacle};
      return !survey_obstacle(gap, leeway_.demand(gap), seen, lanes, stretches);
    });
  }

  [[nodiscard]] bool survey_obstacle(const Gap& gap, const Demand& demand, Passage<1>& seen, LaneSet lanes,
                                     Stretches stretches) {
    const auto& [index, obstacle] = gap;
    const Part& part = parts_[index];
    const Body still = obstacle->body(arm_.linkage.origin());
    const float extent = still.extent();
    seen.room = room(arm_.chains[index], demand, part.most_padding, extent);
    if (part.bodies.size() > 1) lanes &= ~glance(part.hull(), still.block, false, seen).apart.throughout;
    for (std::size_t body = 0; lanes != 0 && body < part.bodies.size(); ++body) {
      if (arm_.allows(index, body, obstacle->solid().name)) continue;
      if (part.most_padding > 0) seen.room = room(arm_.chains[index], demand, part.paddings[body], extent);
      if (!judge({index, body, 0, obstacle}, part.bodies[body], still, seen, lanes, stretches)) return false;
    }
    return true;
  }

  /// The lanes that a pair's table proves free.
  [[nodiscard]] LaneSet tabled(std::size_t subject) const {
    const std::optional<PairTable>& table = arm_.pairs[subject - parts_.size()].table;
    if (!table) return 0;
    const VectorX reach = leeway_.stray != nullptr ? VectorX{reach_.cwiseAbs() + *leeway_.stray} : reach_;
    return table->covered(middle_, step_, reach);
  }

  [[nodiscard]] bool survey_pair(std::size_t subject, const Demand& demand, LaneSet lanes, Stretches stretches) {
    const PreparedArm::Pair& pair = arm_.pairs[subject - parts_.size()];
    lanes &= ~tabled(subject);
    if (lanes == 0) return true;
    Passage<1>& seen = passage(subject);
    seen.room = room(pair, demand);
    return lanes == pair.bodies.for_each_near(seen, lanes, [&](std::size_t moving, std::size_t still, LaneSet left) {
      const bool holds = judge({subject, moving, still, nullptr}, parts_[pair.moving].bodies[moving],
                               parts_[pair.still].bodies[still], seen, left, stretches);
      return holds ? 0 : Lanes::all;
    });
  }

  [[nodiscard]] bool judge_again(const Encounter& encounter, LaneSet lanes) {
    Passage<1>& seen = passage(encounter.subject);
    const Demand demand = leeway_.demand({encounter.subject, encounter.obstacle});
    if (encounter.obstacle == nullptr) {
      const PreparedArm::Pair& pair = arm_.pairs[encounter.subject - parts_.size()];
      seen.room = room(pair, demand);
      return judge(encounter, parts_[pair.moving].bodies[encounter.moving], parts_[pair.still].bodies[encounter.still],
                   seen, lanes & ~tabled(encounter.subject), Stretches::within_a_row);
    }
    const Body still = encounter.obstacle->body(arm_.linkage.origin());
    const Part& part = parts_[encounter.subject];
    seen.room = room(arm_.chains[encounter.subject], demand, part.paddings[encounter.moving], still.extent());
    return judge(encounter, part.bodies[encounter.moving], still, seen, lanes, Stretches::within_a_row);
  }

  /// Subdivides the undecided intervals of the batch between two fractions of the motion. Its records start at `first`.
  [[nodiscard]] bool resolve(double begin, double end, std::size_t first) {
    const std::size_t last = doubts_.size();
    LaneSet unsure = 0;
    for (std::size_t doubt = first; doubt < last; ++doubt) unsure |= doubts_[doubt].lanes;
    while (unsure != 0) {
      // Two adjacent undecided lanes share the next batch, and get four lanes each.
      const std::size_t lane = first_lane(unsure);
      const std::size_t run = (unsure >> lane & 2U) != 0 ? 2 : 1;
      const double width = (end - begin) / Lanes::count;
      const double from = begin + static_cast<double>(lane) * width;
      const double to = begin + static_cast<double>(lane + run) * width;
      place(from, to);
      for (std::size_t index = first; index < last; ++index) {
        const Doubt doubt = doubts_[index];
        LaneSet finer = 0;
        for (std::size_t own = 0; own < Lanes::count; ++own)
          finer |= (doubt.lanes >> (lane + own * run / Lanes::count) & 1U) << own;
        if (finer != 0 && !judge_again(doubt.encounter, finer)) return false;
      }
      if (!resolve(from, to, last)) return false;
      doubts_.resize(last);
      unsure &= ~0U << (lane + run);
    }
    return true;
  }

  /// A sphere in each lane, around everything that a part sweeps.
  struct Sphere {
    Triple<Lanes> centre;
    Lanes radius;
  };

  const PreparedArm& arm_;
  std::span<const Part> parts_;
  const Scene3& scene_;
  Leeway leeway_;
  HalfSteps strays_;
  VectorX from_;
  VectorX change_;
  VectorX middle_;
  VectorX step_;
  VectorX reach_;
  Batch batch_;
  Passage<1> between_;

  std::array<Sphere, limits::moving_joints + 1> spheres_;
  std::vector<Doubt> doubts_;
  Encounter contact_{};
};

}  // namespace wend::detail
