#pragma once

#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <utility>
#include <vector>

#include "wend/core/detail/hash.hpp"
#include "wend/geometry/shapes.hpp"

namespace wend::detail {

using Face = std::array<std::uint32_t, 3>;

/// An indexed triangle mesh.
struct Surface {
  std::vector<Vector<3>> vertices;
  std::vector<Face> faces;
};

[[nodiscard]] inline Box3 bounds_of(const std::vector<Vector<3>>& points) {
  Box3 bounds{points[0], points[0]};
  for (const Vector<3>& point : points) bounds = merged(bounds, point);
  return bounds;
}

/// Welds a mesh: merges equal vertices through a hash table, and drops unused ones.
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
  closed,  ///< Every edge belongs to an even number of faces.
  wound    ///< Closed and consistently wound: every edge is traversed equally often in both directions.
};

/// Whether a surface is watertight. Matching edges cancel in a sum of their hashes, so no sorting is needed.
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

/// Labels each vertex with its connected component, by union-find. Components are numbered in order of appearance.
[[nodiscard]] inline std::vector<std::uint32_t> component_labels(const Surface& surface) {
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

}  // namespace wend::detail
