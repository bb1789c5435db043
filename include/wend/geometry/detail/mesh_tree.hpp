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
#include "wend/geometry/detail/block.hpp"
#include "wend/geometry/detail/box_tree.hpp"
#include "wend/geometry/detail/facet.hpp"
#include "wend/geometry/detail/surface.hpp"

namespace wend::detail {

/// The points of a connected component that lie farthest along each axis, in both directions.
using Extremes = std::array<Triple<float>, 6>;

/// The extreme points of each connected component, measured from `origin`.
[[nodiscard]] inline std::vector<Extremes> pieces_of(const Surface& surface, const Vector<3>& origin) {
  const std::vector<std::uint32_t> numbers = piece_numbers(surface);
  std::vector<Extremes> pieces;
  for (std::size_t vertex = 0; vertex < numbers.size(); ++vertex) {
    const Triple<float> point = narrowed(surface.vertices[vertex] - origin);
    if (numbers[vertex] == pieces.size()) pieces.push_back({point, point, point, point, point, point});
    Extremes& extremes = pieces[numbers[vertex]];
    std::size_t next = 0;
    for (const Triple<float>& axis : {identity_frame.x, identity_frame.y, identity_frame.z}) {
      for (const Triple<float>& way : {axis, -axis}) {
        if (dot(point, way) > dot(extremes[next], way)) extremes[next] = point;
        ++next;
      }
    }
  }
  return pieces;
}

/// Appends a convex polygon as triangles with no side above `longest`. It cuts across the longest diagonal, because
/// splitting every side would turn a sliver into very many triangles.
inline void add_cut_up(const std::vector<Triple<double>>& polygon, double longest, std::vector<Facet>& facets) {
  Triple<double> across{};
  Triple<double> middle{};
  for (const Triple<double>& a : polygon) {
    for (const Triple<double>& b : polygon) {
      if (dot(b - a, b - a) <= dot(across, across)) continue;
      across = b - a;
      middle = 0.5 * (a + b);
    }
  }
  if (norm(across) <= longest) {
    for (std::size_t corner = 2; corner < polygon.size(); ++corner)
      facets.push_back({as<float>(polygon[0]), as<float>(polygon[corner - 1]), as<float>(polygon[corner])});
    return;
  }
  std::array<std::vector<Triple<double>>, 2> halves;
  for (std::size_t corner = 0; corner < polygon.size(); ++corner) {
    const Triple<double>& from = polygon[corner];
    const Triple<double>& to = polygon[(corner + 1) % polygon.size()];
    const double before = dot(from - middle, across);
    const double after = dot(to - middle, across);
    halves[before < 0 ? 0 : 1].push_back(from);
    if ((before < 0) == (after < 0)) continue;
    for (auto& half : halves) half.push_back(from + before / (before - after) * (to - from));
  }
  for (const auto& half : halves) add_cut_up(half, longest, facets);
}

/// The faces as triangles, measured from `origin`. A bounding box fits a long triangle badly, so those longer than
/// `longest` are subdivided. That length doubles until the count of triangles is acceptable.
[[nodiscard]] inline std::vector<Facet> facets_of(const Surface& surface, const Vector<3>& origin, double longest) {
  const std::size_t most = surface.faces.size() * 3 / 2 + 8000;  // Half as many again, or more for a small mesh.
  std::vector<Facet> facets;
  std::vector<Triple<double>> corners(3);
  for (const Face& face : surface.faces) {
    for (std::size_t corner = 0; corner < 3; ++corner)
      corners[corner] = triple_of(surface.vertices[face[corner]] - origin);
    add_cut_up(corners, longest, facets);
    if (facets.size() > most) return facets_of(surface, origin, 2 * longest);
  }
  return facets;
}

/// A bounding-volume hierarchy (BVH) of oriented boxes, whose leaves hold a mesh's triangles: the OBBTree of
/// Gottschalk, Lin and Manocha (1996). Its coordinates are floats, measured from the middle of the mesh.
class MeshTree {
 public:
  struct Node {
    Block block;
    std::uint32_t first = 0;   ///< The index of the first of its two children, or of a leaf's first triangle.
    std::uint32_t facets = 0;  ///< How many it holds, which is 0 unless it is a leaf.

    [[nodiscard]] bool is_leaf() const { return facets > 0; }
  };

  explicit MeshTree(const Surface& surface) : closure_{closure_of(surface)} {
    const Box3 bounds = bounds_of(surface.vertices);
    origin_ = bounds.centre();
    facets_ = facets_of(surface, origin_, bounds.size().norm() / cuts_across);
    nodes_.resize(1);
    build(0, facets_, identity_frame);
    nodes_.shrink_to_fit();
    facets_.shrink_to_fit();
    sound_depths(0, levels_with_inner_radius);

    std::vector<BoxTree<Extremes, 3>::Entry> entries;
    for (const Extremes& piece : pieces_of(surface, origin_))
      entries.push_back({{vector_of(piece[0]), vector_of(piece[0])}, piece});
    pieces_.add(entries);
  }

