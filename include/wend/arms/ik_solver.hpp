#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "wend/arms/arm.hpp"

namespace wend {

/// Inverse kinematics for one link of an arm, in microseconds. A solution is within the joints' soft limits, and within
/// 0.01 mm and 0.0001 rad of the pose. It may collide: `goal_states` finds those that are free.
///
/// It ignores later changes to the arm. Threads may share it.
class IkSolver {
 public:
  /// It throws if no planned joint moves the link.
  IkSolver(const Arm& arm, const std::string& link);

  /// Any state that puts the link at a pose, or nothing if none is found. The same seed gives the same state. Joints
  /// that do not move the link have their held values.
  [[nodiscard]] std::optional<VectorX> solve(const Pose3& pose, std::uint64_t seed = 0) const;

  /// The solution that is reached by descending from a state, and if there is none, any other. Joints that do not move
  /// the link keep their values.
  [[nodiscard]] std::optional<VectorX> solve_from(const VectorX& state, const Pose3& pose,
                                                  std::uint64_t seed = 0) const;

 private:
  struct Parts;
  std::shared_ptr<const Parts> parts_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/arms/ik_solver-inl.hpp"
#endif
