#pragma once

#include <wend/worlds/scene3.hpp>

#include "support/test.hpp"

// Solids for tests, and their distances by brute force, with none of the library's geometry.
namespace solids {

using V3 = Vector<3>;
using Triangle = std::array<V3, 3>;

/// A closed prism along z, whose outline is star-shaped about the origin.
inline TriangleMesh prism(const std::vector<Point>& outline, double length) {
  std::vector<V3> vertices{{0, 0, -length / 2}, {0, 0, length / 2}};
  std::vector<TriangleMesh::Face> faces;
  const auto count = static_cast<std::uint32_t>(outline.size());
  for (std::uint32_t corner = 0; corner < count; ++corner) {
    for (const double z : {-length / 2, length / 2}) vertices.emplace_back(outline[corner].x(), outline[corner].y(), z);
    const std::uint32_t a = 2 + 2 * corner, b = 2 + 2 * ((corner + 1) % count);
    faces.insert(faces.end(), {{0, b, a}, {1, a + 1, b + 1}, {a, b, b + 1}, {a, b + 1, a + 1}});
  }
  return {vertices, faces};
}

/// A prism with a star as its outline. It is not convex unless the radii are equal.
inline TriangleMesh star(int points, double outer, double inner, double length) {
  std::vector<Point> outline;
  for (int corner = 0; corner < 2 * points; ++corner)
    outline.emplace_back((corner % 2 == 0 ? outer : inner) *
                         Point{std::cos(corner * pi / points), std::sin(corner * pi / points)});
  return prism(outline, length);
}

inline TriangleMesh cube(double side) {
  return prism({{-side / 2, -side / 2}, {side / 2, -side / 2}, {side / 2, side / 2}, {-side / 2, side / 2}}, side);
}

inline Eigen::Quaterniond any_turn(Random& random) {
  return Eigen::Quaterniond{random.normal_vector<4>().normalized()};
}

/// A random solid of any kind, possibly flat, and about `size` across.
inline Solid any_solid(Random& random, double size) {
  const V3 sides = size * (0.2 + 0.8 * random.in_unit_cube<3>().array());
  const Pose3 pose{size / 2 * random.in_unit_ball<3>(), any_turn(random)};
  switch (random.integer(0, 5)) {
    case 0: return {centred_box(sides[0], sides[1], sides[2]), pose};
    case 1: return {centred_box(sides[0], sides[1], 0), pose};
    case 2: return {Sphere{V3::Zero(), sides[0] / 2}, pose};
    case 3: return {Cylinder{sides[0] / 4, sides[1]}, pose};
    case 4: return {TriangleMesh{{V3::Zero(), {sides[0], 0, 0}, {0, sides[1], 0}}, {{0, 1, 2}}}, pose};
    default: return {star(3, sides[0] / 2, sides[0] / 6, sides[1]), pose};
  }
}

inline double point_to_segment(const V3& p, const V3& a, const V3& b) {
  const double squared = (b - a).squaredNorm();
  return (a + (squared > 0 ? std::clamp((p - a).dot(b - a) / squared, 0.0, 1.0) : 0) * (b - a) - p).norm();
}

inline bool is_over(const V3& p, const Triangle& t, const V3& normal) {
  for (std::size_t i = 0; i < 3; ++i) {
    if ((t[(i + 1) % 3] - t[i]).cross(p - t[i]).dot(normal) <= 0) return false;
  }
  return true;
}

/// The distance from the edges of `s` to `t`. Two triangles come nearest, or cross, on an edge of one of them.
inline double edges_to_triangle(const Triangle& s, const Triangle& t) {
  const V3 normal = (t[1] - t[0]).cross(t[2] - t[0]).normalized();
  double least = infinity;
  for (std::size_t i = 0; i < 3; ++i) {
    const V3 &a = s[i], &b = s[(i + 1) % 3];
    const double above = (a - t[0]).dot(normal), next = (b - t[0]).dot(normal);
    if (above * next < 0 && is_over(a + above / (above - next) * (b - a), t, normal)) return 0;
    if (is_over(a, t, normal)) least = std::min(least, std::abs(above));
    for (std::size_t j = 0; j < 3; ++j) {
      const V3 &c = t[j], &d = t[(j + 1) % 3];
      const V3 across = (b - a).cross(d - c);
      const double u = (c - a).cross(d - c).dot(across) / across.squaredNorm();
      least = std::min(
          {least, point_to_segment(a, c, d), u > 0 && u < 1 ? point_to_segment(a + u * (b - a), c, d) : infinity});
    }
  }
  return least;
}

/// Triangles grown by a radius. A cylinder is a prism of 32 sides inside it, so half a percent of its radius too thin.
struct Shell {
  std::vector<Triangle> triangles;
  double radius = 0;
  V3 centre = V3::Zero();
  double size = 0;

