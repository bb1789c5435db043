#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include <Eigen/Eigenvalues>
#include "wend/geometry/detail/bounding_node.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/surface.hpp"
#include "wend/geometry/detail/triangle.hpp"

namespace wend::detail {

/// The points of a connected component that lie farthest along each axis, in both directions.
using ExtremePoints = std::array<Vec3<float>, 6>;

/// The extreme points of each connected component, measured from `origin`.
[[nodiscard]] inline std::vector<ExtremePoints> extreme_points_of(const Surface& surface, const Vector<3>& origin) {
  const std::vector<std::uint32_t> numbers = component_labels(surface);
  std::vector<ExtremePoints> components;
  for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
    const Vec3<float> point = to_floats(surface.vertices[vertex] - origin);
    if (numbers[vertex] == components.size()) components.push_back({point, point, point, point, point, point});
    ExtremePoints& extremes = components[numbers[vertex]];
    std::size_t next = 0;
    for (const Vec3<float>& axis : {identity_frame.x, identity_frame.y, identity_frame.z}) {
      for (const Vec3<float>& way : {axis, -axis}) {
        if (dot(point, way) > dot(extremes[next], way)) extremes[next] = point;
        ++next;
      }
    }
  }
  return components;
}

/// Appends a convex polygon as triangles with no side above `longest`. It cuts across the longest diagonal, because
/// splitting every side would turn a sliver into very many triangles.
inline void subdivide(const std::vector<Vec3<double>>& polygon, double longest, std::vector<Triangle>& triangles) {
  Vec3<double> across{};
  Vec3<double> middle{};
  for (const Vec3<double>& a : polygon) {
    for (const Vec3<double>& b : polygon) {
      if (dot(b - a, b - a) <= dot(across, across)) continue;
      across = b - a;
      middle = 0.5 * (a + b);
    }
  }
  if (norm(across) <= longest) {
    for (std::size_t corner = 2; corner < polygon.size(); ++corner)
      triangles.push_back({as<float>(polygon[0]), as<float>(polygon[corner - 1]), as<float>(polygon[corner])});
    return;
  }
  std::array<std::vector<Vec3<double>>, 2> halves;
  for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
    const Vec3<double>& from = polygon[corner];
    const Vec3<double>& to = polygon[(corner + 1) % polygon.size()];
    const double before = dot(from - middle, across);
    const double after = dot(to - middle, across);
    halves[before < 0 ? 0 : 1].push_back(from);
    if ((before < 0) == (after < 0)) continue;
    for (auto& half : halves) half.push_back(from + before / (before - after) * (to - from));
  }
  for (const auto& half : halves) subdivide(half, longest, triangles);
}

/// The faces as triangles, measured from `origin`. A bounding box fits a long triangle badly, so those longer than
/// `longest` are subdivided. That length doubles until the count of triangles is acceptable.
[[nodiscard]] inline std::vector<Triangle> triangles_of(const Surface& surface, const Vector<3>& origin,
                                                        double longest) {
  const std::size_t most = surface.faces.size() * 3 / 2 + 8000;  // Half as many again, or more for a small mesh.
  std::vector<Triangle> triangles;
  std::vector<Vec3<double>> corners(3);
  for (const Face& face : surface.faces) {
    for (std::size_t corner = 0; corner < 3; ++corner)
      corners[corner] = vec3_of(surface.vertices[face[corner]] - origin);
    subdivide(corners, longest, triangles);
    if (triangles.size() > most) return triangles_of(surface, origin, 2 * longest);
  }
  return triangles;
}

/// A bounding-volume hierarchy (BVH) of oriented boxes, whose leaves hold a mesh's triangles: the OBBTree of
/// Gottschalk, Lin and Manocha (1996). Its coordinates are floats, measured from the middle of the mesh.
class ObbTree {
 public:
  using Node = BoundingNode;

  explicit ObbTree(const Surface& surface) : closure_{closure_of(surface)} {
    const Box3 bounds = bounds_of(surface.vertices);
    origin_ = bounds.centre();
    triangles_ = triangles_of(surface, origin_, bounds.size().norm() / cuts_across);
    nodes_.resize(1);
    build(0, triangles_, identity_frame);
    nodes_.shrink_to_fit();
    triangles_.shrink_to_fit();
    find_inner_radii(0, levels_with_inner_radius);

    std::vector<BoxTree<ExtremePoints, 3>::Entry> entries;
    for (const ExtremePoints& component : extreme_points_of(surface, origin_))
      entries.push_back({{vector_of(component[0]), vector_of(component[0])}, component});
    components_.add(entries);
  }

