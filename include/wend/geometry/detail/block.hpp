#pragma once

#include <cmath>

#include "wend/geometry/detail/triple.hpp"

namespace wend::detail {

/// A box, grown by a disc about its z axis and then by a ball. So it can be a box, a cylinder or a sphere exactly, or
/// it can bound something.
struct Block {
  Frame3<float> frame = identity_frame;
  Triple<float> half{};  ///< Of the box's sides.
  float disc = 0;
  float ball = 0;
  float radius = 0;  ///< No point but those that the ball adds is farther from the centre.
  /// What it bounds has every point this near the centre. If negative, it has some point that near.
  float inner = 0;

  [[nodiscard]] const Triple<float>& centre() const { return frame.origin; }
  [[nodiscard]] float size() const { return radius + ball; }
  /// No point of it is farther from the origin.
  [[nodiscard]] float extent() const { return norm(centre()) + size(); }

  /// The radius of the largest ball about the centre that fits inside.
  [[nodiscard]] float half_thickness() const { return lesser(lesser(half.x, half.y) + disc, half.z) + ball; }

  [[nodiscard]] const Triple<float>& longest_axis() const {
    if (half.x > greater(half.y, half.z)) return frame.x;
    return half.y > half.z ? frame.y : frame.z;
  }

  /// An eighth of the box's.
  [[nodiscard]] float area() const { return half.x * half.y + half.y * half.z + half.z * half.x; }

  /// How far it reaches from its centre along a direction in its own frame, times that direction's length. The ball
  /// is left out.
  template <Real T>
  [[nodiscard]] T reach(const Triple<T>& direction) const {
    const T of_box = dot(absolute(direction), half);
    return disc == 0 ? of_box : of_box + disc * square_root(direction.x * direction.x + direction.y * direction.y);
  }

  /// To a point in its own frame from its nearest point, the ball left out.
  template <Real T>
  [[nodiscard]] Triple<T> offset_of(const Triple<T>& point) const {
    const auto beyond = [](const T& value, float limit) { return value - lesser(greater(value, T{-limit}), T{limit}); };
    const Triple<T> offset{beyond(point.x, half.x), beyond(point.y, half.y), beyond(point.z, half.z)};
    if (disc == 0) return offset;
    const T kept = T{1} - disc / greater(square_root(offset.x * offset.x + offset.y * offset.y), T{disc});
    return {kept * offset.x, kept * offset.y, offset.z};
  }

  /// How deep a point in its own frame is inside it, the ball left out; 0 outside. It may say too little.
  template <Real T>
  [[nodiscard]] T depth_of(const Triple<T>& point) const {
    const Triple<T> room = half - absolute(point);
    const T across = disc == 0 ? lesser(room.x, room.y) : disc - square_root(point.x * point.x + point.y * point.y);
    return greater(lesser(across, room.z), T{0});
  }

  /// The same block, seen from outside a frame that it is in.
  [[nodiscard]] Block placed(const Frame3<double>& outer) const {
    Block block = *this;
    block.frame = as<float>(outer.outer_frame(frame));
    return block;
  }
};

/// A block that is all solid.
[[nodiscard]] inline Block solid_block(const Triple<float>& half, float disc, float ball) {
  Block block{identity_frame, half, disc, ball, std::hypot(std::hypot(half.x, half.y) + disc, half.z)};
  block.inner = block.half_thickness();
  return block;
}

}  // namespace wend::detail
