#include <wend/io/moveit.hpp>
#include <wend/io/urdf.hpp>

#include "support/arm_files.hpp"
#include "support/files.hpp"
#include "support/test.hpp"

namespace {

struct Bench {
  Scratch folder;
  Arm arm = read_urdf(folder.file("r.urdf", files::urdf), {.srdf = folder.file("r.srdf", files::srdf)});

  Scene3 scene(const std::string& text) { return read_planning_scene(folder.file("scene.yaml", text), arm); }
  MotionRequest request(const std::string& text) { return read_motion_request(folder.file("request.yaml", text), arm); }
};

}  // namespace

TEST_CASE("a planning scene places its objects and tells the arm what it may touch and carry") {
  Bench bench;
  const Scene3 scene = bench.scene(files::planning_scene);
  CHECK((scene.distance({0.5, 0.3, 0}) == about(0.2) && scene.distance({0.5, 0, 0.3}) == about(0.1)));
  CHECK(scene.distance({0.1, 1.1, 1.25}) == about(0.05, 1e-5));
  CHECK((bench.arm.allows_contact("can", "b") && !bench.arm.allows_contact("can", "c")));

  bench.scene(R"(robot_state:
  multi_dof_joint_state: {transforms: [{translation: [0, 0, 2], rotation: [0, 0, 0, 1]}]}
  attached_collision_objects:
    - link_name: c
      touch_links: [b]
      object: {id: cup, primitives: [{type: 2, dimensions: [0.05]}], primitive_poses: [{position: [0, 0, 0]}]}
world: {collision_objects: [], octomap: {origin: {orientation: {w: 1}}, octomap: {resolution: 0.1, data: []}}}
)");
  CHECK((bench.arm.pose_of("cup", VectorX{{0.1, 0.0}}).position - Vector<3>{0.5, 0, 2.1}).norm() < 1e-12);
  CHECK(bench.arm.allows_contact("cup", "b"));
  CHECK_ERROR("read it with the arm", read_planning_scene(bench.folder.path("scene.yaml")));
}

TEST_CASE("a request chooses the joints in its goal's order and may ask for a pose") {
  Bench bench;
  const MotionRequest request = bench.request(files::request);
  CHECK(bench.arm.planned_joints() == std::vector<std::string>{"turn", "lift"});
  CHECK((request.start == VectorX{{1.0, 0.2}} && std::get<VectorX>(request.goal) == VectorX{{2.0, 0.4}} &&
         request.velocity_scale == 0.5));

  const std::string turn_only = files::replaced(files::request, "      - {joint_name: lift, position: 0.4}\n", "");
  CHECK(std::get<VectorX>(bench.request(turn_only).goal) == VectorX{{2.0, 0.2}});
  CHECK(bench.request(files::replaced(turn_only, "name: arm", "name: nowhere")).start == VectorX{{1.0}});
  CHECK(bench.arm.held("lift") == 0.2);

  const PoseGoal pose = std::get<PoseGoal>(bench
                                               .request(R"(goal_constraints:
  - position_constraints:
      - {link_name: c, constraint_region: {primitives: [{type: sphere, dimensions: [0.01]}], primitive_poses: [{position: [0, 0.5, 0.3]}]}}
    orientation_constraints:
      - {link_name: c, orientation: [0, 1, 0, 0], absolute_x_axis_tolerance: 0.1, absolute_y_axis_tolerance: 0.2, absolute_z_axis_tolerance: 4}
)")
                                               .goal);
  CHECK(
      (pose.link == "c" && pose.pose == Pose3{{0, 0.5, 0.3}, {0, 0, 1, 0}} && pose.distance_tolerance == about(0.01)));
  CHECK((pose.angle_tolerance == Vector<3>{0.1, 0.2, 4} && bench.arm.planned_joints().size() == 2));
}

TEST_CASE("what MoveIt's files ask for and is not built is refused by name and changes nothing") {
  Bench bench;
  const std::string scene = files::planning_scene, request = files::request;
  CHECK_ERROR("request.yaml:9: the request has 'path_constraints'",
              bench.request(request + "path_constraints: {orientation_constraints: [{link_name: c}]}"));
  CHECK_ERROR("'visibility_constraints'", bench.request(request + "    visibility_constraints: [{weight: 1}]"));
  CHECK_ERROR("a list of one goal", bench.request(request + "  - joint_constraints: []"));
  CHECK_ERROR("joint 'gone'", bench.request(files::replaced(request, "name: turn", "name: gone")));
  CHECK_ERROR("not in the request's group", bench.request(files::replaced(request, "name: arm", "name: top")));
  CHECK_ERROR("the goal of joint 'turn' is '.nan'",
              bench.request(files::replaced(request, "position: 2", "position: .nan")));
  CHECK_ERROR("'octomap'",
              bench.scene(files::replaced(scene, "world:\n", "world:\n  octomap: {octomap: {data: [1, 2]}}\n")));
  CHECK_ERROR("'planes'",
              bench.scene(files::replaced(scene, "id: can\n", "id: can\n      planes: [{coef: [0, 0, 1, 0]}]\n")));
  CHECK_ERROR("'cone'", bench.scene(files::replaced(scene, "cylinder", "4")));
  CHECK_ERROR("'link_padding'", bench.scene(scene + "link_padding: [{link_name: b, padding: 0.01}]"));
  CHECK_ERROR("the frame 'camera'", bench.scene(files::replaced(scene, "frame_id: a", "frame_id: camera")));
  CHECK_ERROR("is a request", bench.scene(request));
  CHECK(bench.arm.held("lift") == about(0.3));
  CHECK_NOTHROW(
      bench.request(request + "path_constraints: {name: '', joint_constraints: []}\nmax_cartesian_speed: 0.0"));
}
