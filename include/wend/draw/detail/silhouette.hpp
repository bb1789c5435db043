#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <string>
#include <vector>

#include "wend/draw/detail/markup.hpp"
#include "wend/geometry/detail/obb_tree.hpp"
#include "wend/geometry/detail/point_tree.hpp"
#include "wend/geometry/solid.hpp"

namespace wend::detail {

/// Points whose convex hull is a solid, or a part of one.
using ConvexPiece = std::vector<Vector<3>>;

/// One of `count` directions that a Fibonacci spiral spreads evenly over the sphere.
[[nodiscard]] inline Vector<3> spiral_direction(int index, int count) {
  const double height = 1 - (2 * index + 1.0) / count;
  const double angle = index * 2 * pi / std::numbers::phi;
  return {std::sqrt(1 - height * height) * std::cos(angle), std::sqrt(1 - height * height) * std::sin(angle), height};
}

/// Adds a convex piece for each box of a mesh's tree that is no larger than `size`, or is `levels` levels down.
inline void add_convex_pieces(const ObbTree& tree, const ObbTree::Node& node, double size, int levels,
                              std::vector<ConvexPiece>& pieces) {
  if (!node.is_leaf() && levels > 0 && node.box.radius > size) {
    for (const ObbTree::Node& child : tree.children(node)) add_convex_pieces(tree, child, size, levels - 1, pieces);
    return;
  }
  constexpr int directions = 200;  // In which the hull is probed.
  ConvexPiece& piece = pieces.emplace_back();
  for (int index = 0; index < directions; ++index) {
    const Vector<3> point =
        tree.origin() + vector_of(tree.support_point(node, to_floats(spiral_direction(index, directions))));
    if (std::find(piece.begin(), piece.end(), point) == piece.end()) piece.push_back(point);
  }
}

[[nodiscard]] inline ConvexPiece corners_of(const Box3& box) {
  ConvexPiece corners;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const Vector<3> shares(corner & 1U, corner >> 1 & 1U, corner >> 2);
    corners.emplace_back(box.low + shares.cwiseProduct(box.size()));
  }
  return corners;
}

/// The corners of one of a cloud's upright boxes, with its rounding.
[[nodiscard]] inline ConvexPiece corners_of(const PointTree& tree, const RoundedBox& box) {
  const Vector<3> centre = tree.origin() + vector_of(box.centre());
  const Vector<3> half = vector_of(box.half_size).array() + box.ball_radius;
  return corners_of(Box3{centre - half, centre + half});
}

/// Splits a cloud as a mesh is split. Its pieces are upright boxes.
inline void add_convex_pieces(const PointTree& tree, const BoundingNode& node, double size, int levels,
                              std::vector<ConvexPiece>& pieces) {
  if (levels == 0 || node.box.radius <= size) {
    pieces.push_back(corners_of(tree, node.box));
  } else if (node.is_leaf()) {
    for (std::size_t row = node.first; row < node.first + node.items; ++row)
      pieces.push_back(corners_of(tree, tree.solid_of(tree.item(row))));
  } else {
    for (const BoundingNode& child : tree.children(node)) add_convex_pieces(tree, child, size, levels - 1, pieces);
  }
}

/// A solid as convex pieces and edges for drawing, in its parent's frame.
struct DrawnSolid {
  std::vector<ConvexPiece> pieces;
  /// Polylines that show the depth of a translucent box or cylinder.
  std::vector<std::vector<Vector<3>>> edges;

  /// A mesh or a cloud is split into pieces of about `size`, but into at most 2 to the power of `levels`.
  DrawnSolid(const Solid& solid, double size, int levels) {
    if (const auto* const box = std::get_if<Box3>(&solid.shape)) {
      const auto& [low, high] = *box;
      add_prism({{low.x(), low.y()}, {high.x(), low.y()}, {high.x(), high.y()}, {low.x(), high.y()}}, low.z(),
                high.z());
      for (std::size_t corner = 0; corner < 4; ++corner) edges.push_back({edges[0][corner], edges[1][corner]});
    } else if (const auto* const cylinder = std::get_if<Cylinder>(&solid.shape)) {
      std::vector<Point> rim;
      for (int step = 0; step < cylinder_sides; ++step) {
        const double angle = 2 * pi * step / cylinder_sides;
        rim.emplace_back(cylinder->radius * std::cos(angle), cylinder->radius * std::sin(angle));
      }
      add_prism(rim, -cylinder->length / 2, cylinder->length / 2);
    } else if (const auto* const sphere = std::get_if<Sphere>(&solid.shape)) {
      ConvexPiece& piece = pieces.emplace_back();
      for (int index = 0; index < sphere_points; ++index)
        piece.emplace_back(sphere->centre + sphere->radius * spiral_direction(index, sphere_points));
    } else if (const auto* const cloud = std::get_if<PointCloud>(&solid.shape)) {
      constexpr int more_levels = 4;  // A cloud's tree is less balanced, and its boxes fit less well.
      add_convex_pieces(tree_of(*cloud), tree_of(*cloud).root(), size, levels + more_levels, pieces);
    } else {
      const ObbTree& tree = tree_of(std::get<TriangleMesh>(solid.shape));
      add_convex_pieces(tree, tree.root(), size, levels, pieces);
    }
    for (std::vector<ConvexPiece>* const lists : {&pieces, &edges}) {
      for (ConvexPiece& list : *lists) {
        for (Vector<3>& point : list) point = Pose3{solid.pose.position, solid.pose.orientation.normalized()} * point;
      }
    }
  }

