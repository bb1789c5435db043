#pragma once

#include <array>
#include <bit>
#include <string>

// Small files of each kind that an arm comes in. Every mesh is the tetrahedron with sides 1, 2 and 3 along the axes.
namespace files {

inline constexpr const char* obj =
    "# c\nmtllib absent.mtl\no a\nv 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nvn 0 0 1\nf 1//1 3//1 2//1\nf 1/1/1 2/1/1 "
    "4/1/1\nl 1 2\no b\nf 1 4 3\nf -3 -2 -1";

inline constexpr std::array<std::array<float, 9>, 4> facets{{{0, 0, 0, 0, 2, 0, 1, 0, 0},
                                                             {0, 0, 0, 1, 0, 0, 0, 0, 3},
                                                             {0, 0, 0, 0, 0, 3, 0, 2, 0},
                                                             {1, 0, 0, 0, 2, 0, 0, 0, 3}}};

inline std::string text_stl() {
  std::string text = "solid a\n";
  for (const auto& facet : facets) {
    text += "facet normal 0 0 0\n outer loop";
    for (std::size_t at = 0; at < 9; ++at)
      text += (at % 3 == 0 ? "\n  vertex " : " ") + std::to_string(static_cast<int>(facet[at]));
    text += "\n endloop\nendfacet\n";
  }
  return text + "endsolid a\n";
}

/// Its header begins as a text file's does.
inline std::string binary_stl() {
  std::string bytes = "solid a";
  bytes.resize(80, ' ');
  bytes += std::string{"\4\0\0\0", 4};
  for (const auto& facet : facets) {
    const auto raw = std::bit_cast<std::array<char, 36>>(facet);
    bytes += std::string(12, '\0') + std::string{raw.begin(), raw.end()} + std::string(2, '\0');
  }
  return bytes;
}

/// In millimetres, and drawn a metre off where its node puts it.
inline constexpr const char* collada = R"(<?xml version="1.0"?>
<COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
<asset><unit meter="0.001"/><up_axis>Z_UP</up_axis></asset>
<library_geometries><geometry id="g"><mesh>
<source id="s"><float_array id="f" count="12">1000 0 0 2000 0 0 1000 2000 0 1000 0 3000</float_array>
<technique_common><accessor source="#f" count="4" stride="3"><param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/></accessor></technique_common></source>
<vertices id="v"><input semantic="POSITION" source="#s"/></vertices>
<triangles count="4"><input semantic="VERTEX" source="#v" offset="0"/><p>0 2 1 0 1 3 0 3 2 1 2 3</p></triangles>
</mesh></geometry></library_geometries>
<library_nodes><node id="n"><instance_geometry url="#g"/></node></library_nodes>
<library_visual_scenes><visual_scene id="w"><node id="m"><translate>-1000 0 0</translate><instance_node url="#n"/></node></visual_scene></library_visual_scenes>
<scene><instance_visual_scene url="#w"/></scene>
</COLLADA>)";

inline constexpr const char* urdf = R"(<!-- before the declaration --><?xml version="1.0"?>
<robot name="r" xmlns:xacro="http://www.ros.org/wiki/xacro">
<joint name="lift" type="prismatic"><parent link="base"/><child link="a"/><axis xyz="0 0 2"/><limit lower=".1" upper="5E-01" velocity="0"/></joint>
<link name="base"><collision><geometry><box size="0.2 0.2 0.1"/></geometry></collision></link>
<link name="a"><inertial><mass value="1"/></inertial></link>
<link name="b"><collision><origin xyz="0.3 0 0" rpy="0 1.5708 0"/><geometry><cylinder radius="0.02" length="0.4"/></geometry></collision></link>
<link name="c"><visual><geometry><mesh filename="$(find x)/absent.dae"/></geometry></visual><collision><geometry><sphere radius="0.03"/></geometry></collision></link>
<joint name="turn" type="continuous"><parent link="a"/><child link="b"/><axis xyz="0 0 1"/><limit lower="0" upper="0" velocity="2"/></joint>
<joint name="follow" type="revolute"><parent link="b"/><child link="c"/><origin xyz="0.5 0 0" rpy="0.1 0.2 0.3"/><mimic joint="turn" multiplier="-1"/><limit lower="0" upper="0" effort="1" velocity="1"/></joint>
<transmission><joint name="turn"/></transmission>
<gazebo><plugin filename="$(find x)/y.so"/></gazebo>
</robot>)";

