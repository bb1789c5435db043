#pragma once

#include <cmath>
#include <utility>

#include "wend/io/detail/mesh/collada.hpp"
#include "wend/io/detail/mesh/obj.hpp"
#include "wend/io/detail/mesh/stl.hpp"
#include "wend/io/mesh_file.hpp"

namespace wend {
namespace detail {

[[nodiscard]] inline Surface parse_surface(std::string bytes, const std::filesystem::path& file) {
  const std::string format = lower_case(file.extension().string());
  if (bytes.starts_with("version https://git-lfs"))
    throw FileError{file, "is a Git LFS pointer, not a mesh; run 'git lfs pull'"};
  if (format == ".obj") return ObjReader{utf8_text(std::move(bytes), file), file}.read();
  if (format == ".stl") return import_with_assimp(validated_stl(std::move(bytes), file), "stl", file);
  if (format == ".dae") return import_with_assimp(ColladaValidator{bytes, file}.check(), "dae", file);
  throw FileError{file, "is not named as a mesh that can be read: .stl, .obj or .dae"};
}

WEND_INLINE TriangleMesh parse_mesh(std::string bytes, const std::filesystem::path& file, const Vector<3>& scale) {
  Surface surface = parse_surface(std::move(bytes), file);
  if (surface.faces.empty()) throw FileError{file, "has no triangles"};
  for (Vector<3>& vertex : surface.vertices) vertex = vertex.cwiseProduct(scale);
  // A reflection reverses the winding of faces.
  if (scale.prod() < 0) {
    for (Face& face : surface.faces) std::swap(face[1], face[2]);
  }
  return with_location(file, 0, [&] { return TriangleMesh{surface.vertices, std::move(surface.faces)}; });
}

}  // namespace detail

WEND_INLINE TriangleMesh read_mesh(const std::filesystem::path& file, const Vector<3>& scale) {
  for (const double factor : scale)
    detail::require(std::isfinite(factor) && factor != 0, "a mesh's scale", factor, "finite and not 0");
  return detail::parse_mesh(detail::read_file(file, limits::mesh_bytes), file, scale);
}

}  // namespace wend
