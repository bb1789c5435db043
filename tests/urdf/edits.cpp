#include "support/edits.hpp"

#include <wend/io/detail/moveit/scene_parser.hpp>
#include <wend/io/detail/urdf/urdf_parser.hpp>

#include "support/arm_files.hpp"
#include "support/files.hpp"

namespace {

std::vector<bool> touched(const Scene3& scene, const std::vector<Vector<3>>& points) {
  std::vector<bool> found;
  for (const Vector<3>& point : points) found.push_back(scene.distance(point) < 1e-3);
  return found;
}

}  // namespace

TEST_CASE("no small edit makes a planning scene lose or misplace an obstacle") {
  const std::string text = R"(name: scene
fixed_frame_transforms:
  - header:
      frame_id: table
    child_frame_id: world
    transform:
      translation: {x: 5.01, y: 0, z: 0}
world:
  collision_objects:
    - id: box
      header:
        frame_id: table
      primitives:
        - type: box
          dimensions: [0.22, 0.2, 0.2]
      primitive_poses:
        - position:
            x: 0
            y: 1.03
            z: 0
    - id: can
      pose:
        orientation: [1, 0, 0, 1]
        position: [0, 2.04, 0]
      primitives:
        - type: cylinder
          dimensions: [1.05, 0.1]
    - id: sheet
      meshes:
        - vertices: [[-1.06, -1, 0], [1, -1, 0], [0, 1, 0]]
          triangles:
            - vertex_indices: [0, 1, 2]
      mesh_poses:
        - position: [0, 0, 3.07]
is_diff: false
)";
  edits::check_nothing_is_lost(
      text, {{"5.01", "0.22", "1.03"}, {"2.04", "1.05"}, {"1.06", "3.07"}}, [](const std::string& changed) {
        const Scene3 scene = detail::PlanningSceneParser{detail::YamlFile{changed, "f"}, {}, nullptr}.parse();
        return touched(scene, {{5.01, 1.03, 0}, {0, 2.5, 0}, {0, 0, 3.07}});
      });
}

TEST_CASE("no small edit makes a URDF lose or misplace a solid") {
  const std::string text = R"(<robot name="r">
  <link name="base">
    <collision>
      <origin xyz="1.01 0 0" rpy="0 1.5708 0"/>
      <geometry><cylinder radius="0.1" length="1.02"/></geometry>
    </collision>
    <collision><origin xyz="0 2.03 0"/><geometry><box size="0.24 0.2 0.2"/></geometry></collision>
  </link>
  <link name="hand">
    <visual><origin xyz="0 0 1.05"/><geometry><sphere radius="0.16"/></geometry></visual>
  </link>
  <joint name="slide" type="prismatic">
    <parent link="base"/>
    <child link="hand"/>
    <origin xyz="0 0 3.07"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2" upper="2" velocity="1"/>
  </joint>
</robot>
)";
  edits::check_nothing_is_lost(
      text, {{"1.01", "1.02"}, {"2.03", "0.24"}, {"1.05", "0.16", "3.07"}}, [](const std::string& changed) {
        const Arm arm = detail::UrdfParser{{changed, "f", "robot"}, {}}.parse();
        Scene3 solids;
        for (const Link& link : arm.links()) {
          const Pose3 pose = arm.pose_of(link.name, VectorX::Ones(std::ssize(arm.planned_joints())));
          for (const Solid& solid : link.solids) solids.add(Solid{solid.shape, pose * solid.pose});
        }
        return touched(solids, {{1.5, 0, 0}, {0, 2.03, 0}, {0, 1, 4.12}});
      });
}

TEST_CASE("no small edit makes a mesh lose a triangle") {
  const std::vector<Vector<3>> middles{{0.3, 0.6, 0}, {0.3, 0, 1}, {0, 0.6, 1}, {1.0 / 3, 2.0 / 3, 1}};
  const auto check = [&](const std::string& name, const std::string& text,
                         const std::vector<std::vector<std::string>>& faces) {
    CAPTURE(name);
    edits::check_nothing_is_lost(text, faces, [&](const std::string& changed) {
      return touched(Scene3{}.add(Solid{detail::parse_mesh(changed, name, {1, 1, 1})}), middles);
    });
  };
  check("f.obj",
        "o a\nv 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nvn 0 0 1\nf 1 3 2\nf 1 2 4\ng b\ns off\nf 1 4 3\nusemtl m\nf 2 3 4\n",
        {{"\nf 1 3 2"}, {"\nf 1 2 4"}, {"\nf 1 4 3"}, {"\nf 2 3 4"}});
  check("f.stl", files::text_stl(), std::vector<std::vector<std::string>>(4, {"solid"}));
  check("f.dae", files::collada, std::vector<std::vector<std::string>>(4, {"0 2 1 0 1 3 0 3 2 1 2 3"}));
}
