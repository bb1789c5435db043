#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "wend/arms/detail/arm_model.hpp"
#include "wend/arms/detail/proof/self_collision_cache.hpp"
#include "wend/arms/detail/proof/static_contact.hpp"
#include "wend/collision/detail/body_tree.hpp"
#include "wend/core/detail/interrupted.hpp"
#include "wend/core/random.hpp"

namespace wend::detail {

/// Decides which pairs of solids need self-collision checks. It leaves out those that the user allows to touch, that
/// are fixed to each other, or that touch by design, which it finds by sampling.
class SelfCollisionPairs {
 public:
  struct Pair {
    std::size_t earlier;
    std::size_t later;
    std::vector<bool> is_exempt{};  ///< A row for each of the later link's solids. Empty if no pair is exempt.
  };

  std::vector<Pair> checked;
  std::vector<NamePair> neighbors;        ///< Adjacent links with solids that touch by design.
  std::vector<NamePair> always_touching;  ///< Any other links with such solids.

  SelfCollisionPairs(const ArmModel& model, SelfCollisionCache& cache, const StopToken& stop)
      : model_{&model}, cache_{&cache}, stop_{&stop}, leaders_{model.leaders()} {
    for (const Link& link : model.links) {
      std::vector<Body>& bodies = bodies_.emplace_back();
      for (const Solid& solid : link.solids) bodies.push_back(body_of(solid, {}));
      trees_.emplace_back(bodies);
    }
    for (std::size_t later = 0; later < model.links.size(); ++later) {
      for (std::size_t earlier = 0; earlier < later; ++earlier) classify({earlier, later});
    }
  }

 private:
  /// The number of random states. Every joint moves in them, whether it is planned for or not.
  static constexpr int states = 512;
  /// Across one joint, a gap below this many metres counts as touching. A bearing's faces are modelled flush or nearly
  /// so, and their triangles touch every few degrees.
  static constexpr float bearing_gap = 1e-3F;
  /// The shares of the states in which a joint's housing, or any two solids, must touch to be exempt.
  static constexpr double housing_share = 0.5;
  static constexpr double always_share = 0.9;

  void classify(Pair pair) {
    const Link& a = model_->links[pair.earlier];
    const Link& b = model_->links[pair.later];
    if (a.solids.empty() || b.solids.empty() || model_->allows(a.name, b.name)) return;
    const bool is_welded = welded_to(pair.earlier) == welded_to(pair.later);
    const int carried = int{model_->is_attached[pair.earlier]} + int{model_->is_attached[pair.later]};
    // An attached object may overlap the link that holds it, but may only rest on the other links of the hand.
    if (is_welded && (carried != 1 || solid_parent(pair.later) == pair.earlier)) return;
    if (carried == 0 && !model_->forbidden.contains(ArmModel::ordered(a.name, b.name))) {
      pair.is_exempt = cache_->exemptions.get({a.name, b.name}, [&] {
        exempt_what_touches_by_design(pair);
        return pair.is_exempt;
      });
    }
    if (!pair.is_exempt.empty()) (are_neighbors(pair) ? neighbors : always_touching).emplace_back(a.name, b.name);
    if (pair.is_exempt.empty() || std::count(pair.is_exempt.begin(), pair.is_exempt.end(), false) > 0)
      checked.push_back(std::move(pair));
  }

  /// The link nearest to the root that only fixed joints connect to `link`.
  [[nodiscard]] std::size_t welded_to(std::size_t link) const {
    while (link != 0 && model_->joints[link].type == JointType::fixed) link = model_->parents[link];
    return link;
  }

  /// The nearest ancestor that has solids.
  [[nodiscard]] std::size_t solid_parent(std::size_t link) const {
    link = model_->parents[link];
    while (link != 0 && model_->links[link].solids.empty()) link = model_->parents[link];
    return link;
  }

  [[nodiscard]] bool is_child_of(std::size_t link, std::size_t other) const {
    return welded_to(model_->parents[welded_to(link)]) == welded_to(other) || solid_parent(link) == other;
  }

  /// Whether two links are adjacent: only one moving joint lies between them, or only links without solids.
  [[nodiscard]] bool are_neighbors(const Pair& pair) const {
    return is_child_of(pair.later, pair.earlier) || is_child_of(pair.earlier, pair.later);
  }

  /// The poses of all links in one of the random states.
  [[nodiscard]] const std::vector<Pose3>& poses_in(std::size_t state) {
    while (poses_.size() <= state) {
      std::vector<double> values;
      for (std::size_t link = 0; link < model_->links.size(); ++link) {
        // An attached object draws no number, so that it changes no state.
        const Joint& joint = model_->joints[link];
        values.push_back(model_->is_attached[link]             ? 0
                         : joint.type == JointType::continuous ? random_.uniform(-pi, pi)
                                                               : random_.uniform(joint.low, joint.high));
      }
      poses_.push_back(model_->poses_at(values, leaders_));
    }
    return poses_[state];
  }

