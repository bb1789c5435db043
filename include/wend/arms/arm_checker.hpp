#pragma once

#include <atomic>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "wend/arms/arm.hpp"
#include "wend/arms/detail/motion_proof.hpp"
#include "wend/geometry/line.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

using ArmMotion = Line<Eigen::Dynamic, limits::dimensions>;  ///< A straight line in joint space.

/// Continuous collision detection for an arm: proves states and whole motions free of obstacles and of self-collision,
/// on the exact solids. A gap that floats cannot resolve counts as contact. For an arm a metre long, that is up to a
/// tenth of a millimetre.
///
/// Later changes to the arm do not affect it. It refers to the scene, which must outlive it and may change between
/// queries.
class ArmChecker {
 public:
  /// Prepares the arm, unless that has been done.
  ArmChecker(const Arm& arm, const Scene3& scene) : arm_{preparation_of(arm)}, scene_{&scene} {}
  ArmChecker(const Arm&, const Scene3&&) = delete;

  /// Whether the arm is within its hard limits, keeps its padding from the scene, and does not touch itself.
  [[nodiscard]] bool is_free(const VectorX& state) const {
    return may_judge(state) && detail::MotionProof{*arm_, *scene_}.holds(state);
  }

  /// Whether that holds at every state of a motion.
  [[nodiscard]] bool is_free(const ArmMotion& motion) const {
    return may_judge(motion.from()) && arm_->is_in_range(motion.to()) &&
           detail::MotionProof{*arm_, *scene_}.holds(motion.from(), motion.to());
  }

  /// The names of two things that collide in a state, if any do: a link, and another link or an obstacle.
  [[nodiscard]] std::optional<NamePair> contact(const VectorX& state) const {
    if (!arm_->is_in_range(state)) throw std::invalid_argument{"ArmChecker: the state is not in the arm's joint space"};
    if (std::optional<NamePair> pair = standing_contact()) return pair;
    detail::MotionProof proof{*arm_, *scene_};
    if (proof.holds(state)) return std::nullopt;
    return proof.names_in_contact();
  }

  /// The scene's revision.
  [[nodiscard]] const Revision& revision() const { return scene_->revision(); }

  /// Internal: whether the links and attached objects that no planned joint moves are free.
  friend bool stands_free(const ArmChecker& checker) { return !checker.standing_contact(); }

 private:
  /// The contact among the things that do not move, cached for one revision of the scene.
  struct Standing {
    std::atomic<bool> is_in_use{false};
    Revision revision;
    std::optional<NamePair> contact;
  };

  [[nodiscard]] bool may_judge(const VectorX& state) const { return arm_->is_in_range(state) && !standing_contact(); }

  [[nodiscard]] std::optional<NamePair> standing_contact() const {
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

  /// A link of the base and an obstacle that it penetrates. Resting contact does not count.
  [[nodiscard]] std::optional<NamePair> sunk_base() const {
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

  std::shared_ptr<const detail::PreparedArm> arm_;
  const Scene3* scene_;
  std::shared_ptr<Standing> standing_ = std::make_shared<Standing>();
};

}  // namespace wend
