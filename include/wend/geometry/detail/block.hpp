#pragma once

#include <cmath>

#include "wend/geometry/detail/triple.hpp"

namespace wend::detail {

/// An oriented bounding box (OBB) that may be rounded: the Minkowski sum of a box, a disc about its z axis, and a ball.
/// It represents a box, a cylinder or a sphere exactly, and is also the bounding volume of everything else.
struct Block {
  Frame3<float> frame = identity_frame;
  Triple<float> half{};  ///< Half the lengths of the sides.
  float disc = 0;
  float ball = 0;
  float radius = 0;  ///< Of the bounding sphere about the centre, without the ball.
  /// Every point this close to the centre is inside the bounded solid. If it is negative, only some point of the solid
  /// is known to lie within `-inner_radius` of the centre.
  float inner = 0;

  [[nodiscard]] const Triple<float>& centre() const { return frame.origin; }
  /// The radius of the bounding sphere, with the ball.
  [[nodiscard]] float size() const { return radius + ball; }
  /// An upper bound on the distance of its points from the origin.
  [[nodiscard]] float extent() const { return norm(centre()) + size(); }

  /// The radius of the largest ball about the centre that fits inside.
  [[nodiscard]] float half_thickness() const { return lesser(lesser(half.x, half.y) + disc, half.z) + ball; }

  [[nodiscard]] const Triple<float>& longest_axis() const {
    if (half.x > greater(half.y, half.z)) return frame.x;
    return half.y > half.z ? frame.y : frame.z;
  }

  /// An eighth of the surface area of the box, by which fits are compared.
  [[nodiscard]] float area() const { return half.x * half.y + half.y * half.z + half.z * half.x; }

  /// The support function, without the ball: the greatest dot product of a local direction with a point's offset from
  /// the centre.
  template <Real T>
  [[nodiscard]] T reach(const Triple<T>& direction) const {
    const T of_box = dot(absolute(direction), half);
    return disc == 0 ? of_box : of_box + disc * square_root(direction.x * direction.x + direction.y * direction.y);
  }

  /// The vector from the closest point, without the ball, to a point in local coordinates.
  template <Real T>
  [[nodiscard]] Triple<T> offset_of(const Triple<T>& point) const {
    const auto beyond = [](const T& value, float limit) { return value - lesser(greater(value, T{-limit}), T{limit}); };
    const Triple<T> offset{beyond(point.x, half.x), beyond(point.y, half.y), beyond(point.z, half.z)};
    if (disc == 0) return offset;
    const T kept = T{1} - disc / greater(square_root(offset.x * offset.x + offset.y * offset.y), T{disc});
    return {kept * offset.x, kept * offset.y, offset.z};
  }

  /// A lower bound on how deep a point in local coordinates lies inside, without the ball. It is 0 outside.
  template <Real T>
  [[nodiscard]] T depth_of(const Triple<T>& point) const {
    const Triple<T> room = half - absolute(point);
    const T across = disc == 0 ? lesser(room.x, room.y) : disc - square_root(point.x * point.x + point.y * point.y);
    return greater(lesser(across, room.z), T{0});
  }

  /// The same box in the coordinates of the parent of `outer`.
  [[nodiscard]] Block placed(const Frame3<double>& outer) const {
    Block block = *this;
    block.frame = as<float>(outer.outer_frame(frame));
    return block;
  }
};

/// A rounded box that is itself a solid, and does not merely bound one.
[[nodiscard]] inline Block solid_block(const Triple<float>& half, float disc, float ball) {
  Block block{identity_frame, half, disc, ball, std::hypot(std::hypot(half.x, half.y) + disc, half.z)};
  block.inner = block.half_thickness();
  return block;
}

}  // namespace wend::detail
