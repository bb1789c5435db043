#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wend/arms/arm_checker.hpp"
#include "wend/arms/detail/motion_proof.hpp"

namespace wend {

/// The contact among the things that do not move, cached for one revision of the scene.
struct ArmChecker::Standing {
  std::atomic<bool> is_in_use{false};
  Revision revision;
  std::optional<NamePair> contact;
};

WEND_INLINE ArmChecker::ArmChecker(const Arm& arm, const Scene3& scene)
    : arm_{preparation_of(arm)}, scene_{&scene}, standing_{std::make_shared<Standing>()} {}

WEND_INLINE bool ArmChecker::is_free(const VectorX& state) const {
  return may_judge(state) && detail::MotionProof{*arm_, *scene_}.holds(state);
}

WEND_INLINE bool ArmChecker::is_free(const ArmMotion& motion) const {
  return may_judge(motion.from()) && arm_->is_in_range(motion.to()) &&
         detail::MotionProof{*arm_, *scene_}.holds(motion.from(), motion.to());
}

WEND_INLINE std::optional<NamePair> ArmChecker::contact(const VectorX& state) const {
  if (!arm_->is_in_range(state)) throw std::invalid_argument{"ArmChecker: the state is not in the arm's joint space"};
  if (std::optional<NamePair> pair = standing_contact()) return pair;
  detail::MotionProof proof{*arm_, *scene_};
  if (proof.holds(state)) return std::nullopt;
  return proof.names_in_contact();
}

WEND_INLINE bool ArmChecker::may_judge(const VectorX& state) const {
  return arm_->is_in_range(state) && !standing_contact();
}

WEND_INLINE std::optional<NamePair> ArmChecker::standing_contact() const {
  if (arm_->stuck) return arm_->stuck;
  // If another thread is using the cache, this one computes the answer without waiting.
  if (standing_->is_in_use.exchange(true, std::memory_order_acquire)) return sunk_base();
  if (!(standing_->revision == scene_->revision())) {
    standing_->contact = sunk_base();
    standing_->revision = scene_->revision();
  }
  std::optional<NamePair> contact = standing_->contact;
  standing_->is_in_use.store(false, std::memory_order_release);
  return contact;
}

WEND_INLINE std::optional<NamePair> ArmChecker::sunk_base() const {
  const std::vector<detail::Body>& bodies = arm_->linkage.parts()[0].bodies;
  const Vector<3>& origin = arm_->linkage.origin();
  std::optional<NamePair> found;
  for (std::size_t index = 0; index < bodies.size() && !found; ++index) {
    const Vector<3> centre = origin + vector_of(bodies[index].block.centre());
    static_cast<void>(any_obstacle(
        *scene_, Box3{centre, centre}.grown(bodies[index].block.size()), [&](const detail::Obstacle3& obstacle) {
          const std::string& name = obstacle.solid().name;
          if (!arm_->allows(0, index, name) &&
              is_sunk_in(bodies[index], obstacle.body(origin), arm_->model.joints[0].origin.orientation))
            found = {arm_->link_name(0, index), name};
          return found.has_value();
        }));
  }
  return found;
}

}  // namespace wend