  /// The tree's origin, in the coordinates of the mesh.
  [[nodiscard]] const Vector<3>& origin() const { return origin_; }
  [[nodiscard]] bool is_closed() const { return closure_ != Closure::open; }
  [[nodiscard]] const Node& root() const { return nodes_[0]; }
  [[nodiscard]] std::span<const Node, 2> children(const Node& node) const {
    return std::span<const Node, 2>{&nodes_[node.first], 2};
  }
  [[nodiscard]] std::span<const Triangle> triangles(const Node& leaf) const {
    return {&triangles_[leaf.first], leaf.items};
  }
  /// The connected components, indexed by the first of their extreme points.
  [[nodiscard]] const BoxTree<ExtremePoints, 3>& components() const { return components_; }

  /// The lesser of `enough` and the distance from a point to the surface.
  [[nodiscard]] double distance(const Vec3<double>& point, double enough) const {
    return distance(root(), point, enough);
  }

  /// Whether a point is within a distance of the surface. It may also be true for a point that is deeper inside.
  [[nodiscard]] bool is_within(float range, const Vec3<float>& point) const { return is_within(root(), range, point); }

  /// The vertex under a node that lies farthest in a direction.
  [[nodiscard]] Vec3<float> support_point(const Node& node, const Vec3<float>& direction) const {
    const Node* leaf = &node;
    while (!leaf->is_leaf()) leaf = children(*leaf).data();
    return support_point(node, direction, triangles(*leaf)[0][0]);
  }

  /// The point-in-mesh test, by ray casting. Several rays count their signed crossings, and the majority decides. So
  /// components may overlap, a cavity is outside, and a small hole does no harm.
  [[nodiscard]] bool surrounds(const Vec3<double>& point) const {
    // These directions lie in no plane that a designer would choose. The first three lie well apart.
    constexpr std::array<Vec3<double>, 7> rays{{{0.83, 0.41, 0.37},
                                                {-0.79, 0.53, -0.31},
                                                {0.13, -0.97, 0.19},
                                                {-0.23, 0.11, 0.96},
                                                {0.29, -0.17, -0.94},
                                                {0.07, 0.99, -0.05},
                                                {-0.71, -0.67, -0.21}}};
    const int majority = is_closed() ? 2 : 4;  // Of three rays, or of all seven if some may escape through holes.
    std::array<int, 2> votes{};
    for (const Vec3<double>& ray : rays) {
      const int net = crossings(root(), point, ray);
      const bool is_inside = closure_ == Closure::closed ? net % 2 != 0 : net != 0;
      if (++votes[is_inside ? 1 : 0] == majority) break;
    }
    return votes[1] == majority;
  }

 private:
  /// The most triangles in a leaf.
  static constexpr std::size_t leaf_size = 4;
  /// No triangle is longer than the mesh's diagonal divided by this, if that does not make too many.
  static constexpr double cuts_across = 8;
  /// An inner radius costs a distance query, and only large boxes repay it.
  static constexpr int levels_with_inner_radius = 7;

  /// The principal axes of the triangles' area, from their covariance matrix.
  [[nodiscard]] static Frame3<float> principal_axes(std::span<const Triangle> triangles) {
    constexpr std::size_t most_samples = 32;  // The axes only affect how tight the box is, so a sample will do.
    constexpr double least_weight = 1e-30;    // It keeps the total positive if all triangles are degenerate.
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    Vector<3> sum = Vector<3>::Zero();
    double total = 0;
    for (std::size_t index = 0; index < triangles.size(); index += 1 + triangles.size() / most_samples) {
      const Triangle& triangle = triangles[index];
      const double weight =
          least_weight + norm(as<double>(cross(triangle[1] - triangle[0], triangle[2] - triangle[0])));
      for (const Vec3<float>& corner : triangle) {
        const Vector<3> point = vector_of(corner - triangles[0][0]);
        moments += weight * point * point.transpose();
        sum += weight * point;
        total += weight;
      }
    }
    Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d> solver;
    solver.computeDirect(moments / total - sum * sum.transpose() / (total * total));
    // The proofs need orthonormal axes, whatever the solver returns.
    const Vector<3> x = solver.eigenvectors().col(2).normalized();
    const Vector<3> y = solver.eigenvectors().col(0).cross(x);
    if (!(y.norm() > 0.5 && x.norm() > 0.5)) return identity_frame;
    return {to_floats(x), to_floats(y.normalized()), to_floats(x.cross(y).normalized()), {}};
  }

