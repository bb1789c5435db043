#pragma once

#include <cstddef>

/// Input past one of these limits is refused at once, before memory is taken for it.
namespace wend::limits {

inline constexpr std::size_t grid_cells = std::size_t{1} << 28;
inline constexpr std::size_t scene_vertices = 1'000'000;
inline constexpr std::size_t outline_vertices = 10'000;
inline constexpr std::size_t file_bytes = std::size_t{1} << 30;
inline constexpr std::size_t yaml_bytes = std::size_t{1} << 24;
inline constexpr std::size_t yaml_nesting = 32;
inline constexpr std::size_t yaml_values = 4'000'000;
inline constexpr std::size_t xml_bytes = std::size_t{1} << 24;
inline constexpr std::size_t xml_nesting = 64;
inline constexpr std::size_t mesh_bytes = std::size_t{1} << 28;
inline constexpr std::size_t samples = 10'000'000;
inline constexpr std::size_t mesh_triangles = 4'000'000;
inline constexpr std::size_t arm_links = 1000;
inline constexpr std::size_t arm_solids = 2000;
inline constexpr std::size_t moving_joints = 64;  ///< Those that are planned for, and their mimics.
inline constexpr double coordinate = 1e15;
inline constexpr double solid_size = 1e7;  ///< Of a mesh's coordinates, and of the lengths in an arm.
inline constexpr int dimensions = 32;      ///< Of a `VectorX`, and so the joints that an arm plans for.

}  // namespace wend::limits