  explicit Shell(const Solid& solid) {
    const auto add = [&](const TriangleMesh& mesh, const V3& scale, const V3& shift) {
      for (const auto& face : mesh.faces()) {
        Triangle& triangle = triangles.emplace_back();
        for (std::size_t i = 0; i < 3; ++i) triangle[i] = mesh.vertices()[face[i]].cwiseProduct(scale) + shift;
      }
    };
    if (const auto* box = std::get_if<Box3>(&solid.shape)) add(cube(1), box->size(), box->centre());
    if (const auto* mesh = std::get_if<TriangleMesh>(&solid.shape)) add(*mesh, V3::Ones(), V3::Zero());
    if (const auto* tube = std::get_if<Cylinder>(&solid.shape))
      add(star(16, 1, 1, 1), {tube->radius, tube->radius, tube->length}, V3::Zero());
    if (const auto* ball = std::get_if<Sphere>(&solid.shape)) {
      triangles.push_back({ball->centre, ball->centre, ball->centre});
      radius = ball->radius;
    }
    for (const Triangle& triangle : triangles) {
      for (const V3& corner : triangle) size = std::max(size, corner.norm() + radius);
    }
    *this = moved(Eigen::Translation3d{solid.pose.position} * solid.pose.orientation);
  }

  [[nodiscard]] Shell moved(const Eigen::Isometry3d& pose) const {
    Shell shell = *this;
    shell.centre = pose * centre;
    for (Triangle& triangle : shell.triangles) {
      for (V3& corner : triangle) corner = pose * corner;
    }
    return shell;
  }

  /// Whether it contains a point, by the solid angle that it fills there (Van Oosterom and Strackee, 1983).
  [[nodiscard]] bool holds(const V3& point) const {
    double angle = 0;
    for (const Triangle& triangle : triangles) {
      const V3 a = (triangle[0] - point).normalized(), b = (triangle[1] - point).normalized(),
               c = (triangle[2] - point).normalized();
      angle += 2 * std::atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
    }
    return std::abs(angle) > 3 * pi;
  }
};

/// The lesser of the distance and `enough`; 0 or less if they overlap.
inline double distance(const Shell& a, const Shell& b, double enough = infinity) {
  if ((a.centre - b.centre).norm() - a.size - b.size >= enough) return enough;
  if (a.holds(b.triangles[0][0]) || b.holds(a.triangles[0][0])) return 0;
  const double radii = a.radius + b.radius;
  for (const Triangle& s : a.triangles) {
    const V3 low = s[0].cwiseMin(s[1]).cwiseMin(s[2]), high = s[0].cwiseMax(s[1]).cwiseMax(s[2]);
    for (const Triangle& t : b.triangles) {
      const double apart = (t[0].cwiseMin(t[1]).cwiseMin(t[2]) - high)
                               .cwiseMax(low - t[0].cwiseMax(t[1]).cwiseMax(t[2]))
                               .cwiseMax(0.0)
                               .norm();
      if (apart - radii < enough)
        enough = std::min(enough, std::min(edges_to_triangle(s, t), edges_to_triangle(t, s)) - radii);
    }
  }
  return enough;
}

}  // namespace solids
