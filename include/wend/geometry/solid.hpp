#pragma once

#include <string>
#include <variant>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/pose3.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/geometry/triangle_mesh.hpp"

namespace wend {

/// Along the z axis, with its middle at the origin.
struct Cylinder {
  double radius = 0;  ///< About the axis.
  double length = 0;  ///< From end to end.

  friend bool operator==(const Cylinder&, const Cylinder&) = default;
};

/// A box with these sides and its middle at the origin.
[[nodiscard]] inline Box3 centred_box(double x, double y, double z) {
  return {Vector<3>{x, y, z} / -2, Vector<3>{x, y, z} / 2};
}

/// A shape that stands at a pose: an obstacle, a part of a link, or something in a hand.
struct Solid {
  std::variant<Box3, Sphere, Cylinder, TriangleMesh> shape;  ///< In its own frame.
  Pose3 pose{};                                              ///< Of that frame.
  std::string name{};                                        ///< For messages and pictures. Solids may share one.

  /// The same shape, pose and name.
  friend bool operator==(const Solid& a, const Solid& b) {
    const auto is_shape_of_b = [&]<std::copyable Shape>(const Shape& own) {
      return detail::is_same(own, std::get<Shape>(b.shape));
    };
    return a.name == b.name && a.pose == b.pose && a.shape.index() == b.shape.index() &&
           std::visit(is_shape_of_b, a.shape);
  }
};

namespace detail {

/// With its quaternion brought to unit length, which files give only roughly.
[[nodiscard]] inline Pose3 require_pose(const std::string& owner, const Pose3& pose) {
  require_coordinates(owner, pose.position);
  const double length = pose.orientation.norm();
  require(length > 1e-6 && length < 1e6, owner + ": the length of its quaternion", length, "about 1");
  return {pose.position, pose.orientation.normalized()};
}

inline void require_shape(const std::string& owner, const Solid& solid) {
  if (const auto* const box = std::get_if<Box3>(&solid.shape)) require_bounds(owner, *box, true);
  if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) {
    require_coordinates(owner, sphere->centre);
    require_non_negative(owner + ": radius", sphere->radius);
  }
  if (const auto* const cylinder = std::get_if<Cylinder>(&solid.shape)) {
    require_non_negative(owner + ": radius", cylinder->radius);
    require_non_negative(owner + ": length", cylinder->length);
    require_lengths(owner + ": a size", {cylinder->radius, cylinder->length, 0});
  }
}

}  // namespace detail

}  // namespace wend
