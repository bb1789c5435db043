#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>

#include "wend/geometry/detail/closed_components.hpp"
#include "wend/geometry/detail/obb_tree.hpp"
#include "wend/geometry/detail/point_tree.hpp"
#include "wend/geometry/detail/rounded_box.hpp"
#include "wend/geometry/solid.hpp"

namespace wend::detail {

[[nodiscard]] inline Frame3<double> frame_of(const Pose3& pose) {
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
  return {vec3_of(axes.col(0)), vec3_of(axes.col(1)), vec3_of(axes.col(2)), vec3_of(pose.position)};
}

/// The point from which the `Body` of a solid is measured, so that floats stay precise however far away the solid is.
[[nodiscard]] inline Vector<3> middle_of(const Solid& solid) {
  if (const auto* const box = std::get_if<Box3>(&solid.shape)) return box->centre();
  if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) return sphere->centre;
  if (const auto* const mesh = std::get_if<TriangleMesh>(&solid.shape)) return tree_of(*mesh).origin();
  if (const auto* const cloud = std::get_if<PointCloud>(&solid.shape)) return tree_of(*cloud).origin();
  return Vector<3>::Zero();
}

/// A solid as collision detection uses it, in floats. It points into the solid's mesh or cloud, which must outlive it.
struct Body {
  RoundedBox box;                                ///< The solid itself, or the bounding box of its tree.
  const ObbTree* tree = nullptr;                 ///< Null unless it is a mesh.
  const ClosedComponents* components = nullptr;  ///< Null unless it is a mesh.
  const PointTree* cloud = nullptr;              ///< Null unless it is a cloud, which never moves.
  Frame3<float> tree_frame = identity_frame;
  bool fills_holes = true;  ///< Whether a mesh that is not closed counts as solid too.

  /// Places the solid's middle at `pose`.
  Body(const Solid& solid, const Pose3& pose) {
    if (const auto* const cuboid = std::get_if<Box3>(&solid.shape)) {
      box = solid_box(to_floats(cuboid->size() / 2), 0, 0);
    } else if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) {
      constexpr double covers_everything = 4 * limits::coordinate;  // A larger radius could overflow a float.
      box = solid_box({}, 0, static_cast<float>(min_of(sphere->radius, covers_everything)));
    } else if (const auto* const cylinder = std::get_if<Cylinder>(&solid.shape)) {
      box = solid_box({0, 0, static_cast<float>(cylinder->length / 2)}, static_cast<float>(cylinder->radius), 0);
    } else if (const auto* const points = std::get_if<PointCloud>(&solid.shape)) {
      cloud = &tree_of(*points);
      box = cloud->root().box;
    } else {
      tree = &tree_of(std::get<TriangleMesh>(solid.shape));
      components = &closed_components_of(std::get<TriangleMesh>(solid.shape));
      box = tree->root().box;
    }
    tree_frame = as<float>(frame_of(pose));
    box = box.placed(frame_of(pose));
  }

  [[nodiscard]] Body shifted(const Vec3<float>& offset) const {
    Body body = *this;
    body.box.frame.origin = box.centre() + offset;
    body.tree_frame.origin = tree_frame.origin + offset;
    return body;
  }

  /// The nodes of its tree, with the root first. It is null for a box, a cylinder or a sphere.
  [[nodiscard]] const BoundingNode* nodes() const {
    if (cloud != nullptr) return &cloud->root();
    return tree != nullptr ? &tree->root() : nullptr;
  }

  /// Whether it is a mesh that encloses a volume.
  [[nodiscard]] bool has_inside() const {
    return tree != nullptr && (fills_holes || tree->is_closed() || !components->empty());
  }

  /// Whether a mesh contains a point, which is given in its tree's frame.
  [[nodiscard]] bool surrounds(const Vec3<double>& point) const {
    return ((fills_holes || tree->is_closed()) && tree->surrounds(point)) ||
           (!components->empty() && components->surround(tree->origin() + vector_of(point)));
  }

  /// An upper bound on the distance of its points from the origin.
  [[nodiscard]] float extent() const { return box.extent(); }

  /// The support function: the greatest dot product of its points with a unit direction.
  [[nodiscard]] float support(const Vec3<float>& direction) const {
    if (tree == nullptr)
      return dot(box.centre(), direction) + box.support(box.frame.local_direction(direction)) + box.ball_radius;
    return dot(tree_frame.transform_point(tree->support_point(tree->root(), tree_frame.local_direction(direction))),
               direction);
  }
};

