#pragma once

#include <filesystem>
#include <string>

#include "wend/geometry/triangle_mesh.hpp"
#include "wend/io/file.hpp"

namespace wend {

/// Reads a triangle mesh from STL, OBJ or COLLADA, as the file's extension says, and multiplies each coordinate by its
/// `scale`. COLLADA's unit and node transforms are applied, but its `up_axis` is not. Lines and points are left out.
[[nodiscard]] TriangleMesh read_mesh(const std::filesystem::path& file, const Vector<3>& scale = Vector<3>::Ones());

namespace detail {

[[nodiscard]] TriangleMesh parse_mesh(std::string bytes, const std::filesystem::path& file, const Vector<3>& scale);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/mesh_file-inl.hpp"
#endif
