#pragma once

#include <string>
#include <variant>

#include "wend/core/detail/error.hpp"
#include "wend/geometry/point_cloud.hpp"
#include "wend/geometry/pose3.hpp"
#include "wend/geometry/shapes.hpp"
#include "wend/geometry/triangle_mesh.hpp"

namespace wend {

/// A cylinder along the z axis, centred at the origin.
struct Cylinder {
  double radius = 0;  ///< In metres.
  double length = 0;  ///< From end to end, in metres.

  friend bool operator==(const Cylinder&, const Cylinder&) = default;
};

/// A box with these side lengths, centred at the origin.
[[nodiscard]] inline Box3 centred_box(double x, double y, double z) {
  return {Vector<3>{x, y, z} / -2, Vector<3>{x, y, z} / 2};
}

/// A collision shape at a pose: an obstacle, a part of a link, or an attached object.
struct Solid {
  std::variant<Box3, Sphere, Cylinder, TriangleMesh, PointCloud>
      shape;           ///< In its own frame. A cloud can only be an obstacle.
  Pose3 pose{};        ///< The pose of that frame.
  std::string name{};  ///< For messages and pictures. Solids may share one.

  /// Whether two solids have the same shape, pose and name.
  friend bool operator==(const Solid& a, const Solid& b) {
    const auto is_shape_of_b = [&]<std::copyable Shape>(const Shape& own) {
      return detail::is_same(own, std::get<Shape>(b.shape));
    };
    return a.name == b.name && a.pose == b.pose && a.shape.index() == b.shape.index() &&
           std::visit(is_shape_of_b, a.shape);
  }
};

namespace detail {

/// Validates a pose and normalises its quaternion, whose length files give only roughly.
[[nodiscard]] inline Pose3 require_pose(const std::string& owner, const Pose3& pose) {
  require_coordinates(owner, pose.position);
  constexpr double shortest = 1e-6;  // A shorter quaternion is probably a zero that was rounded.
  constexpr double longest = 1e6;
  const double length = pose.orientation.norm();
  require(length > shortest && length < longest, owner + ": the length of its quaternion", length, "about 1");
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
