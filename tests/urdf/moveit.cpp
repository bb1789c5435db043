#include <wend/arms/arm_checker.hpp>
#include <wend/io/moveit.hpp>
#include <wend/io/point_file.hpp>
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
  CHECK(scene.distance({0.5, 0.3, 0}) == about(0.2));
  CHECK(scene.distance({0.5, 0, 0.3}) == about(0.1));
  CHECK(scene.distance({0.1, 1.1, 1.25}) == about(0.05, 1e-5));
  CHECK(bench.arm.allows_contact("can", "b"));
  CHECK_FALSE(bench.arm.allows_contact("can", "c"));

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
  CHECK(request.start == VectorX{{1.0, 0.2}});
  CHECK(std::get<VectorX>(request.goal) == VectorX{{2.0, 0.4}});
  CHECK(request.velocity_scale == 0.5);

  const std::string turn_only = files::replaced(files::request, "      - {joint_name: lift, position: 0.4}\n", "");
  CHECK(std::get<VectorX>(bench.request(turn_only).goal) == VectorX{{2.0, 0.2}});
  CHECK(bench.request(files::replaced(turn_only, "name: arm", "name: ''")).start == VectorX{{1.0}});
  CHECK(bench.arm.held("lift") == 0.2);

  const PoseGoal pose = std::get<PoseGoal>(bench
                                               .request(R"(goal_constraints:
  - position_constraints:
      - {link_name: c, constraint_region: {primitives: [{type: sphere, dimensions: [0.01]}], primitive_poses: [{position: [0, 0.5, 0.3]}]}}
    orientation_constraints:
      - {link_name: c, orientation: [0, 1, 0, 0], absolute_x_axis_tolerance: 0.1, absolute_y_axis_tolerance: 0.2, absolute_z_axis_tolerance: 4}
)")
                                               .goal);
  CHECK(pose.link == "c");
  CHECK(pose.pose == Pose3{{0, 0.5, 0.3}, {0, 0, 1, 0}});
  CHECK(pose.distance_tolerance == about(0.01));
  CHECK(pose.angle_tolerance == Vector<3>{0.1, 0.2, 4});
  CHECK(bench.arm.planned_joints().size() == 2);
}

TEST_CASE("what MoveIt's files ask for and is not built is refused by name and changes nothing") {
  Bench bench;
  const std::string scene = files::planning_scene, request = files::request;
  CHECK_ERROR("request.yaml:9: an orientation constraint has no 'orientation'",
              bench.request(request + "path_constraints: {orientation_constraints: [{link_name: c}]}"));
  CHECK_ERROR("'visibility_constraints'", bench.request(request + "    visibility_constraints: [{weight: 1}]"));
  CHECK_ERROR("the goal must have either", bench.request(request + "  - joint_constraints: []"));
  CHECK_ERROR("joint 'gone'", bench.request(files::replaced(request, "name: turn", "name: gone")));
  CHECK_ERROR("not in the request's group", bench.request(files::replaced(request, "name: arm", "name: top")));
  CHECK_ERROR("the goal of joint 'turn' is '.nan'",
              bench.request(files::replaced(request, "position: 2", "position: .nan")));
  CHECK_ERROR("the octomap has no 'binary'",
              bench.scene(files::replaced(scene, "world:\n", "world:\n  octomap: {octomap: {data: [1, 2]}}\n")));
  CHECK_ERROR("'planes'",
              bench.scene(files::replaced(scene, "id: can\n", "id: can\n      planes: [{coef: [0, 0, 1, 0]}]\n")));
  CHECK_ERROR("'cone'", bench.scene(files::replaced(scene, "cylinder", "4")));
  CHECK_ERROR("'link_scale'", bench.scene(scene + "link_scale: [{link_name: b, scale: 1.1}]"));
  CHECK_ERROR("the frame 'camera'", bench.scene(files::replaced(scene, "frame_id: a", "frame_id: camera")));
  CHECK_ERROR("is a request", bench.scene(request));
  CHECK(bench.arm.held("lift") == about(0.3));
  CHECK_NOTHROW(
      bench.request(request + "path_constraints: {name: '', joint_constraints: []}\nmax_cartesian_speed: 0.0"));
}

