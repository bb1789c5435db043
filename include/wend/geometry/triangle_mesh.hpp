#pragma once

#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "wend/core/detail/error.hpp"
#include "wend/core/detail/lazy.hpp"
#include "wend/core/limits.hpp"
#include "wend/geometry/detail/closed_pieces.hpp"
#include "wend/geometry/detail/mesh_tree.hpp"

namespace wend {

/// A triangle mesh, convex or not, and the solid that it encloses. Copies share the data, so they are cheap.
class TriangleMesh {
 public:
  using Face = detail::Face;  ///< The indices of three vertices.

  /// Merges equal vertices, and drops unused ones.
  TriangleMesh(const std::vector<Vector<3>>& vertices, std::vector<Face> faces) {
    detail::require(!faces.empty() && faces.size() <= limits::mesh_triangles, "mesh: the number of triangles",
                    static_cast<double>(faces.size()), "from 1 to 4,000,000");
    for (const Face& face : faces) {
      for (const std::uint32_t corner : face) {
        detail::require(corner < vertices.size(), "mesh: the index of a vertex", corner,
                        "below the number of vertices");
        detail::require_lengths("mesh: a coordinate", vertices[corner]);
      }
    }
    shared_ = std::make_shared<const Shared>(Shared{detail::welded(vertices, std::move(faces)), {}, {}});
  }

  /// The vertices, in the mesh's own frame.
  [[nodiscard]] const std::vector<Vector<3>>& vertices() const { return shared_->surface.vertices; }

  /// The triangles, each as three indices into `vertices()`.
  [[nodiscard]] const std::vector<Face>& faces() const { return shared_->surface.faces; }

  /// Internal: the bounding-volume hierarchy, which is built on first use.
  friend const detail::MeshTree& tree_of(const TriangleMesh& mesh) {
    return mesh.shared_->tree.get([&] { return detail::MeshTree{mesh.shared_->surface}; });
  }

  /// Internal: the closed components, which are found on first use.
  friend const detail::ClosedPieces& closed_pieces_of(const TriangleMesh& mesh) {
    return mesh.shared_->pieces.get([&] { return detail::ClosedPieces{mesh.shared_->surface}; });
  }

  /// Whether two meshes have the same vertices and faces, in the same order.
  friend bool operator==(const TriangleMesh& a, const TriangleMesh& b) {
    return a.shared_ == b.shared_ || (a.faces() == b.faces() && a.vertices() == b.vertices());
  }

 private:
  struct Shared {
    detail::Surface surface;
    detail::Lazy<detail::MeshTree> tree;
    detail::Lazy<detail::ClosedPieces> pieces;
  };

  std::shared_ptr<const Shared> shared_;
};

}  // namespace wend