inline constexpr const char* srdf = R"(<robot name="r">
<group name="arm"><chain base_link="base" tip_link="c"/></group>
<group name="top"><link name="b"/><joint name="follow"/></group>
<group name="both"><group name="top"/><group name="both"/><joint name="lift"/></group>
<disable_collisions link1="c" link2="base"/>
</robot>)";

inline constexpr const char* planning_scene = R"(robot_state:
  joint_state: {name: [lift], position: [0.2]}
world:
  collision_objects:
    - id: can
      pose: {position: [1, 0, 0], orientation: [0, 0, 1, 0]}
      primitives: [{type: cylinder, dimensions: [0.4, 0.1]}]
      primitive_poses: [{position: {x: 0.5, y: 0, z: 0}, orientation: {x: 0, y: 0, z: 0, w: 0}}]
    - id: sheet
      header: {frame_id: a}
      meshes: [{vertices: [[0, 1, 0], [1, 1, 0], [0, 2, 0]], triangles: [{vertex_indices: [0, 1, 2]}]}]
      mesh_poses: [{position: [0, 0, 1]}]
allowed_collision_matrix:
  entry_names: [b, can]
  entry_values: [[false, true], [true, false]]
)";

inline constexpr const char* request = R"(group_name: arm
max_velocity_scaling_factor: 0.5
start_state:
  joint_state: {name: [lift, turn, follow], position: [0.2, 1, 9]}
goal_constraints:
  - joint_constraints:
      - {joint_name: turn, position: 2}
      - {joint_name: lift, position: 0.4}
)";

inline constexpr const char* rich_request = R"(group_name: arm
start_state:
  joint_state: {name: [lift, turn], position: [0.2, 1]}
goal_constraints:
  - joint_constraints: [{joint_name: lift, position: 0.4}, {joint_name: turn, position: 2}]
  - joint_constraints: [{joint_name: turn, position: -1}, {joint_name: lift, position: 0.3}]
path_constraints:
  orientation_constraints:
    - {link_name: b, orientation: [0, 0, 0, 1], absolute_x_axis_tolerance: 0.1, absolute_y_axis_tolerance: 0.2, absolute_z_axis_tolerance: 4}
)";

inline constexpr const char* joint_limits = R"(default_velocity_scaling_factor: 0.5
joint_limits:
  turn:
    has_velocity_limits: true
    max_velocity: 1.5
    has_acceleration_limits: true
    max_acceleration: 3
    has_jerk_limits: true
    max_jerk: 30
  lift:
    max_position: 0.4
    has_acceleration_limits: false
    max_acceleration: 0
)";

/// The octant below the origin along every axis is occupied.
inline constexpr const char* octomap_scene = R"(world:
  octomap:
    origin: {position: [1, 0, 0]}
    octomap: {binary: true, id: OcTree, resolution: 0.01, data: [2, 0]}
)";

inline constexpr const char* points = "x,y,z\n1,2,3\n-1.5,0,2e0\nnan,nan,nan\n";
inline constexpr const char* poses = "x,y,z,qx,qy,qz,qw\n1,2,3,0,0,1,0\n";
inline constexpr const char* ply = R"(ply
format ascii 1.0
element vertex 2
property float x
property uchar red
property float y
property float z
end_header
1 255 2 3
-1.5 0 0 2
)";

}  // namespace files