  [[nodiscard]] static RoundedBox bounding_box(std::span<const Triangle> triangles, Frame3<float> frame) {
    Vec3<float> low = frame.local_direction(triangles[0][0]);
    Vec3<float> high = low;
    for (const Triangle& triangle : triangles) {
      for (const Vec3<float>& corner : triangle) {
        const Vec3<float> own = frame.local_direction(corner);
        low = {lesser(low.x, own.x), lesser(low.y, own.y), lesser(low.z, own.z)};
        high = {greater(high.x, own.x), greater(high.y, own.y), greater(high.z, own.z)};
      }
    }
    frame.origin = frame.transform_direction(0.5F * (low + high));
    return {frame, 0.5F * (high - low)};
  }

  /// The tighter of two bounding boxes: along the triangles' principal axes, and along `other_axes`.
  [[nodiscard]] static RoundedBox tight_box(std::span<const Triangle> triangles, const Frame3<float>& other_axes) {
    const RoundedBox principal = bounding_box(triangles, principal_axes(triangles));
    const RoundedBox other = bounding_box(triangles, other_axes);
    RoundedBox box = principal.area() < other.area() ? principal : other;
    const auto squared = [&](const Vec3<float>& point) { return dot(point - box.centre(), point - box.centre()); };
    float nearest = squared(triangles[0][0]);
    float widest = 0;
    for (const Triangle& triangle : triangles) {
      nearest = lesser(nearest, squared(centroid(triangle)));
      widest = max_of(widest, squared(triangle[0]), squared(triangle[1]), squared(triangle[2]));
    }
    box.radius = std::sqrt(widest);
    box.inner_radius = -std::sqrt(nearest);
    return box;
  }

