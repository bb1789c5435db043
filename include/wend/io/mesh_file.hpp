#pragma once

#include <cmath>
#include <filesystem>
#include <string>
#include <utility>

#include "wend/geometry/triangle_mesh.hpp"
#include "wend/io/detail/collada.hpp"
#include "wend/io/detail/obj.hpp"
#include "wend/io/detail/stl.hpp"

namespace wend {
namespace detail {

[[nodiscard]] inline Surface parse_surface(std::string bytes, const std::filesystem::path& file) {
  const std::string format = lower_case(file.extension().string());
  if (bytes.starts_with("version https://git-lfs"))
    throw FileError{file, "is a Git LFS pointer, not a mesh; run 'git lfs pull'"};
  if (format == ".obj") return ObjReader{utf8_text(std::move(bytes), file), file}.read();
  if (format == ".stl") return read_by_assimp(checked_stl(std::move(bytes), file), "stl", file);
  if (format == ".dae") return read_by_assimp(ColladaChecker{bytes, file}.check(), "dae", file);
  throw FileError{file, "is not named as a mesh that can be read: .stl, .obj or .dae"};
}

[[nodiscard]] inline TriangleMesh parse_mesh(std::string bytes, const std::filesystem::path& file,
                                             const Vector<3>& scale) {
  Surface surface = parse_surface(std::move(bytes), file);
  if (surface.faces.empty()) throw FileError{file, "has no triangles"};
  for (Vector<3>& vertex : surface.vertices) vertex = vertex.cwiseProduct(scale);
  // A mirror turns faces inside out.
  if (scale.prod() < 0) {
    for (Face& face : surface.faces) std::swap(face[1], face[2]);
  }
  return blaming(file, 0, [&] { return TriangleMesh{surface.vertices, std::move(surface.faces)}; });
}

}  // namespace detail

/// STL, OBJ or COLLADA, by the file's extension, with each coordinate times its `scale`. COLLADA's unit and node
/// transforms are applied, and its `up_axis` is not. Lines and points are left out.
[[nodiscard]] inline TriangleMesh read_mesh(const std::filesystem::path& file,
                                            const Vector<3>& scale = Vector<3>::Ones()) {
  for (const double factor : scale)
    detail::require(std::isfinite(factor) && factor != 0, "a mesh's scale", factor, "finite and not 0");
  return detail::parse_mesh(detail::read_file(file, limits::mesh_bytes), file, scale);
}

}  // namespace wend
