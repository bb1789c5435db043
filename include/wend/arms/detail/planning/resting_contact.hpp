#pragma once

#include <array>
#include <optional>
#include <vector>

#include "wend/arms/detail/proof/motion_proof.hpp"

namespace wend::detail {

/// If an attached object only rests on an obstacle, the least lift that parts them, along the world's axes or the
/// obstacle's. The proof's state must be set.
[[nodiscard]] inline std::optional<Vec3<float>> lift_for(MotionProof& proof, const GapId& gap) {
  // In metres. The object may be sunk by up to a millimetre, as one that a camera has placed often is.
  constexpr std::array heights{1e-4, 3e-4, 7e-4, 1.4e-3};
  constexpr double spare_share = 0.25;  // Of the lift, so that the proof of a motion does not fail by rounding.
  if (gap.obstacle == nullptr) return std::nullopt;
  for (const double height : heights) {
    for (const Eigen::Quaterniond& axes :
         {gap.obstacle->solid().pose.orientation.normalized(), Eigen::Quaterniond::Identity()}) {
      for (int side = 0; side < 6; ++side) {
        const Vector<3> lift = axes * Vector<3>::Unit(2 - side / 2) * (side % 2 == 0 ? height : -height);
        if (proof.satisfies(gap, {.lift = to_floats((1 - spare_share) * lift)})) return to_floats(lift);
      }
    }
  }
  return std::nullopt;
}

/// An end of a path at which attached objects rest on obstacles. That contact is allowed only on a straight motion out
/// of the end that parts them within a short distance, and takes them no deeper.
struct RestingEnd {
  VectorX state;
  std::vector<std::pair<GapId, Vec3<float>>> lifts{};
};

}  // namespace wend::detail