  /// The tree's origin, in the coordinates of the mesh.
  [[nodiscard]] const Vector<3>& origin() const { return origin_; }
  [[nodiscard]] bool is_closed() const { return closure_ != Closure::open; }
  [[nodiscard]] const Node& root() const { return nodes_[0]; }
  [[nodiscard]] std::span<const Node, 2> children(const Node& node) const {
    return std::span<const Node, 2>{&nodes_[node.first], 2};
  }
  [[nodiscard]] std::span<const Facet> facets(const Node& leaf) const { return {&facets_[leaf.first], leaf.facets}; }
  /// The connected components, indexed by the first of their extreme points.
  [[nodiscard]] const BoxTree<Extremes, 3>& pieces() const { return pieces_; }

  /// The lesser of `enough` and the distance from a point to the surface.
  [[nodiscard]] double distance(const Triple<double>& point, double enough) const {
    return distance(root(), point, enough);
  }

  /// The vertex under a node that lies farthest in a direction.
  [[nodiscard]] Triple<float> farthest(const Node& node, const Triple<float>& direction) const {
    const Node* leaf = &node;
    while (!leaf->is_leaf()) leaf = children(*leaf).data();
    return farthest(node, direction, facets(*leaf)[0][0]);
  }

  /// The point-in-mesh test, by ray casting. Several rays count their signed crossings, and the majority decides. So
  /// components may overlap, a cavity is outside, and a small hole does no harm.
  [[nodiscard]] bool surrounds(const Triple<double>& point) const {
    // These directions lie in no plane that a designer would choose. The first three lie well apart.
    constexpr std::array<Triple<double>, 7> rays{{{0.83, 0.41, 0.37},
                                                  {-0.79, 0.53, -0.31},
                                                  {0.13, -0.97, 0.19},
                                                  {-0.23, 0.11, 0.96},
                                                  {0.29, -0.17, -0.94},
                                                  {0.07, 0.99, -0.05},
                                                  {-0.71, -0.67, -0.21}}};
    const int majority = is_closed() ? 2 : 4;  // Of three rays, or of all seven if some may escape through holes.
    std::array<int, 2> votes{};
    for (const Triple<double>& ray : rays) {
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
  [[nodiscard]] static Frame3<float> principal_axes(std::span<const Facet> facets) {
    constexpr std::size_t most_samples = 32;  // The axes only affect how tight the box is, so a sample will do.
    constexpr double least_weight = 1e-30;    // It keeps the total positive if all triangles are degenerate.
    Eigen::Matrix3d moments = Eigen::Matrix3d::Zero();
    Vector<3> sum = Vector<3>::Zero();
    double total = 0;
    for (std::size_t index = 0; index < facets.size(); index += 1 + facets.size() / most_samples) {
      const Facet& facet = facets[index];
      const double weight = least_weight + norm(as<double>(cross(facet[1] - facet[0], facet[2] - facet[0])));
      for (const Triple<float>& corner : facet) {
        const Vector<3> point = vector_of(corner - facets[0][0]);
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
    return {narrowed(x), narrowed(y.normalized()), narrowed(x.cross(y).normalized()), {}};
  }

  [[nodiscard]] static Block block_around(std::span<const Facet> facets, Frame3<float> frame) {
    Triple<float> low = frame.own_direction(facets[0][0]);
    Triple<float> high = low;
    for (const Facet& facet : facets) {
      for (const Triple<float>& corner : facet) {
        const Triple<float> own = frame.own_direction(corner);
        low = {lesser(low.x, own.x), lesser(low.y, own.y), lesser(low.z, own.z)};
        high = {greater(high.x, own.x), greater(high.y, own.y), greater(high.z, own.z)};
      }
    }
    frame.origin = frame.outer_direction(0.5F * (low + high));
    return {frame, 0.5F * (high - low)};
  }

  /// The tighter of two bounding boxes: along the triangles' principal axes, and along `other_axes`.
  [[nodiscard]] static Block tight_block(std::span<const Facet> facets, const Frame3<float>& other_axes) {
    const Block principal = block_around(facets, principal_axes(facets));
    const Block other = block_around(facets, other_axes);
    Block block = principal.area() < other.area() ? principal : other;
    const auto squared = [&](const Triple<float>& point) {
      return dot(point - block.centre(), point - block.centre());
    };
    float nearest = squared(facets[0][0]);
    float widest = 0;
    for (const Facet& facet : facets) {
      nearest = lesser(nearest, squared(centroid(facet)));
      widest = max_of(widest, squared(facet[0]), squared(facet[1]), squared(facet[2]));
    }
    block.radius = std::sqrt(widest);
    block.inner = -std::sqrt(nearest);
    return block;
  }

  /// Partitions triangles along their box's longest axis, and returns the size of the first group.
  [[nodiscard]] static std::size_t split(std::span<Facet> facets, const Block& block) {
    const Triple<float> axis = block.longest_axis();
    const auto place = [&](const Facet& facet) { return dot(centroid(facet) - block.centre(), axis); };
    const auto cut = std::partition(facets.begin(), facets.end(), [&](const Facet& facet) { return place(facet) < 0; });
    const auto before = static_cast<std::size_t>(cut - facets.begin());
    // Splitting at the centre suits queries best. If that is too lopsided, the median bounds the tree's depth.
    constexpr std::size_t most_imbalance = 32;
    if (most_imbalance * min_of(before, facets.size() - before) >= facets.size()) return before;
    // Each key is computed once. With fused multiply-adds, two evaluations may differ, which would break the sort.
    std::vector<std::pair<float, Facet>> placed;
    for (const Facet& facet : facets) placed.emplace_back(place(facet), facet);
    std::nth_element(placed.begin(), placed.begin() + std::ssize(placed) / 2, placed.end(),
                     [](const auto& a, const auto& b) { return a.first < b.first; });
    std::transform(placed.begin(), placed.end(), facets.begin(), [](const auto& one) { return one.second; });
    return facets.size() / 2;
  }

  void build(std::size_t index, std::span<Facet> facets, const Frame3<float>& parent_axes) {
    const Block block = tight_block(facets, parent_axes);
    if (facets.size() <= leaf_size) {
      nodes_[index] = {block, static_cast<std::uint32_t>(facets.data() - facets_.data()),
                       static_cast<std::uint32_t>(facets.size())};
      return;
    }
    const std::size_t first = nodes_.size();
    nodes_[index] = {block, static_cast<std::uint32_t>(first)};
    nodes_.resize(first + 2);
    const std::size_t before = split(facets, block);
    build(first, facets.first(before), block.frame);
    build(first + 1, facets.subspan(before), block.frame);
  }

  /// Finds the inner radii of the top boxes. They reveal most collisions without a descent to the triangles.
  void sound_depths(std::size_t index, int levels) {
    Node& node = nodes_[index];
    const Triple<double> centre = as<double>(node.block.centre());
    const auto depth = static_cast<float>(distance(centre, -node.block.inner));
    node.block.inner = is_closed() && surrounds(centre) ? depth : -depth;
    if (node.is_leaf() || levels == 0) return;
    sound_depths(node.first, levels - 1);
    sound_depths(node.first + 1, levels - 1);
  }

  [[nodiscard]] double distance(const Node& node, const Triple<double>& point, double enough) const {
    if (node.is_leaf()) {
      for (const Facet& facet : facets(node)) enough = min_of(enough, distance_to(facet, point));
      return enough;
    }
    const auto gap = [&](const Node& child) { return norm(child.block.offset_of(child.block.frame.own_point(point))); };
    const std::array<double, 2> gaps{gap(children(node)[0]), gap(children(node)[1])};
    const std::size_t closer = gaps[0] < gaps[1] ? 0 : 1;
    for (const std::size_t child : {closer, 1 - closer}) {
      if (gaps[child] < enough) enough = distance(children(node)[child], point, enough);
    }
    return enough;
  }

  [[nodiscard]] Triple<float> farthest(const Node& node, const Triple<float>& direction, Triple<float> best) const {
    if (dot(node.block.centre() - best, direction) + node.block.reach(node.block.frame.own_direction(direction)) <= 0)
      return best;
    if (node.is_leaf()) {
      for (const Facet& facet : facets(node)) {
        for (const Triple<float>& corner : facet) best = dot(corner - best, direction) > 0 ? corner : best;
      }
      return best;
    }
    const std::size_t ahead =
        dot(children(node)[0].block.centre() - children(node)[1].block.centre(), direction) > 0 ? 0 : 1;
    return farthest(children(node)[1 - ahead], direction, farthest(children(node)[ahead], direction, best));
  }

  /// The slab test of a ray against a box. The box is grown by more than its rounding error.
  [[nodiscard]] bool is_hit(const Block& block, const Triple<double>& from, const Triple<double>& ray) const {
    const Triple<double> start = block.frame.own_point(from);
    const Triple<double> along = block.frame.own_direction(ray);
    const double slack = 16 * float_rounding * root().block.radius;
    double enters = 0;
    double leaves = infinity;
    const auto clip = [&](double place, double speed, double half) {
      if (speed == 0) return;
      enters = max_of(enters, -place / speed - (half + slack) / std::abs(speed));
      leaves = min_of(leaves, -place / speed + (half + slack) / std::abs(speed));
    };
    clip(start.x, along.x, block.half.x);
    clip(start.y, along.y, block.half.y);
    clip(start.z, along.z, block.half.z);
    return enters <= leaves;
  }

  /// The signed number of times that a ray crosses the triangles under a node.
  [[nodiscard]] int crossings(const Node& node, const Triple<double>& from, const Triple<double>& ray) const {
    if (!is_hit(node.block, from, ray)) return 0;
    if (!node.is_leaf()) return crossings(children(node)[0], from, ray) + crossings(children(node)[1], from, ray);
    int net = 0;
    for (const Facet& facet : facets(node)) net += crossing(facet, from, ray);
    return net;
  }

  Closure closure_;
  Vector<3> origin_;
  std::vector<Facet> facets_;
  std::vector<Node> nodes_;
  BoxTree<Extremes, 3> pieces_;
};

}  // namespace wend::detail