  [[nodiscard]] Box3 bounds() const {
    Box3 all = bounds_of(pieces[0]);
    for (const ConvexPiece& piece : pieces) all = merged(all, bounds_of(piece));
    return all;
  }

 private:
  /// Enough for round shapes to look round.
  static constexpr int cylinder_sides = 24;
  static constexpr int sphere_points = 400;

  void add_prism(const std::vector<Point>& outline, double bottom, double top) {
    ConvexPiece& piece = pieces.emplace_back();
    for (const double height : {bottom, top}) {
      std::vector<Vector<3>>& rim = edges.emplace_back();
      for (const Point& corner : outline) rim.emplace_back(corner.x(), corner.y(), height);
      piece.insert(piece.end(), rim.begin(), rim.end());
      rim.push_back(rim.front());
    }
  }
};

/// An orthographic camera, with z up.
class Camera {
 public:
  /// Looks from an angle about z and an angle above the horizon, both in radians.
  Camera(double azimuth, double elevation)
      : towards_{std::cos(azimuth) * std::cos(elevation), std::sin(azimuth) * std::cos(elevation), std::sin(elevation)},
        right_{-std::sin(azimuth), std::cos(azimuth), 0},
        down_{right_.cross(towards_)} {}

  /// Zooms and pans so that some points fill a panel.
  void frame(const std::vector<Vector<3>>& points, const Point& panel) {
    constexpr double filled = 0.88;      // The share of the panel that they fill.
    constexpr double least_size = 1e-6;  // In metres, so that a single point has a finite scale.
    Box seen = box_around(pixel(points[0]));
    for (const Vector<3>& point : points) seen = merged(seen, pixel(point));
    scale_ = filled * panel.cwiseQuotient(seen.size().cwiseMax(least_size)).minCoeff();
    shift_ = panel / 2 - scale_ * seen.centre();
  }

  [[nodiscard]] double scale() const { return scale_; }
  [[nodiscard]] Point pixel(const Vector<3>& point) const {
    return shift_ + scale_ * Point{right_.dot(point), down_.dot(point)};
  }
  [[nodiscard]] double closeness(const Vector<3>& point) const { return towards_.dot(point); }

  [[nodiscard]] std::string line(const std::vector<Vector<3>>& points) const {
    std::vector<Point> pixels;
    for (const Vector<3>& point : points) pixels.push_back(pixel(point));
    return polyline(pixels);
  }

  /// SVG path data for the outlines of convex pieces at a pose. Each outline joins the extreme points in a number of
  /// directions. With `is_blended`, repeated points are kept, so that a browser can interpolate between two poses.
  [[nodiscard]] std::string outlines(const std::vector<ConvexPiece>& pieces, const Pose3& pose, int directions,
                                     bool is_blended = false) const {
    std::string data;
    std::vector<Point> pixels;
    for (const ConvexPiece& piece : pieces) {
      pixels.clear();
      for (const Vector<3>& point : piece) pixels.push_back(pixel(pose * point));
      const Point* last = nullptr;
      for (int index = 0; index < directions; ++index) {
        const Point way{std::cos((index + 0.5) * 2 * pi / directions), std::sin((index + 0.5) * 2 * pi / directions)};
        const Point* best = pixels.data();
        for (const Point& point : pixels) best = point.dot(way) > best->dot(way) ? &point : best;
        if (is_blended || best != last)
          data += (index == 0 ? 'M' : ' ') + svg_number(Point{(*best * 10).array().round() / 10});
        last = best;
      }
      data += 'z';
    }
    return data;
  }

 private:
  Vector<3> towards_;
  Vector<3> right_;
  Vector<3> down_;
  double scale_ = 1;
  Point shift_ = Point::Zero();
};

}  // namespace wend::detail
