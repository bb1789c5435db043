#pragma once

#include <memory>
#include <vector>

#include "wend/geometry/detail/surface.hpp"

namespace wend {

namespace detail {
class ClosedComponents;
class ObbTree;
}  // namespace detail

/// A triangle mesh, convex or not, and the solid that it encloses. Copies share the data, so they are cheap.
class TriangleMesh {
 public:
  using Face = detail::Face;  ///< The indices of three vertices.

  /// Merges equal vertices, and drops unused ones.
  TriangleMesh(const std::vector<Vector<3>>& vertices, std::vector<Face> faces);

  /// The vertices, in the mesh's own frame.
  [[nodiscard]] const std::vector<Vector<3>>& vertices() const;

  /// The triangles, each as three indices into `vertices()`.
  [[nodiscard]] const std::vector<Face>& faces() const;

  /// Internal: the bounding-volume hierarchy, which is built on first use.
  friend const detail::ObbTree& tree_of(const TriangleMesh& mesh);

  /// Internal: the closed components, which are found on first use.
  friend const detail::ClosedComponents& closed_components_of(const TriangleMesh& mesh);

  /// Whether two meshes have the same vertices and faces, in the same order.
  friend bool operator==(const TriangleMesh& a, const TriangleMesh& b) {
    return a.shared_ == b.shared_ || (a.faces() == b.faces() && a.vertices() == b.vertices());
  }

 private:
  struct Shared;

  std::shared_ptr<const Shared> shared_;
};

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/geometry/triangle_mesh-inl.hpp"
#endif
