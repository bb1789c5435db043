#pragma once

#include <cstddef>

/// The limits on input. Anything beyond one is refused at once, before memory is taken for it.
namespace wend::limits {

inline constexpr std::size_t grid_cells = std::size_t{1} << 28;  ///< In one grid or image.
inline constexpr std::size_t scene_vertices = 1'000'000;         ///< Of all the shapes in a scene.
inline constexpr std::size_t outline_vertices = 10'000;          ///< Of a footprint, or of a traffic zone.
inline constexpr std::size_t traffic_zones = 10'000;             ///< On one map.
inline constexpr std::size_t file_bytes = std::size_t{1} << 30;  ///< Of a map's file.
inline constexpr std::size_t yaml_bytes = std::size_t{1} << 24;  ///< Of a YAML file.
inline constexpr std::size_t yaml_nesting = 32;                  ///< Lists and maps inside one another.
inline constexpr std::size_t yaml_values = 4'000'000;            ///< In a YAML file.
inline constexpr std::size_t xml_bytes = std::size_t{1} << 24;   ///< Of an XML file that describes a robot.
inline constexpr std::size_t xml_nesting = 64;                   ///< Elements inside one another.
inline constexpr std::size_t mesh_bytes = std::size_t{1} << 28;  ///< Of a mesh's file.
inline constexpr std::size_t samples = 10'000'000;               ///< Taken from one path or trajectory.
inline constexpr std::size_t mesh_triangles = 4'000'000;         ///< In one mesh.
inline constexpr std::size_t cloud_points = 20'000'000;          ///< In one cloud.
inline constexpr std::size_t arm_links = 1000;                   ///< In one robot.
inline constexpr std::size_t arm_solids = 2000;                  ///< In all its links.
inline constexpr std::size_t moving_joints = 64;                 ///< Those that are planned for, and their mimics.
inline constexpr double coordinate = 1e15;                       ///< The greatest magnitude of a coordinate.
inline constexpr double solid_size = 1e7;  ///< Of a mesh's or a cloud's coordinates, and of the lengths in an arm.
inline constexpr int dimensions = 32;      ///< Of a `VectorX`, and so the joints that an arm plans for.

}  // namespace wend::limits