TEST_CASE("no obstacle or joint value of MoveIt's files is dropped or guessed") {
  Bench bench;
  const auto scene_with = [&](const std::string& old_part, const std::string& new_part) {
    return bench.scene(files::replaced(files::planning_scene, old_part, new_part));
  };
  const auto request_with = [&](const std::string& old_part, const std::string& new_part) {
    return bench.request(files::replaced(files::request, old_part, new_part));
  };
  CHECK_ERROR("is a diff", scene_with("world:", "is_diff: true\nworld:"));
  CHECK_ERROR("header has '<<'", scene_with("{frame_id: a}", "{<<: {frame_id: a}}"));
  CHECK_ERROR("object 'ghost' has no shape", scene_with("- id: can", "- id: ghost\n    - id: can"));
  CHECK_ERROR("depends on joint 'turn'", scene_with("frame_id: a", "frame_id: b"));
  CHECK_ERROR("no value for joint 'turn'", scene_with("[lift], position: [0.2]", "[lift, Turn], position: [0.2, 1]"));
  CHECK_ERROR("has no 'w'", scene_with("z: 0, w: 0", "z: 1"));
  CHECK_ERROR("dimensions must be [height, radius]", scene_with("[0.4, 0.1]", "[0.4, 0.1, 0.2]"));
  CHECK_ERROR("--full-length", scene_with("[0, 2, 0]]", "'...']"));
  CHECK_ERROR("where joint 'turn' starts", request_with("turn, follow], position: [0.2, 1, 9]", "], position: [0.2]"));
  CHECK_ERROR("its groups are 'arm', 'both' and 'top'", request_with("name: arm", "name: Arm"));
  const std::string goals = "joint_constraints:\n";
  CHECK_ERROR("would end at -2", request_with(goals, goals + "      - {joint_name: follow, position: 2}\n"));
  CHECK_NOTHROW(request_with(goals, goals + "      - {joint_name: follow, position: -2}\n"));
  CHECK_NOTHROW(request_with("position: [0.2, 1, 9]", "position: [0.2, 1, 9], velocity: [.nan, nan, 0]"));
}

TEST_CASE("a scene's frames place its objects and the base and a later request's goal") {
  Bench bench;
  const auto frame = [](const std::string& header, const std::string& child, int x) {
    return "  - {header: {frame_id: " + header + "}, child_frame_id: " + child + ", transform: {translation: [" +
           std::to_string(x) + ", 0, 0]}}\n";
  };
  const auto ball_in = [&](const std::string& name, const std::string& frames, const std::string& more = "") {
    const std::string ball = "pose: {position: [0, 1, 0]}, primitives: [{type: 2, dimensions: [0.1]}]}\n";
    return bench
        .scene("fixed_frame_transforms:\n" + frames + more + "world:\n  collision_objects:\n  - {id: first, " + ball +
               "  - {id: ball, header: {frame_id: " + name + "}, " + ball)
        .solids()
        .back()
        .pose.position;
  };
  const std::string odom = frame("odom", "odom", 0);
  CHECK(ball_in("world", odom + frame("world", "odom", -3)) == Vector<3>{-3, 1, 0});
  CHECK(ball_in("odom", odom + frame("world", "odom", -3)) == Vector<3>{0, 1, 0});
  CHECK(ball_in("shelf", odom + frame("odom", "table", 2) + frame("table", "shelf", 3)) == Vector<3>{5, 1, 0});
  CHECK(ball_in("first", odom) == Vector<3>{0, 2, 0});
  CHECK_ERROR("the frame 'world'", ball_in("world", odom));
  CHECK_ERROR("it is unclear which", ball_in("odom", frame("world", "odom", -3)));

  const std::string docked =
      "robot_state: {multi_dof_joint_state: {header: {frame_id: dock}, transforms: [{translation: [1, 0, 0]}]}}\n";
  CHECK(ball_in("camera", odom + frame("dock", "odom", 3) + frame("base", "camera", 2), docked) == Vector<3>{6, 1, 0});
  const MotionRequest request = bench.request(R"(start_state:
  joint_state: {name: [lift, turn], position: [0.2, 0]}
  attached_collision_objects:
    - {link_name: c, object: {id: cup, pose: {position: [0, 0, 0.5]}, primitives: [{type: 2, dimensions: [0.01]}]}}
goal_constraints:
  - position_constraints:
      - {header: {frame_id: dock}, link_name: cup, constraint_region: {primitives: [{type: 2, dimensions: [0.01]}], primitive_poses: [{}]}}
)");
  const auto& goal = std::get<PoseGoal>(request.goal);
  CHECK(goal.pose.position == Vector<3>{3, 0, 0});
  CHECK(goal.point == Vector<3>{0, 0, 0.5});
}

