#pragma once

#include <Eigen/Geometry>
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "wend/geometry/detail/surface.hpp"

namespace wend::detail {

/// Triangulates a polygon in space, convex or not, by ear clipping. The triangles cover the polygon whichever corners
/// are clipped, and clipping ears ensures that they cover no more. A self-intersecting polygon may have no ear, and
/// then gets a fan.
inline void triangulate(const std::vector<Vector<3>>& vertices, std::vector<std::uint32_t> corners,
                        std::vector<Face>& faces) {
  if (corners.size() < 3) return;
  Vector<3> normal = Vector<3>::Zero();
  const Vector<3>& first = vertices[corners[0]];
  for (std::size_t corner = 2; corner < corners.size(); ++corner)
    normal += (vertices[corners[corner - 1]] - first).cross(vertices[corners[corner]] - first);
  const auto turn = [&](const Vector<3>& a, const Vector<3>& b, const Vector<3>& c) {
    return (b - a).cross(c - a).dot(normal);
  };
  const auto is_ear = [&](const Face& face) {
    const Vector<3>& a = vertices[face[0]];
    const Vector<3>& b = vertices[face[1]];
    const Vector<3>& c = vertices[face[2]];
    // A corner also blocks the ear if it is on the new edge, to within the precision of a file's numbers.
    constexpr double file_precision = 1e-6;
    const double rounding = file_precision * (c - a).squaredNorm() * normal.norm();
    // A cut that joins a hole to the outline repeats its two ends, so equal corners do not block.
    const auto is_in_the_way = [&](std::uint32_t corner) {
      const Vector<3>& p = vertices[corner];
      return min_of(turn(c, a, p), turn(a, b, p), turn(b, c, p)) >= -rounding && p != a && p != b && p != c;
    };
    if (turn(a, b, c) <= rounding) return turn(a, b, c) >= -rounding;
    return std::none_of(corners.begin(), corners.end(), is_in_the_way);
  };
  for (std::size_t tip = 1, failures = 0; corners.size() > 3 && failures < corners.size(); tip %= corners.size()) {
    const std::size_t count = corners.size();
    const Face face{corners[(tip + count - 1) % count], corners[tip], corners[(tip + 1) % count]};
    if (is_ear(face)) {
      faces.push_back(face);
      corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(tip));
      tip += count - 2;  // The corner before it is the likeliest to have become an ear.
      failures = 0;
    } else {
      ++tip;
      ++failures;
    }
  }
  for (std::size_t corner = 2; corner < corners.size(); ++corner)
    faces.push_back({corners[0], corners[corner - 1], corners[corner]});
}

}  // namespace wend::detail
