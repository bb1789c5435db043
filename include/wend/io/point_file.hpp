#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "wend/geometry/pose3.hpp"
#include "wend/io/file.hpp"

namespace wend {

/// Reads points from CSV rows of `x,y,z`, or the vertices of a PLY file. Some may be NaN, as a camera's are. With those
/// headings, the columns may be in any order and among others.
[[nodiscard]] std::vector<Vector<3>> read_points(const std::filesystem::path& file);

/// Reads poses from CSV rows of `x,y,z,qx,qy,qz,qw`, which may have headings as for `read_points`.
[[nodiscard]] std::vector<Pose3> read_poses(const std::filesystem::path& file);

namespace detail {

[[nodiscard]] std::vector<Vector<3>> parse_points(std::string bytes, const std::filesystem::path& file);
[[nodiscard]] std::vector<Pose3> parse_poses(std::string bytes, const std::filesystem::path& file);

}  // namespace detail

}  // namespace wend

#ifndef WEND_COMPILED
#include "wend/io/point_file-inl.hpp"
#endif
