#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "wend/arms/detail/kinematics/least_squares_ik.hpp"

namespace wend::detail {

/// The regions that an arm's links must stay in. It proves whole motions by the bound on their bulge, and halves those
/// that it cannot decide.
class PathConstraints {
 public:
  explicit PathConstraints(const ArmModel& model) {
    for (const PoseGoal& goal : model.constraints)
      regions_.emplace_back(model, goal, "a constraint", PoseRegion::Aim::inner_half);
  }

  [[nodiscard]] bool empty() const { return regions_.empty(); }
  [[nodiscard]] std::span<const PoseRegion> regions() const { return regions_; }

  [[nodiscard]] bool hold(const VectorX& state) const { return hold(state, state); }

  /// With a `deviation`, they must also hold if each joint is so far from the line.
  [[nodiscard]] bool hold(const VectorX& from, const VectorX& to, const VectorX* deviation = nullptr) const {
    return std::all_of(regions_.begin(), regions_.end(), [&](const PoseRegion& region) {
      const Stray stray = deviation != nullptr ? region.chain().stray(from, to, *deviation) : Stray{};
      return holds(region, {from, region.chain().pose(from)}, {to, region.chain().pose(to)}, stray, 0);
    });
  }

  /// A message that names the first constraint that a state breaks. It is empty if there is none.
  [[nodiscard]] std::string violation(const VectorX& state) const {
    for (const PoseRegion& region : regions_) {
      const Pose3 pose = region.chain().pose(state);
      if (region.contains_between(pose, pose, {}, {})) continue;
      const PoseResidual residual = region.error_of(pose).residual;
      const double distance = residual.distance - region.goal().distance_tolerance;
      return "link " + quoted_name(region.goal().link) + " breaks its path constraint by " +
             (distance > 0 ? to_text(distance, 2) + " m" : to_text(residual.angle, 2) + " rad");
    }
    return "";
  }

  /// Moves a state towards the middle of the regions, as CBiRRT does (Berenson and others, 2009). That may fail.
  [[nodiscard]] VectorX projected(VectorX state, const JointSpace& space) const {
    constexpr int most_rounds = 12;  // From one step away, a projection that succeeds needs three or four.
    constexpr double share_of_tolerance = 0.1;
    double precision = infinity;
    for (const PoseRegion& region : regions_) {
      const PoseGoal& goal = region.goal();
      precision = min_of(precision, goal.distance_tolerance + goal.box.minCoeff(), goal.angle_tolerance.minCoeff());
    }
    LeastSquaresIk{regions_, space}.solve(state, share_of_tolerance * precision, most_rounds);
    return state;
  }

 private:
  /// Each halving quarters the bulge. A motion that needs more runs along the edge of a region.
  static constexpr int most_halvings = 14;

  struct End {
    VectorX state;
    Pose3 pose;
  };

  [[nodiscard]] static bool holds(const PoseRegion& region, const End& from, const End& to, const Stray& stray,
                                  int halvings) {
    if (region.contains_between(from.pose, to.pose, region.chain().bulge(from.state, to.state), stray)) return true;
    if (halvings == most_halvings || !region.contains_between(from.pose, from.pose, {}, stray) ||
        !region.contains_between(to.pose, to.pose, {}, stray))
      return false;
    const VectorX state = (from.state + to.state) / 2;
    const End middle{state, region.chain().pose(state)};
    return holds(region, from, middle, stray, halvings + 1) && holds(region, middle, to, stray, halvings + 1);
  }

  std::vector<PoseRegion> regions_;
};

}  // namespace wend::detail
