#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/detail/lazy.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/detail/closed_components.hpp"
#include "wend/geometry/detail/obb_tree.hpp"
#include "wend/geometry/triangle_mesh.hpp"

namespace wend {

struct TriangleMesh::Shared {
  detail::Surface surface;
  detail::Lazy<detail::ObbTree> tree;
  detail::Lazy<detail::ClosedComponents> components;
};

WEND_INLINE TriangleMesh::TriangleMesh(const std::vector<Vector<3>>& vertices, std::vector<Face> faces) {
  detail::require(!faces.empty() && faces.size() <= limits::mesh_triangles, "mesh: the number of triangles",
                  static_cast<double>(faces.size()), "from 1 to 4,000,000");
  for (const Face& face : faces) {
    for (const std::uint32_t corner : face) {
      detail::require(corner < vertices.size(), "mesh: the index of a vertex", corner, "below the number of vertices");
      detail::require_lengths("mesh: a coordinate", vertices[corner]);
    }
  }
  shared_ = std::make_shared<const Shared>(Shared{detail::welded(vertices, std::move(faces)), {}, {}});
}

WEND_INLINE const std::vector<Vector<3>>& TriangleMesh::vertices() const { return shared_->surface.vertices; }

WEND_INLINE const std::vector<TriangleMesh::Face>& TriangleMesh::faces() const { return shared_->surface.faces; }

WEND_INLINE const detail::ObbTree& tree_of(const TriangleMesh& mesh) {
  return mesh.shared_->tree.get([&] { return detail::ObbTree{mesh.shared_->surface}; });
}

WEND_INLINE const detail::ClosedComponents& closed_components_of(const TriangleMesh& mesh) {
  return mesh.shared_->components.get([&] { return detail::ClosedComponents{mesh.shared_->surface}; });
}

}  // namespace wend