  /// The later link's pose relative to the earlier one, in eight of the random states.
  [[nodiscard]] SweptMotion<0> batch_of(const Pair& pair, std::size_t batch) {
    throw_if_stopped(*stop_);
    while (batches_.size() <= batch) {
      std::array<Pose3, SimdFloats::count> places;
      for (std::size_t lane = 0; lane < SimdFloats::count; ++lane) {
        const std::vector<Pose3>& poses = poses_in(batches_.size() * SimdFloats::count + lane);
        places[lane] = poses[pair.earlier].inverse() * poses[pair.later];
      }
      batches_.push_back(in_lanes(places));
    }
    const float extents = trees_[pair.earlier].bounding_box().extent() + trees_[pair.later].bounding_box().extent();
    return {batches_[batch], {}, 0, {rounding_of_comparison(extents), are_neighbors(pair) ? bearing_gap : 0}, 0};
  }

  /// Whether the lanes that `touching` returns, over all batches, make up at least `share` of the states.
  template <std::invocable<const SweptMotion<0>&> Touching>
  [[nodiscard]] bool touch_in_share(double share, const Pair& pair, const Touching& touching) {
    int apart = 0;
    for (std::size_t batch = 0; batch < states / SimdFloats::count && apart <= (1 - share) * states; ++batch)
      apart += std::popcount(SimdFloats::all & ~touching(batch_of(pair, batch)));
    return apart <= (1 - share) * states;
  }

  /// The solids of a link that come within `radius` of the axis of the joint of link `child`.
  [[nodiscard]] std::vector<std::size_t> solids_at_joint(std::size_t link, std::size_t child, float radius) {
    const std::vector<Pose3>& poses = poses_in(0);
    const Pose3 joint = poses[link].inverse() * poses[child];
    const Pose3 along_axis{joint.position, joint.orientation * rotation_from_z(model_->joints[child].axis)};
    const Body shaft{{Cylinder{radius, 2 * (trees_[link].bounding_box().extent() + joint.position.norm())}},
                     along_axis};
    std::vector<std::size_t> found;
    for (std::size_t solid = 0; solid < bodies_[link].size(); ++solid) {
      if (touch(bodies_[link][solid], shaft)) found.push_back(solid);
    }
    return found;
  }

  /// The thickness of a link's thickest solid.
  [[nodiscard]] float thickness_of(std::size_t link) const {
    float most = 0;
    for (const Body& body : bodies_[link]) most = greater(most, 2 * body.box.half_thickness());
    return most;
  }

  /// Exempts a revolute joint's housing if it overlaps in most states. The housing is the solids within a link's
  /// thickness of the axis, which count as one however many they are.
  void exempt_housing(Pair& pair) {
    const std::size_t child = welded_to(is_child_of(pair.later, pair.earlier) ? pair.later : pair.earlier);
    if (model_->joints[child].type == JointType::prismatic) return;
    const float radius = lesser(thickness_of(pair.earlier), thickness_of(pair.later));
    const std::vector<Body>& moving = bodies_[pair.later];
    const std::vector<Body>& still = bodies_[pair.earlier];
    std::vector<bool> is_housing(moving.size() * still.size());
    BodyPairMask housing{trees_[pair.later], trees_[pair.earlier], false};
    const std::vector<std::size_t> still_solids = solids_at_joint(pair.earlier, child, radius);
    for (const std::size_t a : solids_at_joint(pair.later, child, radius)) {
      for (const std::size_t b : still_solids) {
        housing.add(a, b);
        is_housing[a * still.size() + b] = true;
      }
    }
    housing.finish();
    const bool overlaps = touch_in_share(housing_share, pair, [&](const SweptMotion<0>& batch) {
      return ~housing.for_each_near(batch, SimdFloats::all, [&](std::size_t a, std::size_t b, LaneMask lanes) {
        return touching_lanes(moving[a], still[b], batch.pose, batch.required, lanes);
      });
    });
    if (overlaps) pair.is_exempt = std::move(is_housing);
  }

  /// Exempts a joint's housing, and any two solids that nearly always touch. Only solids that touch in the first batch
  /// are candidates.
  void exempt_what_touches_by_design(Pair& pair) {
    batches_.clear();
    if (are_neighbors(pair)) exempt_housing(pair);
    const std::vector<Body>& moving = bodies_[pair.later];
    const std::vector<Body>& still = bodies_[pair.earlier];
    const BodyPairMask all{trees_[pair.later], trees_[pair.earlier], true};
    all.for_each_near(batch_of(pair, 0), SimdFloats::all, [&](std::size_t a, std::size_t b, LaneMask) {
      const auto touching = [&](const SweptMotion<0>& batch) {
        return touching_lanes(moving[a], still[b], batch.pose, batch.required);
      };
      const std::size_t index = a * still.size() + b;
      if ((pair.is_exempt.empty() || !pair.is_exempt[index]) && touching(batch_of(pair, 0)) != 0 &&
          touch_in_share(always_share, pair, touching)) {
        pair.is_exempt.resize(moving.size() * still.size());
        pair.is_exempt[index] = true;
      }
      return LaneMask{0};
    });
  }

  const ArmModel* model_;
  SelfCollisionCache* cache_;
  const StopToken* stop_;
  std::vector<JointDrive> leaders_;
  std::vector<std::vector<Body>> bodies_;  ///< For each link, in that link's frame.
  std::vector<BodyTree> trees_;
  Random random_{0};
  std::vector<std::vector<Pose3>> poses_;
  std::vector<Frame3<SimdFloats>> batches_;  ///< A cache for the pair that is being classified.
};

}  // namespace wend::detail