/// A bounding box of some bodies, aligned with the frame's axes or with whichever body gives the tightest fit. If all
/// are spheres, it is rounded.
[[nodiscard]] inline RoundedBox bounding_box(std::span<const Body> bodies) {
  if (bodies.size() == 1) return bodies[0].box;
  float ball_radius = bodies[0].box.ball_radius;
  for (const Body& body : bodies) ball_radius = lesser(ball_radius, body.box.ball_radius);
  const auto along = [&](Frame3<float> frame) {
    const auto height = [&](const Vec3<float>& direction) {
      float most = -std::numeric_limits<float>::infinity();
      for (const Body& body : bodies) most = greater(most, body.support(direction));
      return most - ball_radius;
    };
    const Vec3<float> high{height(frame.x), height(frame.y), height(frame.z)};
    const Vec3<float> low{-height(-frame.x), -height(-frame.y), -height(-frame.z)};
    frame.origin = frame.transform_direction(0.5F * (low + high));
    return RoundedBox{frame, absolute(0.5F * (high - low)), 0, ball_radius};
  };
  constexpr std::size_t most_candidates = 16;  // Trying the axes of every body would take quadratic time.
  RoundedBox best = along(identity_frame);
  for (const Body& body : bodies.first(min_of(bodies.size(), most_candidates))) {
    if (const RoundedBox other = along(body.box.frame); other.area() < best.area()) best = other;
  }
  for (const Body& body : bodies)
    best.radius = greater(best.radius, norm(body.box.centre() - best.centre()) + body.box.size() - ball_radius);
  best.radius = lesser(best.radius, norm(best.half_size));
  return best;
}

/// The containment test: whether a connected component of `inner` lies inside the mesh of `outer`, given that their
/// surfaces do not meet. `place` is the pose of the inner body's parent frame in the outer body's.
[[nodiscard]] inline bool is_inside(const Body& inner, const Frame3<float>& place, const Body& outer) {
  if (!outer.has_inside()) return false;
  const RoundedBox& hull = outer.tree->root().box;
  const Frame3<float> in_outer = outer.tree_frame.local_frame(
      place.transform_frame(inner.nodes() != nullptr ? inner.tree_frame : inner.box.frame));
  const auto is_within_hull = [&](const Vec3<float>& point) {
    return hull.depth_of(hull.frame.local_point(in_outer.transform_point(point))) > 0;
  };
  const auto is_surrounded = [&](const Vec3<float>& point) {
    return outer.surrounds(as<double>(in_outer.transform_point(point)));
  };
  if (inner.cloud != nullptr) {
    const auto is_near = [&](const RoundedBox& box) {
      return norm(hull.offset_of(hull.frame.local_point(in_outer.transform_point(box.centre())))) <= box.radius;
    };
    return inner.cloud->any_point(inner.cloud->root(), is_near, [&](const Vec3<float>& point) {
      return is_within_hull(point) && is_surrounded(point);
    });
  }
  if (inner.tree == nullptr) return inner.box.size() < hull.radius && is_within_hull({}) && is_surrounded({});

  const Vector<3> middle = vector_of(in_outer.local_point(hull.centre()));
  return inner.tree->components().any(Box3{middle, middle}.grown(hull.radius), [&](const ExtremePoints& component) {
    return std::all_of(component.begin(), component.end(), is_within_hull) && is_surrounded(component[0]);
  });
}

}  // namespace wend::detail