TEST_CASE("a scene switches off only the checks that it names and only while it is the scene") {
  Bench bench;
  const std::string scene = files::planning_scene;
  const std::string world = scene.substr(0, scene.find("allowed_collision_matrix"));
  const auto allows = [&](const std::string& matrix) {
    bench.scene(world + "allowed_collision_matrix: {" + matrix + "}");
    return bench.arm.allows_contact("b", "can");
  };
  CHECK(allows("default_entry_names: [b], default_entry_values: [true]"));
  CHECK_FALSE(allows(""));
  CHECK_FALSE(allows("default_entry_names: [b, can], default_entry_values: [true, false]"));
  CHECK_FALSE(allows("entry_names: [b, can], entry_values: [[false, false], [true, false]]"));
  CHECK(bench.arm.allows_contact("base", "c"));

  const std::string cup = "{id: cup, primitives: [{type: 2, dimensions: [0.05]}], primitive_poses: [{}], operation: ";
  const Scene3 post = bench.scene(
      "robot_state:\n  attached_collision_objects:\n    - {link_name: c, touch_links: ['', post], object: " + cup +
      "0}}\n    - {link_name: c, object: " + cup +
      "\"\\x02\"}}\nlink_padding: [{link_name: c, padding: 0.1}]\n"
      "world: {collision_objects: [{id: post, pose: {position: [0.7, 0, 0.2]}, primitives: [{type: 2, dimensions: "
      "[0.055]}]}]}");
  CHECK(bench.arm.links().back().solids.size() == 2);
  CHECK_FALSE(bench.arm.allows_contact("cup", "post"));
  CHECK(ArmChecker{bench.arm, post}.contact(VectorX{{0.2, 0.0}}) == NamePair{"cup", "post"});
}

TEST_CASE("a request may have several goals and a path constraint and a moving start") {
  Bench bench;
  const MotionRequest request = bench.request(files::rich_request);
  REQUIRE(std::get<AnyOf>(request.goal).goals.size() == 2);
  CHECK(std::get<VectorX>(std::get<AnyOf>(request.goal).goals[1]) == VectorX{{0.3, -1.0}});
  REQUIRE(bench.arm.constraints().size() == 1);
  CHECK(bench.arm.constraints()[0].link == "b");
  CHECK(bench.arm.constraints()[0].angle_tolerance == Vector<3>{0.1, 0.2, 4});
  CHECK_ERROR("quaternion", bench.request(files::replaced(files::rich_request, "[0, 0, 0, 1]", "[0, 0, 0, 0]")));
  bench.request(files::request);
  CHECK(bench.arm.constraints().empty());

  const auto moving =
      bench.folder.file("moving.yaml", files::replaced(files::request, "1, 9]", "1, 9], velocity: [0.1, 0.5, -0.5]"));
  CHECK(read_motion_request(moving, bench.arm, {.takes_moving_start = true}).start_velocity == VectorX{{0.5, 0.1}});
  CHECK_ERROR("velocity", read_motion_request(moving, bench.arm));
}

