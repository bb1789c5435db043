#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <vector>

#include "wend/arms/detail/arm_model.hpp"

namespace wend::detail {

/// Bounds on how far a link is from the chord between two of its poses, while the joints move along a line.
struct Bulge {
  double distance = 0;  ///< Of its point, from the line between that point's ends.
  double turning = 0;   ///< The sum of its joints' rotations. A direction bulges by at most an eighth of its square.
};

/// Bounds on how far a link moves if each joint deviates by some amount.
struct Stray {
  double distance = 0;
  double angle = 0;
};

/// The moving joints from the world to one link, in doubles, and a point of that link. Nothing in it allocates.
class LinkChain {
 public:
  /// A joint, whose axis is the z axis of its frame.
  struct Step {
    Pose3 mount;  ///< Its frame in that of the joint before, or in the world.
    JointDrive drive;
    bool slides;
  };

  LinkChain(const ArmModel& model, std::size_t link, const Vector<3>& point = Vector<3>::Zero()) {
    const std::vector<JointDrive> drives = model.drives();
    std::vector<std::size_t> joints;
    for (; link != 0; link = model.parents[link]) joints.push_back(link);
    tip_ = model.joints[0].origin;
    for (auto index = joints.rbegin(); index != joints.rend(); ++index) {
      const Joint& joint = model.joints[*index];
      const JointDrive& drive = drives[*index];
      if (drive.variable < 0) {
        tip_ = tip_ * joint.pose_at(drive.offset);
        continue;
      }
      const Pose3 to_axis{Vector<3>::Zero(), rotation_from_z(joint.axis)};
      steps_.push_back({tip_ * joint.origin * to_axis, drive, joint.type == JointType::prismatic});
      tip_ = to_axis.inverse();
    }
    require(steps_.size() <= limits::moving_joints, "the number of joints that move",
            static_cast<double>(steps_.size()), "at most 64");
    tip_.position = tip_ * point;
  }

  [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

  /// The link's orientation and its point, in the last joint's frame.
  [[nodiscard]] const Pose3& tip() const { return tip_; }

  [[nodiscard]] bool is_moved_by(int variable) const {
    return std::any_of(steps_.begin(), steps_.end(), [&](const Step& step) { return step.drive.variable == variable; });
  }

  /// The link's orientation, and the position of its point. The quaternion is continuous in the state.
  [[nodiscard]] Pose3 pose(const VectorX& state) const {
    return walk(state, [](const Step&, const Pose3&) {});
  }

  /// The same, with the Jacobian there.
  [[nodiscard]] Pose3 pose(const VectorX& state, Jacobian& jacobian) const {
    jacobian.setZero(6, state.size());
    // Each column first gets the velocity of the body's point at the first joint, and is then moved to the tip.
    const Vector<3> origin = steps_.empty() ? tip_.position : steps_[0].mount.position;
    Pose3 tip = walk(state, [&](const Step& step, const Pose3& frame) {
      const Vector<3> axis = frame.orientation * Vector<3>{0, 0, step.drive.multiplier};
      jacobian.col(step.drive.variable).head<3>() += step.slides ? axis : (frame.position - origin).cross(axis);
      if (!step.slides) jacobian.col(step.drive.variable).tail<3>() += axis;
    });
    for (auto column : jacobian.colwise()) column.head<3>() += column.tail<3>().cross(tip.position - origin);
    return tip;
  }

  /// A point's second derivative by two joints is at most the later one's moment arm, and 0 if the earlier one slides.
  [[nodiscard]] Bulge bulge(const VectorX& from, const VectorX& to) const {
    Bulge bulge;
    double later_travel = 0;
    from_the_tip(from, to, [&](const Step& step, double moment_arm) {
      const double move = std::abs(step.drive.at(to) - step.drive.at(from));
      if (!step.slides) {
        bulge.distance += move * (move * moment_arm + 2 * later_travel) / 8;
        bulge.turning += move;
      }
      later_travel += move * moment_arm;
    });
    return bulge;
  }

  /// For states that are within `deviation` of the line between two.
  [[nodiscard]] Stray stray(const VectorX& from, const VectorX& to, const VectorX& deviation) const {
    Stray stray;
    from_the_tip(from, to, [&](const Step& step, double moment_arm) {
      const double move = std::abs(step.drive.multiplier) * deviation[step.drive.variable];
      stray.distance += move * moment_arm;
      stray.angle += step.slides ? 0 : move;
    });
    return stray;
  }

 private:
  /// Forward kinematics. It shows each joint's frame to `visit`.
  template <std::invocable<const Step&, const Pose3&> Visit>
  [[nodiscard]] Pose3 walk(const VectorX& state, const Visit& visit) const {
    Pose3 frame;
    for (const Step& step : steps_) {
      frame = frame * step.mount;
      visit(step, frame);
      const double value = step.drive.at(state);
      if (step.slides) frame.position = frame * Vector<3>{0, 0, value};
      else frame.orientation *= Eigen::Quaterniond{std::cos(value / 2), 0, 0, std::sin(value / 2)};
    }
    return frame * tip_;
  }

  /// Visits each joint with a bound on its moment arm between two states, which is 1 if it slides.
  template <std::invocable<const Step&, double> Visit>
  void from_the_tip(const VectorX& from, const VectorX& to, const Visit& visit) const {
    double length = tip_.position.norm();
    for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
      visit(*step, step->slides ? 1 : length);
      if (step->slides) length += max_of(std::abs(step->drive.at(from)), std::abs(step->drive.at(to)));
      length += step->mount.position.norm();
    }
  }

  std::vector<Step> steps_;
  Pose3 tip_;
};

}  // namespace wend::detail
