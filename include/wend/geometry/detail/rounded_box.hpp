#pragma once

#include <cmath>

#include "wend/geometry/detail/vec3.hpp"

namespace wend::detail {

/// An oriented bounding box (OBB) that may be rounded: the Minkowski sum of a box, a disc about its z axis, and a ball.
/// It represents a box, a cylinder or a sphere exactly, and is also the bounding volume of everything else.
struct RoundedBox {
  Frame3<float> frame = identity_frame;
  Vec3<float> half_size{};  ///< Half the lengths of the sides.
  float disc_radius = 0;
  float ball_radius = 0;
  float radius = 0;  ///< Of the bounding sphere about the centre, without the ball.
  /// Every point this close to the centre is inside the bounded solid. If it is negative, only some point of the solid
  /// is known to lie within `-inner_radius` of the centre.
  float inner_radius = 0;

  [[nodiscard]] const Vec3<float>& centre() const { return frame.origin; }
  /// The radius of the bounding sphere, with the ball.
  [[nodiscard]] float size() const { return radius + ball_radius; }
  /// An upper bound on the distance of its points from the origin.
  [[nodiscard]] float extent() const { return norm(centre()) + size(); }

  /// The radius of the largest ball about the centre that fits inside.
  [[nodiscard]] float half_thickness() const {
    return lesser(lesser(half_size.x, half_size.y) + disc_radius, half_size.z) + ball_radius;
  }

  [[nodiscard]] const Vec3<float>& longest_axis() const {
    if (half_size.x > greater(half_size.y, half_size.z)) return frame.x;
    return half_size.y > half_size.z ? frame.y : frame.z;
  }

  /// An eighth of the surface area of the box, by which fits are compared.
  [[nodiscard]] float area() const {
    return half_size.x * half_size.y + half_size.y * half_size.z + half_size.z * half_size.x;
  }

  /// The support function, without the ball: the greatest dot product of a direction and a point, both local.
  template <Real T>
  [[nodiscard]] T support(const Vec3<T>& direction) const {
    const T of_box = dot(absolute(direction), half_size);
    return disc_radius == 0 ? of_box
                            : of_box + disc_radius * square_root(direction.x * direction.x + direction.y * direction.y);
  }

  /// The vector from the closest point, without the ball, to a point in local coordinates.
  template <Real T>
  [[nodiscard]] Vec3<T> offset_of(const Vec3<T>& point) const {
    const auto beyond = [](const T& value, float limit) { return value - lesser(greater(value, T{-limit}), T{limit}); };
    const Vec3<T> offset{beyond(point.x, half_size.x), beyond(point.y, half_size.y), beyond(point.z, half_size.z)};
    if (disc_radius == 0) return offset;
    const T kept = T{1} - disc_radius / greater(square_root(offset.x * offset.x + offset.y * offset.y), T{disc_radius});
    return {kept * offset.x, kept * offset.y, offset.z};
  }

  /// A lower bound on how deep a point in local coordinates lies inside, without the ball. It is 0 outside.
  template <Real T>
  [[nodiscard]] T depth_of(const Vec3<T>& point) const {
    const Vec3<T> depths = half_size - absolute(point);
    const T across = disc_radius == 0 ? lesser(depths.x, depths.y)
                                      : disc_radius - square_root(point.x * point.x + point.y * point.y);
    return greater(lesser(across, depths.z), T{0});
  }

  /// The same box in the coordinates of the parent of `outer`.
  [[nodiscard]] RoundedBox placed(const Frame3<double>& outer) const {
    RoundedBox box = *this;
    box.frame = as<float>(outer.transform_frame(frame));
    return box;
  }
};

/// A rounded box that is itself a solid, and does not merely bound one.
[[nodiscard]] inline RoundedBox solid_box(const Vec3<float>& half_size, float disc_radius, float ball_radius) {
  RoundedBox box{identity_frame, half_size, disc_radius, ball_radius,
                 std::hypot(std::hypot(half_size.x, half_size.y) + disc_radius, half_size.z)};
  box.inner_radius = box.half_thickness();
  return box;
}

}  // namespace wend::detail
