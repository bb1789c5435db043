#pragma once

#include <memory>
#include <optional>

#include "wend/arms/arm.hpp"
#include "wend/geometry/line.hpp"
#include "wend/worlds/scene3.hpp"

namespace wend {

using ArmMotion = Line<Eigen::Dynamic, limits::dimensions>;  ///< A straight line in joint space.

/// The obstacle that is nearest to an arm.
struct ArmDistance {
  double distance = infinity;  ///< In metres. It is 0 in contact or within the padding, and infinite if there is none.
  NamePair between{};          ///< The names of the link and the obstacle.
};

/// Continuous collision detection for an arm: proves states and whole motions free of obstacles and of self-collision,
/// on the exact solids. A gap that floats cannot resolve counts as contact. For an arm a metre long, that is up to a
/// tenth of a millimetre. Solids that touch by design are exempt: see `Arm::unchecked_neighbors` and
/// `Arm::always_touching`.
///
/// It ignores later changes to the arm. It refers to the scene, which must outlive it and may change between queries.
class ArmChecker {
 public:
  /// Prepares the arm, unless that has been done.
  ArmChecker(const Arm& arm, const Scene3& scene);
  ArmChecker(const Arm&, const Scene3&&) = delete;

  /// Whether the arm keeps its padding from the scene and its path constraints, and does not touch itself. Joint limits
  /// are for the space to enforce: this is false only for a state that is over 0.02 beyond a hard limit, which the
  /// proof does not cover.
  [[nodiscard]] bool is_free(const VectorX& state) const;

  /// Whether that holds at every state of a motion.
  [[nodiscard]] bool is_free(const ArmMotion& motion) const;

  /// Whether it also holds if each joint is up to its `deviation` from the motion.
  [[nodiscard]] bool is_free(const ArmMotion& motion, const VectorX& deviation) const;

  /// The names of two things that collide in a state, if any do: a link, and another link or an obstacle.
  [[nodiscard]] std::optional<NamePair> contact(const VectorX& state) const;

  /// The distance from the links that move to the obstacles that they may not touch, if it is under `enough`. It is
  /// proved, and so is less than the true one by up to the proof's rounding.
  [[nodiscard]] ArmDistance distance(const VectorX& state, double enough = infinity) const;

  /// The scene's revision.
  [[nodiscard]] const Revision& revision() const { return scene_->revision(); }

  /// Internal: whether the links and attached objects that no planned joint moves are free.
  friend bool has_free_base(const ArmChecker& checker) { return !checker.fixed_contact(); }

 private:
  struct FixedContactCache;

  /// The deviation may be null.
  [[nodiscard]] bool proves(const ArmMotion& motion, const VectorX* deviation) const;

  /// Whether the state is within the limits, and the things that do not move are free.
  [[nodiscard]] bool passes_fixed_checks(const VectorX& state) const;

  [[nodiscard]] std::optional<NamePair> fixed_contact() const;

  /// A link of the base and an obstacle that it penetrates. Resting contact does not count.
  [[nodiscard]] std::optional<NamePair> base_contact() const;

  std::shared_ptr<const detail::PreparedArm> arm_;
  const Scene3* scene_;
  std::shared_ptr<FixedContactCache> cache_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/arm_checker-inl.hpp"
#endif
