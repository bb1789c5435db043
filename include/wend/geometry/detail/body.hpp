#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>
#include <span>

#include "wend/geometry/detail/block.hpp"
#include "wend/geometry/detail/mesh_tree.hpp"
#include "wend/geometry/solid.hpp"

namespace wend::detail {

[[nodiscard]] inline Frame3<double> frame_of(const Pose3& pose) {
  const Eigen::Matrix3d axes = pose.orientation.toRotationMatrix();
  return {triple_of(axes.col(0)), triple_of(axes.col(1)), triple_of(axes.col(2)), triple_of(pose.position)};
}

/// A rotation that takes the z axis to another.
[[nodiscard]] inline Eigen::Quaterniond turn_z_to(const Vector<3>& axis) {
  const Vector<3> z = axis.normalized();
  Eigen::Matrix3d axes;
  axes << z.unitOrthogonal(), z.cross(z.unitOrthogonal()), z;
  return Eigen::Quaterniond{axes};
}

/// The point of a solid from which its `Body` is measured, so that floats lose nothing by its being far away.
[[nodiscard]] inline Vector<3> middle_of(const Solid& solid) {
  if (const auto* const box = std::get_if<Box3>(&solid.shape)) return box->centre();
  if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) return sphere->centre;
  if (const auto* const mesh = std::get_if<TriangleMesh>(&solid.shape)) return tree_of(*mesh).origin();
  return Vector<3>::Zero();
}

/// A solid as the proofs of separation take it. It refers to the solid's mesh.
struct Body {
  Block block;                           ///< The solid itself, or the box about its mesh.
  const MeshTree* tree = nullptr;        ///< Of a mesh.
  const ClosedPieces* pieces = nullptr;  ///< Of a mesh.
  Frame3<float> tree_frame = identity_frame;
  bool fills_holes = true;  ///< Whether a mesh that is not closed is solid all the same.

  /// With the solid's middle at `pose`.
  Body(const Solid& solid, const Pose3& pose) {
    if (const auto* const box = std::get_if<Box3>(&solid.shape)) {
      block = solid_block(narrowed(box->size() / 2), 0, 0);
    } else if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) {
      block = solid_block({}, 0, static_cast<float>(min_of(sphere->radius, 4 * limits::coordinate)));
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

  /// Whether it is a mesh that surrounds anything.
  [[nodiscard]] bool has_inside() const {
    return tree != nullptr && (fills_holes || tree->is_closed() || !pieces->empty());
  }

  /// Whether a mesh surrounds a point of its tree's frame.
  [[nodiscard]] bool surrounds(const Triple<double>& point) const {
    return ((fills_holes || tree->is_closed()) && tree->surrounds(point)) ||
           (!pieces->empty() && pieces->surround(tree->origin() + vector_of(point)));
  }

  /// No point of it is farther from the origin.
  [[nodiscard]] float extent() const { return block.extent(); }

  /// How far it reaches from the origin along a unit direction.
  [[nodiscard]] float reach(const Triple<float>& direction) const {
    if (tree == nullptr)
      return dot(block.centre(), direction) + block.reach(block.frame.own_direction(direction)) + block.ball;
    return dot(tree_frame.outer_point(tree->farthest(tree->root(), tree_frame.own_direction(direction))), direction);
  }
};

/// A block about some bodies, along the axes of whichever of them suit it best. About spheres it is rounded.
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
  Block best = along(identity_frame);
  for (const Body& body : bodies.first(min_of<std::size_t>(bodies.size(), 16))) {
    if (const Block other = along(body.block.frame); other.area() < best.area()) best = other;
  }
  for (const Body& body : bodies)
    best.radius = greater(best.radius, norm(body.block.centre() - best.centre()) + body.block.size() - ball);
  best.radius = lesser(best.radius, norm(best.half));
  return best;
}

/// Whether a connected piece of `guest` is inside the mesh of `host`, given that their surfaces do not meet. The
/// guest's outer frame stands at `place` in the host's.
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
