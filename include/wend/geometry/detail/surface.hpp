#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "wend/core/detail/hash.hpp"
#include "wend/geometry/detail/facet.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

using Face = std::array<std::uint32_t, 3>;

/// Triangles that share their corners wherever those are equal.
struct Surface {
  std::vector<Vector<3>> vertices;
  std::vector<Face> faces;
};

[[nodiscard]] inline Box3 bounds_of(const std::vector<Vector<3>>& points) {
  Box3 bounds{points[0], points[0]};
  for (const Vector<3>& point : points) bounds = merged(bounds, point);
  return bounds;
}

/// With equal vertices merged, and unused ones left out.
[[nodiscard]] inline Surface welded(const std::vector<Vector<3>>& vertices, std::vector<Face> faces) {
  constexpr std::uint32_t empty = ~0U;
  std::vector<std::uint32_t> table(std::bit_ceil(2 * vertices.size()), empty);
  Surface surface;
  for (Face& face : faces) {
    for (std::uint32_t& corner : face) {
      const Vector<3> vertex = vertices[corner] + Vector<3>::Zero();  // The sum has no negative zeros.
      auto slot = static_cast<std::size_t>(mixed(0, vertex) & (table.size() - 1));
      while (table[slot] != empty && surface.vertices[table[slot]] != vertex) slot = (slot + 1) & (table.size() - 1);
      if (table[slot] == empty) {
        table[slot] = static_cast<std::uint32_t>(surface.vertices.size());
        surface.vertices.push_back(vertex);
      }
      corner = table[slot];
    }
  }
  surface.faces = std::move(faces);
  return surface;
}

enum class Closure : std::uint8_t {
  open,
  closed,  ///< Every edge has an even number of faces.
  wound    ///< Closed, and every edge is passed as often one way as the other.
};

/// Edges cancel in a sum of their hashes, so none need be sorted.
[[nodiscard]] inline Closure closure_of(const Surface& surface) {
  std::uint64_t unpaired = 0;
  std::uint64_t unopposed = 0;
  for (const Face& face : surface.faces) {
    for (std::size_t corner = 0; corner < 3; ++corner) {
      const std::uint64_t from = face[corner];
      const std::uint64_t to = face[(corner + 1) % 3];
      if (from == to) continue;
      const std::uint64_t hash = mixed(min_of(from, to) << 32 | max_of(from, to));
      unpaired ^= hash;
      unopposed += from < to ? hash : 0 - hash;
    }
  }
  if (unopposed == 0) return Closure::wound;
  return unpaired == 0 ? Closure::closed : Closure::open;
}

/// For each vertex, the number of the connected piece that it is in. Pieces are numbered by their first vertices.
[[nodiscard]] inline std::vector<std::uint32_t> piece_numbers(const Surface& surface) {
  std::vector<std::uint32_t> leaders(surface.vertices.size());
  std::iota(leaders.begin(), leaders.end(), 0U);
  const auto leader = [&](std::uint32_t vertex) {
    while (leaders[vertex] != vertex) vertex = leaders[vertex] = leaders[leaders[vertex]];
    return vertex;
  };
  for (const Face& face : surface.faces) {
    const std::array<std::uint32_t, 3> joined{leader(face[0]), leader(face[1]), leader(face[2])};
    for (const std::uint32_t one : joined) leaders[one] = min_of(joined[0], joined[1], joined[2]);
  }
  std::vector<std::uint32_t> numbers(leaders.size());
  for (std::uint32_t vertex = 0, count = 0; vertex < leaders.size(); ++vertex)
    numbers[vertex] = leader(vertex) == vertex ? count++ : numbers[leader(vertex)];
  return numbers;
}

/// The points of a connected piece that lie farthest along each axis, either way.
using Extremes = std::array<Triple<float>, 6>;

/// Of each connected piece, measured from `origin`.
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

/// Adds a convex polygon as facets with no side above `longest`. Cutting it across, rather than splitting its sides,
/// turns a sliver into a row of pieces and not into a heap.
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

/// The faces, measured from `origin`. Those longer than `longest` are cut up, if that does not make too many, because
/// a box says little of where a long one comes near.
[[nodiscard]] inline std::vector<Facet> facets_of(const Surface& surface, const Vector<3>& origin, double longest) {
  std::vector<Facet> facets;
  std::vector<Triple<double>> corners(3);
  for (const Face& face : surface.faces) {
    for (std::size_t corner = 0; corner < 3; ++corner)
      corners[corner] = triple_of(surface.vertices[face[corner]] - origin);
    add_cut_up(corners, longest, facets);
    if (facets.size() > surface.faces.size() * 3 / 2 + 8000) return facets_of(surface, origin, 2 * longest);
  }
  return facets;
}

}  // namespace wend::detail