  /// Partitions triangles along their box's longest axis, and returns the size of the first group.
  [[nodiscard]] static std::size_t split(std::span<Triangle> triangles, const RoundedBox& box) {
    const Vec3<float> axis = box.longest_axis();
    const auto place = [&](const Triangle& triangle) { return dot(centroid(triangle) - box.centre(), axis); };
    const auto cut = std::partition(triangles.begin(), triangles.end(),
                                    [&](const Triangle& triangle) { return place(triangle) < 0; });
    const auto before = static_cast<std::size_t>(cut - triangles.begin());
    // Splitting at the centre suits queries best. If that is too lopsided, the median bounds the tree's depth.
    constexpr std::size_t most_imbalance = 32;
    if (most_imbalance * min_of(before, triangles.size() - before) >= triangles.size()) return before;
    // Each key is computed once. With fused multiply-adds, two evaluations may differ, which would break the sort.
    std::vector<std::pair<float, Triangle>> placed;
    for (const Triangle& triangle : triangles) placed.emplace_back(place(triangle), triangle);
    std::nth_element(placed.begin(), placed.begin() + std::ssize(placed) / 2, placed.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::transform(placed.begin(), placed.end(), triangles.begin(), [](const auto& one) { return one.second; });
    return triangles.size() / 2;
  }

  void build(std::size_t index, std::span<Triangle> triangles, const Frame3<float>& parent_axes) {
    const RoundedBox box = tight_box(triangles, parent_axes);
    if (triangles.size() <= leaf_size) {
      nodes_[index] = {box, static_cast<std::uint32_t>(triangles.data() - triangles_.data()),
                       static_cast<std::uint32_t>(triangles.size())};
      return;
    }
    const std::size_t first = nodes_.size();
    nodes_[index] = {box, static_cast<std::uint32_t>(first)};
    nodes_.resize(first + 2);
    const std::size_t before = split(triangles, box);
    build(first, triangles.first(before), box.frame);
    build(first + 1, triangles.subspan(before), box.frame);
  }

  /// Finds the inner radii of the top boxes. They reveal most collisions without a descent to the triangles.
  void find_inner_radii(std::size_t index, int levels) {
    Node& node = nodes_[index];
    const Vec3<double> centre = as<double>(node.box.centre());
    const auto depth = static_cast<float>(distance(centre, -node.box.inner_radius));
    node.box.inner_radius = is_closed() && surrounds(centre) ? depth : -depth;
    if (node.is_leaf() || levels == 0) return;
    find_inner_radii(node.first, levels - 1);
    find_inner_radii(node.first + 1, levels - 1);
  }

  [[nodiscard]] double distance(const Node& node, const Vec3<double>& point, double enough) const {
    if (node.is_leaf()) {
      for (const Triangle& triangle : triangles(node)) enough = min_of(enough, distance_to(triangle, point));
      return enough;
    }
    const auto gap = [&](const Node& child) { return norm(child.box.offset_of(child.box.frame.local_point(point))); };
    const std::array<double, 2> gaps{gap(children(node)[0]), gap(children(node)[1])};
    const std::size_t closer = gaps[0] < gaps[1] ? 0 : 1;
    for (const std::size_t child : {closer, 1 - closer}) {
      if (gaps[child] < enough) enough = distance(children(node)[child], point, enough);
    }
    return enough;
  }

  [[nodiscard]] bool is_within(const Node& node, float range, const Vec3<float>& point) const {
    const Vec3<float> own = node.box.frame.local_point(point);
    if (const Vec3<float> offset = node.box.offset_of(own); dot(offset, offset) > range * range) return false;
    if (norm(own) - node.box.inner_radius < range) return true;
    if (node.is_leaf()) return distance(node, as<double>(point), range) < range;
    const auto squared = [&](const Node& child) { return dot(point - child.box.centre(), point - child.box.centre()); };
    const std::size_t closer = squared(children(node)[0]) < squared(children(node)[1]) ? 0 : 1;
    return is_within(children(node)[closer], range, point) || is_within(children(node)[1 - closer], range, point);
  }

  [[nodiscard]] Vec3<float> support_point(const Node& node, const Vec3<float>& direction, Vec3<float> best) const {
    if (dot(node.box.centre() - best, direction) + node.box.support(node.box.frame.local_direction(direction)) <= 0)
      return best;
    if (node.is_leaf()) {
      for (const Triangle& triangle : triangles(node)) {
        for (const Vec3<float>& corner : triangle) best = dot(corner - best, direction) > 0 ? corner : best;
      }
      return best;
    }
    const std::size_t ahead =
        dot(children(node)[0].box.centre() - children(node)[1].box.centre(), direction) > 0 ? 0 : 1;
    return support_point(children(node)[1 - ahead], direction, support_point(children(node)[ahead], direction, best));
  }

  /// The slab test of a ray against a box. The box is grown by more than its rounding error.
  [[nodiscard]] bool is_hit(const RoundedBox& box, const Vec3<double>& from, const Vec3<double>& ray) const {
    const Vec3<double> start = box.frame.local_point(from);
    const Vec3<double> along = box.frame.local_direction(ray);
    const double slack = 16 * float_rounding * root().box.radius;
    double enters = 0;
    double leaves = infinity;
    const auto clip = [&](double place, double speed, double half) {
      if (speed == 0) return;
      enters = max_of(enters, -place / speed - (half + slack) / std::abs(speed));
      leaves = min_of(leaves, -place / speed + (half + slack) / std::abs(speed));
    };
    clip(start.x, along.x, box.half_size.x);
    clip(start.y, along.y, box.half_size.y);
    clip(start.z, along.z, box.half_size.z);
    return enters <= leaves;
  }

  /// The signed number of times that a ray crosses the triangles under a node.
  [[nodiscard]] int crossings(const Node& node, const Vec3<double>& from, const Vec3<double>& ray) const {
    if (!is_hit(node.box, from, ray)) return 0;
    if (!node.is_leaf()) return crossings(children(node)[0], from, ray) + crossings(children(node)[1], from, ray);
    int net = 0;
    for (const Triangle& triangle : triangles(node)) net += crossing(triangle, from, ray);
    return net;
  }

  Closure closure_;
  Vector<3> origin_;
  std::vector<Triangle> triangles_;
  std::vector<Node> nodes_;
  BoxTree<ExtremePoints, 3> components_;
};

}  // namespace wend::detail