TEST_CASE("MoveIt's joint limits replace the URDF's or change nothing") {
  Bench bench;
  const auto read = [&](const std::string& text) {
    return read_joint_limits(bench.folder.file("limits.yaml", text), bench.arm);
  };
  const auto with = [&](const std::string& old_part, const std::string& new_part) {
    return read(files::replaced(files::joint_limits, old_part, new_part));
  };
  CHECK_ERROR("limits.yaml:10: has limits for joint 'raise'", with("lift:", "raise:"));
  CHECK_ERROR("there is no max_jerk", with("    max_jerk: 30\n", ""));
  CHECK_ERROR("max_jerks", with("    max_jerk: 30\n", "    max_jerk: 30\n    max_jerks: 3\n"));
  CHECK_ERROR("-3", with("max_acceleration: 3", "max_acceleration: -3"));
  CHECK(bench.arm.joint("turn").max_velocity == 2);

  const DefaultScales scales = read(files::joint_limits);
  CHECK(scales.velocity == 0.5);
  CHECK(scales.acceleration == 1);
  CHECK(bench.arm.joint("turn").max_velocity == 1.5);
  CHECK(bench.arm.joint("turn").max_acceleration == 3);
  CHECK(bench.arm.joint("turn").max_jerk == 30);
  CHECK(bench.arm.joint("lift").max_acceleration == infinity);
  CHECK(bench.arm.joint_space().contains(VectorX{{0.39, 0.0}}));
  CHECK_FALSE(bench.arm.joint_space().contains(VectorX{{0.41, 0.0}}));
}

#ifdef WEND_WITH_OCTOMAP
TEST_CASE("a scene's octomap is an obstacle where its origin puts it") {
  Bench bench;
  const Scene3 scene = bench.scene(files::octomap_scene);
  CHECK(scene.distance({1.5, -1, -1}) == about(0.5, 1e-3));
  CHECK(scene.distance({0.5, -1, 0.25}) == about(0.25, 1e-3));
  CHECK_ERROR("cut short", bench.scene(files::replaced(files::octomap_scene, "[2, 0]", "[3, 0]")));
  CHECK_ERROR("go on after", bench.scene(files::replaced(files::octomap_scene, "[2, 0]", "[2, 0, 2]")));
}
#endif

TEST_CASE("points and poses are read from tables and points from PLY") {
  const Scratch folder;
  const std::vector<Vector<3>> points = read_points(folder.file("p.csv", files::points));
  REQUIRE(points.size() == 3);
  CHECK(points[1] == Vector<3>{-1.5, 0, 2});
  CHECK(points[2].hasNaN());
  CHECK(read_points(folder.file("p.ply", files::ply)) == std::vector<Vector<3>>{{1, 2, 3}, {-1.5, 0, 2}});
  CHECK(read_points(folder.file("p.ply", files::replaced(files::ply, "\n", "\r\n"))).size() == 2);
  CHECK_ERROR("p.ply:10: value 2 is 'red'",
              read_points(folder.file("p.ply", files::replaced(files::ply, "5 0 0", "5 red 0"))));
  const std::string header = files::replaced(files::ply, "1 255 2 3\n-1.5 0 0 2\n", "");
  const std::string binary =
      files::replaced(files::replaced(header, "ascii", "binary_big_endian"), "vertex 2", "vertex 1") +
      std::string{"\x3f\x80\0\0\n\x40\0\0\0\xc0\x40\0\0", 13};
  CHECK(read_points(folder.file("p.ply", binary)) == std::vector<Vector<3>>{{1, 2, -3}});
  CHECK_ERROR("cut short", read_points(folder.file("p.ply", binary.substr(0, binary.size() - 1))));
  CHECK_ERROR("cut short", read_points(folder.file("p.ply", header)));
  CHECK_ERROR("p.csv:2: row has 2 values", read_points(folder.file("p.csv", "1,2,3\n4,5\n")));
  CHECK_ERROR("holds no points", read_points(folder.file("p.csv", "x,y,z\n")));

  CHECK(read_poses(folder.file("q.csv", files::poses)) == std::vector<Pose3>{{{1, 2, 3}, {0, 0, 0, 1}}});
  CHECK(read_points(folder.file("p.csv", "intensity,Z,Y,X\n9,3,2,1\n")) == std::vector<Vector<3>>{{1, 2, 3}});
  CHECK(read_poses(folder.file("q.csv", "x,y,z,qw,qx,qy,qz\n1,2,3,1,0,0,0\n")) == std::vector<Pose3>{{{1, 2, 3}}});
  CHECK_ERROR("in that order", read_poses(folder.file("q.csv", "p.x,p.y,p.z,q.w,q.x,q.y,q.z\n1,2,3,1,0,0,0\n")));
  CHECK_ERROR("quaternion's length is 0", read_poses(folder.file("q.csv", "1,2,3,0,0,0,0\n")));
}
