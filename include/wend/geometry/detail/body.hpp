#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>

#include "wend/geometry/detail/block.hpp"
#include "wend/geometry/detail/closed_pieces.hpp"
#include "wend/geometry/detail/mesh_tree.hpp"
#include "wend/geometry/solid.hpp"

namespace wend::detail {

[[nodiscard]] inline Frame3<double> frame_of(const Pose3& pose) {
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
  return {triple_of(axes.col(0)), triple_of(axes.col(1)), triple_of(axes.col(2)), triple_of(pose.position)};
}

/// A rotation that takes the z axis to `axis`.
[[nodiscard]] inline Eigen::Quaterniond turn_z_to(const Vector<3>& axis) {
  const Vector<3> z = axis.normalized();
  Eigen::Matrix3d axes;
  axes << z.unitOrthogonal(), z.cross(z.unitOrthogonal()), z;
  return Eigen::Quaterniond{axes};
}

/// The point from which the `Body` of a solid is measured, so that floats stay precise however far away the solid is.
[[nodiscard]] inline Vector<3> middle_of(const Solid& solid) {
  if (const auto* const box = std::get_if<Box3>(&solid.shape)) return box->centre();
  if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) return sphere->centre;
  if (const auto* const mesh = std::get_if<TriangleMesh>(&solid.shape)) return tree_of(*mesh).origin();
  return Vector<3>::Zero();
}

/// A solid in the form that collision detection uses, in floats. It points into the solid's mesh, which must outlive
/// it.
struct Body {
  Block block;                           ///< The solid itself, or the bounding box of its mesh.
  const MeshTree* tree = nullptr;        ///< Null unless it is a mesh.
  const ClosedPieces* pieces = nullptr;  ///< Null unless it is a mesh.
  Frame3<float> tree_frame = identity_frame;
  bool fills_holes = true;  ///< Whether a mesh that is not closed counts as solid too.

  /// Places the solid's middle at `pose`.
  Body(const Solid& solid, const Pose3& pose) {
    if (const auto* const cuboid = std::get_if<Box3>(&solid.shape)) {
      block = solid_block(narrowed(cuboid->size() / 2), 0, 0);
    } else if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) {
      constexpr double covers_everything = 4 * limits::coordinate;  // A larger radius could overflow a float.
      block = solid_block({}, 0, static_cast<float>(min_of(sphere->radius, covers_everything)));
    } else if (const auto* const cylinder = std::get_if<Cylinder>(&solid.shape)) {
      block = solid_block({0, 0, static_cast<float>(cylinder->length / 2)}, static_cast<float>(cylinder->radius), 0);
    } else {
      tree = &tree_of(std::get<TriangleMesh>(solid.shape));
      pieces = &closed_pieces_of(std::get<TriangleMesh>(solid.shape));
      tree_frame = as<float>(frame_of(pose));
      block = tree->root().block;
    }
    block = block.placed(frame_of(pose));
  }

  [[nodiscard]] Body shifted(const Triple<float>& offset) const {
    Body body = *this;
    body.block.frame.origin = block.centre() + offset;
    body.tree_frame.origin = tree_frame.origin + offset;
    return body;
  }

  /// Whether it is a mesh that encloses a volume.
  [[nodiscard]] bool has_inside() const {
    return tree != nullptr && (fills_holes || tree->is_closed() || !pieces->empty());
  }

  /// Whether a mesh contains a point, which is given in its tree's frame.
  [[nodiscard]] bool surrounds(const Triple<double>& point) const {
    return ((fills_holes || tree->is_closed()) && tree->surrounds(point)) ||
           (!pieces->empty() && pieces->surround(tree->origin() + vector_of(point)));
  }

  /// An upper bound on the distance of its points from the origin.
  [[nodiscard]] float extent() const { return block.extent(); }

  /// The support function: the greatest dot product of its points with a unit direction.
  [[nodiscard]] float reach(const Triple<float>& direction) const {
    if (tree == nullptr)
      return dot(block.centre(), direction) + block.reach(block.frame.own_direction(direction)) + block.ball;
    return dot(tree_frame.outer_point(tree->farthest(tree->root(), tree_frame.own_direction(direction))), direction);
  }
};

/// A bounding box of some bodies, aligned with the frame's axes or with whichever body gives the tightest fit. If all
/// are spheres, it is rounded.
[[nodiscard]] inline Block block_around(std::span<const Body> bodies) {
  if (bodies.size() == 1) return bodies[0].block;
  float ball = bodies[0].block.ball;
  for (const Body& body : bodies) ball = lesser(ball, body.block.ball);
  const auto along = [&](Frame3<float> frame) {
    const auto reach = [&](const Triple<float>& direction) {
      float most = -std::numeric_limits<float>::infinity();
      for (const Body& body : bodies) most = greater(most, body.reach(direction));
      return most - ball;
    };
    const Triple<float> high{reach(frame.x), reach(frame.y), reach(frame.z)};
    const Triple<float> low{-reach(-frame.x), -reach(-frame.y), -reach(-frame.z)};
    frame.origin = frame.outer_direction(0.5F * (low + high));
    return Block{frame, absolute(0.5F * (high - low)), 0, ball};
  };
  constexpr std::size_t most_candidates = 16;  // Trying the axes of every body would take quadratic time.
  Block best = along(identity_frame);
  for (const Body& body : bodies.first(min_of(bodies.size(), most_candidates))) {
    if (const Block other = along(body.block.frame); other.area() < best.area()) best = other;
  }
  for (const Body& body : bodies)
    best.radius = greater(best.radius, norm(body.block.centre() - best.centre()) + body.block.size() - ball);
  best.radius = lesser(best.radius, norm(best.half));
  return best;
}

/// The containment test: whether a connected component of `inner` lies inside the mesh of `outer`, given that their
/// surfaces do not meet. `place` is the pose of the inner body's parent frame in the outer body's.
[[nodiscard]] inline bool is_inside(const Body& guest, const Frame3<float>& place, const Body& host) {
  if (!host.has_inside()) return false;
  const Block& walls = host.tree->root().block;
  const Frame3<float> in_host =
      host.tree_frame.own_frame(place.outer_frame(guest.tree != nullptr ? guest.tree_frame : guest.block.frame));
  const auto is_within_walls = [&](const Triple<float>& point) {
    return walls.depth_of(walls.frame.own_point(in_host.outer_point(point))) > 0;
  };
  const auto is_surrounded = [&](const Triple<float>& point) {
    return host.surrounds(as<double>(in_host.outer_point(point)));
  };
  if (guest.tree == nullptr) return guest.block.size() < walls.radius && is_within_walls({}) && is_surrounded({});

  const Vector<3> middle = vector_of(in_host.own_point(walls.centre()));
  return guest.tree->pieces().any(Box3{middle, middle}.grown(walls.radius), [&](const Extremes& piece) {
    return std::all_of(piece.begin(), piece.end(), is_within_walls) && is_surrounded(piece[0]);
  });
}

}  // namespace wend::detail
