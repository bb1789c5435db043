#pragma once

#include <assimp/config.h>
#include <assimp/scene.h>

#include <algorithm>
#include <assimp/IOStream.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "wend/geometry/detail/triangulation.hpp"
#include "wend/io/detail/text.hpp"

namespace wend::detail {

/// The bytes of a mesh that are safe to give to Assimp. Assimp trusts counts, follows references without end, and
/// silently drops what it cannot read. So each format is validated first, and its triangles are counted.
struct ValidatedMesh {
  std::string bytes;
  std::size_t triangles = 0;
  double unit = 1;  ///< The file's unit of length, in metres.
};

/// A file system without files, which keeps Assimp from opening the materials and textures that a mesh names.
struct NoOtherFiles final : Assimp::IOSystem {
  bool Exists(const char*) const override { return false; }
  [[nodiscard]] char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char*, const char*) override { return nullptr; }
  void Close(Assimp::IOStream* stream) override { delete stream; }
};

/// Triangulates the faces of a mesh, and adds them. Before version 6, Assimp's own triangulation loses triangles of
/// concave faces, so it is not used.
inline void add_faces(const aiMesh& mesh, const Eigen::Affine3d& place, Surface& surface) {
  const auto first = static_cast<std::uint32_t>(surface.vertices.size());
  for (const aiVector3D& vertex : std::span{mesh.mVertices, mesh.mNumVertices})
    surface.vertices.push_back(place * Vector<3>{vertex.x, vertex.y, vertex.z});
  for (const aiFace& face : std::span{mesh.mFaces, mesh.mNumFaces}) {
    std::vector<std::uint32_t> corners;
    for (const unsigned index : std::span{face.mIndices, face.mNumIndices}) corners.push_back(first + index);
    // A reflection reverses the winding of faces.
    if (place.linear().determinant() < 0) std::reverse(corners.begin(), corners.end());
    triangulate(surface.vertices, std::move(corners), surface.faces);
  }
}

inline void add_node(const aiScene& scene, const aiNode& node, const Eigen::Affine3d& outer, Surface& surface) {
  Eigen::Affine3d own = Eigen::Affine3d::Identity();
  for (unsigned row = 0; row < 3; ++row) {
    for (unsigned column = 0; column < 4; ++column) own(row, column) = node.mTransformation[row][column];
  }
  for (const unsigned index : std::span{node.mMeshes, node.mNumMeshes})
    add_faces(*scene.mMeshes[index], outer * own, surface);
  for (const aiNode* const child : std::span{node.mChildren, node.mNumChildren})
    add_node(scene, *child, outer * own, surface);
}

/// The importer owns the scene. `format` is the file's extension.
[[nodiscard]] inline const aiScene& import_scene(Assimp::Importer& importer, const std::string& bytes,
                                                 const char* format, const std::filesystem::path& file) {
  importer.SetIOHandler(new NoOtherFiles);  // The importer owns it.
  importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* const scene = importer.ReadFileFromMemory(bytes.data(), bytes.size(), 0, format);
  if (scene == nullptr || scene->mRootNode == nullptr) {
    constexpr std::size_t max_letters = 200;  // Assimp may quote much of the file.
    std::string cause = std::string{importer.GetErrorString()}.substr(0, max_letters);
    std::ranges::replace_if(cause, std::not_fn(is_printable), ' ');
    throw FileError{file, "cannot be read as a mesh: " + cause};
  }
  return *scene;
}

/// Imports the triangles of all of a file's objects, placed by its nodes. The file is refused if Assimp finds another
/// number of triangles than the validation did.
[[nodiscard]] inline Surface import_with_assimp(const ValidatedMesh& mesh, const char* format,
                                                const std::filesystem::path& file) {
  if (mesh.triangles == 0) return {};
  Assimp::Importer importer;
  const aiScene& scene = import_scene(importer, mesh.bytes, format, file);
  Surface surface;
  add_node(scene, *scene.mRootNode, Eigen::Affine3d{Eigen::Scaling(mesh.unit)}, surface);
  if (surface.faces.size() != mesh.triangles)
    throw FileError{file, "has " + std::to_string(mesh.triangles) + " triangles, but Assimp reads " +
                              std::to_string(surface.faces.size()) + "; export it again, as one object of triangles"};
  return surface;
}

}  // namespace wend::detail
