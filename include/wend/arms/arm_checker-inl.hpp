#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/detail/proof/motion_proof.hpp"
#include "wend/core/detail/bisect.hpp"

namespace wend {

/// The contact among the things that do not move, cached for one revision of the scene.
struct ArmChecker::FixedContactCache {
  std::atomic<bool> is_in_use{false};
  Revision revision;
  std::optional<NamePair> contact;
};

WEND_INLINE ArmChecker::ArmChecker(const Arm& arm, const Scene3& scene)
    : arm_{preparation_of(arm)}, scene_{&scene}, cache_{std::make_shared<FixedContactCache>()} {}

WEND_INLINE bool ArmChecker::is_free(const VectorX& state) const {
  return passes_fixed_checks(state) && arm_->constraints.hold(state) &&
         detail::MotionProof{*arm_, *scene_}.is_free(state);
}

WEND_INLINE bool ArmChecker::is_free(const ArmMotion& motion) const { return proves(motion, nullptr); }

WEND_INLINE bool ArmChecker::is_free(const ArmMotion& motion, const VectorX& deviation) const {
  detail::require(deviation.size() == motion.from().size(), "ArmChecker: the number of deviations",
                  static_cast<double>(deviation.size()), "that of the joints");
  for (const double one : deviation) detail::require_non_negative("ArmChecker: a deviation", one);
  return proves(motion, &deviation);
}

WEND_INLINE std::optional<NamePair> ArmChecker::contact(const VectorX& state) const {
  if (!arm_->is_in_range(state)) throw std::invalid_argument{"ArmChecker: the state is not in the arm's joint space"};
  if (std::optional<NamePair> pair = fixed_contact()) return pair;
  detail::MotionProof proof{*arm_, *scene_};
  if (proof.is_free(state)) return std::nullopt;
  return proof.names_in_contact();
}

WEND_INLINE ArmDistance ArmChecker::distance(const VectorX& state, double enough) const {
  constexpr double first_share = 1.0 / 16;  // Of the reach. The range then grows, so far obstacles are not measured.
  constexpr double growth = 4;
  constexpr int bisections = 18;  // Down to the rounding of the proof.
  if (!arm_->is_in_range(state)) throw std::invalid_argument{"ArmChecker: the state is not in the arm's joint space"};
  detail::require(enough > 0, "ArmChecker: enough", enough, "positive");
  const double farthest = detail::min_of(enough, limits::solid_size);
  ArmDistance nearest;
  for (double range = 0; range < farthest && nearest.distance == infinity;) {
    range = detail::min_of(detail::max_of(growth * range, first_share * arm_->reach, detail::tiny), farthest);
    detail::MotionProof proof{*arm_, *scene_, {{static_cast<float>(range)}}};
    for (const detail::GapId& gap : proof.narrow_gaps(state)) {
      const auto keeps = [&](double margin) { return proof.satisfies(gap, {static_cast<float>(margin)}); };
      const double bound = detail::min_of(nearest.distance, range);
      if (gap.obstacle == nullptr || keeps(bound)) continue;
      nearest.distance = detail::bisect(0, bound, bisections, keeps).first;
      nearest.between = proof.names_in_contact();
    }
  }
  return nearest;
}

WEND_INLINE bool ArmChecker::proves(const ArmMotion& motion, const VectorX* deviation) const {
  return passes_fixed_checks(motion.from()) && arm_->is_in_range(motion.to()) &&
         arm_->constraints.hold(motion.from(), motion.to(), deviation) &&
         detail::MotionProof{*arm_, *scene_, {.deviation = deviation}}.is_free(motion.from(), motion.to());
}

WEND_INLINE bool ArmChecker::passes_fixed_checks(const VectorX& state) const {
  return arm_->is_in_range(state) && !fixed_contact();
}

WEND_INLINE std::optional<NamePair> ArmChecker::fixed_contact() const {
  if (arm_->permanent_contact) return arm_->permanent_contact;
  // If another thread is using the cache, this one computes the answer without waiting.
  if (cache_->is_in_use.exchange(true, std::memory_order_acquire)) return base_contact();
  if (!(cache_->revision == scene_->revision())) {
    cache_->contact = base_contact();
    cache_->revision = scene_->revision();
  }
  std::optional<NamePair> contact = cache_->contact;
  cache_->is_in_use.store(false, std::memory_order_release);
  return contact;
}

WEND_INLINE std::optional<NamePair> ArmChecker::base_contact() const {
  const std::vector<detail::Body>& bodies = arm_->kinematic_tree.parts()[0].bodies;
  const Vector<3>& origin = arm_->kinematic_tree.origin();
  std::optional<NamePair> found;
  for (std::size_t index = 0; index < bodies.size() && !found; ++index) {
    const Vector<3> centre = origin + vector_of(bodies[index].box.centre());
    static_cast<void>(any_obstacle(
        *scene_, Box3{centre, centre}.grown(bodies[index].box.size()), [&](const detail::Obstacle3& obstacle) {
          const std::string& name = obstacle.solid().name;
          if (!arm_->allows(0, index, name) &&
              penetrates(bodies[index], obstacle.body(origin), arm_->model.joints[0].origin.orientation))
            found = {arm_->link_name(0, index), name};
          return found.has_value();
        }));
  }
  return found;
}

}  // namespace wend
