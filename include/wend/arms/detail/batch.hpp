#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "wend/arms/detail/linkage.hpp"
#include "wend/collision/detail/passage.hpp"

namespace wend::detail {

/// SIMD forward kinematics for eight intervals of a motion at once. For each part and lane, it computes the pose in the
/// middle of the interval and the twist there.
class Batch {
 public:
  /// The most that a joint may rotate from one lane to the next, in radians. It keeps the angles within the range of
  /// `sine`, since pi + 3.5 * 0.44 < 3 pi / 2.
  static constexpr double longest_step = 0.44;
  /// Each lane's offset from the middle, in steps.
  static constexpr Lanes::Values places{-3.5F, -2.5F, -1.5F, -0.5F, 0.5F, 1.5F, 2.5F, 3.5F};

  explicit Batch(const Linkage& linkage) : parts_{linkage.parts()} {
    placed_[0].pose = as<Lanes>(identity_frame);
    placed_[0].twists[0] = {as<Lanes>(Triple<float>{}), as<Lanes>(Triple<float>{})};
    moves_[0] = 0;
  }

  /// Evaluates the states that lie `step` apart on both sides of `middle`. Each lane's interval extends by `reach` in
  /// both directions.
  [[gnu::flatten]] void place(const VectorX& middle, const VectorX& step, const VectorX& reach) {
    turned_ = 0;
    for (std::size_t index = 1; index < parts_.size(); ++index) {
      const Part& part = parts_[index];
      const Passage<1>& parent = placed_[part.parent];
      const double centre = part.drive.at(middle);
      const auto apart = static_cast<float>(part.drive.multiplier * step[part.drive.variable]);
      const auto move = static_cast<float>(part.drive.multiplier * reach[part.drive.variable]);
      const Lanes value = static_cast<float>(part.slides ? centre : wrap_angle(centre)) + apart * Lanes{places};
      Frame3<Lanes>& pose = placed_[index].pose;
      Twist& twist = placed_[index].twists[0];
      const Triple<Lanes> x = parent.pose.outer_direction(part.mount.x);
      const Triple<Lanes> y = parent.pose.outer_direction(part.mount.y);
      const Triple<Lanes> z = parent.pose.outer_direction(part.mount.z);
      const Triple<Lanes> origin = parent.pose.outer_point(part.mount.origin);
      const Triple<Lanes> axis = move * z;
      pose.z = z;
      if (part.slides) {
        pose.x = x;
        pose.y = y;
        pose.origin = origin + value * z;
        twist.spin = parent.twists[0].spin;
        twist.drift = parent.twists[0].drift + axis;
      } else {
        const Lanes sin = sine(value);
        const Lanes cos = cosine(value);
        pose.x = cos * x + sin * y;
        pose.y = cos * y - sin * x;
        pose.origin = origin;
        twist.spin = parent.twists[0].spin + axis;
        twist.drift = parent.twists[0].drift + cross(origin, axis);
        turned_ += greater(std::abs(apart) / 2, std::abs(move));
      }
      moves_[index] = std::abs(move);
    }
  }

  [[nodiscard]] const Frame3<Lanes>& pose(std::size_t part) const { return placed_[part].pose; }
  [[nodiscard]] const Twist& twist(std::size_t part) const { return placed_[part].twists[0]; }
  [[nodiscard]] Passage<1>& passage(std::size_t part) { return placed_[part]; }
  [[nodiscard]] const HalfSteps& moves() const { return moves_; }

  /// Extends a rounding bound of poses to the twists, whose errors grow with how far the joints rotate.
  [[nodiscard]] float with_twists(float rounding) const { return rounding * (1 + 2 * turned_); }

  /// The pose and the twist of one part relative to another.
  [[nodiscard]] Frame3<Lanes> pose(std::size_t moving, std::size_t still) const {
    return still == 0 ? pose(moving) : pose(still).own_frame(pose(moving));
  }
  [[nodiscard]] Twist twist(std::size_t moving, std::size_t still) const {
    return still == 0 ? twist(moving) : (twist(moving) - twist(still)).seen_from(pose(still));
  }

 private:
  std::span<const Part> parts_;
  std::array<Passage<1>, limits::moving_joints + 1> placed_;
  HalfSteps moves_;
  float turned_ = 0;
};

}  // namespace wend::detail
