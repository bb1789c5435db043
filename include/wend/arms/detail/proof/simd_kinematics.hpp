#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "wend/arms/detail/proof/kinematic_tree.hpp"
#include "wend/collision/detail/swept_motion.hpp"

namespace wend::detail {

/// SIMD forward kinematics for eight intervals of a motion at once. For each part and lane, it computes the pose in the
/// middle of the interval and the twist there.
class SimdKinematics {
 public:
  /// The most that a joint may rotate from one lane to the next, in radians. It keeps the angles within the range of
  /// `sine`, since pi + 3.5 * 0.44 < 3 pi / 2.
  static constexpr double longest_step = 0.44;
  /// Each lane's offset from the middle, in steps.
  static constexpr SimdFloats::Values offsets{-3.5F, -2.5F, -1.5F, -0.5F, 0.5F, 1.5F, 2.5F, 3.5F};

  explicit SimdKinematics(const KinematicTree& tree) : parts_{tree.parts()} {
    swept_[0].pose = as<SimdFloats>(identity_frame);
    swept_[0].twists[0] = {as<SimdFloats>(Vec3<float>{}), as<SimdFloats>(Vec3<float>{})};
    joint_moves_[0] = 0;
  }

  /// Evaluates the states that lie `step` apart on both sides of `middle`. Each lane's interval extends by
  /// `half_interval` in both directions.
  [[gnu::flatten]] void evaluate(const VectorX& middle, const VectorX& step, const VectorX& half_interval) {
    total_rotation_ = 0;
    for (std::size_t index = 1; index < parts_.size(); ++index) {
      const RigidPart& part = parts_[index];
      const SweptMotion<1>& parent = swept_[part.parent];
      const double centre = part.drive.at(middle);
      const auto apart = static_cast<float>(part.drive.multiplier * step[part.drive.variable]);
      const auto move = static_cast<float>(part.drive.multiplier * half_interval[part.drive.variable]);
      const SimdFloats value =
          static_cast<float>(part.slides ? centre : wrap_angle(centre)) + apart * SimdFloats{offsets};
      Frame3<SimdFloats>& pose = swept_[index].pose;
      Twist& twist = swept_[index].twists[0];
      const Vec3<SimdFloats> x = parent.pose.transform_direction(part.mount.x);
      const Vec3<SimdFloats> y = parent.pose.transform_direction(part.mount.y);
      const Vec3<SimdFloats> z = parent.pose.transform_direction(part.mount.z);
      const Vec3<SimdFloats> origin = parent.pose.transform_point(part.mount.origin);
      const Vec3<SimdFloats> axis = move * z;
      pose.z = z;
      if (part.slides) {
        pose.x = x;
        pose.y = y;
        pose.origin = origin + value * z;
        twist.angular = parent.twists[0].angular;
        twist.linear = parent.twists[0].linear + axis;
      } else {
        const SimdFloats sin = sine(value);
        const SimdFloats cos = cosine(value);
        pose.x = cos * x + sin * y;
        pose.y = cos * y - sin * x;
        pose.origin = origin;
        twist.angular = parent.twists[0].angular + axis;
        twist.linear = parent.twists[0].linear + cross(origin, axis);
        total_rotation_ += greater(std::abs(apart) / 2, std::abs(move));
      }
      joint_moves_[index] = std::abs(move);
    }
  }

  [[nodiscard]] const Frame3<SimdFloats>& pose(std::size_t part) const { return swept_[part].pose; }
  [[nodiscard]] const Twist& twist(std::size_t part) const { return swept_[part].twists[0]; }
  [[nodiscard]] SweptMotion<1>& motion(std::size_t part) { return swept_[part]; }
  [[nodiscard]] const JointMoves& joint_moves() const { return joint_moves_; }

  /// Extends a rounding bound of poses to the twists, whose errors grow with how far the joints rotate.
  [[nodiscard]] float rounding_with_twists(float rounding) const { return rounding * (1 + 2 * total_rotation_); }

  /// The pose and the twist of one part relative to another.
  [[nodiscard]] Frame3<SimdFloats> pose(std::size_t moving, std::size_t still) const {
    return still == 0 ? pose(moving) : pose(still).local_frame(pose(moving));
  }
  [[nodiscard]] Twist twist(std::size_t moving, std::size_t still) const {
    return still == 0 ? twist(moving) : (twist(moving) - twist(still)).seen_from(pose(still));
  }

 private:
  std::span<const RigidPart> parts_;
  std::array<SweptMotion<1>, limits::moving_joints + 1> swept_;
  JointMoves joint_moves_;
  float total_rotation_ = 0;
};

}  // namespace wend::detail
