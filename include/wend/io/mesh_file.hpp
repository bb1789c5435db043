#pragma once

#include <cmath>
#include <cstdint>
#include <filesystem>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>
#include <assimp/IOStream.hpp>
#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include "wend/geometry/triangle_mesh.hpp"
#include "wend/io/detail/collada.hpp"
#include "wend/io/detail/mesh_formats.hpp"

namespace wend {

namespace detail {

/// Keeps Assimp from opening what a mesh refers to.
struct NoOtherFiles final : Assimp::IOSystem {
  bool Exists(const char*) const override { return false; }
  [[nodiscard]] char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char*, const char*) override { return nullptr; }
  void Close(Assimp::IOStream* stream) override { delete stream; }
};

/// The triangles of all of a file's objects, where its nodes put them.
class MeshGatherer {
 public:
  MeshGatherer(const aiScene& scene, const Vector<3>& scale) : scene_{&scene} {
    gather(*scene.mRootNode, Eigen::Affine3d{scale.asDiagonal()});
  }

  [[nodiscard]] TriangleMesh mesh() && {
    if (faces_.empty()) throw std::invalid_argument{"has no triangles"};
    return {vertices_, std::move(faces_)};
  }

 private:
  void gather(const aiNode& node, const Eigen::Affine3d& outer) {
    Eigen::Affine3d own = Eigen::Affine3d::Identity();
    for (unsigned row = 0; row < 3; ++row) {
      for (unsigned column = 0; column < 4; ++column) own(row, column) = node.mTransformation[row][column];
    }
    for (const unsigned index : std::span{node.mMeshes, node.mNumMeshes}) gather(*scene_->mMeshes[index], outer * own);
    for (const aiNode* const child : std::span{node.mChildren, node.mNumChildren}) gather(*child, outer * own);
  }

  void gather(const aiMesh& mesh, const Eigen::Affine3d& place) {
    if (faces_.size() + mesh.mNumFaces > limits::mesh_triangles ||
        vertices_.size() + mesh.mNumVertices > 3 * limits::mesh_triangles)
      throw std::invalid_argument{too_many_triangles};
    const auto first = static_cast<std::uint32_t>(vertices_.size());
    for (const aiVector3D& vertex : std::span{mesh.mVertices, mesh.mNumVertices})
      vertices_.push_back(place * Vector<3>{vertex.x, vertex.y, vertex.z});
    // A mirror turns faces inside out.
    const unsigned second = place.linear().determinant() < 0 ? 2 : 1;
    for (const aiFace& face : std::span{mesh.mFaces, mesh.mNumFaces}) {
      if (face.mNumIndices == 3)
        faces_.push_back({first + face.mIndices[0], first + face.mIndices[second], first + face.mIndices[3 - second]});
    }
  }

  const aiScene* scene_;
  std::vector<Vector<3>> vertices_;
  std::vector<TriangleMesh::Face> faces_;
};

[[nodiscard]] inline TriangleMesh parse_mesh(std::string bytes, const std::filesystem::path& file,
                                             const Vector<3>& scale) {
  const std::string format{trimmed(lower_case(file.extension().string()), ".")};
  if (bytes.starts_with("version https://git-lfs"))
    throw FileError{file, "is a Git LFS pointer, not a mesh; run 'git lfs pull'"};
  if (format == "stl") bytes = plain_stl(std::move(bytes), file);
  else if (format == "obj") bytes = plain_obj(std::move(bytes), file);
  else if (format == "dae") bytes = PlainCollada{decode_text(std::move(bytes)), file}.text();
  else throw FileError{file, "is not named as a mesh that can be read: .stl, .obj or .dae"};

  Assimp::Importer importer;
  importer.SetIOHandler(new NoOtherFiles);  // The importer owns it.
  importer.SetPropertyBool(AI_CONFIG_IMPORT_COLLADA_IGNORE_UP_DIRECTION, true);
  importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
  const aiScene* const scene =
      importer.ReadFileFromMemory(bytes.data(), bytes.size(), aiProcess_Triangulate, format.c_str());
  if (scene == nullptr || scene->mRootNode == nullptr) {
    std::string cause = std::string{importer.GetErrorString()}.substr(0, 200);
    std::replace_if(cause.begin(), cause.end(), [](char letter) { return letter < ' ' || letter > '~'; }, ' ');
    throw FileError{file, "cannot be read as a mesh: " + cause};
  }
  return blaming(file, 0, [&] { return MeshGatherer{*scene, scale}.mesh(); });
}

}  // namespace detail

/// STL, OBJ or COLLADA, by the file's extension, with each coordinate times its `scale`. As in ROS, COLLADA's unit and
/// node transforms are applied and its `up_axis` is not. Lines and points are left out.
[[nodiscard]] inline TriangleMesh read_mesh(const std::filesystem::path& file,
                                            const Vector<3>& scale = Vector<3>::Ones()) {
  for (const double factor : scale)
    detail::require(std::isfinite(factor) && factor != 0, "a mesh's scale", factor, "finite and not 0");
  return detail::parse_mesh(detail::read_file(file, limits::mesh_bytes), file, scale);
}

}  // namespace wend
